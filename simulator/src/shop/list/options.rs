//! What a user can say about a price list.

use shelfink_widgets::{Currency, Locale, PackSize, Unit};

/// What a column of a price list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ColumnRole {
    /// The product's name.
    Name,
    /// The usual price.
    Price,
    /// The selling price where it is filled. The old price is then `Was`, or else `Price`.
    Promo,
    /// The old price.
    Was,
    /// A GTIN, or a shop's own code.
    Barcode,
    /// The pack size, such as `750 ml`, or only its number.
    Size,
    /// The unit of a size that is only a number. In a row without a size, how the goods are sold.
    Unit,
    /// The number of packs in a multipack.
    Count,
    /// The brand.
    Brand,
    /// The origin.
    Origin,
    /// The shop's article number.
    Sku,
    /// The deposit.
    Deposit,
    /// The last day of an offer.
    Until,
    /// The place in a warehouse.
    Location,
    /// The list's own price per kilogram or litre, which ours is checked against.
    UnitPrice,
    /// The quantity that the price is for, such as `kg`, `100 g` or `each`; or yes for weighed goods.
    SoldBy,
    /// The address of the tag that shows the row.
    Tag,
    /// Running text, such as the ingredients.
    Description,
    /// A percentage that is still to be taken off the price.
    Discount,
    /// Nothing that bears on the label. Several columns can have this role.
    Ignore,
}

impl ColumnRole {
    /// Every role.
    pub const ALL: &[Self] = &[
        Self::Name,
        Self::Price,
        Self::Promo,
        Self::Was,
        Self::Barcode,
        Self::Size,
        Self::Unit,
        Self::Count,
        Self::Brand,
        Self::Origin,
        Self::Sku,
        Self::Deposit,
        Self::Until,
        Self::Location,
        Self::UnitPrice,
        Self::SoldBy,
        Self::Tag,
        Self::Description,
        Self::Discount,
        Self::Ignore,
    ];

    pub(super) const MONEY: [Self; 4] = [Self::Price, Self::Promo, Self::Was, Self::Deposit];

    /// The role's name in lower case, as `--column` takes it.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Price => "price",
            Self::Promo => "promo",
            Self::Was => "was",
            Self::Barcode => "barcode",
            Self::Size => "size",
            Self::Unit => "unit",
            Self::Count => "count",
            Self::Brand => "brand",
            Self::Origin => "origin",
            Self::Sku => "sku",
            Self::Deposit => "deposit",
            Self::Until => "until",
            Self::Location => "location",
            Self::UnitPrice => "unit-price",
            Self::SoldBy => "sold-by",
            Self::Tag => "tag",
            Self::Description => "description",
            Self::Discount => "discount",
            Self::Ignore => "ignore",
        }
    }
}

/// What is known about a price list. Whatever is left open is guessed, and the guess is told.
///
/// ```
/// use shelfink_simulator::{ColumnRole, ListOptions};
///
/// let mut options = ListOptions::default();
/// options.columns.push((ColumnRole::Price, "Shelf EUR".into()));
/// options.decimal_mark = Some(',');
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListOptions {
    /// Columns by their header, or by their number from 1. `none` leaves a role unused.
    pub columns: Vec<(ColumnRole, String)>,
    /// The product's own fields, each with its column as in [`columns`](Self::columns).
    pub field_columns: Vec<(String, String)>,
    /// The [fields that the layout shows](shelfink_widgets::Design::fields). Each comes from the
    /// column with that header, if there is one and `field_columns` does not name it.
    pub layout_fields: &'static [&'static str],
    /// Each row keeps all its cells, because only the tags know their layout's fields.
    pub(crate) keeps_all_cells: bool,
    /// The first row is already data.
    pub no_header: bool,
    /// Prices are whole numbers of minor units, such as cents.
    pub minor_units: bool,
    /// The currency of all prices.
    pub currency: Option<&'static Currency>,
    /// `.` or `,`.
    pub decimal_mark: Option<char>,
    /// The ASCII character between cells.
    pub delimiter: Option<u8>,
    /// The text's encoding, such as `windows-1250`.
    pub encoding: Option<String>,
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
    /// The unit of sizes that are only a number.
    pub size_unit: Option<Unit>,
    /// Sizes in products' names are not read, for goods such as tools and buckets.
    pub no_name_sizes: bool,
    /// The weight that a price is for where the list says only "sold by weight". Without it, that
    /// is a kilogram, or a pound for US dollars.
    pub weighed_per: Option<PackSize>,
    /// Settles a symbol that several currencies share, such as `kr`. It names no currency by itself.
    pub locale: Option<&'static Locale>,
}

impl ListOptions {
    /// Whether the user has named the role's column, or said that there is none.
    pub(super) fn settles(&self, role: ColumnRole) -> bool {
        self.columns.iter().any(|(given, _)| *given == role)
    }
}
