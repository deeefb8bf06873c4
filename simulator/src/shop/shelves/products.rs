//! Finding a product's row by its article number or its barcode.

use std::collections::HashMap;

use crate::shop::list::{ListRow, PriceList};

/// Shorter numbers keep their leading zeros, as article 007 need not be article 7.
const SHORTEST_BARCODE: usize = 8;

pub(crate) struct Products<'a>(HashMap<String, Vec<&'a ListRow>>);

pub(crate) enum Found<'a> {
    Nothing,
    Row(&'a ListRow),
    /// Two rows have the number, and their labels differ.
    Several(&'a ListRow, &'a ListRow),
}

/// What a product's prices are remembered by.
pub(super) fn product_name(row: &ListRow) -> String {
    let names = [&*row.identity.sku, &*row.identity.barcode, row.full_name()];
    product_key(
        names
            .into_iter()
            .find(|name| !name.is_empty())
            .unwrap_or(""),
    )
}

/// A scanner gives a UPC with or without a zero before it.
fn product_key(number: &str) -> String {
    let is_barcode =
        number.len() >= SHORTEST_BARCODE && number.bytes().all(|digit| digit.is_ascii_digit());
    match is_barcode {
        true => format!("{number:0>14}"),
        false => number.to_lowercase(),
    }
}

impl<'a> Products<'a> {
    pub fn of(list: &'a PriceList) -> Self {
        let mut rows = HashMap::<_, Vec<_>>::new();
        for row in list.rows.iter().filter(|row| !row.is_skipped()) {
            let identity = &row.identity;
            let loose = identity.loose_cells.iter().map(String::as_str);
            let numbers = [&*identity.sku, &*identity.barcode]
                .into_iter()
                .chain(loose);
            for number in numbers.filter(|number| !number.is_empty()) {
                rows.entry(product_key(number)).or_default().push(row);
            }
        }
        Self(rows)
    }

    /// The product's name, if the list has it.
    pub fn name_of(&self, number: &str) -> Option<&'a str> {
        match self.find(number) {
            Found::Nothing => None,
            Found::Row(row) | Found::Several(row, _) => Some(row.full_name()),
        }
    }

    pub(super) fn find(&self, number: &str) -> Found<'a> {
        let key = product_key(number);
        let rows = self.0.get(&key).map_or(&[][..], Vec::as_slice);
        // A list may have a row for each period of a price.
        let is_current = |row: &&&ListRow| row.price.is_some() && !row.is_out_of_period;
        let is_sound = |row: &&&ListRow| row.price.is_some();
        // A damaged row may have the price that counts.
        let is_damaged = |row: &&&ListRow| {
            let numbers = [&row.identity.sku, &row.identity.barcode];
            row.price.is_none()
                && !row.is_out_of_period
                && numbers.iter().any(|own| product_key(own) == key)
        };
        if let Some(damaged) = rows.iter().find(is_damaged) {
            return Found::Row(damaged);
        }
        let best = rows.iter().find(is_current).or(rows.iter().find(is_sound));
        let Some(&best) = best.or(rows.first()) else {
            return Found::Nothing;
        };
        let mut rivals = rows
            .iter()
            .filter(is_sound)
            .filter(|row| row.is_out_of_period == best.is_out_of_period);
        match rivals.find(|row| (row.price, row.full_name()) != (best.price, best.full_name())) {
            Some(rival) => Found::Several(best, rival),
            None => Found::Row(best),
        }
    }
}
