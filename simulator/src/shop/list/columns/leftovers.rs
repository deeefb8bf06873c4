//! No column that may bear on the price goes unused in silence, whatever its header's language.
//!
//! Where such a column may change what the shopper pays, reading stops. Otherwise it is named.

use std::ops::Range;

use super::Columns;
use super::header::{Header, Tax};
use crate::problem::{Error, quoted};
use crate::shop::list::cells::{Format, Written, is_placeholder};
use crate::shop::list::rows::{Reading, unit_price};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::Sense;
use crate::shop::list::{ColumnRole, ListOptions};

/// An offer, as a share of the price. Below this, a number is more likely something else.
const OFFER_SHARE: Range<f64> = 0.3..1.0;
/// The price with tax, as a share of the price without. No rate is above 27%.
const TAXED_SHARE: Range<f64> = 1.0..1.28;

/// A cell with a number other than zero, in a row that has a price.
struct Number {
    row: usize,
    value: f64,
    /// The value as money, the selling price and the price without its offer, in minor units.
    minor: f64,
    prices: [f64; 2],
    is_percent: bool,
    has_decimals: bool,
}

impl Number {
    fn read(
        record: &Record,
        column: usize,
        row: usize,
        prices: [f64; 2],
        format: Format,
    ) -> Option<Self> {
        let written = Written::split(record.cell(column))?;
        let is_percent = written.currency_mark == "%";
        let mark = if record.is_number(column) {
            '.'
        } else {
            format.mark
        };
        let value = written
            .value(mark)
            .filter(|_| is_percent || written.has_only_money_marks())?;
        let minor = value * format.minor_units_in(&written);
        let has_decimals = written.decimals() > 0 || !written.currency_mark.is_empty();
        Some(Self {
            row,
            value,
            minor,
            prices,
            is_percent,
            has_decimals,
        })
    }

    fn is_the_price(&self) -> bool {
        !self.is_percent
            && self
                .prices
                .iter()
                .any(|price| (self.minor - price).abs() < 0.5)
    }
}

/// A column without a role that holds numbers, and whose header does not explain them.
struct Leftover<'a> {
    column: usize,
    header: &'a Header,
    /// Those that are not simply the price again.
    numbers: Vec<Number>,
    has_gaps: bool,
    repeats_some_prices: bool,
}

impl<'a> Leftover<'a> {
    fn all(records: &[Record], columns: &'a Columns, reading: &Reading) -> Vec<Self> {
        let free = columns
            .free()
            .filter(|(_, header)| header.may_bear_on_price());
        free.filter_map(|(column, header)| Self::of(records, column, header, reading))
            .collect()
    }

    fn of(
        records: &[Record],
        column: usize,
        header: &'a Header,
        reading: &Reading,
    ) -> Option<Self> {
        let mut numbers = Vec::new();
        let mut texts = 0;
        let mut has_gaps = false;
        for (index, (record, row)) in records.iter().zip(&reading.rows).enumerate() {
            let Some(price) = row.price else { continue };
            let prices = [price, row.amount(ColumnRole::Price).unwrap_or(price)]
                .map(|price| price.minor() as f64);
            match Number::read(record, column, index, prices, reading.format) {
                Some(number) if number.value != 0.0 => numbers.push(number),
                None if !is_placeholder(record.cell(column)) => texts += 1,
                _ => has_gaps = true,
            }
        }
        let filled = numbers.len();
        numbers.retain(|number| !number.is_the_price());
        let repeats_some_prices = numbers.len() < filled;
        let is_of_numbers = filled >= texts && !numbers.is_empty();
        is_of_numbers.then_some(Self {
            column,
            header,
            numbers,
            has_gaps,
            repeats_some_prices,
        })
    }

    fn nearly_all(&self, test: impl Fn(&Number) -> bool) -> bool {
        self.numbers.iter().filter(|number| test(number)).count() * 10 >= self.numbers.len() * 8
    }

