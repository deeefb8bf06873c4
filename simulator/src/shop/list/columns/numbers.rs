//! How the numbers in an unused column relate to the prices beside them.

use std::ops::Range;

use crate::shop::list::cells::{Written, is_placeholder};
use crate::shop::list::row::ListRow;
use crate::shop::list::rows::{Reading, unit_price};
use crate::shop::list::table::Record;

/// An offer, as a share of the price. Below this, a number is more likely something else.
const OFFER_SHARE: Range<f64> = 0.3..1.0;
/// The standard and reduced rates of VAT and its like, in percent.
const TAX_RATES: [f64; 34] = [
    2.1, 2.5, 2.6, 3.0, 3.8, 4.0, 5.0, 5.5, 6.0, 7.0, 7.7, 8.0, 8.1, 9.0, 9.5, 10.0, 11.0, 12.0,
    13.0, 13.5, 14.0, 15.0, 16.0, 17.0, 18.0, 19.0, 20.0, 21.0, 22.0, 23.0, 24.0, 25.0, 25.5, 27.0,
];
/// A standard rate and up to three reduced ones.
const MOST_RATES: usize = 4;
/// After this many cells of text, and fewer numbers, the column holds no amounts.
const TEXT_CELLS: usize = 20;
const LARGEST_DISCOUNT_PERCENT: f64 = 90.0;
/// Shops choose discounts in steps of this many percent.
const DISCOUNT_STEP: f64 = 5.0;

/// One cell that holds a number other than zero.
pub(super) struct Number {
    /// The row's index.
    pub row: usize,
    pub value: f64,
    /// The value as an amount of money, in minor units.
    minor: f64,
    /// The row's selling price, in minor units.
    price: f64,
    /// The row's price without its offer.
    usual_price: f64,
    has_percent_sign: bool,
    has_decimals: bool,
}

/// The numbers of one column, in the rows that have a price.
pub(super) struct Numbers {
    pub filled: Vec<Number>,
    priced_rows: usize,
    prices_have_decimals: bool,
}

fn nearly_all(count: usize, of: usize) -> bool {
    count > 0 && count * 10 >= of * 8
}

impl Numbers {
    /// `None` if the column is empty, or holds mostly text.
    pub fn of(records: &[Record], column: usize, reading: &Reading) -> Option<Self> {
        let minor_in_one = 10_u64.pow(reading.format.currency.decimals().into());
        let mut numbers = Self {
            filled: Vec::new(),
            priced_rows: 0,
            prices_have_decimals: false,
        };
        let mut texts = 0;
        for (index, (record, row)) in records.iter().zip(&reading.rows).enumerate() {
            let Some(price) = row.price else { continue };
            numbers.priced_rows += 1;
            numbers.prices_have_decimals |= price.minor() % minor_in_one != 0;
            if is_placeholder(record.cell(column)) {
                continue;
            }
            match Number::read(record, column, index, row, reading) {
                Some(number) if number.value == 0.0 => {}
                Some(number) => numbers.filled.push(number),
                None if texts >= TEXT_CELLS.max(numbers.filled.len()) => return None,
                None => texts += 1,
            }
        }
        (!numbers.filled.is_empty() && numbers.filled.len() >= texts).then_some(numbers)
    }

    fn count(&self, test: impl Fn(&Number) -> bool) -> usize {
        self.filled.iter().filter(|number| test(number)).count()
    }

    /// The numbers that are not simply the price again.
    pub fn differing(&self) -> impl Iterator<Item = &Number> {
        self.filled.iter().filter(|number| !number.is_the_price())
    }

    pub fn is_always_filled(&self) -> bool {
        self.filled.len() == self.priced_rows
    }

    /// Whether some rows have no number, or the price itself.
    pub fn is_occasional(&self) -> bool {
        self.differing().count() < self.priced_rows
    }

    /// Whether the numbers look like amounts a little below the price.
    pub fn are_below_the_price(&self) -> bool {
        // Whole numbers beside prices with cents are more likely a stock or a code.
        let are_amounts =
            !self.prices_have_decimals || self.count(|number| number.has_decimals) > 0;
        let lower = self.count(|number| {
            !number.has_percent_sign
                && !number.is_the_price()
                && OFFER_SHARE.contains(&(number.minor / number.price))
        });
        are_amounts && nearly_all(lower, self.differing().count())
    }

