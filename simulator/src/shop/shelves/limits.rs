//! Changes so large that they are more likely slips, and wait for `--confirm`.

use std::collections::HashMap;

use jiff::Timestamp;
use shelfink_widgets::Money;

use super::assign::{Assignment, Goal};
use super::memory::{Accepted, Memory, Stage};
use super::products::product_name;
use crate::problem::Problem;
use crate::shop::clock::Period;
use crate::shop::list::{ColumnRole, ListRow, PriceList};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// A price may grow or shrink by this factor.
    pub price_factor: f64,
    /// One run may take the prices off this share of the tags.
    pub withdraw_percent: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            price_factor: 2.0,
            withdraw_percent: 20.0,
        }
    }
}

/// What the limits make of one tag's assignment.
#[derive(Default)]
pub(super) struct Ruling {
    pub hold: Option<Problem>,
    /// Its product's prices, to be remembered once they are let through.
    pub prices: Option<Accepted>,
}

impl Limits {
    /// Gives a ruling for each assignment.
    pub(super) fn judge(
        &self,
        list: &PriceList,
        assignments: &[Assignment<'_>],
        memory: &Memory,
    ) -> Vec<Ruling> {
        let stage = |assignment: &Assignment<'_>| {
            memory
                .tag(&assignment.key)
                .map_or(Stage::Priced, |known| known.stage)
        };
        let is_leaving = |assignment: &&Assignment<'_>| {
            matches!(assignment.goal, Goal::Delisted) && stage(assignment) == Stage::Priced
        };
        let is_retired = |assignment: &&Assignment<'_>| assignment.is_retired(stage(assignment));
        let leaving = assignments.iter().filter(is_leaving).count();
        let tags = assignments.len() - assignments.iter().filter(is_retired).count();
        let mass_withdrawal = self.check_withdrawals(leaving, tags);

        let mut rows_by_name = HashMap::<_, Vec<_>>::new();
        for row in assignments
            .iter()
            .filter_map(|assignment| assignment.goal.row())
        {
            rows_by_name
                .entry(product_name(row))
                .or_default()
                .push(row.number);
        }
        let mut listed = HashMap::<_, Vec<_>>::new();
        for row in &list.rows {
            listed.entry(product_name(row)).or_default().push(row);
        }
        // A product whose number or name has changed is still the one on its tag.
        let former = |assignment: &Assignment<'_>| {
            let label = memory.tag(&assignment.key)?.label.as_ref()?;
            memory
                .accepted(&label.product)
                .filter(|_| !listed.contains_key(&label.product))
        };
        let now = list.settled.clock.now();
        let rule = |assignment: &Assignment<'_>| match assignment.goal {
            Goal::Row(row) if row.price.is_some() => {
                let mut product = product_name(row);
                let numbers = &rows_by_name[&product];
                let periods = &listed[&product];
                // Rows that nothing else tells apart are known by their tags.
                if numbers.first() != numbers.last() {
                    product += &format!(" on {}", assignment.key);
                }
                let last = memory.accepted(&product).or_else(|| former(assignment));
                let last = last.filter(|last| !has_turned_by_dates(row, last, periods));
                self.check_prices(row, last, product, now)
            }
            _ if is_leaving(&assignment) => Ruling {
                hold: mass_withdrawal.clone(),
                prices: None,
            },
            _ => Ruling::default(),
        };
        assignments.iter().map(rule).collect()
    }

    fn check_withdrawals(&self, leaving: usize, tags: usize) -> Option<Problem> {
        let message = format!(
            "the products of {leaving} of {tags} tags are no longer in the list, which may be cut off; \
             export it again, or give --confirm to take their prices off"
        );
        let is_too_many = leaving as f64 * 100.0 > tags as f64 * self.withdraw_percent;
        is_too_many.then(|| Problem::error("many-withdrawn", message))
    }

    /// Holds each column of prices against its own last accepted value.
    fn check_prices(
        &self,
        row: &ListRow,
        last: Option<&Accepted>,
        product: String,
        now: Timestamp,
    ) -> Ruling {
        let mut prices = Accepted {
            product,
            period: row.period,
            ..Accepted::default()
        };
        // Some lists leave the usual price empty while an offer runs.
        let usual = last.and_then(|last| last.amounts_minor.get_key_value(ColumnRole::Price.id()));
        prices
            .amounts_minor
            .extend(usual.map(|(role, &minor)| (role.clone(), minor)));
        let mut hold = None;
        for (role, amount) in amounts(row).filter(|(_, amount)| amount.minor() != 0) {
            prices
                .amounts_minor
                .insert(role.id().to_owned(), amount.minor());
            let is_offer = !matches!(role, ColumnRole::Price | ColumnRole::Deposit);
            // Other dates make it another offer, unless it was running and still is.
            let is_comparable = |last: &&Accepted| {
                !is_offer
                    || last.period == row.period
                    || (last.period.contains(now) && !row.is_out_of_period)
            };
            let accepted = last
                .filter(is_comparable)
                .and_then(|last| last.amounts_minor.get(role.id()));
            // A new offer may be as low as it likes, but not as high.
            let exceeded = usual
                .map(|(_, minor)| minor)
                .filter(|&&minor| role == ColumnRole::Promo && amount.minor() > minor);
            let Some(&before_minor) = accepted.or(exceeded) else {
                continue;
            };
            let [low, high] = [
                before_minor.min(amount.minor()),
                before_minor.max(amount.minor()),
            ];
            if high as f64 > low as f64 * self.price_factor {
                let before = Money::new(before_minor, amount.currency());
                let message = format!(
                    "the {} has gone from {before} to {amount}; correct it, or give --confirm",
                    role.id()
                );
                hold = hold.or(Some(Problem::error("price-jump", message)));
            }
        }
        Ruling {
            hold,
            prices: Some(prices),
        }
    }
}

/// In a list with a row for each period, an offer is a row with a start and an end.
fn has_turned_by_dates(row: &ListRow, last: &Accepted, rows: &[&ListRow]) -> bool {
    let is_bounded = |period: Period| period.start.is_some() && period.end.is_some();
    let is_over = |other: &&ListRow| other.is_out_of_period && other.period == last.period;
    row.period != last.period
        && (is_bounded(row.period) || is_bounded(last.period))
        && rows.iter().any(is_over)
}

/// A dated price below its old one is an offer, whichever column it is in.
fn amounts(row: &ListRow) -> impl Iterator<Item = (ColumnRole, Money)> {
    let [price, promo, was] =
        [ColumnRole::Price, ColumnRole::Promo, ColumnRole::Was].map(|role| row.amount(role));
    let is_reduced = price
        .zip(was)
        .is_some_and(|(price, was)| price.minor() < was.minor());
    let is_offer = is_reduced && promo.is_none() && row.period != Period::default();
    row.amounts.iter().map(move |&(role, amount)| match role {
        ColumnRole::Price if is_offer => (ColumnRole::Promo, amount),
        ColumnRole::Was if is_offer => (ColumnRole::Price, amount),
        _ => (role, amount),
    })
}
