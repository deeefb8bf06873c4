//! Reading a barcode cell. A code is never given a new check digit.

use shelfink_widgets::{Code, Symbology};

use super::price::is_placeholder;
use crate::problem::{Problem, quoted};

const NOT_KNOWN: [&str; 5] = ["#n/a", "nan", "tbc", "tbd", "unknown"];
const SHORTEST_GTIN: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ListedCode {
    Gtin(String),
    InStore(String),
}

impl ListedCode {
    pub fn data(&self) -> &str {
        let (Self::Gtin(data) | Self::InStore(data)) = self;
        data
    }

    pub fn code(&self) -> Code<'_> {
        match self {
            Self::Gtin(digits) => Code::gtin(digits),
            Self::InStore(data) => Code::new(Symbology::CODE128, data),
        }
    }
}

pub(super) fn read(cell: &str, problems: &mut Vec<Problem>) -> Option<ListedCode> {
    let text = cell
        .strip_prefix("=\"")
        .and_then(|inner| inner.strip_suffix('"'))
        .unwrap_or(cell);
    let text = text.trim_start_matches(['\'', '’']).trim();
    let is_digits = |text: &str| text.bytes().all(|digit| digit.is_ascii_digit());
    let text = match text.split_once(['.', ',']) {
        Some((digits, "0" | "00")) if is_digits(digits) => digits,
        _ => text,
    };
    if text.is_empty() {
        return None;
    }
    let mut refuse = |code, why: &str| {
        problems.push(Problem::error(
            code,
            format!("the barcode {} {why}; the label has none", quoted(cell)),
        ));
        None
    };
    if text.bytes().all(|digit| digit == b'0')
        || is_placeholder(text)
        || NOT_KNOWN.contains(&text.to_lowercase().as_str())
        || is_formula_error(text)
    {
        return refuse("barcode-invalid", "is a placeholder");
    }
    if is_scientific(text) {
        return refuse(
            "barcode-scientific",
            "lost digits in a spreadsheet, so format the column as text and export it again",
        );
    }
    let packed: String = text
        .chars()
        .filter(|&c| !c.is_whitespace() && !matches!(c, '-' | '.' | ',' | '\'' | '’'))
        .collect();
    let gtin_error = |digits: &str| Code::gtin(digits).encode().err();
    match (is_digits(&packed), packed.len()) {
        (true, 8 | 12..=14) => match gtin_error(&packed) {
            None => return Some(ListedCode::Gtin(packed)),
            Some(error) if packed == text || packed.len() > 8 => {
                return refuse("barcode-check-digit", &format!("is wrong: {error}"));
            }
            Some(_) => {}
        },
        // One shorter in-store code in ten would pass by chance, so only these get zeros back.
        (true, 9..=11)
            if !text.contains('-') && gtin_error(&format!("{packed:0>12}")).is_none() =>
        {
            let restored = format!("{packed:0>12}");
            let message = format!(
                "the barcode {packed} had lost its leading zeros, and is drawn as {restored}"
            );
            problems.push(Problem::warning("barcode-zeros-restored", message));
            return Some(ListedCode::Gtin(restored));
        }
        _ => {}
    }
    let gtins = text
        .split('/')
        .filter(|part| part.len() >= SHORTEST_GTIN && is_digits(part));
    if gtins.count() > 1
        || text.contains(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|'))
    {
        return refuse("barcode-invalid", "is not one code");
    }
    if let Err(error) = Code::new(Symbology::CODE128, text).encode() {
        return refuse("barcode-invalid", &format!("is unusable: {error}"));
    }
    let message = format!(
        "the barcode {} is no EAN or UPC, and is drawn as an in-store Code 128",
        quoted(text)
    );
    problems.push(Problem::warning("barcode-in-store", message));
    Some(ListedCode::InStore(text.to_owned()))
}

/// `#REF!`, `#NAME?` and their like.
fn is_formula_error(text: &str) -> bool {
    text.starts_with('#') && text.ends_with(['!', '?'])
}

/// `4.00638E+12` or `4E+12`, but not an in-store code such as `12E45`.
fn is_scientific(text: &str) -> bool {
    text.contains(['.', ',', '+'])
        && text.contains(['e', 'E'])
        && text.replace(',', ".").parse::<f64>().is_ok()
}
