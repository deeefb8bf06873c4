//! No column that may bear on the price goes unused in silence, whatever its header's language.
//!
//! A column is used if its header and its numbers agree on what it is. Where it would change the
//! price and they do not, reading stops. Otherwise it is named in a warning.

use super::Columns;
use super::header::{Header, Tax};
use super::numbers::Numbers;
use crate::problem::{Error, quoted};
use crate::shop::list::options::{ColumnRole, ListOptions};
use crate::shop::list::rows::Reading;
use crate::shop::list::table::{Record, Table};
use crate::shop::list::vocabulary::{Heading, Sense};

/// The free columns that hold numbers, and whose headers do not rule out a bearing on the price.
fn suspects<'a>(
    records: &[Record],
    columns: &'a Columns,
    reading: &Reading,
) -> Vec<(usize, &'a Header, Numbers)> {
    let bears_on_price = |header: &Header| {
        let is_priced =
            header.names_a_price() || header.has_any(&[Sense::Offer, Sense::Discount, Sense::Tax]);
        let has_other_use = [
            Heading::Option,
            Heading::Attribute,
            Heading::Basis,
            Heading::Handle,
        ]
        .iter()
        .any(|&heading| header.is(heading));
        let is_unrelated = header.has_any(&[Sense::Unrelated, Sense::Date])
            || header.continuous_measure().is_some();
        !header.is_not_for_the_shopper() && !has_other_use && (is_priced || !is_unrelated)
    };
    let columns = columns.free().filter(|(_, header)| bears_on_price(header));
    columns
        .filter_map(|(column, header)| {
            Some((column, header, Numbers::of(records, column, reading)?))
        })
        .collect()
}

/// Gives roles to the columns that prove to be the price with tax or the unit price. Says whether it did.
pub(in crate::shop::list) fn adopt(
    table: &Table,
    columns: &mut Columns,
    reading: &Reading,
    options: &ListOptions,
) -> Result<bool, Error> {
    let suspects = suspects(columns.records(table), columns, reading);
    let price_tax = columns
        .header_of(ColumnRole::Price)
        .map(|header| header.tax);
    let may_change_price = !options.settles(ColumnRole::Price) && price_tax != Some(Tax::Included);
    let gross = suspects.iter().find(|(column, header, numbers)| {
        let mut others = suspects.iter().filter(|(other, ..)| other != column);
        let is_confirmed =
            header.tax == Tax::Included || others.any(|(.., rates)| numbers.are_price_plus(rates));
        may_change_price && is_confirmed && numbers.are_price_plus_tax()
    });
    let gross = gross.map(|&(column, ..)| column);
    let lacks_unit_price = !options.settles(ColumnRole::UnitPrice)
        && !columns.roles.contains_key(&ColumnRole::UnitPrice);
    let unit_price = suspects.iter().find(|(_, header, numbers)| {
        lacks_unit_price && header.tax != Tax::Excluded && numbers.are_unit_prices(&reading.rows)
    });
    let unit_price = unit_price.map(|&(column, ..)| column);

    if let Some(column) = gross {
        columns.check_offers_include_tax(options)?;
        columns.roles.insert(ColumnRole::Price, column);
    } else if let Some(column) = unit_price {
        columns.add(ColumnRole::UnitPrice, column);
    }
    Ok(gross.or(unit_price).is_some())
}

enum Verdict {
    Harmless,
    PricesWithTax,
    Offers,
    Discounts,
    TaxRates,
    Percentages,
    OtherPrices,
}

fn judge(header: &Header, numbers: &Numbers) -> Verdict {
    judge_as_rates(header, numbers).unwrap_or_else(|| judge_as_amounts(header, numbers))
}

/// `None` unless the header or the cells say that these are taxes, discounts or percentages.
fn judge_as_rates(header: &Header, numbers: &Numbers) -> Option<Verdict> {
    let is_percent = header.text.contains('%') || numbers.have_percent_signs();
    if header.names_a_price() {
        let is_discount = is_percent && header.has(Sense::Discount);
        return is_discount.then_some(Verdict::Discounts);
    }
    if header.has(Sense::Tax) {
        return Some(Verdict::TaxRates);
    }
    let is_offer = header.has(Sense::Offer) || !numbers.is_always_filled();
    let looks_like_discounts = is_percent && is_offer && numbers.could_be_discounts();
    if header.has(Sense::Discount) || looks_like_discounts {
        return Some(Verdict::Discounts);
    }
    is_percent.then_some(Verdict::Percentages)
}

