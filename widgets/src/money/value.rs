//! Exact amounts of money.

use core::fmt;

use super::amount::{Amount, Place};
use super::currency::Currency;
use super::divide::divide;
use super::locale::Locale;

/// Why a price could not be worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MoneyError {
    /// Two amounts are in different currencies.
    #[error("the amounts are in different currencies: give them all in one")]
    MixedCurrencies,
    /// A pack size or a count is zero.
    #[error("the quantity is zero: correct it or leave it out")]
    ZeroQuantity,
    /// The result does not fit 64 bits.
    #[error("the amount is too large: check the price and the pack size")]
    Overflow,
}

/// An amount in a currency's minor unit, such as cents.
///
/// ```
/// use shelfink_widgets::{Currency, Money};
///
/// let now = Money::new(499, Currency::EUR);
/// let was = Money::new(699, Currency::EUR);
/// assert_eq!(now.to_string(), "4,99\u{a0}€");
/// assert_eq!(now.discount_percent(was), Ok(Some(28))); // 28.6%, never rounded up
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Money {
    minor: u64,
    currency: &'static Currency,
}

impl Money {
    /// Makes an amount from minor units.
    pub const fn new(minor: u64, currency: &'static Currency) -> Self {
        Self { minor, currency }
    }

    /// The amount in minor units.
    pub const fn minor(self) -> u64 {
        self.minor
    }

    /// The currency.
    pub const fn currency(self) -> &'static Currency {
        self.currency
    }

    /// Writes the amount as `locale` does.
    pub fn format(self, locale: &Locale) -> Amount {
        self.write(locale, Place::Text)
    }

    /// Writes the amount as a shop writes a price of its own: like [`format`](Self::format), but
    /// `29:-` in Sweden and `45p` in Britain. The locale's [`Notation`](crate::Notation) can
    /// turn that off.
    pub fn format_price(self, locale: &Locale) -> Amount {
        self.write(locale, Place::Price)
    }

    fn write(self, locale: &Locale, place: Place) -> Amount {
        let decimals = self.currency.decimals();
        Amount::new(self.minor, decimals, self.currency, locale, place)
    }

    /// The reduction from `prior` in whole percent, rounded down; `None` if it is below 1%.
    ///
    /// In the EU, `prior` must be the lowest price of the last 30 days.
    ///
    /// # Errors
    /// If the currencies differ.
    pub fn discount_percent(self, prior: Self) -> Result<Option<u8>, MoneyError> {
        self.check_currency(prior)?;
        let saved = prior
            .minor
            .checked_sub(self.minor)
            .filter(|&saved| saved != 0);
        Ok(saved
            .and_then(|saved| divide(u128::from(saved) * 100, prior.minor.into()))
            .map(|(percent, _)| percent as u8)
            .filter(|&percent| percent != 0))
    }

    pub(crate) fn check_currency(self, other: Self) -> Result<(), MoneyError> {
        let same_code = self.currency.code() == other.currency.code();
        if same_code && self.currency.decimals() == other.currency.decimals() {
            Ok(())
        } else {
            Err(MoneyError::MixedCurrencies)
        }
    }
}

/// Writes the amount as its currency's own locale does.
impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(self.currency.locale()).fmt(f)
    }
}
