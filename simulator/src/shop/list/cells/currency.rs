//! Which currencies a code, a symbol or a word may stand for.

use std::collections::HashMap;
use std::sync::LazyLock;

use shelfink_widgets::Currency;

use crate::shop::list::vocabulary::VOCABULARY;

/// No mark is longer, which spares most cells the lookup.
const LONGEST_MARK_BYTES: usize = 16;

static MARKS: LazyLock<HashMap<String, Vec<&Currency>>> = LazyLock::new(|| {
    let mut marks: HashMap<String, Vec<&Currency>> = HashMap::new();
    let mut add = |mark: &str, currency| {
        let currencies = marks.entry(plain(mark)).or_default();
        if !currencies.contains(&currency) {
            currencies.push(currency);
        }
    };
    for &currency in Currency::ALL {
        add(currency.code(), currency);
        add(currency.symbol(), currency);
        if currency.symbol().ends_with('$') {
            // Dollars are also written like $, C$ and CA$.
            for letters in 0..=currency.code().len() {
                add(&format!("{}$", &currency.code()[..letters]), currency);
            }
        }
    }
    for &(mark, currency) in &VOCABULARY.currency_marks {
        add(mark, currency);
    }
    marks
});

fn plain(mark: &str) -> String {
    let mark = mark.trim_end_matches('.').to_lowercase();
    mark.replace('￥', "¥")
        .replace('￡', "£")
        .replace('￦', "₩")
}

/// Every built-in currency that the mark may stand for.
pub(in crate::shop::list) fn marked_currencies(mark: &str) -> &'static [&'static Currency] {
    if mark.is_empty() || mark.len() > LONGEST_MARK_BYTES {
        return &[];
    }
    MARKS.get(&plain(mark)).map_or(&[], Vec::as_slice)
}

pub(in crate::shop::list) fn is_marked(currency: &Currency, mark: &str) -> bool {
    // A user's own currency is in no table.
    let is_own = mark == currency.symbol() || mark.eq_ignore_ascii_case(currency.code());
    is_own || marked_currencies(mark).contains(&currency)
}

/// Whether a mark can be trusted to mean money. A lone letter, such as the L of the lek, cannot.
pub(in crate::shop::list) fn is_currency_mark(mark: &str) -> bool {
    let is_lone_letter =
        matches!(mark.trim_end_matches('.').as_bytes(), [letter] if letter.is_ascii_alphabetic());
    !is_lone_letter && !marked_currencies(mark).is_empty()
}
