//! What a tag shows until it has a label.

use embedded_graphics::prelude::*;

use crate::barcode::Barcode;
use crate::canvas::{Canvas, Widget};
use crate::error::Error;
use crate::layout::{Align, Area};
use crate::symbol::{Code, Symbol, Symbology};
use crate::text::{Text, fonts};

/// Bars of one pixel are too fine for most scanners on every panel.
const LEAST_MODULE_PX: u32 = 2;
const MARGIN_PX: u32 = 8;

/// The tag's id as text and as a barcode, to be scanned into the price list.
#[derive(Clone, Copy, Debug)]
pub(super) struct IdScreen<'a>(pub &'a str);

impl IdScreen<'_> {
    #[inline(never)] // The symbol would lie on the stack while a product is drawn.
    pub fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut symbol = Code::new(Symbology::CODE128, self.0).encode()?;
        if !has_room(&symbol, canvas.size()) {
            symbol.encode(Code::new(Symbology::DATA_MATRIX, self.0))?;
        }
        let text = Text::new(self.0)
            .with_fonts(fonts::TITLE)
            .with_max_lines(2)
            .with_align(Align::Center);
        // A column would be linked into every tag for this alone.
        let mut rest = Area::new(canvas.size());
        rest.cut_top(MARGIN_PX);
        rest.cut_bottom(MARGIN_PX);
        let heading = rest.cut_top(text.measure(rest.size()).height);
        rest.cut_top(MARGIN_PX);
        canvas.place(&text, heading.rectangle())?;
        canvas.place(&Barcode::new(&symbol), rest.rectangle())
    }
}

fn has_room(bars: &Symbol<'_>, room: Size) -> bool {
    let (before, after) = bars.quiet_zone();
    (before + bars.size().width + after) * LEAST_MODULE_PX <= room.width
}
