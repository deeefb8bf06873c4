//! The label. The preview, the test and the firmware all draw it with this code.

#![no_std]

use shelfink_widgets::{Error, prelude::*};

/// The glass of the preview and of the firmware.
pub use shelfink_driver::panels::EPD_2IN66B as PANEL;

/// The layout's name, its function, and the fields of your own that it shows.
pub const LABEL: Design = Design::new("my-label", draw).with_fields(&["stock"]);

/// The layouts that the firmware draws by itself. The first is the default.
pub const DESIGNS: &[Design] = &[LABEL];

/// What the preview and the test put into those fields.
pub const SAMPLE_FIELDS: &[(&str, &str)] = &[("stock", "12")];

fn draw(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
    // The parts follow the theme and the locale, and show offers, deposits and "per kg".
    let parts = tag.parts(canvas.size(), canvas.pitch_um())?;

    let words = ["Stock", tag.field("stock")];
    let stock = Text::joined(&words, " ")
        .with_fonts(parts.fonts().body)
        .with_field(tag.field_id("stock"));
    let stock =
        (!words[1].is_empty()).then(|| stock.padded(Insets::symmetric(3, 0)).framed(1, Role::Ink));

    // When room runs out in a column, short children keep their room before long ones.
    let facts = Column::new((parts.amounts(), stock, parts.small_print()))
        .with_gap(2)
        .aligned(Align::Start, Align::Center)
        .padded(Insets::symmetric(6, 0));
    let name = parts.name().weighted(1);
    let code = parts.barcode();
    let code_size = code.measure(canvas.size());

    let label = if code_size.width >= 2 * code_size.height {
        let middle = Row::new((facts.weighted(2), parts.price().weighted(3)));
        let bars = code.padded(Insets::symmetric(0, 1));
        Either::First(Column::new((name, middle.weighted(2), bars)))
    } else {
        // On glass that is too narrow for bars, the code stands upright or is a square.
        let left = Column::new((parts.price().weighted(1).at_least(36), facts));
        let body = Row::new((left.weighted(1), code));
        Either::Second(Column::new((
            name,
            body.weighted(3).at_least(code_size.height),
        )))
    };
    label.mirrored(tag.is_right_to_left()).draw(canvas)
}
