use super::amount::Amount;
use super::currency::Currency;
use super::locale::Locale;
use super::pack_size::{PackSize, Unit};
use super::value::{Money, MoneyError};

/// The rules for unit prices. They are worked out exactly and rounded once, half up.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money, PackSize, Unit, UnitPricing};
///
/// let (price, size) = (Money::new(731, Currency::EUR), PackSize::new(100, Unit::Gram));
/// let per_kg = UnitPricing::new().apply(price, size)?;
/// assert_eq!(per_kg.format(Locale::EN_IE).as_str(), "€73.10");
/// # Ok::<(), shelfink_widgets::MoneyError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UnitPricing {
    basis: Option<PackSize>,
    tenths_below_minor: u64,
}

/// The price of one basis, such as a kilogram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnitPrice {
    scaled: u64,
    decimals: u8,
    currency: &'static Currency,
    basis: PackSize,
}

#[derive(PartialEq)]
enum Dimension {
    Mass,
    Volume,
    Length,
    Count,
}

impl UnitPricing {
    /// Prices per kg, litre, metre or piece; packs in oz, lb or fl oz keep their own unit.
    pub const fn new() -> Self {
        Self {
            basis: None,
            tenths_below_minor: 0,
        }
    }

    /// Prices per another quantity, such as 100 g. Packs of another kind keep their usual one.
    pub const fn with_basis(self, basis: PackSize) -> Self {
        Self {
            basis: Some(basis),
            ..self
        }
    }

    /// Shows tenths of the minor unit in unit prices below `minor`: 100 for "under £1".
    /// A unit price below one minor unit always has them.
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
        let usual = match size.unit() {
            Unit::Gram => Unit::Kilogram,
            Unit::Millilitre | Unit::Centilitre => Unit::Litre,
            unit => unit,
        };
        let (kind, pack_unit) = measure(size.unit());
        let basis = self.basis.filter(|basis| measure(basis.unit()).0 == kind);
        let basis = basis.unwrap_or(PackSize::new(1, usual));
        let (_, basis_unit) = measure(basis.unit());
        let dividend = product([
            price.minor(),
            basis.millionths,
            basis.count.into(),
            basis_unit,
            10,
        ])?;
        let divisor = product([
            size.millionths,
            size.count.into(),
            pack_unit,
            packs.into(),
            1,
        ])?;
        let tenths = dividend
            .checked_div(divisor)
            .ok_or(MoneyError::ZeroQuantity)?;
        if basis.millionths == 0 || basis.count == 0 {
            return Err(MoneyError::ZeroQuantity);
        }
        let remainder = dividend - tenths * divisor;
        let tenths = u64::try_from(tenths)
            .ok()
            .filter(|&tenths| tenths < u64::MAX - 5)
            .ok_or(MoneyError::Overflow)?;
        let (currency, decimals) = (price.currency(), price.currency().decimals());
        // `tenths` was rounded down, so each branch is the only rounding.
        Ok(
            if tenths / 10 < self.tenths_below_minor.max(1) && price.minor() != 0 {
                let scaled = tenths + u64::from(remainder >= divisor - remainder);
                UnitPrice {
                    scaled,
                    decimals: decimals + 1,
                    currency,
                    basis,
                }
            } else {
                UnitPrice {
                    scaled: (tenths + 5) / 10,
                    decimals,
                    currency,
                    basis,
                }
            },
        )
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

/// A unit's kind and its exact size: in 1/1,600,000 g, or in 1/16,000,000 ml.
fn measure(unit: Unit) -> (Dimension, u64) {
    match unit {
        Unit::Gram => (Dimension::Mass, 1_600_000),
        Unit::Kilogram => (Dimension::Mass, 1_600_000_000),
        Unit::Ounce => (Dimension::Mass, 45_359_237),
        Unit::Pound => (Dimension::Mass, 16 * 45_359_237),
        Unit::Millilitre => (Dimension::Volume, 16_000_000),
        Unit::Centilitre => (Dimension::Volume, 160_000_000),
        Unit::Litre => (Dimension::Volume, 16_000_000_000),
        Unit::FluidOunce => (Dimension::Volume, 473_176_473),
        Unit::Metre => (Dimension::Length, 1),
        Unit::Piece => (Dimension::Count, 1),
    }
}

impl UnitPrice {
    /// The quantity that the price is for.
    pub const fn basis(self) -> PackSize {
        self.basis
    }

    /// Whether the price rounded to nothing.
    pub const fn is_zero(self) -> bool {
        self.scaled == 0
    }

    /// Writes the amount as `locale` does.
    pub fn format(self, locale: &Locale) -> Amount {
        Amount::new(self.scaled, self.decimals, self.currency, locale)
    }
}
