//! The label of the benchmark: the promotion template, with a price that changes.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_widgets::{
    Code, Currency, DrawError, Label, Money, PackSize, Palette, PriceTag, Product, Report,
    Symbology, Unit,
};

/// The product after `changes` price changes. A real tag would get it by radio.
pub const fn coffee(changes: u32) -> Product<'static> {
    let cents = 499 - 10 * (changes % 10) as u64;
    Product::new(
        "Ground coffee, dark roast",
        Money::new(cents, Currency::EUR),
    )
    .with_regular_price(Money::new(699, Currency::EUR))
    .with_brand("Casa Nera")
    .with_size(PackSize::new(500, Unit::Gram))
    .with_code(Code::new(Symbology::EAN13, "2001234000024"))
}

/// Draws `product` on a display whose pixels are `pitch_um` apart.
///
/// # Errors
/// If the label would be wrong, or the target fails.
pub fn label<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    product: &Product<'_>,
    pitch_um: Option<u16>,
) -> Result<Report, DrawError<D::Error>> {
    Label::new(&PriceTag::new(product), Palette::default())
        .with_pitch_um(pitch_um)
        .render(target)
}

/// How often the boards' price changes.
pub const CHANGE_EVERY_MS: u64 = 10 * 60_000;

/// The product at a time on the board's clock, and when it will next change.
pub const fn coffee_at(now_ms: u64) -> (Product<'static>, u64) {
    let changes = now_ms / CHANGE_EVERY_MS;
    (coffee(changes as u32), (changes + 1) * CHANGE_EVERY_MS)
}
