//! Reading a barcode cell. A code whose check digit fails is never given a new one.

use shelfink_widgets::{Code, Symbology};

use super::written::is_placeholder;
use crate::problem::{Problem, quoted};

const NOT_KNOWN: [&str; 5] = ["#n/a", "nan", "tbc", "tbd", "unknown"];
const SHORTEST_GTIN: usize = 8;
/// Books and periodicals, whose codes often have an add-on.
const PUBLISHING_PREFIXES: [&str; 3] = ["977", "978", "979"];
/// A scale fills at least this many digits before the check digit with the price or the weight.
const PRICE_FIELD: &str = "0000";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::shop::list) enum ListedCode {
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

/// A code, a problem, or both.
type Reading = (Option<ListedCode>, Option<Problem>);

/// With `holds_isbns`, ten digits are an old ISBN and not a UPC that lost its zeros.
pub(in crate::shop::list) fn read(cell: &str, holds_isbns: bool) -> Reading {
    let text = bare(cell);
    if text.is_empty() {
        return (None, None);
    }
    let refuse = |code, why: &str| {
        let message = format!("the barcode {} {why}; the label has none", quoted(cell));
        (None, Some(Problem::error(code, message)))
    };
    if is_no_code(text) {
        return refuse("barcode-invalid", "is a placeholder");
    }
    if is_scientific(text) {
        let why = "lost digits in a spreadsheet, so format the column as text and export it again";
        return match written_out(text).filter(|digits| is_gtin(digits)) {
            Some(digits) => (Some(ListedCode::Gtin(digits)), None),
            None => refuse("barcode-scientific", why),
        };
    }
    let isbn = without_isbn_label(text);
    let is_isbn = holds_isbns || isbn != text || text.matches('-').count() == 3;
    let is_divider = |c: char| c.is_whitespace() || matches!(c, '-' | '.' | ',' | '\'' | '’');
    let packed = isbn.replace(is_divider, "");
    if let Some(digits) = from_old_isbn(&packed).filter(|_| is_isbn || !is_digits(&packed)) {
        return (Some(ListedCode::Gtin(digits)), None);
    }
    if let Some(main) = without_add_on(isbn, &packed) {
        let message = format!("the barcode {} is drawn without its add-on", quoted(text));
        let problem = Problem::warning("barcode-add-on", message);
        return (Some(ListedCode::Gtin(main)), Some(problem));
    }
    match (is_digits(&packed), packed.len()) {
        (true, 8 | 12..=14) => match Code::gtin(&packed).encode() {
            Ok(_) => return (Some(ListedCode::Gtin(packed)), None),
            Err(_) if has_blank_price_field(&packed) => return in_store(&packed),
            Err(error) if packed == text || packed.len() > SHORTEST_GTIN => {
                return refuse("barcode-check-digit", &format!("is wrong: {error}"));
            }
            Err(_) => {}
        },
        (true, 10) if holds_isbns => {
            return refuse("barcode-check-digit", "is an ISBN with a wrong check digit");
        }
        // One shorter in-store code in ten would pass by chance, so only these get zeros back.
        (true, 9..=11) if !text.contains('-') && is_gtin(&format!("{packed:0>12}")) => {
            let restored = format!("{packed:0>12}");
            let message = format!(
                "the barcode {packed} had lost its leading zeros, and is drawn as {restored}"
            );
            let problem = Problem::warning("barcode-zeros-restored", message);
            return (Some(ListedCode::Gtin(restored)), Some(problem));
        }
        _ => {}
    }
    if holds_several(text) {
        return refuse("barcode-invalid", "is not one code");
    }
    match Code::new(Symbology::CODE128, text).encode() {
        Ok(_) => in_store(text),
        Err(error) => refuse("barcode-invalid", &format!("is unusable: {error}")),
    }
}

/// Without what a spreadsheet adds to keep a number as text, or to show it as one.
fn bare(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"");
    let text = formula
        .and_then(|inner| inner.strip_suffix('"'))
        .unwrap_or(cell);
    let text = text.trim_start_matches(['\'', '’']).trim();
    match text.split_once(['.', ',']) {
        Some((digits, "0" | "00")) if is_digits(digits) => digits,
        _ => text,
    }
}

