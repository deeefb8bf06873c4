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
    Align, Badge, Barcode, Canvas, Code, Column, Compose, Currency, Design, DrawError, Field,
    Headline, Insets, Label, Locale, Logo, Money, PackSize, Paint, Palette, Paragraph, Price,
    PriceTag, Product, Recording, Report, Role, Row, Rule, Spacer, Stack, Symbology, Template,
    Text, Theme, Unit, Widget, Words, fonts,
};
