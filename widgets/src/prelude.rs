//! What most labels need, for a glob import beside embedded-graphics' prelude.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
//! use shelfink_widgets::prelude::*;
//!
//! fn label<D: DrawTarget<Color: From<Rgb888>>>(target: &mut D) -> Result<Report, DrawError<D::Error>> {
//!     let tea = Product::new("Green tea", Money::new(249, Currency::EUR));
//!     PriceTag::new(&tea).draw_on(target)
//! }
//! ```

pub use crate::{
    Align, Area, Arrow, Badge, Barcode, Bullets, Canvas, Code, Column, Compose, ComposeGraphic,
    Currency, Design, Digits, DrawError, Each, Either, Field, FirstFit, Formatted, Graphic, Grid,
    Headline, Insets, Label, Locale, Logo, Money, PackSize, Paint, Palette, Paragraph, Price,
    PriceTag, Priority, Product, Recording, Report, Role, Row, Rule, Sketch, Spacer, Stack, Stars,
    StruckPrice, Symbology, Template, Text, Theme, Turn, Unit, Widget, Words, fonts,
};
