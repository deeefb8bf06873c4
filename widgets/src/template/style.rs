use super::product::Product;
use super::words::Words;
use crate::money::{Locale, UnitPricing};

/// A kind of label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Template {
    /// The price and the unit price.
    Standard,
    /// The price on the accent colour, with the regular price struck through and the discount.
    Promotion,
    /// The price of several pieces, and of one.
    Multibuy,
    /// The price with the shop's card, and the regular one.
    Loyalty,
    /// "SOLD OUT", with the price in small type.
    SoldOut,
    /// For a warehouse: the location, or else the SKU, in large type, and no price.
    Bin,
}

impl Template {
    /// Every template.
    pub const ALL: &[Self] = &[
        Self::Standard,
        Self::Promotion,
        Self::Multibuy,
        Self::Loyalty,
        Self::SoldOut,
        Self::Bin,
    ];

    /// A short lower-case name, such as `sold-out`.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Promotion => "promotion",
            Self::Multibuy => "multibuy",
            Self::Loyalty => "loyalty",
            Self::SoldOut => "sold-out",
            Self::Bin => "bin",
        }
    }

    pub(super) const fn suiting(product: &Product<'_>) -> Self {
        match (product.multibuy, product.regular_price) {
            (Some(_), _) => Self::Multibuy,
            (None, Some(_)) => Self::Promotion,
            (None, None) => Self::Standard,
        }
    }
}

/// Everything about a label that is not the product.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style<'a> {
    pub template: Template,
    pub locale: &'a Locale,
    pub words: &'a Words<'a>,
    pub pricing: UnitPricing,
}
