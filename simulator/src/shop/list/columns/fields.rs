//! The columns of a product's own fields. Such a column may have a role as well.

use shelfink_widgets::{Currency, Money, Product};

use super::Columns;
use super::given::{given_column, headed};
use crate::problem::{Error, Problem};
use crate::shop::list::options::ListOptions;
use crate::shop::list::table::Record;

impl Columns {
    pub(super) fn take_fields(
        &mut self,
        header: &Record,
        options: &ListOptions,
    ) -> Result<(), Error> {
        let given = &options.field_columns;
        check_names(given.iter().map(|(name, _)| name.as_str()))?;
        for (name, wanted) in given.iter().filter(|(_, wanted)| wanted != "none") {
            let column = given_column(header, &format!("field.{name}"), wanted.trim())?;
            self.fields.push((name.clone(), column));
        }
        for &name in options.layout_fields {
            let is_given = given
                .iter()
                .any(|(other, _)| other.eq_ignore_ascii_case(name));
            match headed(header, name)[..] {
                _ if is_given => {}
                [] => self.missing_fields.push(name),
                [column] => self.fields.push((name.to_owned(), column)),
                _ => return given_column(header, &format!("field.{name}"), name).map(drop),
            }
        }
        check_names(self.fields.iter().map(|(name, _)| name.as_str()))
    }
}

/// Bad names stop the run, since every row would fail for them.
fn check_names<'a>(names: impl Iterator<Item = &'a str>) -> Result<(), Error> {
    let fields: Vec<_> = names.map(|name| (name, "")).collect();
    let product = Product::new("", Money::new(0, Currency::EUR)).with_fields(&fields);
    product.check_fields().map_err(|error| {
        let problem = Problem::from_error(error.into(), &product);
        Error::Input(format!("--column field.NAME: {}", problem.message))
    })
}
