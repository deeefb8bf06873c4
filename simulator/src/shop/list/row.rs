//! One row of a price list, once it has been read.

use shelfink_widgets::{Money, PackSize, Product};

use super::cells::Pack;
use super::cells::barcode::ListedCode;
use super::own_fields::PackedFields;
use crate::problem::Problem;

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
    pub(super) is_skipped: bool,
    pub(super) code: Option<ListedCode>,
    pub(super) pack: Option<Pack>,
    pub(super) sold_by: Option<PackSize>,
    pub(super) deposit: Option<Money>,
    pub(super) texts: Texts,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    /// The name with its variant.
    pub full_name: Box<str>,
    pub brand: Box<str>,
    pub origin: Box<str>,
    pub sku: Box<str>,
    pub until: Box<str>,
    pub location: Box<str>,
    pub description: Box<str>,
    pub tag: Box<str>,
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
        Some(&*self.texts.tag).filter(|tag| !tag.is_empty())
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
            .with_sku(&texts.sku)
            .with_valid_until(&texts.until)
            .with_location(&texts.location)
            .with_description(&texts.description)
            .with_packed_fields(texts.fields.as_str());
        product.regular_price = self.regular_price;
        product.deposit = self.deposit;
        product.size = self.pack.map(|pack| pack.size);
        product.sold_by = self.sold_by;
        product.code = self.code.as_ref().map(ListedCode::code);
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
        let texts = Texts {
            tag: std::mem::take(&mut self.texts.tag),
            ..Texts::default()
        };
        *self = Self {
            number: self.number,
            line: self.line,
            name: std::mem::take(&mut self.name),
            problems: vec![problem],
            texts,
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

    pub(super) fn has_problem(&self, code: &str) -> bool {
        self.problems.iter().any(|problem| problem.code == code)
    }
}
