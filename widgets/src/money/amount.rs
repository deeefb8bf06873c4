//! Writing amounts. `core::fmt` would cost a tag several kilobytes of flash.

use core::fmt;

use super::currency::{Currency, MAX_SYMBOL_BYTES};
use super::locale::Locale;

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

impl Amount {
    pub(super) fn new(scaled: u64, decimals: u8, currency: &Currency, locale: &Locale) -> Self {
        let (mut text, symbol) = (Digits::new(), currency.symbol());
        let space =
            |text: &mut Digits, wanted: bool| push(text, if wanted { "\u{A0}" } else { "" });
        if !locale.symbol_after {
            push(&mut text, symbol);
            let lettered = symbol
                .as_bytes()
                .last()
                .is_some_and(u8::is_ascii_alphabetic);
            space(&mut text, locale.spaced || lettered);
        }
        let start = text.len() as u8;
        let whole_end = push_number(&mut text, scaled, decimals, Some(locale));
        let end = text.len() as u8;
        if locale.symbol_after {
            space(&mut text, !symbol.is_empty());
            push(&mut text, symbol);
        }
        Self {
            text,
            marks: [start, whole_end, end - decimals, end],
        }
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

    /// The whole units, the decimal mark and the fraction.
    pub(crate) fn number_parts(&self) -> [&str; 3] {
        let [start, whole_end, fraction, end] = self.marks.map(usize::from);
        [start..whole_end, whole_end..fraction, fraction..end]
            .map(|part| self.text.get(part).unwrap_or_default())
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

pub(super) fn push(text: &mut Digits, part: &str) {
    // `Digits` is sized for the longest amount, which a test writes.
    let _ = text.push_str(part);
}

/// Takes up to seven bytes.
pub(crate) fn push_discount(text: &mut heapless::string::StringView<u8>, percent: u8) {
    let _ = text.push('−');
    push_number(text, percent.into(), 0, None);
    let _ = text.push('%');
}

/// Appends `scaled / 10^decimals`, and returns where its whole units end.
pub(crate) fn push_number(
    text: &mut heapless::string::StringView<u8>,
    mut scaled: u64,
    decimals: u8,
    locale: Option<&Locale>,
) -> u8 {
    let (mut digits, mut count) = ([b'0'; 20], 0_u8);
    for digit in &mut digits {
        // A Cortex-M0 divides 32-bit numbers ten times as fast.
        let tenth = u32::try_from(scaled).map_or_else(|_| scaled / 10, |small| (small / 10).into());
        *digit += (scaled - tenth * 10) as u8;
        (scaled, count) = (tenth, count + 1);
        if scaled == 0 && count > decimals {
            break;
        }
    }
    let grouped =
        locale.filter(|locale| count.saturating_sub(decimals) >= locale.group_from_digits);
    let mut whole_end = 0;
    for (place, &digit) in (0..count).zip(&digits).rev() {
        let _ = text.push(digit.into());
        let mark = match place.checked_sub(decimals) {
            Some(0) => {
                whole_end = text.len() as u8;
                locale
                    .filter(|_| decimals != 0)
                    .map(|locale| locale.decimal_mark)
            }
            Some(3 | 6 | 9 | 12 | 15 | 18) => grouped.map(|locale| locale.group_mark),
            _ => None,
        };
        if let Some(mark) = mark {
            let _ = text.push(mark);
        }
    }
    whole_end
}
