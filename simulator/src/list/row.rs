//! From a row's cells to a product.

use std::collections::BTreeMap;

use shelfink_widgets::{Money, PackSize, Product, SizeError, Unit};

use super::barcode::{self, ListedCode};
use super::columns::Columns;
use super::options::ColumnRole;
use super::price::Format;
use super::table::Record;
use crate::problem::{Problem, quoted};

const TOTALS: [&str; 6] = ["total", "totals", "subtotal", "grand total", "sum", "summe"];

/// One data row of a [`PriceList`](crate::PriceList).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListRow {
    /// The row's number, from 1 after the header. Empty rows do not count.
    pub number: usize,
    /// The line of the file, or the row of the sheet.
    pub line: u64,
    /// The product's name.
    pub name: String,
    /// What sets the row apart from others of the same name, in a Shopify export.
    pub variant: String,
    /// The selling price, if there is a sound one.
    pub price: Option<Money>,
    /// The old price.
    pub regular_price: Option<Money>,
    /// What is wrong with the row, or was repaired.
    pub problems: Vec<Problem>,
    code: Option<ListedCode>,
    size: Option<PackSize>,
    deposit: Option<Money>,
    /// The name with its variant, the brand, origin, SKU, end of offer and location.
    texts: [Box<str>; 6],
}

impl ListRow {
    /// The barcode's data, with any lost zeros restored.
    pub fn barcode(&self) -> Option<&str> {
        self.code.as_ref().map(ListedCode::data)
    }

    /// The product, unless the row has no sound price.
    pub fn product(&self) -> Option<Product<'_>> {
        let [name, brand, origin, sku, until, location] = &self.texts;
        let product =
            Product::new(name, self.price?).with_brand(brand).with_origin(origin).with_sku(sku);
        let mut product = product.with_valid_until(until).with_location(location);
        (product.regular_price, product.deposit, product.size) =
            (self.regular_price, self.deposit, self.size);
        product.code = self.code.as_ref().map(ListedCode::code);
        Some(product)
    }
}

pub(super) struct RowReader<'a> {
    pub columns: &'a Columns,
    pub formats: BTreeMap<ColumnRole, Format>,
    pub size_unit: Option<Unit>,
}

