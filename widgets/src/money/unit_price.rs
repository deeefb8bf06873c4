//! Prices per kilogram, litre or other quantity.

use super::amount::{Amount, Place};
use super::currency::Currency;
use super::divide::{divide, tenth_of};
use super::locale::Locale;
use super::pack_size::PackSize;
use super::unit::{Dimension, Unit};
use super::value::{Money, MoneyError};

/// The rules for unit prices. They are worked out exactly and rounded once, half up.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money, PackSize, Unit, UnitPricing};
///
/// let price = Money::new(731, Currency::EUR);
/// let size = PackSize::new(100, Unit::Gram);
/// let per_kg = UnitPricing::new().apply(price, size)?;
/// assert_eq!(per_kg.format(Locale::EN_IE).as_str(), "€73.10");
/// # Ok::<(), shelfink_widgets::MoneyError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UnitPricing {
    pub(super) basis: Option<PackSize>,
    pub(super) tenths_below_minor: u64,
}

/// The price of one basis, such as a kilogram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitPrice {
    scaled: u64,
    decimals: u8,
    currency: &'static Currency,
    basis: PackSize,
}

impl UnitPricing {
    /// Prices per kg, litre, metre, m² or piece; packs in US units keep their own unit, except on
    /// a British [`PriceTag`](crate::PriceTag).
    pub const fn new() -> Self {
        Self {
            basis: None,
            tenths_below_minor: 0,
        }
    }

    /// Prices per another quantity, such as 100 g. Packs of another kind keep their usual one.
    #[must_use]
    pub const fn with_basis(self, basis: PackSize) -> Self {
        Self {
            basis: Some(basis),
            ..self
        }
    }

    /// Shows tenths of the minor unit in unit prices below `minor`: 100 for "under £1".
    /// A unit price below one minor unit always has them.
    #[must_use]
    pub const fn with_tenths_below_minor(self, minor: u64) -> Self {
        Self {
            tenths_below_minor: minor,
            ..self
        }
    }

    /// The unit price of a pack.
    ///
    /// # Errors
    /// If a quantity is zero or the result is too large.
    pub fn apply(&self, price: Money, size: PackSize) -> Result<UnitPrice, MoneyError> {
        self.apply_to_packs(price, size, 1)
    }

    /// The unit price when `price` buys several packs.
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    pub fn apply_to_packs(
        &self,
        price: Money,
        size: PackSize,
        packs: u8,
    ) -> Result<UnitPrice, MoneyError> {
        let basis = self.basis_for(size);
        // The quotient is in tenths of the minor unit.
        let dividend = product([
            price.minor(),
            basis.millionths,
            basis.count.into(),
            basis.unit().magnitude(),
            10,
        ])?;
        let divisor = product([
            size.millionths,
            size.count.into(),
            size.unit().magnitude(),
            packs.into(),
            1,
        ])?;
        let (tenths, remainder) = divide(dividend, divisor).ok_or(MoneyError::ZeroQuantity)?;
        if basis.millionths == 0 || basis.count == 0 {
            return Err(MoneyError::ZeroQuantity);
        }
        let tenths = u64::try_from(tenths)
            .ok()
            .filter(|&tenths| tenths < u64::MAX - 5)
            .ok_or(MoneyError::Overflow)?;
        let shows_tenths = tenth_of(tenths) < self.tenths_below_minor.max(1) && price.minor() != 0;
        // `tenths` was rounded down, so each branch is the only rounding.
        let scaled = if shows_tenths {
            tenths + u64::from(remainder >= divisor - remainder)
        } else {
            tenth_of(tenths + 5)
        };
        Ok(UnitPrice {
            scaled,
            decimals: price.currency().decimals() + u8::from(shows_tenths),
            currency: price.currency(),
            basis,
        })
    }

    /// The same rules, but with the kilogram or the litre for a pack of `size` in ounces or pints.
    pub(crate) fn metric_for(self, size: PackSize) -> Self {
        let metric = match size.unit().dimension() {
            Dimension::Mass => Unit::Kilogram,
            Dimension::Volume => Unit::Litre,
            _ => return self,
        };
        let is_given = self.basis == Some(self.basis_for(size));
        if is_given || size.unit().usual_basis() == metric {
            return self;
        }
        self.with_basis(PackSize::new(1, metric))
    }

    fn basis_for(&self, size: PackSize) -> PackSize {
        match self.basis {
            Some(basis) if basis.unit().dimension() == size.unit().dimension() => basis,
            _ => PackSize::new(1, size.unit().usual_basis()),
        }
    }
}

#[inline(never)]
fn product(factors: [u64; 5]) -> Result<u128, MoneyError> {
    factors
        .iter()
        .try_fold(1_u128, |product, &factor| {
            product.checked_mul(factor.into())
        })
        .ok_or(MoneyError::Overflow)
}

impl UnitPrice {
    /// The quantity that the price is for.
    pub const fn basis(self) -> PackSize {
        self.basis
    }

    /// The amount as it is shown, in tenths of the currency's minor unit.
    pub const fn tenths_of_minor(self) -> u64 {
        if self.decimals == self.currency.decimals() {
            self.scaled.saturating_mul(10)
        } else {
            self.scaled
        }
    }

    /// Whether the price rounded to nothing.
    pub const fn is_zero(self) -> bool {
        self.scaled == 0
    }

    /// Writes the amount as `locale` does.
    pub fn format(self, locale: &Locale) -> Amount {
        Amount::new(
            self.scaled,
            self.decimals,
            self.currency,
            locale,
            Place::Text,
        )
    }
}
