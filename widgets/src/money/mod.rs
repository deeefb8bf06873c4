//! Integer money, pack sizes and unit prices.

mod amount;
mod currency;
mod locale;
mod pack_size;
mod unit_price;
mod value;

pub use amount::Amount;
pub(crate) use amount::{Digits, push_discount, push_number};
pub use currency::Currency;
pub use locale::Locale;
pub use pack_size::{PackSize, SizeError, Unit};
pub use unit_price::{UnitPrice, UnitPricing};
pub use value::{Money, MoneyError};