fn one_line(text: &str) -> String {
    text.split(|c: char| c == ' ' || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

impl RowReader<'_> {
    /// `parent` is the row that holds the name and the brand, which is another one for a variant.
    pub fn read(&self, number: usize, record: &Record, parent: &Record) -> ListRow {
        let cell = |role| self.columns.cell(record, role);
        let inherited = |role| {
            one_line(if cell(role).is_empty() {
                self.columns.cell(parent, role)
            } else {
                cell(role)
            })
        };
        let mut row = ListRow {
            number,
            line: record.line,
            name: inherited(ColumnRole::Name),
            ..ListRow::default()
        };
        let options = self.columns.options.iter().map(|&column| record.cell(column));
        row.variant = one_line(
            &options
                .filter(|value| !matches!(*value, "" | "Default Title"))
                .collect::<Vec<_>>()
                .join(", "),
        );
        if let Err(problem) = self.read_prices(record, &mut row) {
            let only_a_picture = !std::ptr::eq(record, parent)
                && row.variant.is_empty()
                && problem.code == "price-missing";
            let picture = Problem::warning(
                "price-missing",
                "the row has no price: it only adds a picture to the product above",
            );
            row.problems.push(if only_a_picture { picture } else { problem });
        }
        if row.name.is_empty() && row.price.is_some() {
            row.problems.push(Problem::warning("name-missing", "the row has no name"));
        }
        if TOTALS.contains(&row.name.trim_end_matches(':').to_lowercase().as_str()) {
            let message = "the row looks like a sum of the others; delete it if it is no product";
            row.problems.push(Problem::warning("row-total", message));
        }
        row.code = barcode::read(cell(ColumnRole::Barcode), &mut row.problems);
        row.size = self.read_size(record).unwrap_or_else(|problem| {
            row.problems.push(problem);
            None
        });
        let full_name = if row.variant.is_empty() {
            row.name.clone()
        } else {
            format!("{}, {}", row.name, row.variant)
        };
        let [origin, sku, until, location] =
            [ColumnRole::Origin, ColumnRole::Sku, ColumnRole::Until, ColumnRole::Location]
                .map(|role| one_line(cell(role)));
        row.texts = [full_name, inherited(ColumnRole::Brand), origin, sku, until, location]
            .map(String::into_boxed_str);
        row
    }

    fn amount(
        &self,
        record: &Record,
        role: ColumnRole,
        what: &str,
    ) -> Result<Option<Money>, Problem> {
        let (Some(&format), cell) = (self.formats.get(&role), self.columns.cell(record, role))
        else {
            return Ok(None);
        };
        let is_number = record.is_number(self.columns.roles[&role]);
        let format = if is_number { Format { mark: '.', mixed: false, ..format } } else { format };
        (!cell.is_empty()).then(|| format.read(cell, what)).transpose()
    }

    fn read_prices(&self, record: &Record, row: &mut ListRow) -> Result<(), Problem> {
        let promo = self.amount(record, ColumnRole::Promo, "promotion price")?;
        let usual = self.amount(record, ColumnRole::Price, "price");
        let price = match promo {
            Some(promo) => promo,
            None => usual.clone()?.ok_or_else(|| {
                Problem::error("price-missing", "the row has no price; fill it in")
            })?,
        };
        if price.minor() == 0 {
            let what = if promo.is_some() {
                "promotion price is zero; empty the cell if there is none"
            } else {
                "price is zero; correct it"
            };
            return Err(Problem::error("price-zero", format!("the {what}")));
        }
        let is_set = |amount: &Money| amount.minor() != 0;
        row.deposit = self.amount(record, ColumnRole::Deposit, "deposit")?.filter(is_set);
        let old =
            match self.amount(record, ColumnRole::Was, "old price").map(|was| was.filter(is_set)) {
                Ok(None) if promo.is_some() => usual,
                was => was,
            };
        match old {
            // Many lists repeat the price as the old one wherever there is no offer.
            Ok(old) => {
                row.regular_price =
                    old.filter(|&old| is_set(&old) && (old != price || promo.is_some()));
            }
            Err(problem) => row.problems.push(Problem::warning(
                "old-price-unreadable",
                format!("{}; no offer is shown", problem.message),
            )),
        }
        let dates: Vec<_> = self
            .columns
            .sale_dates
            .iter()
            .map(|&column| record.cell(column))
            .filter(|date| !date.is_empty())
            .collect();
        if promo.is_some() && !dates.is_empty() {
            let message = format!(
                "the sale price is shown, but holds only for a time ({}); check the dates",
                quoted(&dates.join(" to "))
            );
            row.problems.push(Problem::warning("sale-dated", message));
        }
        row.price = Some(price);
        Ok(())
    }

    fn read_size(&self, record: &Record) -> Result<Option<PackSize>, Problem> {
        let [size, unit, count] = [ColumnRole::Size, ColumnRole::Unit, ColumnRole::Count]
            .map(|role| self.columns.cell(record, role));
        if size.is_empty() {
            return Ok(None);
        }
        let unreadable = |text: &str, why: &dyn std::fmt::Display| {
            Problem::warning(
                "size-unreadable",
                format!("the pack size {} gives no unit price: {why}", quoted(text.trim())),
            )
        };
        let unit = if unit.is_empty() { self.size_unit.map_or("", Unit::symbol) } else { unit };
        let is_bare = size.ends_with(|c: char| c.is_ascii_digit());
        let text = if is_bare { format!("{size} {unit}") } else { size.to_owned() };
        let each: PackSize = text.parse().map_err(|error| match error {
            SizeError::Unit if is_bare && unit.is_empty() => {
                unreadable(size, &"it has no unit; give --size-unit or --column unit")
            }
            _ => unreadable(&text, &error),
        })?;
        match count.trim_end_matches(".0").parse() {
            _ if count.is_empty() => Ok(Some(each)),
            Ok(1) => Ok(Some(each)),
            Ok(count @ 2..) if each == each.times(1) => Ok(Some(each.times(count))),
            _ => Err(unreadable(
                &text,
                &format!("the count {} is no number of such packs", quoted(count)),
            )),
        }
    }
}
