//! A label of one's own, composed from the parts.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_widgets::*;

/// A coloured heading, a badge and the unit price beside the price, and the barcode if there is one.
///
/// # Errors
/// If the price or the barcode does not fit, or the target fails.
pub fn label<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    product: &Product<'_>,
) -> Result<Report, DrawError<D::Error>> {
    let name = Text::new(product.name)
        .with_fonts(fonts::TITLE)
        .with_field(Field::Name);
    let heading = name
        .with_max_lines(1)
        .with_role(Role::Paper)
        .padded(Insets::symmetric(8, 4));

    let fresh = Text::new("BAKED TODAY")
        .with_fonts(fonts::STRONG)
        .with_role(Role::Paper);
    let locale = product.price.currency().locale();
    let words = Words::ENGLISH;
    let unit = product
        .size
        .map(|size| UnitPricing::new().apply(product.price, size))
        .transpose()?;
    let unit = unit.map(|unit| (unit.format(locale), words.basis(unit.basis(), locale)));
    let parts = unit
        .as_ref()
        .map(|(amount, basis)| [amount.as_str(), words.per, basis.as_str()]);
    let unit = parts.as_ref().map(|parts| {
        Text::joined(parts, " ")
            .whole()
            .with_field(Field::UnitPrice)
    });
    let left = Column::new((Badge::new(fresh, Role::Ink), Spacer, unit));
    let middle = Row::new((left, Price::new(product.price))).with_gap(8);

    let symbol = product.code.map(|code| code.encode()).transpose()?;
    let barcode = symbol
        .as_ref()
        .map(|symbol| Barcode::new(symbol).with_bar_px(24));

    Column::new((
        heading.filled(Role::Accent),
        middle.padded(Insets::symmetric(8, 2)).weighted(1),
        Rule::new(1, Role::Ink).padded(Insets::symmetric(8, 0)),
        barcode
            .aligned(Align::Center, Align::End)
            .padded(Insets::new(0, 0, 0, 6)),
    ))
    .with_gap(5)
    .draw_on(target)
}
