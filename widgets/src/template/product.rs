//! What a label is about.

use crate::canvas::Widget;
use crate::money::{Money, PackSize};
use crate::symbol::Code;

/// What a label says about an article. Empty text means that the field is absent.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let milk = Product::new("Whole milk", Money::new(149, Currency::EUR))
///     .with_size(PackSize::new(750, Unit::Millilitre))
///     .with_code(Code::gtin("2001234000017"));
/// assert_eq!(milk.brand, "");
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Product<'a> {
    /// The name.
    pub name: &'a str,
    /// What one piece sells for, without any deposit. On a loyalty label, with the card.
    pub price: Money,
    /// The prior price of a promotion, or the price without the card.
    pub regular_price: Option<Money>,
    pub(super) multibuy: Option<(u8, Money)>,
    /// The deposit on one piece.
    pub deposit: Option<Money>,
    /// The content of one piece, from which the unit price follows.
    pub size: Option<PackSize>,
    /// For goods sold by weight or measure: the quantity that every price is for, such as 1 kg.
    /// The label says so beside the price, and has no second unit price.
    pub sold_by: Option<PackSize>,
    pub(super) piece_words: Option<(&'a str, &'a str)>,
    /// The barcode.
    pub code: Option<Code<'a>>,
    /// The brand.
    pub brand: &'a str,
    /// The country or region of origin.
    pub origin: &'a str,
    /// Running text, such as the ingredients, for [`Template::Info`](crate::Template::Info).
    /// It may have the marks of [`Paragraph::with_markup`](crate::Paragraph::with_markup).
    pub description: &'a str,
    /// The shop's article number.
    pub sku: &'a str,
    /// The last day of an offer, as it is to be shown.
    pub valid_until: &'a str,
    /// The place in a warehouse.
    pub location: &'a str,
    /// A [`Logo`](crate::Logo), or any other widget, for the top right corner.
    pub logo: Option<&'a dyn Widget>,
}

impl<'a> Product<'a> {
    /// A product with only a name and a price.
    pub const fn new(name: &'a str, price: Money) -> Self {
        Self {
            name,
            price,
            regular_price: None,
            multibuy: None,
            deposit: None,
            size: None,
            sold_by: None,
            piece_words: None,
            code: None,
            brand: "",
            origin: "",
            description: "",
            sku: "",
            valid_until: "",
            location: "",
            logo: None,
        }
    }

    /// Sets the price that applies without the offer. A discount is worked out from it, so in the
    /// EU it must be the lowest of the last 30 days.
    #[must_use]
    pub const fn with_regular_price(self, price: Money) -> Self {
        Self {
            regular_price: Some(price),
            ..self
        }
    }

    /// Offers `count` pieces for `total`.
    #[must_use]
    pub const fn with_multibuy(self, count: u8, total: Money) -> Self {
        Self {
            multibuy: Some((count, total)),
            ..self
        }
    }

    /// The number of pieces in a multibuy, and what they cost together.
    pub const fn multibuy(&self) -> Option<(u8, Money)> {
        self.multibuy
    }

    /// Sets the deposit.
    #[must_use]
    pub const fn with_deposit(self, deposit: Money) -> Self {
        Self {
            deposit: Some(deposit),
            ..self
        }
    }

    /// Sets the pack size.
    #[must_use]
    pub const fn with_size(self, size: PackSize) -> Self {
        Self {
            size: Some(size),
            ..self
        }
    }

    /// Makes every price the price of `quantity`, for goods that are weighed or measured out.
    #[must_use]
    pub const fn with_sold_by(self, quantity: PackSize) -> Self {
        Self {
            sold_by: Some(quantity),
            ..self
        }
    }

    /// Says what a size in [`Unit::Piece`](crate::Unit::Piece) counts: with `"wash"` and
    /// `"washes"`, the label reads "40 washes" and "0,25 € per wash".
    #[must_use]
    pub const fn with_piece_words(self, one: &'a str, many: &'a str) -> Self {
        Self {
            piece_words: Some((one, many)),
            ..self
        }
    }

    /// The words for one and for several of what the size counts, if the product has its own.
    pub const fn piece_words(&self) -> Option<(&'a str, &'a str)> {
        self.piece_words
    }

    /// Sets the description.
    #[must_use]
    pub const fn with_description(self, description: &'a str) -> Self {
        Self {
            description,
            ..self
        }
    }

    /// Sets the barcode.
    #[must_use]
    pub const fn with_code(self, code: Code<'a>) -> Self {
        Self {
            code: Some(code),
            ..self
        }
    }

    /// Sets the brand.
    #[must_use]
    pub const fn with_brand(self, brand: &'a str) -> Self {
        Self { brand, ..self }
    }

    /// Sets the origin.
    #[must_use]
    pub const fn with_origin(self, origin: &'a str) -> Self {
        Self { origin, ..self }
    }

    /// Sets the article number.
    #[must_use]
    pub const fn with_sku(self, sku: &'a str) -> Self {
        Self { sku, ..self }
    }

    /// Sets the last day of the offer.
    #[must_use]
    pub const fn with_valid_until(self, valid_until: &'a str) -> Self {
        Self {
            valid_until,
            ..self
        }
    }

    /// Sets the place in a warehouse.
    #[must_use]
    pub const fn with_location(self, location: &'a str) -> Self {
        Self { location, ..self }
    }

    /// Sets the logo.
    #[must_use]
    pub const fn with_logo(self, logo: &'a dyn Widget) -> Self {
        Self {
            logo: Some(logo),
            ..self
        }
    }
}
