//! Currencies, and the habits that shops have in writing them.

use super::locale::Locale;
use crate::outline::OutlineFont;

pub(super) const MAX_SYMBOL_BYTES: usize = 8;

/// A currency: its ISO 4217 code and minor unit, its symbol, and how it is usually written.
///
/// There is a constant for every ISO 4217 currency that goods are priced in, and a firmware holds
/// only those it names. Each has a symbol that the built-in Latin fonts can draw.
/// The Albanian lek is `ALL_LEK`, since `ALL` is the list.
///
/// ```
/// use shelfink_widgets::{Currency, Money};
///
/// assert_eq!(Money::new(12_345_650, Currency::INR).to_string(), "₹1,23,456.50");
/// assert_eq!(Currency::find("kwd").map(Currency::decimals), Some(3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Currency {
    code: &'static str,
    symbol: &'static str,
    decimals: u8,
    locale: &'static Locale,
    outlines: &'static OutlineFont,
    pub(super) ending: Ending,
    pub(super) minor_sign: Option<MinorSign>,
    /// The symbol ends in a letter, and still no space follows it: `Rp8.000`.
    pub(super) is_close_to_number: bool,
}

/// How shops end an amount that has no fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// `29,00`
    Zeros,
    /// `2499`, where the minor unit is out of use.
    Bare,
    /// `29,-`
    Dash,
    /// `29:-`
    Colon,
}

/// What follows a price below one whole unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MinorSign {
    Pence,
    Cent,
}

impl MinorSign {
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Pence => "p",
            Self::Cent => "¢",
        }
    }
}

macro_rules! currencies {
    ($($code:ident = $symbol:literal, $decimals:literal, $locale:expr $(, $habit:ident $arguments:tt)*;)+) => {
        impl Currency {
            $(
                #[doc = concat!("`", $symbol, "`, with ", $decimals, " decimals.")]
                pub const $code: &Self =
                    &Self::plain(stringify!($code).split_at(3).0, $symbol, $decimals, const { $locale })$(.$habit $arguments)*;
            )+

            /// Every built-in currency.
            pub const ALL: &[&Self] = &[$(Self::$code),+];
        }
    };
}

include!("tables/currencies.rs");

impl Currency {
    /// Describes another currency. `None` if it has more than 3 decimals, or a symbol of more
    /// than 8 bytes.
    pub const fn new(
        code: &'static str,
        symbol: &'static str,
        decimals: u8,
        locale: &'static Locale,
    ) -> Option<Self> {
        if decimals > 3 || symbol.len() > MAX_SYMBOL_BYTES {
            return None;
        }
        Some(Self::plain(code, symbol, decimals, locale))
    }

    const fn plain(
        code: &'static str,
        symbol: &'static str,
        decimals: u8,
        locale: &'static Locale,
    ) -> Self {
        Self {
            code,
            symbol,
            decimals,
            locale,
            outlines: OutlineFont::for_symbol(symbol),
            ending: Ending::Zeros,
            minor_sign: None,
            is_close_to_number: false,
        }
    }

    const fn whole(mut self, ending: Ending) -> Self {
        self.ending = ending;
        self
    }

    const fn minor(mut self, sign: MinorSign) -> Self {
        self.minor_sign = Some(sign);
        self
    }

    const fn close_to_number(mut self) -> Self {
        self.is_close_to_number = true;
        self
    }

    /// Looks a built-in currency up by its code, ignoring case. This links all of them.
    pub fn find(code: &str) -> Option<&'static Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|known| known.code.eq_ignore_ascii_case(code))
    }

    /// The ISO 4217 code.
    pub const fn code(&self) -> &'static str {
        self.code
    }

    /// What stands beside a price, unless the locale has a symbol in its own script.
    pub const fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// The large digits, with this currency's symbol.
    pub(crate) const fn outlines(&self) -> &'static OutlineFont {
        self.outlines
    }

    /// The decimal places of the minor unit.
    pub const fn decimals(&self) -> u8 {
        self.decimals
    }

    /// How amounts are written unless another locale is given.
    pub const fn locale(&self) -> &'static Locale {
        self.locale
    }
}
