//! What a row's size, unit and count cells say.
//!
//! A column headed "Unit" holds the unit of the size in some lists, and how the goods are sold in
//! others. A 100 g bar that is sold by the piece must never become a tenth of a piece.

use std::fmt::Display;

use shelfink_widgets::{PackSize, SizeError, Unit};

use crate::problem::{Problem, quoted};
use crate::shop::list::cells::{
    Named, Pack, has_nonzero_digit, is_garment_size, is_placeholder, parse_basis, parse_size,
    size_in_name,
};
use crate::shop::list::columns::Columns;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Heading, Sense, VOCABULARY};
use crate::shop::list::{ColumnRole, ListOptions};

/// How many rows are looked at to tell what the unit column is.
const SAMPLE_ROWS: usize = 5_000;
/// Where fewer than one count of pieces in this many has a fraction, those are slips.
const SLIP_IN_EVERY: usize = 20;

/// What the cells say, before it is checked against the rest of the row.
#[derive(Default)]
pub(super) struct Listed {
    pub pack: Option<Pack>,
    pub sold_by: Option<PackSize>,
}

pub(super) struct UnitReader<'a> {
    columns: &'a Columns,
    /// The unit in the size's header, which a cell's own yields to.
    headed_unit: Option<PackSize>,
    /// `--size-unit`, which yields to a cell's.
    given_unit: Option<PackSize>,
    weighed_per: PackSize,
    /// Weighed or measured packs have "piece" for their unit, so "kg" there means loose goods.
    holds_sales_units: bool,
    /// Some "pieces" have fractions, so the size column counts no pieces in any row.
    has_split_pieces: bool,
}

fn is_piece(size: PackSize) -> bool {
    size.unit() == Unit::Piece
}

fn is_bare_number(cell: &str) -> bool {
    cell.chars()
        .all(|c| c.is_ascii_digit() || matches!(c, '.' | ','))
        && !cell.is_empty()
}

/// `750` or `6 x 0,33`.
fn lacks_unit(size: &str) -> bool {
    let mut factors = size.split(['x', 'X', '×']);
    factors.all(|factor| is_bare_number(factor.trim()))
}

fn is_one(number: &str) -> bool {
    number.replace(',', ".").parse() == Ok(1.0)
}

/// Whether shops price loose goods by this quantity. Any other is a pack's size.
fn is_usual_basis(size: PackSize) -> bool {
    let hundred = [Unit::Gram, Unit::Millilitre].map(|unit| PackSize::new(100, unit));
    let is_tiny = matches!(
        size.unit(),
        Unit::Milligram | Unit::Gram | Unit::Millilitre | Unit::Centilitre
    );
    hundred.contains(&size)
        || (size == PackSize::new(1, size.unit()) && !is_tiny && !is_piece(size))
}

fn unreadable(text: &str, why: impl Display) -> Problem {
    let message = format!(
        "the pack size {} gives no unit price: {why}",
        quoted(text.trim())
    );
    Problem::warning("size-unreadable", message)
}

impl<'a> UnitReader<'a> {
    pub fn new(
        columns: &'a Columns,
        records: &[Record],
        options: &ListOptions,
        weighed_per: PackSize,
    ) -> Self {
        let header = columns
            .header_of(ColumnRole::Size)
            .filter(|header| !header.has_two_measures);
        let given_unit = options.size_unit.map(|unit| PackSize::new(1, unit));
        let mut reader = Self {
            columns,
            headed_unit: header
                .and_then(|header| header.measure)
                .filter(|_| given_unit.is_none()),
            given_unit,
            weighed_per,
            holds_sales_units: false,
            has_split_pieces: false,
        };
        let has_default_unit = reader.default_unit().is_some_and(|unit| !is_piece(unit));
        let mut counts = 0;
        let mut fractions = 0;
        for record in records.iter().take(SAMPLE_ROWS) {
            if !parse_basis(columns.cell(record, ColumnRole::Unit)).is_some_and(is_piece) {
                continue;
            }
            let size = columns.cell(record, ColumnRole::Size);
            let pack = match size {
                "" => size_in_name(columns.cell(record, ColumnRole::Name)).pack(),
                _ => parse_size(size).ok(),
            };
            let is_bare = is_bare_number(size);
            reader.holds_sales_units |=
                pack.is_some_and(|pack| !pack.is_counted()) || (is_bare && has_default_unit);
            if is_bare {
                counts += 1;
                fractions +=
                    usize::from(parse_size(&format!("{size} pcs")) == Err(SizeError::Number));
            }
        }
        reader.has_split_pieces = fractions > 0 && fractions * SLIP_IN_EVERY >= counts;
        reader
    }

