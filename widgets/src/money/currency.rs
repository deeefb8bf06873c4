use super::locale::Locale;

pub(super) const MAX_SYMBOL_BYTES: usize = 8;

/// A currency: its ISO 4217 code and minor unit, its symbol, and how it is usually written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Currency {
    code: &'static str,
    symbol: &'static str,
    decimals: u8,
    locale: &'static Locale,
}

macro_rules! currencies {
    ($($code:ident = $symbol:literal, $decimals:literal, $locale:ident;)+) => {
        impl Currency {
            $(
                #[doc = concat!("`", $symbol, "`, with ", $decimals, " decimals.")]
                pub const $code: &Self =
                    &Self { code: stringify!($code), symbol: $symbol, decimals: $decimals, locale: Locale::$locale };
            )+

            /// Every built-in currency.
            pub const ALL: &[&Self] = &[$(Self::$code),+];
        }
    };
}

currencies! {
    EUR = "€", 2, DE_DE;
    USD = "$", 2, EN_US;
    GBP = "£", 2, EN_GB;
    CHF = "CHF", 2, DE_CH;
    CAD = "$", 2, EN_CA;
    AUD = "$", 2, EN_AU;
    NZD = "$", 2, EN_AU;
    MXN = "$", 2, EN_US;
    BRL = "R$", 2, PT_BR;
    SEK = "kr", 2, SV_SE;
    NOK = "kr", 2, NB_NO;
    DKK = "kr.", 2, DA_DK;
    ISK = "kr.", 0, DA_DK;
    PLN = "zł", 2, PL_PL;
    CZK = "Kč", 2, CS_CZ;
    HUF = "Ft", 2, HU_HU;
    RON = "lei", 2, RO_RO;
    TRY = "₺", 2, TR_TR;
    JPY = "¥", 0, JA_JP;
    CNY = "¥", 2, EN_US;
    KRW = "KRW", 0, EN_US;
    KWD = "KWD", 3, EN_US;
    BHD = "BHD", 3, EN_US;
    JOD = "JOD", 3, EN_US;
    OMR = "OMR", 3, EN_US;
    TND = "DT", 3, FR_FR;
}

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
        Some(Self {
            code,
            symbol,
            decimals,
            locale,
        })
    }

    /// Looks a built-in currency up by its code, ignoring case.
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

    /// What stands beside a price.
    pub const fn symbol(&self) -> &'static str {
        self.symbol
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
