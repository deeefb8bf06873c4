/// How a region writes amounts of money.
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
}

const SPACE: char = '\u{A0}';

macro_rules! locales {
    ($($name:ident = $tag:literal, $decimal:expr, $group:expr $(, $option:ident)*;)+) => {
        impl Locale {
            $(#[doc = $tag] pub const $name: &Self = &Self::new($tag, $decimal, $group)$(.$option())*;)+

            /// Every built-in locale.
            pub const ALL: &[&Self] = &[$(Self::$name),+];
        }
    };
}

locales! {
    EN_US = "en-US", '.', ',';
    EN_GB = "en-GB", '.', ',';
    EN_IE = "en-IE", '.', ',';
    EN_CA = "en-CA", '.', ',';
    EN_AU = "en-AU", '.', ',';
    JA_JP = "ja-JP", '.', ',';
    DE_CH = "de-CH", '.', '’', with_space;
    NL_NL = "nl-NL", ',', '.', with_space;
    PT_BR = "pt-BR", ',', '.', with_space;
    TR_TR = "tr-TR", ',', '.';
    DE_DE = "de-DE", ',', '.', with_symbol_after;
    DA_DK = "da-DK", ',', '.', with_symbol_after;
    HR_HR = "hr-HR", ',', '.', with_symbol_after;
    RO_RO = "ro-RO", ',', '.', with_symbol_after;
    ES_ES = "es-ES", ',', '.', with_symbol_after, with_grouping_from_five_digits;
    IT_IT = "it-IT", ',', '.', with_symbol_after, with_grouping_from_five_digits;
    FR_FR = "fr-FR", ',', SPACE, with_symbol_after;
    FR_CA = "fr-CA", ',', SPACE, with_symbol_after;
    SV_SE = "sv-SE", ',', SPACE, with_symbol_after;
    NB_NO = "nb-NO", ',', SPACE, with_symbol_after;
    FI_FI = "fi-FI", ',', SPACE, with_symbol_after;
    CS_CZ = "cs-CZ", ',', SPACE, with_symbol_after;
    PL_PL = "pl-PL", ',', SPACE, with_symbol_after, with_grouping_from_five_digits;
    HU_HU = "hu-HU", ',', SPACE, with_symbol_after, with_grouping_from_five_digits;
}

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
        }
    }

    /// Puts a space between the symbol and the number.
    pub const fn with_space(self) -> Self {
        Self {
            spaced: true,
            ..self
        }
    }

    /// Puts the symbol after the number and a space.
    pub const fn with_symbol_after(self) -> Self {
        Self {
            symbol_after: true,
            spaced: true,
            ..self
        }
    }

    /// Writes four-digit numbers without a group mark.
    pub const fn with_grouping_from_five_digits(self) -> Self {
        Self {
            group_from_digits: 5,
            ..self
        }
    }

    /// Looks a built-in locale up by a tag such as `de-DE` or `de_de`.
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
