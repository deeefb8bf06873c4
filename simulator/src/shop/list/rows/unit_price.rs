//! The list's own unit prices, and whether a size bears them out.
//!
//! These are only compared, and never shown, so floating point is exact enough.

use shelfink_widgets::{PackSize, Unit};

use crate::shop::list::ColumnRole;
use crate::shop::list::cells::{Format, Written, other_mark, parse_basis};
use crate::shop::list::columns::Columns;
use crate::shop::list::table::Record;

/// Lists round up, down or to the nearest, so they may be one minor unit off.
const ROUNDING_MINOR: f64 = 1.0;
/// What a unit price is for where the list does not say.
const USUAL_BASES: [PackSize; 14] = [
    PackSize::new(1, Unit::Kilogram),
    PackSize::new(100, Unit::Gram),
    PackSize::new(1, Unit::Litre),
    PackSize::new(100, Unit::Millilitre),
    PackSize::new(1, Unit::Pound),
    PackSize::new(1, Unit::Ounce),
    PackSize::new(1, Unit::FluidOunce),
    PackSize::new(1, Unit::Quart),
    PackSize::new(1, Unit::Gallon),
    PackSize::new(1, Unit::Metre),
    PackSize::new(100, Unit::Metre),
    PackSize::new(1, Unit::SquareMetre),
    PackSize::new(1, Unit::Piece),
    PackSize::new(100, Unit::Piece),
];

/// One cell of the list's unit prices.
pub(super) struct Own<'a> {
    pub cell: &'a str,
    /// In minor units. A number like `1.234` can be read in two ways.
    readings: [f64; 2],
    pub basis: Option<PackSize>,
    /// Its header may also mean the price of one piece.
    is_vague: bool,
}

/// Every filled unit price of a row.
pub(super) fn read<'a>(columns: &Columns, format: Format, record: &'a Record) -> Vec<Own<'a>> {
    let read_cell = |column: usize| {
        let cell = record.cell(column);
        let header = &columns.headers[column];
        let written = Written::split(cell.trim_matches(['(', ')']))?;
        let value = written
            .value(format.mark)
            .or(written.value(other_mark(format.mark)))?;
        let other = written.value(other_mark(format.mark)).unwrap_or(value);
        let listed_basis = parse_basis(columns.cell(record, ColumnRole::UnitPricePer));
        let own = Own {
            cell,
            readings: [value, other].map(|value| value * format.minor_units_in(&written)),
            basis: written
                .basis
                .or(listed_basis)
                .or(header.continuous_measure()),
            is_vague: header.names_a_vague_price(),
        };
        (value != 0.0).then_some(own)
    };
    columns
        .all_for(ColumnRole::UnitPrice)
        .filter_map(read_cell)
        .collect()
}

/// How many of `basis` the size is.
fn ratio(size: PackSize, basis: PackSize) -> Option<f64> {
    let unit = basis.unit();
    Some(size.total_millionths(unit)? as f64 / basis.total_millionths(unit)? as f64)
}

fn agrees(listed: f64, prices: &[f64], ratio: f64) -> bool {
    // The ratio itself is rounded to millionths.
    let allowed = ROUNDING_MINOR + listed * 1e-4;
    prices
        .iter()
        .any(|price| (price / ratio - listed).abs() <= allowed)
}

pub(in crate::shop::list) fn agrees_at_any_basis(
    listed: f64,
    prices: &[f64],
    size: PackSize,
) -> bool {
    // A US unit is no basis for a metric size, and each more would only add a chance match.
    let is_us = |size: PackSize| {
        use Unit::{FluidOunce, Gallon, Ounce, Pint, Pound, Quart};
        matches!(
            size.unit(),
            Pound | Ounce | FluidOunce | Pint | Quart | Gallon
        )
    };
    let bases = USUAL_BASES
        .into_iter()
        .filter(|&basis| is_us(size) || !is_us(basis));
    let mut ratios: Vec<_> = bases.filter_map(|basis| ratio(size, basis)).collect();
    if size.count() > 1 {
        ratios.push(size.count().into());
    }
    ratios
        .into_iter()
        .any(|ratio| agrees(listed, prices, ratio))
}

impl Own<'_> {
    /// Whether `prices` for `size` give this unit price. `None` if the two cannot be compared.
    ///
    /// `prices` has the regular price too, since many lists do not update their unit price for an offer.
    pub fn agrees(&self, prices: &[f64], size: PackSize) -> Option<bool> {
        let any_reading = |test: &dyn Fn(f64) -> bool| self.readings.into_iter().any(test);
        let Some(basis) = self.basis else {
            if any_reading(&|listed| agrees_at_any_basis(listed, prices, size)) {
                return Some(true);
            }
            let is_the_price = any_reading(&|listed| agrees(listed, prices, 1.0));
            // Counted goods may be priced by a weight that the row does not give.
            let is_beside_the_point =
                (self.is_vague && is_the_price) || (size.unit() == Unit::Piece && !self.is_vague);
            return (!is_beside_the_point).then_some(false);
        };
        if let Some(ratio) = ratio(size, basis) {
            return Some(any_reading(&|listed| agrees(listed, prices, ratio)));
        }
        // A column "per kg" often holds the prices per litre too.
        let ratio = ratio(as_weight(size)?, as_weight(basis)?)?;
        any_reading(&|listed| agrees(listed, prices, ratio)).then_some(true)
    }
}

/// A weight as it is, and a volume as that weight of water.
pub(super) fn as_weight(size: PackSize) -> Option<PackSize> {
    let grams = size.total_millionths(Unit::Gram);
    let amount = grams.or(size.total_millionths(Unit::Millilitre))?;
    Some(PackSize::from_millionths(amount, Unit::Gram))
}
