//! A label in fonts from `u8g2-fonts`.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_widgets::u8g2_fonts::{FontRenderer, fonts};
use shelfink_widgets::{Column, Compose, DrawError, Field, Font, Price, Product, Report, Text};

/// Two of the X11 fixed fonts, which are in the public domain.
static LADDER: &[&Font] = &[
    &Font::new(FontRenderer::new::<fonts::u8g2_font_10x20_t_cyrillic>()),
    &Font::new(FontRenderer::new::<fonts::u8g2_font_7x13_t_cyrillic>()),
];

/// The name above the price.
///
/// # Errors
/// If the price does not fit, or the target fails.
pub fn label<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    product: &Product<'_>,
) -> Result<Report, DrawError<D::Error>> {
    let name = Text::new(product.name)
        .with_fonts(LADDER)
        .with_max_lines(2)
        .with_field(Field::Name);
    Column::new((name, Price::new(product.price).weighted(1)))
        .with_gap(6)
        .padded(8)
        .draw_on(target)
}
