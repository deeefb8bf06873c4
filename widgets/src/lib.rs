#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    clippy::indexing_slicing
)]
#![deny(clippy::float_arithmetic)]

// The templates name the crate as its users do, so that they can be copied out of it.
extern crate self as shelfink_widgets;

mod barcode;
mod canvas;
mod error;
mod field;
#[cfg(feature = "inspect")]
pub mod inspect;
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
mod shelf;
mod symbol;
#[cfg(feature = "tag")]
pub mod tag;
mod template;
mod text;

pub use barcode::Barcode;
pub use canvas::{Canvas, Extent, Label, Palette, Priority, Role, Turn, Widget};
pub use error::{DrawError, Error, FieldError, LogoError};
pub use field::Field;
pub use layout::{
    Align, Aligned, Area, Aspect, Badge, Boxed, Child, Children, Column, Compose, Each, Either,
    FirstFit, Grid, Insets, Limited, Mirrored, Optional, Padded, Row, Rule, Shifted, Sizing,
    Sketch, Spacer, Stack, Turned,
};
pub use logo::{ComposeGraphic, Graphic, GraphicColor, Logo, ScaledLogo};
pub use money::{
    Amount, Currency, Locale, Money, MoneyError, Notation, PackSize, SizeError, Unit, UnitPrice,
    UnitPricing,
};
pub use paragraph::Paragraph;
pub use price::{Digits, Headline, Price, StruckPrice};
pub use recording::Recording;
pub use report::{Note, Report};
pub use shelf::{Arrow, Bullets, Stars};
pub use symbol::{Code, CodeError, DigitalLink, OwnedSymbol, Symbol, Symbology};
pub use template::{Design, Paint, PriceTag, Product, Template, Theme, Words, parts};
pub use text::{Font, FontError, FontSet, FontStyle, Formatted, Text, fonts, typeface};
/// The version whose fonts [`Font::new`] takes.
pub use u8g2_fonts;
