//! One row of a price list, once it has been read.

use shelfink_widgets::{Money, PackSize, Product};

use super::cells::Pack;
use super::cells::barcode::ListedCode;
use super::own_fields::PackedFields;
use super::role::ColumnRole;
use crate::problem::Problem;
use crate::shop::clock::Period;
use crate::shop::logo::FittedLogo;

/// One data row of a [`PriceList`](crate::PriceList).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListRow {
    /// The row's number, from 1 after the header. Empty rows do not count.
    pub number: usize,
    /// The line of the file, or the row of the sheet.
    pub line: u64,
    /// The product's name. If other rows have the same, what sets this one apart is added to it.
    pub name: String,
    /// The variant that a shop system's export gives beside the name. The label shows both.
    pub variant: String,
    /// The selling price, if there is a sound one.
    pub price: Option<Money>,
    /// The old price.
    pub regular_price: Option<Money>,
    /// What is wrong with the row, or was repaired. For a skipped row, why it is no product.
    pub problems: Vec<Problem>,
    /// The row's number in a spreadsheet, which messages give.
    pub(crate) sheet_row: u64,
    pub(crate) identity: Identity,
    /// What each column of prices says, whether it is shown at this time or not.
    pub(crate) amounts: Vec<(ColumnRole, Money)>,
    pub(crate) period: Period,
    /// The offer has not begun, or is over.
    pub(crate) is_out_of_period: bool,
    pub(super) multibuy: Option<(u8, Money)>,
    pub(super) logo: Option<&'static FittedLogo>,
    /// The name has a size, and no cell bears it out.
    pub(super) has_only_named_size: bool,
    pub(super) is_skipped: bool,
    pub(super) code: Option<ListedCode>,
    pub(super) pack: Option<Pack>,
    pub(super) sold_by: Option<PackSize>,
    pub(super) deposit: Option<Money>,
    pub(super) texts: Texts,
}

/// What ties a row to its tags. A row keeps this even if it gets no label.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    pub sku: Box<str>,
    pub barcode: Box<str>,
    pub tags: Vec<String>,
    /// All cells of a damaged row, any of which may be its article number, barcode or tag.
    pub loose_cells: Vec<String>,
    /// The row is damaged, and it is not known which tag it names.
    pub has_lost_tag: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    /// The name with its variant.
    pub full_name: Box<str>,
    pub brand: Box<str>,
    pub origin: Box<str>,
    pub until: Box<str>,
    pub location: Box<str>,
    pub description: Box<str>,
    pub template: Box<str>,
    pub fields: PackedFields,
    /// Every cell by the key of its header, if the options ask for that.
    pub cells: PackedFields,
}

impl ListRow {
    /// The barcode's data, with any lost zeros restored.
    pub fn barcode(&self) -> Option<&str> {
        self.code.as_ref().map(ListedCode::data)
    }

    /// The address of the tag that shows this row, if the list gives one.
    pub fn tag(&self) -> Option<&str> {
        self.identity.tags.first().map(String::as_str)
    }

    /// The name of the layout that the row calls for, if it has its own.
    pub fn template(&self) -> Option<&str> {
        Some(&*self.texts.template).filter(|name| !name.is_empty())
    }

    /// The name with its variant, as on the label.
    pub(crate) fn full_name(&self) -> &str {
        self.product().map_or(&self.name, |product| product.name)
    }

    pub(crate) fn amount(&self, wanted: ColumnRole) -> Option<Money> {
        let (_, amount) = self.amounts.iter().find(|(role, _)| *role == wanted)?;
        Some(*amount)
    }

    /// Whether the row is no product, such as a total or a heading. It needs no label.
    pub fn is_skipped(&self) -> bool {
        self.is_skipped
    }

    /// The product, unless the row has no sound price.
    pub fn product(&self) -> Option<Product<'_>> {
        let texts = &self.texts;
        let mut product = Product::new(&texts.full_name, self.price?)
            .with_brand(&texts.brand)
            .with_origin(&texts.origin)
            .with_sku(&self.identity.sku)
            .with_valid_until(if self.is_out_of_period {
                ""
            } else {
                &texts.until
            })
            .with_location(&texts.location)
            .with_description(&texts.description)
            .with_packed_fields(texts.fields.as_str());
        product.regular_price = self.regular_price;
        product.deposit = self.deposit;
        product.size = self.pack.map(|pack| pack.size);
        product.sold_by = self.sold_by;
        product.code = self.code.as_ref().map(ListedCode::code);
        product.logo = self.logo.map(|logo| logo as _);
        if let Some((count, total)) = self.multibuy {
            product = product.with_multibuy(count, total);
        }
        if let Some((one, many)) = self.pack.and_then(|pack| pack.noun) {
            product = product.with_piece_words(one, many);
        }
        Some(product)
    }

    /// The product's own fields, packed, and with them the cells under those of `names` that it lacks.
    pub(crate) fn fields_with<'a>(&self, names: impl Iterator<Item = &'a str>) -> String {
        let mut fields = self.texts.fields.clone();
        fields.fill_in(names, &self.texts.cells);
        fields.as_str().to_owned()
    }

    /// Takes away all that a label would be made from. The tag stays: it still shows an old price.
    pub(super) fn refuse(&mut self, problem: Problem) {
        *self = Self {
            number: self.number,
            line: self.line,
            name: std::mem::take(&mut self.name),
            problems: vec![problem],
            sheet_row: self.sheet_row,
            identity: std::mem::take(&mut self.identity),
            ..Self::default()
        };
    }

    pub(super) fn skip(&mut self, code: &'static str, what: &str) {
        self.refuse(Problem::warning(
            code,
            format!("the row is {what}, and has no label"),
        ));
        self.is_skipped = true;
    }

    pub(super) fn warn(&mut self, code: &'static str, message: impl ToString) {
        self.problems.push(Problem::warning(code, message));
    }

    pub(crate) fn has_problem(&self, code: &str) -> bool {
        self.problems.iter().any(|problem| problem.code == code)
    }
}
