//! The parts of the templates, in another order.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_widgets::prelude::*;

/// The price on top, the name below it, and the barcode at the bottom.
///
/// # Errors
/// If an amount or the barcode does not fit, or the target fails.
pub fn label<D: DrawTarget<Color: From<Rgb888>>>(
    target: &mut D,
    product: &Product<'_>,
) -> Result<Report, DrawError<D::Error>> {
    let tag = PriceTag::new(product);
    let parts = tag.parts(target.bounding_box().size, None)?;
    let facts = Column::new((parts.amounts(), parts.small_print().fixed(15)));
    let top = Row::new((parts.price(), facts.padded(4).weighted(1)));
    Column::new((
        top.weighted(1),
        parts.name().fixed(48),
        parts.barcode().padded(Insets::symmetric(0, 3)),
    ))
    .draw_on(target)
}
