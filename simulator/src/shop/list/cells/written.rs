//! Taking a price cell apart: its number, its currency and the quantity that it is for.

use std::borrow::Cow;

use shelfink_widgets::{Currency, PackSize};

use super::currency::is_currency_mark;
use super::digits::plain_digits;
use super::size::parse_basis;
use crate::shop::list::vocabulary::{Sense, VOCABULARY};

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// A longer cell is text, whatever numbers it holds.
const LONGEST_PRICE_BYTES: usize = 100;
/// No price needs its point moved further.
const LARGEST_EXPONENT: u32 = 20;

/// A price cell, split into its parts.
#[derive(Default)]
pub(in crate::shop::list) struct Written<'a> {
    number: Cow<'a, str>,
    /// The number was rewritten from a form such as `1€20`, and has a point for its decimal mark.
    pub is_rewritten: bool,
    /// An exponent left digits unsaid, as in `1.23E+03`.
    pub may_be_rounded: bool,
    pub currency_mark: &'a str,
    pub is_negative: bool,
    /// The quantity in `1.49/kg`.
    pub basis: Option<PackSize>,
}

/// What a number shows about the decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::shop::list) enum Evidence {
    Nothing,
    Mark(char),
    /// One mark before three digits, as in `1.234`.
    Ambiguous(char),
}

fn is_spacer(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\'' | '’')
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_digit())
}

pub(in crate::shop::list) fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// Whether a cell says that there is nothing to put in it.
pub(in crate::shop::list) fn is_placeholder(cell: &str) -> bool {
    let placeholders = ["", "-", "–", "—", "n/a", "na", "none", "null"];
    placeholders
        .iter()
        .any(|known| known.eq_ignore_ascii_case(cell))
}

pub(in crate::shop::list) fn looks_like_price(cell: &str) -> bool {
    Written::split(&plain_digits(cell)).is_some_and(|written| written.has_only_money_marks())
}

/// Splits `1.49/kg`, `1.49 per kg` and `1 kg = 1.49`.
fn split_basis(cell: &str) -> (&str, Option<PackSize>) {
    if !cell.contains(char::is_alphabetic) {
        return (cell, None);
    }
    if let Some((quantity, amount)) = cell.split_once('=')
        && let Some(basis) = parse_basis(quantity)
    {
        return (amount.trim(), Some(basis));
    }
    let first_digit = cell.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let breaks = cell.match_indices(['/', ' ']);
    for (at, divider) in breaks.filter(|&(at, _)| at > first_digit) {
        let rest = cell[at + 1..].trim();
        let first_word = rest.split(' ').next().unwrap_or_default();
        let is_introduced = divider == "/"
            || VOCABULARY.says(first_word, Sense::Per)
            || VOCABULARY.says(rest, Sense::Each);
        if let Some(basis) = parse_basis(rest).filter(|_| is_introduced) {
            return (cell[..at].trim(), Some(basis));
        }
    }
    (cell, None)
}

impl<'a> Written<'a> {
    pub fn split(cell: &'a str) -> Option<Self> {
        if cell.len() > LONGEST_PRICE_BYTES {
            return None;
        }
        // A spreadsheet's marks for "this is text".
        let formula = cell.strip_prefix("=\"");
        let cell = formula
            .and_then(|inner| inner.strip_suffix('"'))
            .unwrap_or(cell);
        let cell = cell.trim_start_matches('\'');
        cell.find(|c: char| c.is_ascii_digit())?;
        let (cell, basis) = split_basis(cell);

        let mut first = cell.find(|c: char| c.is_ascii_digit())?;
        let last = cell.rfind(|c: char| c.is_ascii_digit())?;
        // In `,69` the mark belongs to the number, and in `kr.69` or `B/.69` to the currency.
        if let Some(rest) = cell[..first].strip_suffix(['.', ','])
            && !rest.ends_with(|c: char| c.is_alphabetic() || c == '/')
        {
            first -= 1;
        }
        let before = &cell[..first];
        let mut after = &cell[last + 1..];
        // `12,-`, `12:-` and `12/-` are whole amounts.
        let ending = after.strip_prefix(['.', ',', ':', '/']);
        if let Some(rest) = ending.and_then(|rest| rest.strip_prefix(MINUS_SIGNS)) {
            after = rest.trim_start_matches(MINUS_SIGNS);
        }

        let mut written = Self::from_number(&cell[first..=last])?;
        written.basis = basis;
        let is_sign = |c: char| MINUS_SIGNS.contains(&c) || matches!(c, '(' | ')');
        for side in [before, after] {
            written.is_negative |= side.contains(is_sign);
            let mark = side.trim_matches(|c: char| c.is_whitespace() || is_sign(c));
            if !mark.is_empty() {
                if !written.currency_mark.is_empty() {
                    return None;
                }
                written.currency_mark = mark;
            }
        }
        // `p45` is no amount.
        let is_misplaced = written.is_in_hundredths() && !after.contains(written.currency_mark);
        (!is_misplaced).then_some(written)
    }

