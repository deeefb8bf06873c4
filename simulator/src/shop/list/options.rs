//! What a user can say about a price list.

use shelfink_widgets::{Currency, Design, Locale, PackSize, Unit};

use super::role::ColumnRole;
use crate::shop::clock::{Clock, DateOrder};
use crate::shop::logo::FittedLogo;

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
    /// Settles a date such as `03/04/2027`. Without it, the other dates or the locale do.
    pub date_order: Option<DateOrder>,
    /// The time that offers' dates are held against. By default it is the machine's.
    pub clock: Clock,
    /// The options name every column and mark, as a shop file does, so nothing is guessed.
    pub(crate) is_settled: bool,
    /// No price is shown, so a doubt about a column of prices stops nothing.
    pub(crate) is_for_texts: bool,
    /// The layouts that a row may name, besides the templates.
    pub(crate) designs: &'static [Design],
    /// The layout shows columns that the usual templates do not.
    pub(crate) shown_roles: &'static [ColumnRole],
    pub(crate) logo: Option<&'static FittedLogo>,
}

impl ListOptions {
    /// Whether the user has named the role's column, or said that there is none.
    pub(super) fn settles(&self, role: ColumnRole) -> bool {
        self.is_settled || self.columns.iter().any(|(given, _)| *given == role)
    }
}
