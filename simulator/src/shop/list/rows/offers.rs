//! Offers with a condition, and the layout that a row calls for.

use shelfink_widgets::{Money, PackSize, Template};

use super::prices::PriceReader;
use crate::problem::quoted;
use crate::shop::list::ColumnRole;
use crate::shop::list::cells::{Format, Written, is_placeholder};
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Sense, VOCABULARY};

impl PriceReader<'_> {
    /// `basis` is the quantity that the row's price is for.
    pub fn read_conditions(&self, record: &Record, basis: Option<PackSize>, row: &mut ListRow) {
        let cell = |role| self.columns.cell(record, role);
        let is_filled =
            |role| !is_placeholder(cell(role)) && !VOCABULARY.says(cell(role), Sense::No);
        if is_filled(ColumnRole::Multibuy) {
            let offer = multibuy(cell(ColumnRole::Multibuy), self.format(ColumnRole::Price));
            row.amounts.extend(offer.map(|(count, total)| {
                let each = Money::new(total.minor() / u64::from(count), total.currency());
                (ColumnRole::Multibuy, each)
            }));
            row.multibuy = offer.filter(|_| !row.is_out_of_period);
            if offer.is_none() {
                let cell = quoted(cell(ColumnRole::Multibuy));
                row.warn(
                    "offer-unused",
                    format!("the multibuy {cell} is not shown; write it like 3 for 4.50"),
                );
            }
        }
        if VOCABULARY.says(cell(ColumnRole::SoldOut), Sense::Yes) {
            row.texts.template = Template::SoldOut.id().into();
        } else if is_filled(ColumnRole::SoldOut) {
            let cell = quoted(cell(ColumnRole::SoldOut));
            row.warn(
                "offer-unused",
                format!("{cell} does not say whether the product is sold out; write yes or no"),
            );
        }
        match self.amount(record, ColumnRole::Card, "card price") {
            Ok(Some(card)) if card.money.minor() != 0 => {
                show_card_price(card.money, card.is_for(basis), row);
            }
            Err(problem) => row.warn("offer-unused", problem.message),
            Ok(_) => {}
        }
    }
}

/// Only the loyalty template is sure to say that the price needs a card.
fn show_card_price(card: Money, is_for_same_quantity: bool, row: &mut ListRow) {
    row.amounts.push((ColumnRole::Card, card));
    let is_cheaper = row.price.is_some_and(|price| card.minor() < price.minor());
    if row.is_out_of_period || !is_cheaper {
        return;
    }
    let loyalty = Template::Loyalty.id();
    if is_for_same_quantity
        && row
            .template()
            .is_none_or(|name| name.eq_ignore_ascii_case(loyalty))
    {
        row.regular_price = row.price.replace(card);
        row.texts.template = loyalty.into();
    } else {
        let message = format!(
            "the card price of {card} is not shown, as the row has another template or quantity"
        );
        row.warn("offer-unused", message);
    }
}

/// `3 for 4.50` in any language, `3:4.50` or `3/4.50`.
fn multibuy(cell: &str, format: Format) -> Option<(u8, Money)> {
    let (count, rest) = cell.split_at(cell.find(|c: char| !c.is_ascii_digit())?);
    let count: u8 = count.parse().ok().filter(|&count| count >= 2)?;
    let total = match rest.trim().strip_prefix([':', '/', '=']) {
        Some(total) => total,
        None => {
            rest.trim()
                .split_once(' ')
                .filter(|(word, _)| VOCABULARY.says(word, Sense::For))?
                .1
        }
    };
    let (total, written): (_, Written<'_>) = format.read(total.trim(), "multibuy").ok()?;
    // "3 for 2" is three for the price of two.
    let is_bare = written.decimals() == 0 && written.currency_mark.is_empty();
    let may_be_count = is_bare && written.value('.')? < f64::from(count);
    (!may_be_count && total.minor() != 0).then_some((count, total))
}
