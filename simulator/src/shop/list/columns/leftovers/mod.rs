//! No column that may bear on the price goes unused in silence, whatever its header's language.
//!
//! Where such a column may change what the shopper pays, reading stops. Otherwise it is named.

mod dates;
mod numbers;

use std::fmt::Write;

use shelfink_widgets::Money;

use self::numbers::{Beside, Number, Numbers};
use super::Columns;
use super::doubts::how_to_ignore;
use super::header::{Header, Tax};
use crate::problem::{Error, quoted};
use crate::shop::list::ColumnRole::{self, Card, Price, Promo};
use crate::shop::list::ListOptions;
use crate::shop::list::cells::{Format, has_nonzero_digit};
use crate::shop::list::rows::Reading;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::Sense;

/// What a column of numbers seems to hold.
enum Verdict {
    Harmless,
    TaxRates,
    Discounts,
    Percentages,
    PricesWithTax,
    Offers,
    OtherPrices,
}

fn judge(header: &Header, numbers: &Numbers, is_price_given: bool) -> Verdict {
    let is_priced = header.names_a_price();
    let is_offer = header.has(Sense::Offer);
    let is_percent = header.is_percent() || numbers.are_percentages();
    let are_lower = numbers.are_below_the_price() && !header.counts_something_else();
    let is_occasional = numbers.has_gaps || (numbers.repeats_some_prices && !is_price_given);
    let may_be_percent = is_percent || (numbers.are_round_percentages() && !are_lower);
    let looks_like_discounts = !is_priced && may_be_percent && (numbers.has_gaps || is_offer);
    let is_current = !header.has(Sense::Old);
    if header.has(Sense::Tax) && !is_priced {
        Verdict::TaxRates
    } else if looks_like_discounts || (header.has(Sense::Discount) && (is_percent || !is_priced)) {
        Verdict::Discounts
    } else if is_percent {
        Verdict::Percentages
    } else if is_current && numbers.may_be_price_plus_tax() {
        Verdict::PricesWithTax
    } else if is_current && are_lower && (is_occasional || is_offer) {
        Verdict::Offers
    } else if are_lower || is_offer || is_priced {
        Verdict::OtherPrices
    } else {
        Verdict::Harmless
    }
}

impl Columns {
    /// The free columns that hold numbers, and whose headers do not explain them.
    fn leftovers(&self, records: &[Record], reading: &Reading) -> Vec<(usize, Numbers)> {
        let free = self.free().filter(|(_, header)| header.may_bear_on_price());
        let with_numbers = |(column, _)| Some((column, Numbers::of(records, column, reading)?));
        free.filter_map(with_numbers).collect()
    }

    /// A column of prices per kilogram or litre, which ours can be checked against.
    pub fn find_unit_prices(&self, records: &[Record], reading: &Reading) -> Option<usize> {
        let mut all = self.leftovers(records, reading).into_iter();
        let (column, _) = all.find(|(_, numbers)| numbers.are_unit_prices(&reading.rows))?;
        Some(column)
    }

