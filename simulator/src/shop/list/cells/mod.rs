//! Reading one cell: a price, a quantity, a date or a barcode. Nothing here looks at another row.

pub(super) mod barcode;
mod currency;
mod date;
mod digits;
mod price;
mod quantity;
mod size;
mod written;

pub(super) use currency::{is_currency_mark, is_marked, marked_currencies};
pub(super) use date::{WrittenDate, split_range};
pub(super) use digits::{has_nonzero_digit, plain_digits};
pub use price::parse_price;
pub(super) use price::{Format, has_no_fractions_in_use};
pub(super) use quantity::Pack;
pub(super) use size::{Named, is_garment_size, parse_basis, parse_size, size_in_name};
pub(super) use written::{Evidence, Written, is_placeholder, looks_like_price, other_mark};
