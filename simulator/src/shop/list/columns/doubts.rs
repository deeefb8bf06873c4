//! Stopping where a column's header and its cells do not agree that it holds what shoppers pay.

use super::Columns;
use super::header::{Header, Tax};
use crate::problem::{Error, quoted};
use crate::shop::list::cells::{is_placeholder, looks_like_price};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::Heading;
use crate::shop::list::{ColumnRole, ListOptions};

/// So many equal values are more likely a class or a default than prices.
const FEWEST_EQUAL: usize = 10;

impl Columns {
    /// Checks the prices, offers and old prices whose columns were guessed.
    pub fn check_guesses(&self, records: &[Record], options: &ListOptions) -> Result<(), Error> {
        if options.is_for_texts {
            return Ok(());
        }
        for role in [ColumnRole::Price, ColumnRole::Promo, ColumnRole::Was] {
            let Some(column) = self.first(role).filter(|_| !options.settles(role)) else {
                continue;
            };
            let filled = records
                .iter()
                .filter(|record| !is_placeholder(record.cell(column)));
            let cells: Vec<_> = filled.clone().map(|record| record.cell(column)).collect();
            let Some((example, doubt)) =
                filled.clone().next().zip(self.doubt(role, column, &cells))
            else {
                continue;
            };
            let remedy = match role {
                ColumnRole::Price => "name the right column with --column price=HEADER".to_owned(),
                _ => format!("give --column {}=none to leave it out", role.id()),
            };
            let effect = self.effect(role, column, example);
            return Err(Error::Input(format!(
                "the column {} {doubt}; {remedy}; {effect}",
                self.title(column)
            )));
        }
        Ok(())
    }

    fn doubt(&self, role: ColumnRole, column: usize, cells: &[&str]) -> Option<String> {
        let header = &self.headers[column];
        let is_price = role == ColumnRole::Price;
        let is_whole = |cell: &&str| cell.bytes().all(|digit| digit.is_ascii_digit());
        let has_amount = cells
            .iter()
            .any(|cell| !is_whole(cell) && looks_like_price(cell));
        let is_plain = header.is(Heading::Role(role))
            || header.currency_mark.is_some()
            || header.is_in_minor_units();
        let are_flags = cells.iter().all(|cell| matches!(*cell, "0" | "1"))
            && (is_price || cells.contains(&"1"));
        // Where a bare "Price" stands beside "Price incl. VAT", a bare header means before tax.
        let is_bare_price = |(_, header): (usize, &Header)| {
            header.is(Heading::Role(ColumnRole::Price)) && header.tax == Tax::Unsaid
        };
        let has_gross_price = self.header_of(ColumnRole::Price)?.tax == Tax::Included;
        let doubt = if is_price && header.tax == Tax::Excluded {
            "has prices before tax, and a shopper pays more"
        } else if header.tax != Tax::Included && has_gross_price && self.free().any(is_bare_price) {
            "does not say whether it includes tax, and the list has prices with and without"
        } else if role == ColumnRole::Was {
            return None;
        } else if are_flags && cells.len() > 1 {
            "has only 0 and 1, which may be flags"
        } else if is_price
            && cells.len() >= FEWEST_EQUAL
            && cells.iter().all(|cell| *cell == cells[0])
        {
            return Some(format!(
                "has {} in every row, which may be no price",
                quoted(cells[0])
            ));
        } else if !is_plain && !has_amount && cells.iter().any(|cell| *cell != "0") {
            "has no amount with decimals, so it may hold flags, codes or percentages"
        } else {
            return None;
        };
        Some(doubt.to_owned())
    }

    /// The two ways to settle a column that has no role.
    pub(super) fn advice(&self, role: ColumnRole, column: usize, record: &Record) -> String {
        let effect = self.effect(role, column, record);
        format!(
            "give --column ignore={} to leave it out; {effect}",
            column + 1
        )
    }

    /// A flag that changes prices is never advised without a row before and after.
    fn effect(&self, role: ColumnRole, column: usize, record: &Record) -> String {
        let flag = format!("--column {}={}", role.id(), column + 1);
        let product = format!(
            "{} in row {}",
            quoted(self.cell(record, ColumnRole::Name)),
            record.sheet_row
        );
        let before = quoted(self.cell(record, ColumnRole::Price));
        let after = quoted(record.cell(column));
        match role {
            _ if self.first(ColumnRole::Price) == Some(column) => {
                format!("with {flag}, {product} would cost {after}")
            }
            ColumnRole::Was => {
                format!("with {flag}, {product} would show {before}, down from {after}")
            }
            ColumnRole::Card => format!(
                "with {flag}, {product} would cost {after} with a card, and {before} without"
            ),
            _ => format!("with {flag}, {product} would go from {before} to {after}"),
        }
    }
}

/// How to say that a column is rightly unused.
pub(super) fn how_to_ignore(column: usize) -> String {
    format!("give --column ignore={} if that is right", column + 1)
}