    fn default_unit(&self) -> Option<PackSize> {
        self.headed_unit.or(self.given_unit)
    }

    /// A size that cannot be read is a warning, and the rest still counts.
    pub fn read(&self, record: &Record, named: Named, problems: &mut Vec<Problem>) -> Listed {
        let size = self.columns.cell(record, ColumnRole::Size);
        let size = if is_placeholder(size) { "" } else { size };
        let unit_cell = self.columns.cell(record, ColumnRole::Unit);
        let pack = self.pack(size, unit_cell, named).or_else(|unreadable| {
            let (pack, doubt) = after_unknown_word(size).ok_or(unreadable)?;
            problems.push(doubt);
            Ok(Some(pack))
        });
        let pack = pack.and_then(|pack| self.multiplied(pack, record));
        let mut listed = Listed {
            pack: pack.unwrap_or_else(|problem| {
                problems.push(problem);
                None
            }),
            sold_by: None,
        };
        // With its own unit or the header's, the size leaves the unit cell free to mean something else.
        let is_unit_spare = !lacks_unit(size) || self.default_unit().is_some();
        let is_loose = size.is_empty() && !matches!(named, Named::Pack(_) | Named::Doubtful);
        let unit = parse_basis(unit_cell).filter(|_| is_unit_spare);
        let in_size_cell =
            parse_basis(size).filter(|_| listed.pack.is_none() && !is_garment_size(size));
        match self.sales_unit(record).or(in_size_cell) {
            Some(quantity) => listed.take(quantity, true),
            None => unit
                .into_iter()
                .for_each(|unit| listed.take(unit, is_loose || self.holds_sales_units)),
        }
        listed
    }

    /// The drained weight, if the row has one. A bare number is in its header's unit, or the pack's.
    pub fn drained(&self, record: &Record, pack: Option<Pack>) -> Option<Result<Pack, Problem>> {
        let cell = self.columns.cell(record, ColumnRole::Drained);
        if !has_nonzero_digit(cell) {
            return None;
        }
        let unit = self
            .columns
            .header_of(ColumnRole::Drained)?
            .measure
            .or(pack.map(|pack| pack.size));
        let unit = unit
            .filter(|_| lacks_unit(cell))
            .map_or("", |unit| unit.unit().symbol());
        Some(parse_size(&format!("{cell} {unit}")).map_err(|error| unreadable(cell, error)))
    }

    /// Whether the size cells say "1 piece".
    pub fn says_one_piece(&self, record: &Record) -> bool {
        let size = self.columns.cell(record, ColumnRole::Size);
        let unit = parse_basis(self.columns.cell(record, ColumnRole::Unit));
        is_one(size) && unit.is_some_and(is_piece)
    }

    /// What a column that is headed "Sold by" says.
    fn sales_unit(&self, record: &Record) -> Option<PackSize> {
        self.columns.all_for(ColumnRole::SoldBy).find_map(|column| {
            let cell = record.cell(column);
            let is_flag =
                !is_bare_number(cell) || self.columns.headers[column].is(Heading::Weighed);
            if is_flag && VOCABULARY.says(cell, Sense::Yes) {
                let unit = parse_basis(self.columns.cell(record, ColumnRole::Unit));
                return unit
                    .filter(|&unit| is_usual_basis(unit))
                    .or(Some(self.weighed_per));
            }
            if is_flag && VOCABULARY.says(cell, Sense::No) {
                return Some(PackSize::new(1, Unit::Piece));
            }
            // A bare 100 is that many of the unit column's, or that many pieces.
            let unit =
                Some(self.columns.cell(record, ColumnRole::Unit)).filter(|unit| !unit.is_empty());
            match is_bare_number(cell) {
                true => parse_basis(&format!("{cell} {}", unit.unwrap_or("pcs"))),
                // "Pound (lb)"
                false => parse_basis(cell).or_else(|| parse_basis(cell.split('(').next()?)),
            }
        })
    }

    fn pack(&self, size: &str, unit_cell: &str, named: Named) -> Result<Option<Pack>, Problem> {
        if is_garment_size(size) {
            return match size.starts_with(|c: char| c.is_ascii_digit()) {
                true => Err(unreadable(
                    size,
                    "it may be a clothing size; put a space before a unit",
                )),
                false => Ok(None),
            };
        }
        if lacks_unit(size) {
            return self.with_unit(size, unit_cell, named);
        }
        match parse_size(size) {
            Ok(pack) => Ok(Some(pack)),
            // "per kg" says how the goods are sold.
            Err(_) if size.is_empty() || parse_basis(size).is_some() => Ok(None),
            Err(error) => Err(unreadable(size, error)),
        }
    }

