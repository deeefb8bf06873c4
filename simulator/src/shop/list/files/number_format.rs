//! What a cell's number format adds to its number: a currency, a unit, a percent sign or zeros.

use super::sheet::Cell;
use crate::shop::list::cells::{Written, is_currency_mark, parse_basis};

/// Excel's language ids that say which currency a shared symbol stands for.
const SHARED_SYMBOLS: [(u32, &str, &str); 9] = [
    (0x041D, "kr", "SEK"),
    (0x0414, "kr", "NOK"),
    (0x0406, "kr", "DKK"),
    (0x040F, "kr", "ISK"),
    (0x1009, "$", "CAD"),
    (0x0C09, "$", "AUD"),
    (0x1409, "$", "NZD"),
    (0x0411, "¥", "JPY"),
    (0x0804, "¥", "CNY"),
];
/// A format of this many zeros or more keeps a barcode's leading zeros.
const SHORTEST_BARCODE: usize = 8;

#[derive(Clone, Default)]
pub(super) struct NumberFormat {
    /// A currency, a unit, or both as in `€/kg`.
    suffix: String,
    is_percent: bool,
    digits: usize,
    /// The digits after a mark that is only printed, as in `0\.00`, which shows 45 as 0.45.
    shifted_digits: i32,
}

impl NumberFormat {
    /// Reads a code such as `#,##0.00 [$€-407]` or `0.000 "kg"`.
    pub fn from_code(code: &str) -> Self {
        let mut literal = String::new();
        let mut is_percent = false;
        let mut shifted_digits = 0;
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            match letter {
                // What follows is for negative numbers.
                ';' => break,
                '"' => literal.extend(letters.by_ref().take_while(|&inner| inner != '"')),
                '\\' => literal.extend(letters.next()),
                // These pad with, or to the width of, the next character.
                '_' | '*' => _ = letters.next(),
                '[' => {
                    let inner: String = letters.by_ref().take_while(|&end| end != ']').collect();
                    literal.push_str(bracketed_currency(&inner));
                }
                '%' => is_percent = true,
                '0' | '#' if literal.ends_with(['.', ',']) && !is_currency_mark(&literal) => {
                    shifted_digits += 1;
                }
                '0' | '#' | '?' | '.' | ',' | '(' | ')' | '-' => {}
                other => literal.push(other),
            }
        }
        let is_padded = code.len() >= SHORTEST_BARCODE && code.bytes().all(|digit| digit == b'0');
        Self {
            is_percent,
            digits: if is_padded { code.len() } else { 0 },
            shifted_digits,
            ..Self::with_literal(&literal.replacen(
                ['.', ','],
                "",
                usize::from(shifted_digits != 0),
            ))
        }
    }

    /// Keeps the text around a number only if it is a currency or a unit.
    pub fn with_literal(literal: &str) -> Self {
        let literal = literal.trim();
        let (currency, basis) = literal.split_once('/').unwrap_or((literal, ""));
        let is_priced = currency.is_empty() || is_currency_mark(currency.trim());
        let means_something = is_currency_mark(literal)
            || literal == "%"
            || Written::split(&format!("1 {literal}")).is_some_and(|one| one.is_in_hundredths())
            || parse_basis(literal).is_some()
            || (is_priced && parse_basis(basis).is_some());
        Self {
            suffix: if means_something { literal } else { "" }.to_owned(),
            ..Self::default()
        }
    }

    pub fn percent() -> Self {
        Self {
            is_percent: true,
            ..Self::default()
        }
    }

    pub fn show(&self, number: f64) -> Cell {
        let number = number / 10_f64.powi(self.shifted_digits);
        let text = if self.is_percent {
            // Rounding to millionths keeps 0.07 from becoming 7.000000000000001.
            format!("{}%", (number * 1e8).round() / 1e6)
        } else if self.suffix.is_empty() {
            format!("{number:0width$}", width = self.digits)
        } else {
            format!("{number} {}", self.suffix)
        };
        Cell {
            text,
            is_number: true,
        }
    }
}

/// The currency in `$kr-41D`. Other brackets hold colours and conditions.
fn bracketed_currency(inner: &str) -> &str {
    let Some(named) = inner.strip_prefix('$') else {
        return "";
    };
    let (symbol, language) = named.split_once('-').unwrap_or((named, ""));
    let language = u32::from_str_radix(language, 16).ok();
    let plain = symbol.trim_end_matches('.').replace('￥', "¥");
    let mut known = SHARED_SYMBOLS.iter();
    let found = known.find(|&&(id, shared, _)| Some(id) == language && shared == plain);
    found.map_or(symbol, |&(.., code)| code)
}
