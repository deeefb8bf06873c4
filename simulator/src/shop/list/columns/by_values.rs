//! Giving roles to columns whose headers say too little, and stopping where their cells do too.

use shelfink_widgets::{PackSize, Unit};

use super::Columns;
use super::header::{Header, Tax};
use crate::problem::{Error, quoted};
use crate::shop::list::cells::barcode::is_gtin;
use crate::shop::list::cells::{is_placeholder, looks_like_price, parse_basis, parse_size};
use crate::shop::list::options::{ColumnRole, ListOptions};
use crate::shop::list::table::{Record, Table};
use crate::shop::list::vocabulary::{Heading, Sense};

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
    let is_long = cells.iter().any(|cell| cell.len() >= SHORTEST_TELLING_GTIN);
    // A single number passes one time in ten.
    cells.len() > 1 && is_long && nearly_all(cells, is_gtin)
}

fn holds_sizes(cells: &[&str]) -> bool {
    let is_content = |cell: &&str| {
        let unit = parse_size(cell).map(|pack| pack.size.unit());
        unit.is_ok_and(|unit| !matches!(unit, Unit::Piece | Unit::Metre | Unit::Milligram))
    };
    nearly_all(cells, |cell| parse_size(cell).is_ok()) && cells.iter().any(is_content)
}

/// A column of nothing but `kg` may be the unit of any other.
fn holds_units(cells: &[&str]) -> bool {
    let units: Vec<_> = cells.iter().filter_map(|cell| parse_basis(cell)).collect();
    let is_varied = units.iter().any(|unit| Some(unit) != units.first());
    let is_bare = |cell: &str| parse_basis(cell).is_some() && parse_size(cell).is_err();
    let is_usual = |cell: &str| parse_basis(cell) == Some(PackSize::new(100, Unit::Gram));
    let has_weight = units
        .iter()
        .any(|unit| unit.total_millionths(Unit::Gram).is_some());
    is_varied && has_weight && nearly_all(cells, |cell| is_bare(cell) || is_usual(cell))
}

impl Columns {
    pub fn complete_by_values(
        &mut self,
        table: &Table,
        options: &ListOptions,
    ) -> Result<(), Error> {
        let records = self.records(table);
        self.check_vague_promo(records, options)?;
        self.check_tax(options)?;
        let tests = [
            (ColumnRole::Barcode, holds_barcodes as fn(&[&str]) -> bool),
            (ColumnRole::Unit, holds_units),
            (ColumnRole::Size, holds_sizes),
        ];
        for (role, holds) in tests {
            if options.settles(role) || self.roles.contains_key(&role) {
                continue;
            }
            let found = self.free().find(|&(column, header)| {
                may_hold_anything(header) && holds(&sample(records, column))
            });
            if let Some(column) = found.map(|(column, _)| column) {
                self.add(role, column);
            }
        }
        self.settle_vague_size(records, options)
    }

    /// Stops if a column guessed from a header such as `Promo` shows no amount with decimals.
    fn check_vague_promo(&self, records: &[Record], options: &ListOptions) -> Result<(), Error> {
        let Some(&column) = self.roles.get(&ColumnRole::Promo) else {
            return Ok(());
        };
        let header = &self.headers[column];
        if options.settles(ColumnRole::Promo)
            || !header.is(Heading::VaguePromo)
            || header.currency_mark.is_some()
        {
            return Ok(());
        }
        let is_amount =
            |cell: &&str| looks_like_price(cell) && !cell.bytes().all(|c| c.is_ascii_digit());
        let cells = sample(records, column);
        match cells.first() {
            Some(example) if !cells.iter().any(is_amount) => Err(Error::Input(format!(
                "the column {} has cells like {}, which may be flags or percentages; give --column \
                 promo={number} if they are prices, or else --column promo=none, with --column \
                 discount={number} if they are percentages still to be taken off",
                self.title(column),
                quoted(example),
                number = column + 1
            ))),
            _ => Ok(()),
        }
    }

    /// Stops if the guessed price, or the guessed offer beside it, may be before tax.
    pub(super) fn check_tax(&self, options: &ListOptions) -> Result<(), Error> {
        let price = self.roles[&ColumnRole::Price];
        if self.headers[price].tax == Tax::Excluded && !options.settles(ColumnRole::Price) {
            return Err(Error::Input(format!(
                "the prices in the column {} are before tax, and a shopper pays more; export prices \
                 with tax, or give --column price={} to show these as they are",
                self.title(price),
                price + 1
            )));
        }
        // Where a bare "Price" stands beside "Price incl. VAT", a bare header means before tax.
        let is_bare_price = |(_, header): (usize, &Header)| {
            header.is(Heading::Role(ColumnRole::Price)) && header.tax == Tax::Unsaid
        };
        let is_bare_net =
            self.headers[price].tax == Tax::Included && self.free().any(is_bare_price);
        match is_bare_net {
            true => self.check_offers_include_tax(options),
            false => Ok(()),
        }
    }

    pub(super) fn check_offers_include_tax(&self, options: &ListOptions) -> Result<(), Error> {
        for role in [ColumnRole::Promo, ColumnRole::Was] {
            if let Some(&column) = self.roles.get(&role)
                && self.headers[column].tax != Tax::Included
                && !options.settles(role)
            {
                return Err(Error::Input(format!(
                    "the list has prices with and without tax, and the column {} does not say which \
                     it holds; give --column {id}={} if it includes tax, or else --column {id}=none",
                    self.title(column),
                    column + 1,
                    id = role.id()
                )));
            }
        }
        Ok(())
    }

    /// "Quantity" beside a column of units is the pack's content, or the stock.
    fn settle_vague_size(
        &mut self,
        records: &[Record],
        options: &ListOptions,
    ) -> Result<(), Error> {
        let is_open =
            !options.settles(ColumnRole::Size) && !self.roles.contains_key(&ColumnRole::Size);
        let Some(&column) = self.headed(Heading::VagueSize).first().filter(|_| is_open) else {
            return Ok(());
        };
        let unit_cells = self
            .roles
            .get(&ColumnRole::Unit)
            .map(|&at| sample(records, at));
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
        if units.iter().any(is_small) || self.roles.contains_key(&ColumnRole::UnitPrice) {
            self.add(ColumnRole::Size, column);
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

fn may_hold_anything(header: &Header) -> bool {
    let is_explained =
        header.has(Sense::Unrelated) || header.names_a_price() || header.is_not_for_the_shopper();
    // An option's size is read with the name, and a basis is no pack.
    let has_a_use = [Heading::Option, Heading::Basis, Heading::WebShop]
        .iter()
        .any(|&heading| header.is(heading));
    header.is(Heading::VagueSize) || (!is_explained && !has_a_use)
}