fn judge_as_amounts(header: &Header, numbers: &Numbers) -> Verdict {
    let is_old = header.has(Sense::Old);
    let is_offer = header.has(Sense::Offer);
    let is_unknown = !header.names_a_price() && !is_offer;
    let repeats_the_price = numbers.differing().next().is_none();
    if repeats_the_price || header.names_a_unit_price() {
        return Verdict::Harmless;
    }
    if numbers.are_price_plus_tax() && !is_old {
        return Verdict::PricesWithTax;
    }
    // A few offers of 10% or 20% off look like tax too, but they are not in every row.
    let may_be_net = header.tax == Tax::Excluded
        || header.is(Heading::Role(ColumnRole::Price))
        || !numbers.is_occasional();
    if may_be_net && !is_offer && numbers.are_price_less_tax() {
        return Verdict::Harmless;
    }
    let are_lower = numbers.are_below_the_price();
    let may_be_offers = are_lower && !is_old && !header.counts_something_else();
    if may_be_offers && (numbers.is_occasional() || is_offer) {
        return Verdict::Offers;
    }
    let are_bare_percentages = numbers.could_be_discounts() && numbers.are_mostly_round();
    if is_unknown && are_bare_percentages && !numbers.is_always_filled() {
        return Verdict::Discounts;
    }
    if header.tax != Tax::Excluded && (are_lower || !is_unknown) {
        return Verdict::OtherPrices;
    }
    Verdict::Harmless
}

/// Names the rows of a column such as "Deal text" that say `2 for 3.00`.
fn report_worded_offers(records: &[Record], columns: &Columns, reading: &mut Reading) {
    for (column, header) in columns.free() {
        let is_about_offers = header.has_any(&[Sense::Offer, Sense::Discount]);
        let is_unrelated = header.has_any(&[Sense::Date, Sense::Unrelated]);
        if !is_about_offers || is_unrelated || Numbers::of(records, column, reading).is_some() {
            continue;
        }
        for (record, row) in records.iter().zip(&mut reading.rows) {
            let cell = record.cell(column);
            let has_figure = cell.contains(|c| matches!(c, '1'..='9'));
            if has_figure && row.price.is_some() && row.regular_price.is_none() {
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

/// Names every column that is still unused and may bear on the price.
pub(in crate::shop::list) fn report(
    table: &Table,
    columns: &Columns,
    reading: &mut Reading,
    options: &ListOptions,
) -> Result<(), Error> {
    let records = columns.records(table);
    report_worded_offers(records, columns, reading);
    let suspects = suspects(records, columns, reading);
    let price_says_tax = columns
        .header_of(ColumnRole::Price)
        .is_some_and(|header| header.tax != Tax::Unsaid);
    let has_net_prices = suspects
        .iter()
        .any(|(.., numbers)| numbers.are_price_less_tax());
    let is_tax_settled = price_says_tax || has_net_prices || options.settles(ColumnRole::Price);
    let has_offers =
        options.settles(ColumnRole::Promo) || columns.roles.contains_key(&ColumnRole::Promo);
    for (column, header, numbers) in suspects {
        let title = columns.title(column);
        let number = column + 1;
        let advice = |role: ColumnRole| {
            format!(
                "give --column {}={number} to use it, or --column ignore={number}",
                role.id()
            )
        };
        let mut warn = |message: String| {
            reading
                .findings
                .warn("column-unused", format!("the column {title} {message}"));
        };
        match judge(header, &numbers) {
            Verdict::Harmless => {}
            Verdict::TaxRates if is_tax_settled => {}
            Verdict::TaxRates => warn(format!(
                "holds tax, and the prices are taken to include it; give --column ignore={number} if they do"
            )),
            Verdict::PricesWithTax => {
                let message = format!(
                    "looks like the price plus tax; {}",
                    advice(ColumnRole::Price)
                );
                if !price_says_tax && !options.settles(ColumnRole::Price) {
                    return Err(Error::Input(format!("the column {title} {message}")));
                }
                warn(message);
            }
            Verdict::Percentages => warn(format!(
                "holds percentages, and is not used; {}",
                advice(ColumnRole::Discount)
            )),
            Verdict::OtherPrices => warn(format!(
                "holds other prices than the labels show; {}",
                advice(ColumnRole::Price)
            )),
            // `--column promo=none` has settled a column that is headed as offers.
            Verdict::Offers
                if options.settles(ColumnRole::Promo)
                    && header.has(Sense::Offer)
                    && !columns.roles.contains_key(&ColumnRole::Promo) => {}
            Verdict::Offers if !has_offers && !header.has(Sense::Member) => {
                return Err(Error::Input(format!(
                    "the column {title} has amounts a little below the price in some rows, which may be offers; {}",
                    advice(ColumnRole::Promo)
                )));
            }
            Verdict::Offers => {
                for found in numbers.differing() {
                    let cell = quoted(records[found.row].cell(column));
                    let message = format!(
                        "the column {title} has {cell}, which may be an offer; {}",
                        advice(ColumnRole::Promo)
                    );
                    reading.rows[found.row].warn("offer-unused", message);
                }
            }
            Verdict::Discounts => {
                for found in &numbers.filled {
                    let row = &mut reading.rows[found.row];
                    // A row with an old price has had its discount taken off.
                    if row.regular_price.is_none() {
                        let cell = quoted(records[found.row].cell(column));
                        let message = format!(
                            "the column {title} has {cell}, and nothing was taken off the price; {}",
                            advice(ColumnRole::Discount)
                        );
                        row.warn("discount-unused", message);
                    }
                }
            }
        }
    }
    Ok(())
}
