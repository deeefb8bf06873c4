//! Each region's way of writing amounts.

use super::currency::Currency;

/// How a region writes amounts of money.
///
/// The constants follow Unicode's CLDR, always with Latin digits. A firmware holds only those it
/// names.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money};
///
/// let price = Money::new(123_450, Currency::EUR);
/// assert_eq!(price.format(Locale::NL_NL).as_str(), "€\u{a0}1.234,50");
/// const ICELAND: &Locale = &Locale::new("is-IS", ',', '.').with_symbol_after();
/// assert_eq!(price.format(ICELAND).as_str(), "1.234,50\u{a0}€");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locale {
    pub(super) tag: &'static str,
    pub(crate) decimal_mark: char,
    pub(crate) group_mark: char,
    pub(crate) symbol_after: bool,
    pub(crate) spaced: bool,
    pub(crate) group_from_digits: u8,
    /// After the first three digits, the groups are of two: `1,23,456`.
    pub(super) groups_in_twos: bool,
    pub(super) notation: Notation,
    /// A currency's code, and its symbol in this locale's script.
    pub(super) own_symbol: Option<&'static (&'static str, &'static str)>,
    /// In a locale from a message, the currency that came with it.
    #[cfg(feature = "message")]
    pub(super) sent: Option<super::wire::SentCurrency>,
}

/// How much of an amount is left unwritten. No notation ever drops a fraction.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money, Notation};
///
/// const FULL: &Locale = &Locale::EN_GB.with_notation(Notation::Full);
/// let price = Money::new(45, Currency::GBP);
/// assert_eq!(price.format_price(Locale::EN_GB).as_str(), "45p");
/// assert_eq!(price.format_price(FULL).as_str(), "£0.45");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Notation {
    /// As shops write the currency: `2499 Ft`, `29:-`, `45p`, but `5,00 €`.
    #[default]
    Usual,
    /// Always whole units and all the decimals: `2499,00 Ft`, `£0.45`.
    Full,
    /// As usual, and no currency has zeros for a fraction: `5 €`.
    Short,
}

const SPACE: char = '\u{A0}';

macro_rules! locales {
    ($($name:ident = $tag:literal, $decimal:expr, $group:expr $(, $option:ident $arguments:tt)*;)+) => {
        impl Locale {
            $(#[doc = $tag] pub const $name: &Self = &Self::new($tag, $decimal, $group)$(.$option $arguments)*;)+

            /// Every built-in locale.
            pub const ALL: &[&Self] = &[$(Self::$name),+];
        }
    };
}

include!("tables/locales.rs");

impl Locale {
    /// A locale that puts the currency's symbol directly before the number.
    pub const fn new(tag: &'static str, decimal_mark: char, group_mark: char) -> Self {
        Self {
            tag,
            decimal_mark,
            group_mark,
            symbol_after: false,
            spaced: false,
            group_from_digits: 4,
            groups_in_twos: false,
            notation: Notation::Usual,
            own_symbol: None,
            #[cfg(feature = "message")]
            sent: None,
        }
    }

    /// Puts a space between the symbol and the number.
    #[must_use]
    pub const fn with_space(self) -> Self {
        Self {
            spaced: true,
            ..self
        }
    }

    /// Puts the symbol after the number and a space.
    #[must_use]
    pub const fn with_symbol_after(self) -> Self {
        Self {
            symbol_after: true,
            spaced: true,
            ..self
        }
    }

    /// Writes four-digit numbers without a group mark.
    #[must_use]
    pub const fn with_grouping_from_five_digits(self) -> Self {
        Self {
            group_from_digits: 5,
            ..self
        }
    }

    /// Sets how much of an amount is left unwritten.
    #[must_use]
    pub const fn with_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    const fn with_indian_grouping(mut self) -> Self {
        self.groups_in_twos = true;
        self
    }

    const fn with_own_symbol(mut self, own: &'static (&'static str, &'static str)) -> Self {
        self.own_symbol = Some(own);
        self
    }

    /// A currency's default locale must not need a font that the firmware did not name.
    pub(super) const fn without_own_symbol(mut self) -> Self {
        self.own_symbol = None;
        self
    }

    /// What stands beside an amount of `currency` here.
    pub(super) fn symbol(&self, currency: &Currency) -> &str {
        #[cfg(feature = "message")]
        if let Some(sent) = &self.sent {
            return sent.symbol();
        }
        match self.own_symbol {
            Some(&(code, symbol)) if code == currency.code() => symbol,
            _ => currency.symbol(),
        }
    }

    /// Looks a built-in locale up by a tag such as `de-DE` or `de_de`. This links all of them.
    pub fn find(tag: &str) -> Option<&'static Self> {
        let plain = |byte: u8| {
            if byte == b'_' {
                b'-'
            } else {
                byte.to_ascii_lowercase()
            }
        };
        Self::ALL
            .iter()
            .copied()
            .find(|known| known.tag.bytes().map(plain).eq(tag.bytes().map(plain)))
    }

    /// The BCP 47 tag.
    pub const fn tag(&self) -> &'static str {
        self.tag
    }

    /// The mark between whole units and their fractions.
    pub const fn decimal_mark(&self) -> char {
        self.decimal_mark
    }
}