    fn are_below_the_price(&self) -> bool {
        // Whole numbers beside prices with cents are more likely a stock or a code.
        let is_amount = |number: &Number| {
            number.has_decimals || number.prices[0] % (number.minor / number.value) == 0.0
        };
        let is_lower = |number: &Number| OFFER_SHARE.contains(&(number.minor / number.prices[0]));
        (self.numbers.iter().any(|number| number.has_decimals)
            || self.numbers.iter().all(is_amount))
            && self.nearly_all(is_lower)
    }

    fn are_discounts(&self) -> bool {
        let header = self.header;
        let is_percent = header.is_percent() || self.nearly_all(|number| number.is_percent);
        // Shops choose their discounts in steps of five percent.
        let are_round = self.nearly_all(|number| {
            !number.has_decimals && number.value % 5.0 == 0.0 && number.value <= 90.0
        });
        let are_occasional = self.has_gaps || header.has(Sense::Offer);
        match header.names_a_price() {
            true => is_percent && header.has(Sense::Discount),
            false if header.has(Sense::Discount) => true,
            false => are_occasional && (is_percent || (are_round && !self.are_below_the_price())),
        }
    }
}

/// A column of prices per kilogram or litre, which ours can be checked against.
pub(in crate::shop::list) fn find_unit_prices(
    records: &[Record],
    columns: &Columns,
    reading: &Reading,
) -> Option<usize> {
    let holds_them = |leftover: &Leftover<'_>| {
        let compare = |number: &Number| {
            let size = reading.rows[number.row].pack?.size;
            Some(unit_price::agrees_at_any_basis(
                number.minor,
                &number.prices,
                size,
            ))
        };
        let verdicts: Vec<_> = leftover.numbers.iter().filter_map(compare).collect();
        let agreeing = verdicts.iter().filter(|&&agrees| agrees).count();
        agreeing >= 2 && agreeing * 2 > verdicts.len()
    };
    Some(
        Leftover::all(records, columns, reading)
            .into_iter()
            .find(holds_them)?
            .column,
    )
}

/// Names every column that is still unused and may bear on the price.
pub(in crate::shop::list) fn report(
    records: &[Record],
    columns: &Columns,
    reading: &mut Reading,
    options: &ListOptions,
) -> Result<(), Error> {
    report_worded_offers(records, columns, reading);
    let is_price_given = options.settles(ColumnRole::Price);
    let is_tax_settled = is_price_given
        || columns
            .headers
            .iter()
            .any(|header| header.tax != Tax::Unsaid);
    let has_offers = options.settles(ColumnRole::Promo) || columns.has(ColumnRole::Promo);
    for leftover in Leftover::all(records, columns, reading) {
        let Leftover { column, header, .. } = leftover;
        let title = columns.title(column);
        let advice = |role, number: &Number| columns.advice(role, column, &records[number.row]);
        let first = &leftover.numbers[0];
        let is_old = header.has(Sense::Old);
        let is_offer = header.has(Sense::Offer);
        let is_occasional = leftover.has_gaps || (leftover.repeats_some_prices && !is_price_given);
        let is_taxed =
            |number: &Number| TAXED_SHARE.contains(&((number.minor - 0.5) / number.prices[1]));
        let are_lower = leftover.are_below_the_price() && !header.counts_something_else();

        let unused = if header.has(Sense::Tax) && !header.names_a_price() {
            let number = column + 1;
            (!is_tax_settled).then(|| format!("holds tax, and the prices are taken to include it; give --column ignore={number} if they do"))
        } else if leftover.are_discounts() {
            report_discounts(records, columns, &leftover, reading);
            None
        } else if header.is_percent() || first.is_percent {
            Some(format!(
                "holds percentages, and is not used; give --column ignore={}",
                column + 1
            ))
        } else if !leftover.has_gaps && !is_old && !is_tax_settled && leftover.nearly_all(is_taxed)
        {
            let advice = advice(ColumnRole::Price, first);
            return Err(Error::Input(format!(
                "the column {title} may hold the price plus tax; {advice}"
            )));
        } else if are_lower && !is_old && (is_occasional || is_offer) {
            let role = if header.has(Sense::Member) {
                ColumnRole::Card
            } else {
                ColumnRole::Promo
            };
            if role == ColumnRole::Promo && !has_offers {
                let advice = advice(role, first);
                return Err(Error::Input(format!(
                    "the column {title} has amounts a little below the price in some rows, which may be offers; {advice}"
                )));
            }
            // `--column promo=none` has settled a column that is headed as offers.
            let is_refused = is_offer && role == ColumnRole::Promo && !columns.has(role);
            for number in leftover.numbers.iter().filter(|_| !is_refused) {
                let message = format!(
                    "the column {title} may hold an offer; {}",
                    advice(role, number)
                );
                reading.rows[number.row].warn("offer-unused", message);
            }
            None
        } else {
            let role = if header.has(Sense::Member) {
                ColumnRole::Card
            } else {
                ColumnRole::Price
            };
            let are_prices = are_lower || is_offer || header.names_a_price();
            are_prices.then(|| {
                format!(
                    "holds other prices than the labels show; {}",
                    advice(role, first)
                )
            })
        };
        if let Some(what) = unused {
            reading
                .findings
                .warn("column-unused", format!("the column {title} {what}"));
        }
    }
    Ok(())
}

