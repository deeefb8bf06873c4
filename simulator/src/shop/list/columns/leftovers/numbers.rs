//! How the numbers in a column without a role relate to the prices beside them.

use std::ops::Range;

use crate::shop::list::ColumnRole;
use crate::shop::list::cells::{Format, Written, is_placeholder};
use crate::shop::list::row::ListRow;
use crate::shop::list::rows::{Reading, unit_price};
use crate::shop::list::table::Record;

/// An offer, as a share of the price. Below this, a number is more likely something else.
const OFFER_SHARE: Range<f64> = 0.3..1.0;
/// The price with tax, as a share of the price without. No rate is above 27%.
const TAXED_SHARE: Range<f64> = 1.0..1.28;

#[derive(Clone, Copy)]
pub(super) struct Number {
    pub value: f64,
    /// The value as money.
    pub minor: f64,
    is_percent: bool,
    has_decimals: bool,
}

impl Number {
    pub fn read(record: &Record, column: usize, format: Format) -> Option<Self> {
        let written = Written::split(record.cell(column))?;
        let is_percent = written.currency_mark == "%";
        let value = written.value(format.of_cell(record, column).mark)?;
        (is_percent || written.has_only_money_marks()).then(|| Self {
            value,
            minor: value * format.minor_units_in(&written),
            is_percent,
            has_decimals: written.decimals() > 0 || !written.currency_mark.is_empty(),
        })
    }
}

/// A number with its row's index, and its selling price and usual price in minor units.
pub(super) type Beside = (usize, Number, [f64; 2]);

#[derive(Default)]
pub(super) struct Numbers {
    /// Those that are neither zero nor the price again, in the rows that have a price.
    pub differing: Vec<Beside>,
    pub has_gaps: bool,
    pub repeats_some_prices: bool,
}

impl Numbers {
    /// `None` if the column has none, or mostly text.
    pub fn of(records: &[Record], column: usize, reading: &Reading) -> Option<Self> {
        let mut numbers = Self::default();
        let mut texts = 0;
        for (index, (record, row)) in records.iter().zip(&reading.rows).enumerate() {
            let Some(price) = row.price else { continue };
            let usual = row.amount(ColumnRole::Price).unwrap_or(price);
            let prices = [price.minor() as f64, usual.minor() as f64];
            let is_price = |minor: f64| prices.iter().any(|price| (minor - price).abs() < 0.5);
            match Number::read(record, column, reading.format) {
                Some(number) if number.value == 0.0 => numbers.has_gaps = true,
                Some(number) if !number.is_percent && is_price(number.minor) => {
                    numbers.repeats_some_prices = true;
                }
                Some(number) => numbers.differing.push((index, number, prices)),
                None if is_placeholder(record.cell(column)) => numbers.has_gaps = true,
                None => texts += 1,
            }
        }
        (numbers.differing.len() >= texts.max(1)).then_some(numbers)
    }

    fn nearly_all(&self, test: impl Fn(Number, [f64; 2]) -> bool) -> bool {
        let all = self.differing.iter();
        let passing = all.filter(|&&(_, number, prices)| test(number, prices));
        passing.count() * 10 >= self.differing.len() * 8
    }

    pub fn are_percentages(&self) -> bool {
        self.nearly_all(|number, _| number.is_percent)
    }

    /// Shops choose their discounts in steps of five percent.
    pub fn are_round_percentages(&self) -> bool {
        let is_round = |value: f64| value % 5.0 == 0.0 && value <= 90.0;
        self.nearly_all(|number, _| !number.has_decimals && is_round(number.value))
    }

    pub fn are_below_the_price(&self) -> bool {
        // Whole numbers beside prices with cents are more likely a stock or a code.
        let has_cents =
            |&(_, number, [price, _]): &Beside| price % (number.minor / number.value) != 0.0;
        let have_decimals = self
            .differing
            .iter()
            .any(|(_, number, _)| number.has_decimals);
        let are_amounts = have_decimals || !self.differing.iter().any(has_cents);
        are_amounts
            && self.nearly_all(|number, [price, _]| OFFER_SHARE.contains(&(number.minor / price)))
    }

    pub fn may_be_price_plus_tax(&self) -> bool {
        // Either price may be the one that was rounded.
        let share = |number: Number, usual: f64| (number.minor - 0.5) / usual;
        !self.has_gaps
            && self.nearly_all(|number, [_, usual]| TAXED_SHARE.contains(&share(number, usual)))
    }

    /// Whether most are their row's price per kilogram or litre.
    pub fn are_unit_prices(&self, rows: &[ListRow]) -> bool {
        let compare = |(row, number, prices): &Beside| {
            let size = rows[*row].pack?.size;
            Some(unit_price::agrees_at_any_basis(number.minor, prices, size))
        };
        let verdicts: Vec<_> = self.differing.iter().filter_map(compare).collect();
        let agreeing = verdicts.iter().filter(|&&agrees| agrees).count();
        agreeing >= 2 && agreeing * 2 > verdicts.len()
    }
}
