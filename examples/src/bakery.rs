//! A label of one's own, composed from the parts.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_widgets::{
    Align, Badge, Barcode, Column, Compose, DrawError, Field, Insets, Price, Product, Report, Role,
    Row, Rule, Spacer, Text, fonts,
};

/// A coloured heading, a badge beside the price, and the barcode if there is one.
///
/// # Errors
/// If the price or the barcode does not fit, or the target fails.
pub fn label<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    product: &Product<'_>,
) -> Result<Report, DrawError<D::Error>> {
    let name = Text::new(product.name).with_fonts(fonts::TITLE).with_field(Field::Name);
    let heading = name.with_max_lines(1).with_role(Role::Paper).padded(Insets::symmetric(8, 4));

    let fresh = Text::new("BAKED TODAY").with_fonts(fonts::STRONG).with_role(Role::Paper);
    let brand = Text::new(product.brand).with_field(Field::Details);
    let left = Column::new((Badge::new(fresh, Role::Ink), Spacer, brand));
    let middle = Row::new((left, Price::new(product.price).weighted(1))).with_gap(8);

    let symbol = product.code.map(|code| code.encode()).transpose()?;
    let barcode = symbol.as_ref().map(|symbol| Barcode::new(symbol).with_bar_px(24));

    Column::new((
        heading.filled(Role::Accent),
        middle.padded(Insets::symmetric(8, 2)).weighted(1),
        Rule::new(1, Role::Ink).padded(Insets::symmetric(8, 0)),
        barcode.aligned(Align::Center, Align::End).padded(Insets::new(0, 0, 0, 6)),
    ))
    .with_gap(5)
    .draw_on(target)
}
