//! Price lists and proofs.

mod catalogues;
mod cells;
mod contents;
mod dates;
mod dialects;
mod doubts;
mod exports;
mod fields;
mod files;
mod headers;
mod noise;
mod offers;
mod proofs;
#[path = "../support/mod.rs"]
mod support;
mod unused;
mod workbooks;

use shelfink_simulator::{ColumnRole, ListOptions, ListRow, PriceList};
use shelfink_widgets::{Currency, Locale, PackSize};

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

#[track_caller]
fn read_with(text: &str, options: &ListOptions) -> PriceList {
    PriceList::parse(text.as_bytes(), options).unwrap()
}

/// A row in a few words: `250 was 300 for 500 g [sale-dated]`, or `199 per 1 kg` for weighed goods.
fn gist(row: &ListRow) -> String {
    let written = |size: PackSize| {
        size.format(Locale::EN_US, "pcs")
            .as_str()
            .replace('\u{A0}', " ")
    };
    let mut words = Vec::new();
    if let Some(product) = row.product() {
        words.push(product.price.minor().to_string());
        words.extend(row.regular_price.map(|old| format!("was {}", old.minor())));
        words.extend(product.size.map(|size| format!("for {}", written(size))));
        words.extend(
            product
                .sold_by
                .map(|basis| format!("per {}", written(basis))),
        );
    }
    words.extend(
        row.problems
            .iter()
            .map(|problem| format!("[{}]", problem.code)),
    );
    words.join(" ")
}

fn gists(list: &PriceList) -> Vec<String> {
    list.rows.iter().map(gist).collect()
}

/// Each case is a line of the list, and the gist that it must have.
#[track_caller]
fn check_rows(header: &str, cases: &[(&str, &str)]) -> PriceList {
    let lines: Vec<_> = cases.iter().map(|&(line, _)| line).collect();
    let list = read(format!("{header}\n{}\n", lines.join("\n")));
    let found = gists(&list);
    let found: Vec<_> = lines
        .into_iter()
        .zip(found.iter().map(String::as_str))
        .collect();
    assert_eq!(found, cases);
    list
}

/// The message of the whole list's warning with this code.
fn list_warning<'a>(list: &'a PriceList, code: &str) -> Option<&'a str> {
    let found = list.problems.iter().find(|problem| problem.code == code);
    found.map(|problem| problem.message.as_str())
}