fn in_store(data: &str) -> Reading {
    let message = format!(
        "the barcode {} is no EAN or UPC, and is drawn as an in-store Code 128",
        quoted(data)
    );
    let problem = Problem::warning("barcode-in-store", message);
    (Some(ListedCode::InStore(data.to_owned())), Some(problem))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_digit())
}

pub(in crate::shop::list) fn is_gtin(digits: &str) -> bool {
    Code::gtin(digits).encode().is_ok()
}

fn is_no_code(text: &str) -> bool {
    // `#REF!`, `#NAME?` and their like.
    let is_formula_error = text.starts_with('#') && text.ends_with(['!', '?']);
    let is_unknown = NOT_KNOWN.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_zero = text.bytes().all(|digit| digit == b'0');
    is_zero || is_placeholder(text) || is_unknown || is_formula_error
}

fn holds_several(text: &str) -> bool {
    let is_long = |part: &&str| part.len() >= SHORTEST_GTIN && is_digits(part);
    let has_divider = text.contains(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|'));
    has_divider || text.split('/').filter(is_long).count() > 1
}

/// `4.00638E+12` or `4E+12`, but not an in-store code such as `12E45`.
fn is_scientific(text: &str) -> bool {
    text.contains(['.', ',', '+'])
        && text.contains(['e', 'E'])
        && text.replace(',', ".").parse::<f64>().is_ok()
}

/// The digits of `4.006381333931E+12`, which has lost none.
fn written_out(scientific: &str) -> Option<String> {
    let (mantissa, exponent) = scientific.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once(['.', ','])?;
    let is_complete = exponent.parse() == Ok(fraction.len());
    is_complete.then(|| format!("{whole}{fraction}"))
}

fn without_isbn_label(text: &str) -> &str {
    let labels = ["ISBN-13", "ISBN-10", "ISBN", "isbn"];
    let rest = labels.iter().find_map(|label| text.strip_prefix(label));
    rest.map_or(text, |rest| rest.trim_start_matches([':', ' ']))
}

/// The EAN-13 on the cover of a book with this ISBN-10, if its check digit holds.
fn from_old_isbn(packed: &str) -> Option<String> {
    // A spreadsheet drops the leading zero of English books.
    if !(9..=10).contains(&packed.len()) || !packed.is_ascii() {
        return None;
    }
    let padded = format!("{packed:0>10}");
    let (body, check) = padded.split_at(9);
    let check: u32 = if matches!(check, "X" | "x") {
        10
    } else {
        check.parse().ok()?
    };
    let mut sum = check;
    for (digit, weight) in body.chars().zip((2..=10).rev()) {
        sum += digit.to_digit(10)? * weight;
    }
    let mut candidates = (0..10).map(|check| format!("978{body}{check}"));
    candidates.find(|digits| sum.is_multiple_of(11) && is_gtin(digits))
}

/// The main code of one with two or five more digits. Tills do not need those.
fn without_add_on(text: &str, packed: &str) -> Option<String> {
    let is_add_on = |digits: &str| is_digits(digits) && matches!(digits.len(), 2 | 5);
    let is_publication = PUBLISHING_PREFIXES
        .iter()
        .any(|prefix| packed.starts_with(prefix));
    let (main, add_on) = match text.rsplit_once([' ', '+', '-', '/']) {
        Some((main, add_on)) if is_add_on(add_on) => (main.replace([' ', '-', '+'], ""), add_on),
        _ if is_publication => (packed.get(..13)?.to_owned(), packed.get(13..)?),
        _ => return None,
    };
    // `0 12345 67890 5` in other groups is one code, not two.
    let is_one_code = is_gtin(packed);
    let is_retail = matches!(main.len(), 12 | 13) && is_gtin(&main);
    (is_add_on(add_on) && is_retail && !is_one_code).then_some(main)
}

/// A code for the shop's scales. Its check digit is only made once the price is in it.
fn has_blank_price_field(digits: &str) -> bool {
    let is_in_store = digits.starts_with('2') || digits.starts_with("02");
    let body = &digits[..digits.len() - 1];
    is_in_store && matches!(digits.len(), 12 | 13) && body.ends_with(PRICE_FIELD)
}
