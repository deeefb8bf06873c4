//! Price lists and proofs.

mod catalogues;
mod cells;
mod files;
mod headers;
mod proofs;
#[path = "../support/mod.rs"]
mod support;

use shelfink_simulator::{ColumnRole, ListOptions, PriceList};
use shelfink_widgets::Currency;

fn options(currency: &'static Currency, columns: &[(ColumnRole, &str)]) -> ListOptions {
    let mut options = ListOptions::default();
    options.currency = Some(currency);
    options.columns = columns
        .iter()
        .map(|&(role, column)| (role, column.into()))
        .collect();
    options
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> PriceList {
    PriceList::parse(bytes.as_ref(), &ListOptions::default()).unwrap()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    PriceList::parse(bytes.as_ref(), &ListOptions::default())
        .unwrap_err()
        .to_string()
}

fn prices(list: &PriceList) -> Vec<Option<u64>> {
    list.rows
        .iter()
        .map(|row| row.price.map(|price| price.minor()))
        .collect()
}