fn report_discounts(
    records: &[Record],
    columns: &Columns,
    discounts: &Leftover<'_>,
    reading: &mut Reading,
) {
    for discount in &discounts.numbers {
        let record = &records[discount.row];
        let [price, _] = discount.prices;
        let less_percent = |minor: f64| minor * (1.0 - discount.value / 100.0);
        // Percentages are often rounded to whole ones.
        let leads_to_price = |other: Number| {
            let results = [less_percent(other.minor), other.minor - discount.minor];
            other.minor > price
                && results
                    .iter()
                    .any(|result| (result - price).abs() <= 1.0 + other.minor / 100.0)
        };
        let others = (0..record.len()).filter(|&column| column != discounts.column);
        let mut others = others
            .filter_map(|column| Number::read(record, column, 0, discount.prices, reading.format));
        let row = &mut reading.rows[discount.row];
        if row.regular_price.is_some() || others.any(leads_to_price) {
            continue;
        }
        let number = discounts.column + 1;
        let after = shelfink_widgets::Money::new(
            less_percent(price).round() as u64,
            reading.format.currency,
        );
        let before = quoted(columns.cell(record, ColumnRole::Price));
        let message = format!(
            "the column {} has {}, and nothing was taken off the price; give --column ignore={number} if that is right; as a percentage, --column discount={number} would turn {before} into {after}",
            columns.title(discounts.column),
            quoted(record.cell(discounts.column)),
        );
        row.warn("discount-unused", message);
    }
}

/// Names the rows of a column such as "Deal text" that say `2 for 3.00`.
fn report_worded_offers(records: &[Record], columns: &Columns, reading: &mut Reading) {
    for (column, header) in columns.free() {
        if !header.has_any(&[Sense::Offer, Sense::Discount])
            || header.has_any(&[Sense::Date, Sense::Unrelated])
        {
            continue;
        }
        for (record, row) in records.iter().zip(&mut reading.rows) {
            let cell = record.cell(column);
            let is_worded = cell.contains(|c| matches!(c, '1'..='9'))
                && Number::read(record, column, 0, [0.0; 2], reading.format).is_none();
            if is_worded && row.price.is_some() && row.regular_price.is_none() {
                let message = format!(
                    "the column {} has {}, which the label does not show; give --column ignore={} if that is right",
                    columns.title(column),
                    quoted(cell),
                    column + 1
                );
                row.warn("offer-unused", message);
            }
        }
    }
}
