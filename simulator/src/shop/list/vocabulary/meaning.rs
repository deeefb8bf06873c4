//! What the entries of the vocabulary files can mean.

use crate::shop::list::ColumnRole;

/// What a whole header announces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::shop::list) enum Heading {
    Role(ColumnRole),
    /// "Promo": offer prices in some lists, and flags or percentages in others.
    VaguePromo,
    /// "Quantity": a pack's content in some lists, and the stock in others.
    VagueSize,
    /// A pack's content, except in a web shop, where it is the parcel's.
    Weight,
    /// Yes or no: whether the goods are sold by weight.
    Weighed,
    /// Found only in the exports of web shops and stock systems.
    WebShop,
    /// Looks as if it bore on the price, and does not.
    Harmless,
}

impl Heading {
    pub(super) fn named(id: &str) -> Option<Self> {
        Some(match id {
            "vague-promo" => Self::VaguePromo,
            "vague-size" => Self::VagueSize,
            "weight" => Self::Weight,
            "weighed" => Self::Weighed,
            "web-shop" => Self::WebShop,
            "harmless" => Self::Harmless,
            _ => Self::Role(*ColumnRole::ALL.iter().find(|role| role.id() == id)?),
        })
    }
}

macro_rules! senses {
    ($($(#[$doc:meta])* $name:ident = $id:literal,)+) => {
        /// What a word in a header or a cell says. A word may have several senses.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::shop::list) enum Sense {
            $($(#[$doc])* $name,)+
        }

        impl Sense {
            pub(super) fn named(id: &str) -> Option<Self> {
                match id {
                    $($id => Some(Self::$name),)+
                    _ => None,
                }
            }
        }
    };
}

senses! {
    Price = "price",
    /// "Unit price" is per kilogram in some lists, and the price of one piece in others.
    VaguePrice = "vague-price",
    UnitPrice = "unit-price",
    PerKilogram = "per-kilogram",
    Offer = "offer",
    Old = "old",
    /// What the shop pays or earns.
    Cost = "cost",
    /// A price that the shopper does not pay at this shelf, such as a recommended one.
    Reference = "reference",
    /// A price for holders of a card.
    Member = "member",
    Gross = "gross",
    Net = "net",
    Tax = "tax",
    With = "with",
    Without = "without",
    Discount = "discount",
    /// Stands before a unit.
    Per = "per",
    /// Says that a price is for the quantity after it, and nothing else.
    OnlyPer = "only-per",
    Date = "date",
    Start = "start",
    End = "end",
    /// Stands between a count and its price: 3 *for* 4.50.
    For = "for",
    /// Says that a discount is money.
    Amount = "amount",
    Percent = "percent",
    /// Says that prices are in cents or the like.
    Minor = "minor",
    /// A unit that may stand before its number.
    UnitFirst = "unit-first",
    /// Has nothing to do with the price, such as the stock.
    Unrelated = "unrelated",
    /// Can be left out of a header.
    Filler = "filler",
    Barcode = "barcode",
    Isbn = "isbn",
    Total = "total",
    Yes = "yes",
    No = "no",
    /// A piece as the way that goods are sold, never as what a pack holds.
    Each = "each",
    Container = "container",
    /// Hints that a name's size is not all that the pack holds.
    Pack = "pack",
    /// Says for certain that a pack holds more than one.
    Several = "several",
    /// Stands between a count and a size: 6 cans *of* 330 ml.
    Joiner = "joiner",
    /// Makes the quantity after it a limit or an estimate.
    Limit = "limit",
    /// The type of a row that only holds variants together.
    Parent = "parent",
    /// What a shop system calls the only variant of a product.
    NoOption = "no-option",
}

/// A set of senses.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::shop::list) struct Senses(u64);

impl Senses {
    pub fn has(self, sense: Sense) -> bool {
        self.0 & (1 << sense as u8) != 0
    }

    pub fn has_any(self, senses: &[Sense]) -> bool {
        senses.iter().any(|&sense| self.has(sense))
    }

    pub(super) fn insert(&mut self, sense: Sense) {
        self.0 |= 1 << sense as u8;
    }

    pub(super) fn extend(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
