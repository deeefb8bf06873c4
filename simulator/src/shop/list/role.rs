//! What a column can hold.

macro_rules! roles {
    ($($(#[$doc:meta])* $name:ident = $id:literal,)+) => {
        /// What a column of a price list holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ColumnRole {
            $($(#[$doc])* $name,)+
        }

        impl ColumnRole {
            /// Every role.
            pub const ALL: &[Self] = &[$(Self::$name),+];

            /// The role's name in lower case, as `--column` takes it.
            pub const fn id(self) -> &'static str {
                match self {
                    $(Self::$name => $id,)+
                }
            }
        }
    };
}

roles! {
    /// The product's name.
    Name = "name",
    /// The usual price.
    Price = "price",
    /// The selling price where it is filled. The old price is then `Was`, or else `Price`.
    Promo = "promo",
    /// The old price.
    Was = "was",
    /// A GTIN, or a shop's own code.
    Barcode = "barcode",
    /// The pack size, such as `750 ml`, or only its number.
    Size = "size",
    /// The unit of a size that is only a number. In a row without a size, how the goods are sold.
    Unit = "unit",
    /// The number of packs in a multipack.
    Count = "count",
    /// The brand.
    Brand = "brand",
    /// The origin.
    Origin = "origin",
    /// The shop's article number.
    Sku = "sku",
    /// The deposit.
    Deposit = "deposit",
    /// The end of an offer. A day without a time counts whole.
    Until = "until",
    /// The place in a warehouse.
    Location = "location",
    /// The list's own price per kilogram or litre, which ours is checked against.
    UnitPrice = "unit-price",
    /// The quantity that the price is for, such as `kg`, `100 g` or `each`; or yes for weighed goods.
    SoldBy = "sold-by",
    /// The address of a tag that shows the row.
    Tag = "tag",
    /// Running text, such as the ingredients.
    Description = "description",
    /// A percentage, or an amount with its currency, that is still to be taken off the price.
    Discount = "discount",
    /// Nothing that bears on the label.
    Ignore = "ignore",
    /// The start of an offer.
    From = "from",
    /// The name of the row's own layout.
    Template = "template",
    /// An offer such as `3 for 4.50`.
    Multibuy = "multibuy",
    /// The price with the shop's card.
    Card = "card",
    /// Yes or no.
    SoldOut = "sold-out",
    /// The drained weight, which takes the place of the size.
    Drained = "drained",
    /// The currency of the row's prices.
    Currency = "currency",
    /// The quantity that the list's own unit price is for.
    UnitPricePer = "unit-price-per",
    /// Ties the rows of a product's variants together. Only the first needs a name.
    Group = "group",
    /// Names a variant, and is added to the name.
    Variant = "variant",
    /// Is added to the name only where it tells products apart, such as a colour.
    Attribute = "attribute",
    /// What a variant costs more than the first row of its group, whose other cells it shares.
    Surcharge = "surcharge",
    /// Says whether a row is only the parent of variants.
    RowType = "row-type",
    /// Names the price list that a row belongs to, which may be one for buying.
    PriceList = "price-list",
}

impl ColumnRole {
    pub(super) const MONEY: [Self; 5] = [
        Self::Price,
        Self::Promo,
        Self::Was,
        Self::Deposit,
        Self::Card,
    ];

    /// Whether several columns can have the role.
    pub(super) const fn is_shared(self) -> bool {
        use ColumnRole::{Attribute, Barcode, Ignore, SoldBy, Tag, UnitPrice, Variant};
        matches!(
            self,
            Barcode | UnitPrice | SoldBy | Tag | Variant | Attribute | Ignore
        )
    }
}