    pub fn report_leftovers(
        &self,
        records: &[Record],
        reading: &mut Reading,
        options: &ListOptions,
    ) -> Result<(), Error> {
        self.report_worded_offers(records, reading);
        self.report_unused_dates(records, reading);
        let is_price_given = options.settles(Price);
        let says_tax = |header: &Header| header.tax != Tax::Unsaid;
        let is_tax_settled = is_price_given || self.header_of(Price).is_some_and(says_tax);
        for (column, numbers) in self.leftovers(records, reading) {
            let header = &self.headers[column];
            let about = |what: &str| format!("the column {} {what}", self.title(column));
            let ignoring = how_to_ignore(column);
            // A price for members must never be shown without its condition.
            let advice = |role: ColumnRole, &(row, ..): &Beside| {
                let role = if header.has(Sense::Member) {
                    Card
                } else {
                    role
                };
                self.advice(role, column, &records[row])
            };
            let first = &numbers.differing[0];
            let mut warn = |what: String| reading.findings.warn("column-unused", about(&what));
            match judge(header, &numbers, is_price_given) {
                Verdict::Harmless => {}
                Verdict::TaxRates if is_tax_settled || self.headers.iter().any(says_tax) => {}
                Verdict::TaxRates => warn(format!(
                    "holds tax, and the prices are taken to include it; {ignoring}"
                )),
                Verdict::Percentages => {
                    warn(format!("holds percentages, and is not used; {ignoring}"));
                }
                Verdict::PricesWithTax if !is_tax_settled => {
                    let what = format!("may hold the price plus tax; {}", advice(Price, first));
                    return Err(Error::Input(about(&what)));
                }
                Verdict::PricesWithTax | Verdict::OtherPrices => {
                    warn(format!("holds other prices; {}", advice(Price, first)));
                }
                Verdict::Offers if self.is_open(Promo, options) && !header.has(Sense::Member) => {
                    let what =
                        "has amounts a little below the price in some rows, which may be offers";
                    return Err(Error::Input(about(&format!(
                        "{what}; {}",
                        advice(Promo, first)
                    ))));
                }
                // `--column promo=none` has settled a column that is headed as offers.
                Verdict::Offers
                    if header.has(Sense::Offer)
                        && !self.is_open(Promo, options)
                        && !self.has(Promo) => {}
                Verdict::Offers => {
                    for found @ (row, ..) in &numbers.differing {
                        let what = format!("may hold an offer; {}", advice(Promo, found));
                        reading.rows[*row].warn("offer-unused", about(&what));
                    }
                }
                Verdict::Discounts => self.report_discounts(records, column, &numbers, reading),
            }
        }
        Ok(())
    }

    fn report_discounts(
        &self,
        records: &[Record],
        column: usize,
        discounts: &Numbers,
        reading: &mut Reading,
    ) {
        let format = reading.format;
        for &(index, discount, [price, _]) in &discounts.differing {
            let record = &records[index];
            let row = &mut reading.rows[index];
            if row.regular_price.is_some() || is_taken_off(discount, price, record, format) {
                continue;
            }
            let title = self.title(column);
            let cell = quoted(record.cell(column));
            let number = column + 1;
            let before = quoted(self.cell(record, Price));
            let after = Money::new(less(discount, price).round() as u64, format.currency);
            let mut message = format!(
                "the column {title} has {cell}, and nothing was taken off the price; {}",
                how_to_ignore(column)
            );
            if !self.headers[column].has(Sense::Amount) {
                let _ = write!(
                    message,
                    "; as a percentage, --column discount={number} would turn {before} into {after}"
                );
            }
            row.warn("discount-unused", message);
        }
    }

    /// Names the rows of a column such as "Deal text" that say `2 for 3.00`.
    fn report_worded_offers(&self, records: &[Record], reading: &mut Reading) {
        for (column, header) in self.free() {
            if !header.is_about_offers() || header.has_any(&[Sense::Date, Sense::Unrelated]) {
                continue;
            }
            let title = self.title(column);
            for (record, row) in records.iter().zip(&mut reading.rows) {
                let has_figure = has_nonzero_digit(record.cell(column));
                let is_worded =
                    has_figure && Number::read(record, column, reading.format).is_none();
                if is_worded && row.price.is_some() && row.regular_price.is_none() {
                    let cell = quoted(record.cell(column));
                    let message = format!(
                        "the column {title} has {cell}, which the label does not show; {}",
                        how_to_ignore(column)
                    );
                    row.warn("offer-unused", message);
                }
            }
        }
    }
}

fn less(percent: Number, minor: f64) -> f64 {
    minor * (1.0 - percent.value / 100.0)
}

/// Whether another cell of the row, less the discount, gives its price.
fn is_taken_off(discount: Number, price: f64, record: &Record, format: Format) -> bool {
    let others = (0..record.len()).filter_map(|column| Number::read(record, column, format));
    others.filter(|other| other.minor > price).any(|other| {
        // Percentages are often rounded to whole ones.
        let is_price = |minor: f64| (minor - price).abs() <= 1.0 + other.minor / 100.0;
        is_price(less(discount, other.minor)) || is_price(other.minor - discount.minor)
    })
}
