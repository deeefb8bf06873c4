#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    clippy::indexing_slicing
)]
#![deny(clippy::float_arithmetic)]

mod barcode;
mod canvas;
mod error;
mod field;
mod layout;
mod logo;
#[cfg(feature = "message")]
pub mod message;
mod money;
mod outline;
mod paragraph;
pub mod prelude;
mod price;
mod recording;
mod report;
mod symbol;
#[cfg(feature = "tag")]
pub mod tag;
mod template;
mod text;

pub use barcode::Barcode;
pub use canvas::{Canvas, Extent, Label, Palette, Role, Widget};
pub use error::{DrawError, Error, FieldError, LogoError};
pub use field::Field;
pub use layout::{
    Align, Aligned, Badge, Boxed, Children, Column, Compose, Insets, Padded, Row, Rule, Sizing,
    Spacer, Stack,
};
pub use logo::Logo;
pub use money::{
    Amount, Currency, Locale, Money, MoneyError, Notation, PackSize, SizeError, Unit, UnitPrice,
    UnitPricing,
};
pub use paragraph::Paragraph;
pub use price::{Headline, Price};
pub use recording::Recording;
pub use report::{Note, Report};
pub use symbol::{Code, CodeError, DigitalLink, Symbol, Symbology};
pub use template::{Design, Paint, PriceTag, Product, Template, Theme, Words, parts};
pub use text::{Font, FontError, FontSet, FontStyle, Text, fonts, typeface};
/// The version whose fonts [`Font::new`] takes.
pub use u8g2_fonts;
