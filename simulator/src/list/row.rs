//! From a row's cells to a product.

use std::collections::BTreeMap;

use shelfink_widgets::{Money, PackSize, Product, Unit};

use super::barcode::{self, ListedCode};
use super::columns::Columns;
use super::options::ColumnRole;
use super::price::{Format, is_marked, is_placeholder};
use super::size;
use super::table::Record;
use crate::problem::{Problem, quoted};

const TOTALS: [&str; 6] = ["total", "totals", "subtotal", "grand total", "sum", "summe"];
/// An offer at this fraction of the old price or less is more likely a slip.
const STEEP_DIVISOR: u64 = 10;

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
        let product = Product::new(name, self.price?)
            .with_brand(brand)
            .with_origin(origin)
            .with_sku(sku);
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
        let options = self
            .columns
            .options
            .iter()
            .map(|&column| record.cell(column));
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
            row.problems
                .push(if only_a_picture { picture } else { problem });
        }
        if row.name.is_empty() && row.price.is_some() {
            row.problems
                .push(Problem::warning("name-missing", "the row has no name"));
        }
        if TOTALS.contains(&row.name.trim_end_matches(':').to_lowercase().as_str()) {
            let message = "the row looks like a sum of the others; delete it if it is no product";
            row.problems.push(Problem::warning("row-total", message));
        }
        row.code = barcode::read(cell(ColumnRole::Barcode), &mut row.problems);
        let [amount, unit, count] =
            [ColumnRole::Size, ColumnRole::Unit, ColumnRole::Count].map(cell);
        let unit = if unit.is_empty() {
            self.size_unit.map_or("", Unit::symbol)
        } else {
            unit
        };
        row.size = size::read(amount, unit, count).unwrap_or_else(|problem| {
            row.problems.push(problem);
            None
        });
        let full_name = if row.variant.is_empty() {
            row.name.clone()
        } else {
            format!("{}, {}", row.name, row.variant)
        };
        let [origin, sku, until, location] = [
            ColumnRole::Origin,
            ColumnRole::Sku,
            ColumnRole::Until,
            ColumnRole::Location,
        ]
        .map(|role| one_line(cell(role)));
        row.texts = [
            full_name,
            inherited(ColumnRole::Brand),
            origin,
            sku,
            until,
            location,
        ]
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
        let format = if is_number {
            Format {
                mark: '.',
                mixed: false,
                unpadded: false,
                ..format
            }
        } else {
            format
        };
        let is_blank = if role == ColumnRole::Price {
            cell.is_empty()
        } else {
            is_placeholder(cell)
        };
        (!is_blank).then(|| format.read(cell, what)).transpose()
    }

    fn read_prices(&self, record: &Record, row: &mut ListRow) -> Result<(), Problem> {
        let is_set = |amount: &Money| amount.minor() != 0;
        let listed_promo = self.amount(record, ColumnRole::Promo, "promotion price")?;
        let promo = listed_promo.filter(is_set);
        let usual = self.amount(record, ColumnRole::Price, "price");
        let price = match promo {
            Some(promo) => promo,
            None => usual.clone()?.ok_or_else(|| {
                Problem::error("price-missing", "the row has no price; fill it in")
            })?,
        };
        if !is_set(&price) {
            return Err(Problem::error(
                "price-zero",
                "the price is zero; correct it",
            ));
        }
        self.check_currency(record, price)?;
        if listed_promo != promo {
            let message = "the promotion price is zero, which counts as no offer";
            row.problems.push(Problem::warning("promo-zero", message));
        }
        row.deposit = self
            .amount(record, ColumnRole::Deposit, "deposit")?
            .filter(is_set);
        let old = match self
            .amount(record, ColumnRole::Was, "old price")
            .map(|was| was.filter(is_set))
        {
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
        if row
            .regular_price
            .is_some_and(|old| price.minor() <= old.minor() / STEEP_DIVISOR)
        {
            let message =
                "the offer takes 90% or more off; check that it is a price and no discount";
            row.problems.push(Problem::warning("offer-steep", message));
        }
        row.problems
            .extend(promo.and_then(|_| self.sale_dates(record)));
        row.price = Some(price);
        Ok(())
    }

    fn check_currency(&self, record: &Record, price: Money) -> Result<(), Problem> {
        let named = self
            .columns
            .currency
            .map_or("", |column| record.cell(column));
        if named.is_empty() || is_marked(price.currency(), named) {
            return Ok(());
        }
        let message = format!(
            "the row's currency is {}, not {}; correct it or --currency",
            quoted(named),
            price.currency().code()
        );
        Err(Problem::error("price-currency", message))
    }

    fn sale_dates(&self, record: &Record) -> Option<Problem> {
        let dates: Vec<_> = self
            .columns
            .sale_dates
            .iter()
            .map(|&column| record.cell(column))
            .filter(|date| !date.is_empty())
            .collect();
        let message = format!(
            "the sale price is shown, but holds only for a time ({}); check the dates",
            quoted(&dates.join(" to "))
        );
        (!dates.is_empty()).then(|| Problem::warning("sale-dated", message))
    }
}
