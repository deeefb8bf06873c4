//! Writing amounts. `core::fmt` would cost a tag several kilobytes of flash.

use core::fmt;

use heapless::string::StringView;

use super::currency::{Currency, Ending, MAX_SYMBOL_BYTES};
use super::divide::tenth_of;
use super::locale::{Locale, Notation};

/// Twenty digits, seven marks of up to four bytes, a no-break space and the symbol.
const LONGEST_BYTES: usize = 20 + 7 * 4 + 2 + MAX_SYMBOL_BYTES;

/// Text that has room for any number this crate writes.
pub(crate) type Digits = heapless::String<LONGEST_BYTES, u8>;

/// An amount of money, a quantity or a discount, written out. Its spaces are no-break spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Amount {
    text: Digits,
    /// Where the whole units start and end, and where the fraction does.
    marks: [u8; 4],
}

/// Where an amount stands, which decides how far it may be shortened.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// Among words, or as a unit price.
    Text,
    /// As a price of its own, where shops write `29:-` and `45p`.
    Price,
}

/// An amount's pieces, for setting them in different sizes.
pub(crate) struct Parts<'a> {
    pub symbol_before: &'a str,
    pub whole: &'a str,
    pub mark: &'a str,
    /// The digits after the mark, or the dash that stands for them.
    pub fraction: &'a str,
    pub symbol_after: &'a str,
}

/// The ending that an amount gets if it has no fraction.
fn ending(currency: &Currency, notation: Notation, place: Place) -> Ending {
    match (notation, currency.ending, place) {
        (Notation::Full, ..) => Ending::Zeros,
        (_, dash @ (Ending::Dash | Ending::Colon), Place::Price) => dash,
        (Notation::Short, ..) | (_, Ending::Bare, _) => Ending::Bare,
        _ => Ending::Zeros,
    }
}

impl Amount {
    pub(super) fn new(
        scaled: u64,
        decimals: u8,
        currency: &Currency,
        locale: &Locale,
        place: Place,
    ) -> Self {
        #[cfg(feature = "message")]
        let currency = &locale.with_sent_habits(currency);
        let mut amount = Self::from_text(Digits::new());
        let may_be_in_minor_units = place == Place::Price && locale.notation != Notation::Full;
        // The currencies that have a minor sign all have two decimals.
        if let (Some(sign), 1..100, true) = (currency.minor_sign, scaled, may_be_in_minor_units) {
            amount.push_digits(scaled, 0, locale);
            push(&mut amount.text, sign.as_str());
            return amount;
        }
        let symbol = locale.symbol(currency);
        if !locale.symbol_after {
            push(&mut amount.text, symbol);
            let last = symbol.as_bytes().last();
            let is_word = last.is_some_and(u8::is_ascii_alphabetic) && !currency.is_close_to_number;
            if locale.spaced || is_word {
                push(&mut amount.text, "\u{A0}");
            }
        }
        amount.push_digits(scaled, decimals, locale);
        amount.shorten(ending(currency, locale.notation, place));
        // In Sweden `:-` stands for the kronor too.
        let is_symbol_said = amount.text.ends_with(":-");
        if locale.symbol_after && !symbol.is_empty() && !is_symbol_said {
            push(&mut amount.text, "\u{A0}");
            push(&mut amount.text, symbol);
        }
        amount
    }

    fn push_digits(&mut self, scaled: u64, decimals: u8, locale: &Locale) {
        let start = self.text.len() as u8;
        let whole_end = push_number(&mut self.text, scaled, decimals, Some(locale));
        let end = self.text.len() as u8;
        self.marks = [start, whole_end, end - decimals, end];
    }

    /// Gives the number at the text's end another ending, if its fraction is all zeros.
    fn shorten(&mut self, ending: Ending) {
        let [start, whole_end, fraction_start, _] = self.marks;
        let fraction = self.parts().fraction;
        if fraction.is_empty() || fraction.bytes().any(|digit| digit != b'0') {
            return;
        }
        let (kept, added) = match ending {
            Ending::Zeros => return,
            Ending::Bare => (whole_end, ""),
            Ending::Dash => (fraction_start, "-"),
            Ending::Colon => (whole_end, ":-"),
        };
        self.text.truncate(kept.into());
        push(&mut self.text, added);
        let end = self.text.len() as u8;
        let dash_bytes = u8::from(!added.is_empty());
        self.marks = [start, whole_end, end - dash_bytes, end];
    }

    pub(crate) const fn from_text(text: Digits) -> Self {
        Self {
            text,
            marks: [0; 4],
        }
    }

    /// A reduction, such as `−28%`.
    pub fn discount(percent: u8) -> Self {
        let mut text = Digits::new();
        push_discount(&mut text, percent);
        Self::from_text(text)
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    #[inline(never)] // Each check for a character's boundary takes flash.
    fn part(&self, from: usize, to: usize) -> &str {
        self.text.get(from..to).unwrap_or_default()
    }

    pub(crate) fn parts(&self) -> Parts<'_> {
        let [start, whole_end, fraction_start, end] = self.marks.map(usize::from);
        let before = self.part(0, start);
        let after = self.part(end, self.text.len());
        Parts {
            symbol_before: before.strip_suffix("\u{A0}").unwrap_or(before),
            whole: self.part(start, whole_end),
            mark: self.part(whole_end, fraction_start),
            fraction: self.part(fraction_start, end),
            symbol_after: after.strip_prefix("\u{A0}").unwrap_or(after),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

#[inline(never)]
pub(crate) fn push(text: &mut StringView<u8>, part: &str) {
    // `Digits` is sized for the longest amount, which a test writes.
    let _ = text.push_str(part);
}

#[inline(never)]
fn push_char(text: &mut StringView<u8>, letter: char) {
    push(text, letter.encode_utf8(&mut [0; 4]));
}

/// Takes up to seven bytes.
pub(crate) fn push_discount(text: &mut StringView<u8>, percent: u8) {
    push(text, "−");
    push_number(text, percent.into(), 0, None);
    push(text, "%");
}

/// Appends `scaled / 10^decimals`, and returns where its whole units end.
pub(crate) fn push_number(
    text: &mut StringView<u8>,
    mut scaled: u64,
    decimals: u8,
    locale: Option<&Locale>,
) -> u8 {
    let mut digits = [b'0'; 20];
    let mut count = 0_u8;
    for digit in &mut digits {
        let tenth = tenth_of(scaled);
        *digit += (scaled - tenth * 10) as u8;
        scaled = tenth;
        count += 1;
        if scaled == 0 && count > decimals {
            break;
        }
    }
    let grouped =
        locale.filter(|locale| count.saturating_sub(decimals) >= locale.group_from_digits);
    let mut whole_end = 0;
    for (place, &digit) in (0..count).zip(&digits).rev() {
        push_char(text, digit.into());
        let mark = match place.checked_sub(decimals) {
            Some(0) => {
                whole_end = text.len() as u8;
                locale
                    .filter(|_| decimals != 0)
                    .map(|locale| locale.decimal_mark)
            }
            Some(digits_left) => grouped
                .filter(|locale| ends_group(digits_left, locale))
                .map(|locale| locale.group_mark),
            None => None,
        };
        if let Some(mark) = mark {
            push_char(text, mark);
        }
    }
    whole_end
}

/// Whether a group mark comes where this many whole digits are still to be written.
fn ends_group(digits_left: u8, locale: &Locale) -> bool {
    if locale.groups_in_twos {
        digits_left >= 3 && digits_left % 2 == 1
    } else {
        matches!(digits_left, 3 | 6 | 9 | 12 | 15 | 18)
    }
}
