//! Telling what became of each tag.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use shelfink_widgets::Money;

use super::output;
use crate::problem::quoted;
use crate::{Delivery, Progress};

/// The tag, and its row as a spreadsheet numbers it.
pub fn title(delivery: &Delivery) -> String {
    let tag = output::printable(&delivery.tag);
    match delivery.sheet_row {
        Some(row) if tag.is_empty() => format!("row {row}"),
        Some(row) => format!("{tag} (row {row})"),
        None => tag,
    }
}

pub fn tell_problems(delivery: &Delivery) {
    for problem in &delivery.problems {
        output::tell(format_args!(
            "{}: {}: {problem}",
            problem.severity,
            title(delivery)
        ));
    }
}

/// The end of a line: the product's name, with its old and its new price.
pub fn product(delivery: &Delivery) -> String {
    let Some(name) = &delivery.name else {
        return String::new();
    };
    let new = delivery
        .price
        .map_or("no price".to_owned(), |price| price.to_string());
    match delivery
        .previous_price
        .filter(|&old| Some(old) != delivery.price)
    {
        Some(old) => format!("; {}, {old} -> {new}", quoted(name)),
        None => format!("; {}, {new}", quoted(name)),
    }
}

pub fn to_json(delivery: &Delivery, is_of_list: bool) -> Value {
    let mut line = json!({"tag": delivery.tag});
    if is_of_list {
        line["row"] = delivery.row.into();
    }
    line["result"] = delivery.progress.to_string().into();
    line["name"] = delivery.name.clone().into();
    line["price_minor"] = delivery.price.map(Money::minor).into();
    line["previous_price_minor"] = delivery.previous_price.map(Money::minor).into();
    line["bytes"] = delivery.bytes.into();
    line["sent_as"] = form(delivery).into();
    line["id"] = delivery.id.clone().into();
    line["wait_seconds"] = delivery.wait.map(|wait| wait.as_secs_f64()).into();
    line["problems"] = output::problems_json(&delivery.problems);
    line
}

fn form(delivery: &Delivery) -> Option<&'static str> {
    let form = if delivery.is_picture {
        "picture"
    } else {
        "product"
    };
    (delivery.bytes != 0).then_some(form)
}

pub fn describe(delivery: &Delivery) -> String {
    let mut text = format!("{}: {}", title(delivery), delivery.progress);
    if let Some(form) = form(delivery).filter(|_| !delivery.has_failed()) {
        text += &format!(", a {form} of {} bytes", delivery.bytes);
    }
    if let Some(wait) = delivery.wait {
        let seconds = wait.as_secs_f64().ceil();
        text += &format!("; the panel is resting, and the tag will show the label in {seconds} s");
    }
    if delivery.progress == Progress::Uploaded {
        text += "; the tag has not confirmed it";
    }
    text + &product(delivery)
}

/// `3 tag(s): 2 shown, 1 unchanged.`
pub fn count<T: Ord + std::fmt::Display>(outcomes: impl Iterator<Item = T>) -> String {
    let mut counts = BTreeMap::<T, usize>::new();
    for outcome in outcomes {
        *counts.entry(outcome).or_default() += 1;
    }
    let parts = Vec::from_iter(
        counts
            .iter()
            .map(|(outcome, count)| format!("{count} {outcome}")),
    );
    match counts.values().sum::<usize>() {
        0 => "There are no tags yet; give each its product with `shelfink pair`.".to_owned(),
        tags => format!("{tags} tag(s): {}.", parts.join(", ")),
    }
}

pub fn summary(deliveries: &[Delivery]) -> String {
    let results = deliveries.iter().map(|delivery| delivery.progress);
    let mut text = count(results.clone());
    let failed = deliveries.iter().filter(|tag| tag.has_failed()).count();
    if failed != 0 {
        text += &format!(" {failed} may still show an old price.");
    }
    if results.clone().any(|result| result == Progress::Held) {
        text += " If the held changes are right, send again with --confirm.";
    }
    if results.clone().any(|result| result == Progress::Uploaded) {
        text += " To see whether the uploaded ones arrive, send again, or give --wait.";
    }
    text
}