    /// Finds the unit for a size that is only a number.
    fn with_unit(
        &self,
        number: &str,
        unit_cell: &str,
        named: Named,
    ) -> Result<Option<Pack>, Problem> {
        if !has_nonzero_digit(number) {
            return Ok(None);
        }
        let unit = parse_basis(unit_cell);
        let is_same_kind = |headed: &PackSize| {
            unit.is_none_or(|unit| is_piece(unit) || unit.total_millionths(headed.unit()).is_some())
        };
        let is_measure = unit.is_some_and(|unit| !is_piece(unit));
        let default = self
            .headed_unit
            .filter(is_same_kind)
            .or(self.given_unit.filter(|_| !is_measure));
        if let Some(default) = default {
            let text = format!("{number} {}", default.unit().symbol());
            return parse_size(&text)
                .map(Some)
                .map_err(|error| unreadable(&text, error));
        }
        let text = format!("{number} {unit_cell}");
        if is_measure {
            return parse_size(&text)
                .map(Some)
                .map_err(|error| unreadable(&text, error));
        }
        // The name may show that the number is a weight or a volume.
        if let Some(pack) = named.pack().filter(|pack| is_its_amount(number, pack.size)) {
            return Ok(Some(pack));
        }
        if unit_cell.is_empty() {
            return Err(unreadable(
                number,
                "it has no unit; give --size-unit or --column unit",
            ));
        } else if is_one(number) {
            return Ok(None);
        } else if self.has_split_pieces {
            return Err(unreadable(
                &text,
                "the unit tells how it is sold; give --size-unit for what it holds",
            ));
        } else if VOCABULARY.says(unit_cell, Sense::Each) {
            return Err(unreadable(
                &text,
                "that is how it is sold; write pcs for pieces in a pack",
            ));
        }
        parse_size(&text)
            .map(Some)
            .map_err(|error| unreadable(&text, error))
    }

    fn multiplied(&self, pack: Option<Pack>, record: &Record) -> Result<Option<Pack>, Problem> {
        let count = self.columns.cell(record, ColumnRole::Count);
        let Some(each) = pack.filter(|_| !count.is_empty()) else {
            return Ok(pack);
        };
        match count.trim_end_matches(".0").parse() {
            Ok(1) => Ok(pack),
            Ok(count @ 2..) if each.size.count() == 1 => Ok(each.times(count)),
            _ => Err(unreadable(
                self.columns.cell(record, ColumnRole::Size),
                format!("the count {} is no number of such packs", quoted(count)),
            )),
        }
    }
}

impl Listed {
    /// Takes a quantity as the way that the goods are sold, or as their size.
    fn take(&mut self, quantity: PackSize, may_be_loose: bool) {
        let is_one_unit = quantity == PackSize::new(1, quantity.unit());
        if is_usual_basis(quantity) {
            self.sold_by = Some(quantity).filter(|_| may_be_loose);
        } else if !is_one_unit && self.pack.is_none() {
            self.pack = Some(Pack::of(quantity));
        }
    }
}

/// Whether the number is the size in any usual unit: 0.5 or 500 for 500 g.
fn is_its_amount(number: &str, size: PackSize) -> bool {
    let units = [
        Unit::Gram,
        Unit::Kilogram,
        Unit::Millilitre,
        Unit::Litre,
        size.unit(),
    ];
    units.into_iter().any(|unit| {
        let listed = parse_size(&format!("{number} {}", unit.symbol()));
        listed.is_ok_and(|listed| {
            let amount = size.total_millionths(unit);
            amount.is_some() && listed.size.total_millionths(unit) == amount
        })
    })
}

/// The word before a size is mostly its container, as in "Tray 250 g", but it may mean a multipack.
fn after_unknown_word(cell: &str) -> Option<(Pack, Problem)> {
    let (word, size) = cell.split_once(' ')?;
    let is_known = [Sense::Limit, Sense::Per, Sense::Several]
        .iter()
        .any(|&sense| VOCABULARY.says(word, sense));
    let is_noun = !is_known && word.chars().all(char::is_alphabetic);
    let pack = parse_size(size)
        .ok()
        .filter(|pack| is_noun && !pack.is_counted())?;
    let message = format!(
        "the size {} is taken as the whole content; if it is that of one of several, write it like 6 x 1.5 l",
        quoted(cell)
    );
    Some((pack, Problem::warning("size-assumed", message)))
}
