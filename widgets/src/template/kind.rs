//! The kinds of label.

use super::product::Product;

/// A kind of label.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let tea = Product::new("Green tea", Money::new(249, Currency::EUR));
/// assert_eq!(PriceTag::new(&tea).template(), Template::Standard);
/// let empty_shelf = PriceTag::new(&tea).with_template(Template::SoldOut);
/// ```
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
    /// The description or the ingredients, beside the price and any offer.
    Info,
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
        Self::Info,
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
            Self::Info => "info",
        }
    }

    /// Whether the price holds only on a condition, which a banner states.
    pub(super) const fn has_banner(self) -> bool {
        matches!(self, Self::Multibuy | Self::Loyalty)
    }

    /// Whether words stand in the place of the large price.
    pub(super) const fn has_headline(self) -> bool {
        matches!(self, Self::SoldOut | Self::Bin)
    }

    pub(super) const fn suiting(product: &Product<'_>) -> Self {
        match (product.multibuy, product.regular_price) {
            (Some(_), _) => Self::Multibuy,
            (None, Some(_)) => Self::Promotion,
            (None, None) => Self::Standard,
        }
    }
}
