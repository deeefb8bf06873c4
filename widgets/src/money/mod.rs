//! Integer money, pack sizes and unit prices.
//!
//! Nothing here draws. The tables of currencies and locales are generated from their sources.

mod amount;
mod currency;
mod divide;
mod locale;
mod pack_size;
mod unit;
mod unit_price;
mod value;
#[cfg(feature = "message")]
pub(crate) mod wire;

pub use amount::Amount;
pub(crate) use amount::{Digits, Parts, push, push_discount, push_number};
pub use currency::Currency;
pub use locale::{Locale, Notation};
pub use pack_size::{PackSize, SizeError};
pub use unit::Unit;
pub use unit_price::{UnitPrice, UnitPricing};
pub use value::{Money, MoneyError};