    /// Takes the text from the first digit to the last.
    fn from_number(number: &'a str) -> Option<Self> {
        let is_numeric = |c: char| c.is_ascii_digit() || is_spacer(c) || matches!(c, '.' | ',');
        if number.chars().all(is_numeric) {
            return Some(Self {
                number: number.into(),
                ..Self::default()
            });
        }
        Self::from_exponent(number).or_else(|| Self::from_inner_mark(number))
    }

    /// `1.49E+00`. Without its sign, the exponent is as likely a slip.
    fn from_exponent(number: &str) -> Option<Self> {
        let (mantissa, exponent) = number.split_once(['e', 'E'])?;
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        let shift: i32 = exponent.parse().ok()?;
        let is_well_formed = whole.len() == 1 && is_digits(whole) && is_digits(fraction);
        if !is_well_formed
            || !exponent.starts_with(['+', '-'])
            || shift.unsigned_abs() > LARGEST_EXPONENT
        {
            return None;
        }
        let leading_zeros = "0".repeat(shift.min(0).unsigned_abs() as usize);
        let whole_digits = 1 + shift.max(0) as usize;
        let digits = format!("{leading_zeros}{whole}{fraction}");
        let padded = format!("{digits:0<whole_digits$}");
        let (whole, fraction) = padded.split_at(whole_digits);
        Some(Self {
            number: format!("{whole}.{fraction}").into(),
            is_rewritten: true,
            may_be_rounded: padded.len() > digits.len(),
            ..Self::default()
        })
    }

    /// `1€20` and `29:90`.
    fn from_inner_mark(number: &'a str) -> Option<Self> {
        let (whole, rest) = number.split_at(number.find(|c: char| !c.is_ascii_digit())?);
        let (mark, cents) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
        let currency_mark = if mark == ":" { "" } else { mark.trim() };
        let is_mark = mark == ":" || is_currency_mark(currency_mark);
        (is_mark && cents.len() == 2 && is_digits(cents)).then(|| Self {
            number: format!("{whole}.{cents}").into(),
            is_rewritten: true,
            currency_mark,
            ..Self::default()
        })
    }

    /// Whether the mark is that of pence or cents, as in `45p`.
    pub fn is_in_hundredths(&self) -> bool {
        let marks = ["p", "c", "¢", "ct", "cts", "cent", "cents"];
        marks.contains(&self.currency_mark.trim_end_matches('.'))
    }

    pub fn is_in_pence(&self) -> bool {
        self.currency_mark == "p"
    }

    /// Whether that mark is the one for hundredths of this currency.
    pub fn is_in_hundredths_of(&self, currency: &Currency) -> bool {
        let has_pence = currency.symbol() == "£";
        self.is_in_hundredths() && currency.decimals() == 2 && self.is_in_pence() == has_pence
    }

    pub fn has_only_money_marks(&self) -> bool {
        let mark = self.currency_mark;
        mark.is_empty() || self.is_in_hundredths() || is_currency_mark(mark)
    }

    /// The number, near enough to compare. `usual_mark` settles one like `1.234`.
    pub fn value(&self, usual_mark: char) -> Option<f64> {
        let mark = match self.evidence() {
            _ if self.is_rewritten => '.',
            Evidence::Mark(mark) => mark,
            _ => usual_mark,
        };
        let (whole, fraction) = self.digits(mark)?;
        format!("0{whole}.{fraction}0").parse().ok()
    }

    pub fn evidence(&self) -> Evidence {
        let last_mark = self.number.rfind(['.', ',']);
        let Some(at) = last_mark.filter(|_| !self.is_rewritten) else {
            return Evidence::Nothing;
        };
        let whole = &self.number[..at];
        let mark = char::from(self.number.as_bytes()[at]);
        let fraction = &self.number[at + 1..];
        let could_group =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        let mark = if whole.contains(mark) {
            other_mark(mark)
        } else {
            mark
        };
        match self.digits(mark) {
            None => Evidence::Nothing,
            Some(_) if could_group && is_digits(whole) => Evidence::Ambiguous(mark),
            Some(_) => Evidence::Mark(mark),
        }
    }

    /// The number of digits after the last mark.
    pub fn decimals(&self) -> usize {
        let parts = self.number.rsplit_once(['.', ',']);
        parts.map_or(0, |(_, fraction)| fraction.len())
    }

    pub fn ends_with(&self, digits: &str) -> bool {
        self.number.ends_with(digits)
    }

    /// The digits before and after the decimal mark, if the groups are in order.
    pub fn digits(&self, mark: char) -> Option<(String, &str)> {
        let (whole, fraction) = self.number.split_once(mark).unwrap_or((&self.number, ""));
        let groups: Vec<_> = whole
            .split(|c| c == other_mark(mark) || is_spacer(c))
            .collect();
        let is_grouped = match groups[..] {
            [first, ref middle @ .., last] => {
                let all_have = |digits| middle.iter().all(|group| group.len() == digits);
                let is_western = first.len() <= 3 && all_have(3);
                let is_indian = first.len() <= 2 && all_have(2) && whole.contains(',');
                let starts_well = !first.is_empty() && !first.starts_with('0');
                starts_well && last.len() == 3 && (is_western || is_indian)
            }
            _ => true,
        };
        let whole = groups.concat();
        (is_grouped && is_digits(&whole) && is_digits(fraction)).then_some((whole, fraction))
    }
}
