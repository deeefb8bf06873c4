//! The names of a label's parts.

use core::fmt;

/// A part of a label, for naming it in notes and errors.
///
/// Each of a product's [own fields](crate::Product::with_fields) has a value too, which
/// [`PriceTag::field_id`](crate::PriceTag::field_id) gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Field {
    /// The product's name.
    Name,
    /// The line of brand, pack size and origin.
    Details,
    /// The selling price.
    Price,
    /// The price per kilogram, litre or other unit.
    UnitPrice,
    /// The prior price, or the one that applies without an offer.
    RegularPrice,
    /// The unit price that applies without an offer.
    RegularUnitPrice,
    /// The reduction in percent.
    Discount,
    /// The price of several pieces.
    Multibuy,
    /// The deposit.
    Deposit,
    /// A heading, such as "SOLD OUT".
    Banner,
    /// The barcode.
    Barcode,
    /// The shop's article number.
    Sku,
    /// The end of an offer.
    ValidUntil,
    /// The place in a warehouse.
    Location,
    /// The logo.
    Logo,
    /// Anything else.
    Other,
    /// The quantity that the price of weighed or measured goods is for: "per kg".
    SoldBy,
    /// The description, or the ingredients.
    Description,
    // These carry no number, because programs may cast a `Field` to one.
    #[doc(hidden)]
    Own0,
    #[doc(hidden)]
    Own1,
    #[doc(hidden)]
    Own2,
    #[doc(hidden)]
    Own3,
    #[doc(hidden)]
    Own4,
    #[doc(hidden)]
    Own5,
    #[doc(hidden)]
    Own6,
    #[doc(hidden)]
    Own7,
    #[doc(hidden)]
    Own8,
    #[doc(hidden)]
    Own9,
    #[doc(hidden)]
    Own10,
    #[doc(hidden)]
    Own11,
    #[doc(hidden)]
    Own12,
    #[doc(hidden)]
    Own13,
    #[doc(hidden)]
    Own14,
    #[doc(hidden)]
    Own15,
}

/// How many fields have a box of their own in a report.
pub(crate) const FIELDS: usize = Field::Description as usize + 1;

impl Field {
    pub(crate) const ALL: [Self; FIELDS] = {
        use Field::*;
        [
            Name,
            Details,
            Price,
            UnitPrice,
            RegularPrice,
            RegularUnitPrice,
            Discount,
            Multibuy,
            Deposit,
            Banner,
            Barcode,
            Sku,
            ValidUntil,
            Location,
            Logo,
            Other,
            SoldBy,
            Description,
        ]
    };

    /// In the order of a product's own fields.
    pub(crate) const OWN: [Self; 16] = {
        use Field::*;
        [
            Own0, Own1, Own2, Own3, Own4, Own5, Own6, Own7, Own8, Own9, Own10, Own11, Own12, Own13,
            Own14, Own15,
        ]
    };

    /// The place among a product's own fields, if this is one of them.
    pub(crate) const fn own_index(self) -> Option<usize> {
        (self as usize).checked_sub(FIELDS)
    }

    /// The place in [`ALL`](Self::ALL) of the box that this field is drawn in.
    pub(crate) const fn box_index(self) -> usize {
        match self.own_index() {
            Some(_) => Self::Other as usize,
            None => self as usize,
        }
    }

    /// Whether a label would be wrong with part of this hidden.
    pub(crate) const fn is_essential(self) -> bool {
        use Field::*;
        matches!(
            self,
            Price
                | UnitPrice
                | RegularPrice
                | RegularUnitPrice
                | Discount
                | Multibuy
                | Deposit
                | Barcode
                | SoldBy
        )
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Name => "name",
            Self::Details => "line of size, brand and origin",
            Self::Price => "price",
            Self::UnitPrice => "unit price",
            Self::RegularPrice => "regular price",
            Self::RegularUnitPrice => "regular unit price",
            Self::Discount => "discount",
            Self::Multibuy => "multibuy offer",
            Self::Deposit => "deposit",
            Self::Banner => "banner",
            Self::Barcode => "barcode",
            Self::Sku => "SKU",
            Self::ValidUntil => "valid-until date",
            Self::Location => "location",
            Self::Logo => "logo",
            Self::Other => "text",
            Self::SoldBy => "quantity that the price is for",
            Self::Description => "description",
            _ => "field",
        })
    }
}