    /// Whether a few rates of tax lead from the prices to the numbers.
    pub fn are_price_plus_tax(&self) -> bool {
        self.are_taxed(|number| (number.usual_price, number.minor))
    }

    /// Whether a few rates of tax lead from the numbers to the prices.
    pub fn are_price_less_tax(&self) -> bool {
        self.are_taxed(|number| (number.minor, number.usual_price))
    }

    fn are_taxed(&self, net_and_gross: impl Fn(&Number) -> (f64, f64)) -> bool {
        let mut open: Vec<_> = self.differing().map(net_and_gross).collect();
        let taxed = open.len();
        if !nearly_all(self.filled.len(), self.priced_rows) || taxed * 2 < self.filled.len() {
            return false;
        }
        // With as many rates as rows, any numbers would do.
        for _ in 0..MOST_RATES.min(taxed.div_ceil(2)) {
            let fitting = |rate: &f64| open.iter().filter(|&&pair| is_taxed(pair, *rate)).count();
            let best = TAX_RATES
                .into_iter()
                .max_by_key(fitting)
                .unwrap_or_default();
            open.retain(|&pair| !is_taxed(pair, best));
        }
        taxed > 0 && open.len() * 10 <= taxed
    }

    /// Whether each row's own rate of tax leads from its price to its number.
    pub fn are_price_plus(&self, rates: &Self) -> bool {
        let fitting = rates.filled.iter().filter(|rate| {
            let found = self
                .filled
                .binary_search_by_key(&rate.row, |number| number.row);
            found.is_ok_and(|at| {
                is_taxed(
                    (self.filled[at].usual_price, self.filled[at].minor),
                    rate.value,
                )
            })
        });
        nearly_all(fitting.count(), self.differing().count())
    }

    pub fn have_percent_signs(&self) -> bool {
        nearly_all(
            self.count(|number| number.has_percent_sign),
            self.filled.len(),
        )
    }

    /// Whether the numbers are percentages that a shop might take off.
    pub fn could_be_discounts(&self) -> bool {
        let is_discount = |number: &Number| {
            number.value.fract() == 0.0 && number.value <= LARGEST_DISCOUNT_PERCENT
        };
        self.count(is_discount) == self.filled.len()
    }

    pub fn are_mostly_round(&self) -> bool {
        let is_round =
            |number: &Number| number.value % DISCOUNT_STEP == 0.0 && !number.has_decimals;
        // A third off is common too.
        self.count(is_round) * 3 >= self.filled.len() * 2
    }

    /// Whether most numbers are their row's price per kilogram or litre.
    pub fn are_unit_prices(&self, rows: &[ListRow]) -> bool {
        let mut compared = 0;
        let mut agreeing = 0;
        for number in self.differing() {
            if let Some(pack) = rows[number.row].pack {
                compared += 1;
                let prices = [number.price, number.usual_price];
                agreeing += usize::from(unit_price::agrees_at_any_basis(
                    number.minor,
                    &prices,
                    pack.size,
                ));
            }
        }
        agreeing >= 2 && agreeing * 2 > compared
    }
}

/// Either price may be the one that was rounded.
fn is_taxed((net, gross): (f64, f64), percent: f64) -> bool {
    let factor = 1.0 + percent / 100.0;
    (net * factor - gross).abs() <= factor / 2.0 + 1e-6
}

impl Number {
    fn read(
        record: &Record,
        column: usize,
        index: usize,
        row: &ListRow,
        reading: &Reading,
    ) -> Option<Self> {
        let written = Written::split(record.cell(column))?;
        let has_percent_sign = written.currency_mark == "%";
        if !has_percent_sign && !written.has_only_money_marks() {
            return None;
        }
        let mark = if record.is_number(column) {
            '.'
        } else {
            reading.format.mark
        };
        let value = written.value(mark)?;
        let price = row.price?.minor() as f64;
        let has_promo = reading.has_promo.get(index) == Some(&true);
        let regular = row.regular_price.filter(|_| has_promo);
        Some(Self {
            row: index,
            value,
            minor: value * reading.format.minor_units_in(&written),
            price,
            usual_price: regular.map_or(price, |regular| regular.minor() as f64),
            has_percent_sign,
            has_decimals: written.decimals() > 0
                || (!has_percent_sign && !written.currency_mark.is_empty()),
        })
    }

    fn is_the_price(&self) -> bool {
        let is_near = |price: f64| (self.minor - price).abs() < 0.5;
        !self.has_percent_sign && (is_near(self.price) || is_near(self.usual_price))
    }
}
