//! Giving roles to columns whose headers say too little. No price is ever found this way.

use shelfink_widgets::{PackSize, Unit};

use super::Columns;
use super::doubts::how_to_ignore;
use super::header::{Header, is_currency_code};
use crate::problem::Error;
use crate::shop::list::Findings;
use crate::shop::list::cells::barcode::is_gtin;
use crate::shop::list::cells::{is_placeholder, parse_basis, parse_size};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Heading, Sense};
use crate::shop::list::{ColumnRole, ListOptions};

const SAMPLE_CELLS: usize = 200;
/// Real lists have some damaged cells in any column.
const SUITING_PERCENT: usize = 80;
/// Shorter numbers pass for barcodes too often.
const SHORTEST_TELLING_GTIN: usize = 12;

fn sample(records: &[Record], column: usize) -> Vec<&str> {
    let cells = records.iter().map(|record| record.cell(column));
    let filled = cells.filter(|cell| !is_placeholder(cell));
    filled.take(SAMPLE_CELLS).collect()
}

fn nearly_all(cells: &[&str], suits: impl Fn(&str) -> bool) -> bool {
    let suiting = cells.iter().filter(|cell| suits(cell)).count();
    suiting > 0 && suiting * 100 >= cells.len() * SUITING_PERCENT
}

fn holds_barcodes(cells: &[&str]) -> bool {
    // A single number passes one time in ten.
    cells.len() > 1 && cells.iter().any(is_long_gtin) && nearly_all(cells, is_gtin)
}

fn is_long_gtin(cell: &&str) -> bool {
    cell.len() >= SHORTEST_TELLING_GTIN && is_gtin(cell)
}

/// These codes are also units, goods and sizes.
fn holds_currencies(cells: &[&str]) -> bool {
    nearly_all(cells, |cell| {
        is_currency_code(cell) && !["ALL", "CUP", "KGS", "PEN", "TOP"].contains(&cell)
    })
}

fn holds_sizes(cells: &[&str]) -> bool {
    let is_content = |cell: &&str| {
        let unit = parse_size(cell).map(|pack| pack.size.unit());
        unit.is_ok_and(|unit| !matches!(unit, Unit::Piece | Unit::Metre | Unit::Milligram))
    };
    nearly_all(cells, |cell| parse_size(cell).is_ok()) && cells.iter().any(is_content)
}

/// `kg` or `100 g` among words such as `each` and `bunch`. Nothing but `kg` may be the unit of any
/// other column.
fn holds_units(cells: &[&str]) -> bool {
    let is_usual = |cell: &str| parse_basis(cell) == Some(PackSize::new(100, Unit::Gram));
    let is_word = |cell: &str| !cell.contains(|c: char| c.is_ascii_digit());
    let is_weight = |cell: &&str| {
        parse_basis(cell).is_some_and(|unit| unit.total_millionths(Unit::Gram).is_some())
    };
    let is_varied = cells
        .iter()
        .any(|cell| parse_basis(cell) != parse_basis(cells[0]));
    is_varied
        && cells.iter().any(is_weight)
        && nearly_all(cells, |cell| is_word(cell) || is_usual(cell))
}

impl Columns {
    pub fn complete_by_values(
        &mut self,
        records: &[Record],
        options: &ListOptions,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        let tests = [
            (ColumnRole::Barcode, holds_barcodes as fn(&[&str]) -> bool),
            (ColumnRole::Unit, holds_units),
            (ColumnRole::Size, holds_sizes),
            (ColumnRole::Currency, holds_currencies),
        ];
        for (role, holds) in tests {
            let suits = |&(column, header): &(usize, &Header)| {
                may_hold(role, header) && holds(&sample(records, column))
            };
            let found = self
                .free()
                .filter(|_| self.is_open(role, options))
                .find(suits);
            self.roles.extend(found.map(|(column, _)| (role, column)));
        }
        // Some tills keep barcodes as article numbers.
        if let Some(column) = self
            .first(ColumnRole::Sku)
            .filter(|_| !options.settles(ColumnRole::Barcode))
        {
            let cells = sample(records, column);
            let codes = cells.iter().filter(|cell| is_long_gtin(cell)).count();
            if codes > 1 && codes * 3 > cells.len() {
                self.roles.push((ColumnRole::Barcode, column));
            }
        }
        if !options.settles(ColumnRole::Attribute) {
            self.take_columns(ColumnRole::Attribute, records, options);
        }
        for role in [ColumnRole::Deposit, ColumnRole::Tag]
            .into_iter()
            .filter(|&role| !options.settles(role))
        {
            let is_filled = |&(column, _): &(usize, &Header)| !sample(records, column).is_empty();
            for (column, _) in self
                .free()
                .filter(|(_, header)| header.is(Heading::Role(role)))
                .filter(is_filled)
            {
                let message = format!(
                    "the column {} is not used as the {}; {}",
                    self.title(column),
                    role.id(),
                    how_to_ignore(column)
                );
                findings.warn("column-unused", message);
            }
        }
        self.settle_vague_size(records, options)
    }

    /// "Quantity" beside a column of units is the pack's content, or the stock.
    fn settle_vague_size(
        &mut self,
        records: &[Record],
        options: &ListOptions,
    ) -> Result<(), Error> {
        let vague = self
            .free()
            .find(|(_, header)| header.is(Heading::VagueSize));
        let Some((column, _)) = vague.filter(|_| self.is_open(ColumnRole::Size, options)) else {
            return Ok(());
        };
        let unit_cells = self.first(ColumnRole::Unit).map(|at| sample(records, at));
        let bare_units = unit_cells
            .iter()
            .flatten()
            .filter(|cell| parse_size(cell).is_err());
        let mut units: Vec<_> = bare_units.filter_map(|cell| parse_basis(cell)).collect();
        units.extend(self.headers[column].measure);
        units.retain(|unit| unit.unit() != Unit::Piece);
        if units.is_empty() || sample(records, column).is_empty() {
            return Ok(());
        }
        // Nobody counts stock in grams, and the list's own unit prices would show up a mistake.
        let is_small = |unit: &PackSize| {
            matches!(
                unit.unit(),
                Unit::Gram | Unit::Millilitre | Unit::Centilitre
            )
        };
        if units.iter().any(is_small) || self.has(ColumnRole::UnitPrice) {
            self.roles.push((ColumnRole::Size, column));
            return Ok(());
        }
        Err(Error::Input(format!(
            "the column {} may hold what a pack contains, or the stock; give --column size={} for \
             the first, or --column size=none",
            self.title(column),
            column + 1
        )))
    }
}

fn may_hold(role: ColumnRole, header: &Header) -> bool {
    // XML heads a price's currency with the price's own path.
    let is_price = header.names_a_price() && role != ColumnRole::Currency;
    let is_explained = is_price || header.has(Sense::Unrelated) || header.is_not_for_the_shopper();
    header.is(Heading::VagueSize) || (!is_explained && !header.is(Heading::WebShop))
}
