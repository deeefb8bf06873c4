//! What a label is about.

use super::own_fields::OwnFields;
use crate::canvas::Widget;
use crate::error::FieldError;
use crate::field::Field;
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
    pub(super) fields: OwnFields<'a>,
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
            fields: OwnFields::Pairs(&[]),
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

    /// What its price would mislead without: [`Field::SoldBy`] and [`Field::Deposit`], where they apply.
    pub fn conditions(&self) -> impl Iterator<Item = Field> + use<> {
        let sold_by = self.sold_by.map(|_| Field::SoldBy);
        let deposit = self.deposit.map(|_| Field::Deposit);
        sold_by.into_iter().chain(deposit)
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

    /// Sets the fields of your own, as names and texts. A [`Design`](crate::Design) reads them with
    /// [`PriceTag::field`](crate::PriceTag::field); the built-in templates show none.
    ///
    /// There may be 16. A name has 1 to 32 bytes of letters, digits, `-` and `_`, and a text up to
    /// 500 bytes. Past these limits, drawing a design fails.
    ///
    /// ```
    /// use shelfink_widgets::prelude::*;
    ///
    /// let cooler = Product::new("Wine cooler", Money::new(44_900, Currency::EUR))
    ///     .with_fields(&[("stock", "12"), ("features", "34 bottles\nTwo zones")]);
    /// assert_eq!(PriceTag::new(&cooler).field("stock"), "12");
    /// ```
    #[must_use]
    pub const fn with_fields(self, fields: &'a [(&'a str, &'a str)]) -> Self {
        Self {
            fields: OwnFields::Pairs(fields),
            ..self
        }
    }

    /// Like [`with_fields`](Self::with_fields), for fields that lie in one text, with a zero byte
    /// between them: `"stock=12\0aisle=B4"`.
    #[must_use]
    pub const fn with_packed_fields(self, fields: &'a str) -> Self {
        Self {
            fields: OwnFields::Packed(fields),
            ..self
        }
    }

    /// The names and texts of its own fields.
    pub fn fields(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.fields
    }

    /// The name of the field that a note or an error is about, if that is one of its own.
    pub fn field_name(&self, field: Field) -> Option<&'a str> {
        let (name, _) = self.fields().nth(field.own_index()?)?;
        Some(name)
    }

    /// Checks its own fields against their [limits](Self::with_fields).
    ///
    /// # Errors
    /// With the first limit that is broken.
    pub fn check_fields(&self) -> Result<(), FieldError> {
        self.fields.check()
    }
}
