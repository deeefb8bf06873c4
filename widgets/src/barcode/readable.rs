//! The data of a linear code, written out below its bars.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::symbol::{Code, Pattern};
use crate::text::{Font, Text};

/// Each digit of an EAN or a UPC is this many modules wide.
const DIGIT_MODULES: i32 = 7;

/// The height that the digits add below the bars.
pub(crate) fn digits_px(fonts: &[&Font]) -> u32 {
    fonts.first().map_or(0, |font| font.line_px())
}

/// The strip below a code's bars and quiet zones.
#[derive(Clone, Copy)]
pub(crate) struct Readable {
    pub area: Rectangle,
    pub quiet_px: u32,
    pub module_px: u32,
}

impl Readable {
    /// A font whose digits fit below their own bars, if the code is written that way.
    fn cell_font<'a>(&self, code: Code<'_>, fonts: &[&'a Font]) -> Option<&'a Font> {
        let fits = |font: &&Font| {
            let zero = font.glyph('0');
            let cell_px = DIGIT_MODULES as u32 * self.module_px;
            zero.drawn_as.is_some() && u32::from(zero.advance) <= cell_px
        };
        let font = fonts.iter().copied().find(fits);
        font.filter(|_| !code.symbology().digit_groups.is_empty())
    }

    fn x_of(&self, module: i32) -> i32 {
        self.area.top_left.x + self.quiet_px as i32 + module * self.module_px as i32
    }

    /// Lengthens the bars that have no digit below them.
    #[inline(never)]
    pub(super) fn draw_guards(
        &self,
        canvas: &mut Canvas<'_>,
        symbol: &Pattern<'_>,
        fonts: &[&Font],
    ) {
        let Some(font) = self.cell_font(symbol.code, fonts) else {
            return;
        };
        let length = font.line_px() / 2;
        let mut groups = symbol.code.symbology().digit_groups;
        let mut module = 0;
        while module < symbol.size().width as i32 {
            if let [(first, count), later @ ..] = groups
                && module >= i32::from(*first)
            {
                module = module.max(i32::from(*first) + DIGIT_MODULES * i32::from(*count));
                groups = later;
                continue;
            }
            if symbol.is_dark(module as u32, 0) {
                let top = self.area.top_left.y as u32;
                canvas.fill(
                    rect(self.x_of(module) as u32, top, self.module_px, length),
                    Role::Ink,
                );
            }
            module += 1;
        }
    }

    #[inline(never)]
    pub fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        code: Code<'_>,
        fonts: &[&Font],
    ) -> Result<(), Error> {
        if let Some(font) = self.cell_font(code, fonts) {
            self.draw_cells(canvas, code, font);
            return Ok(());
        }
        let text = Text::new(code.data()).with_fonts(fonts).with_max_lines(1);
        let text = text.with_align(Align::Center).with_field(Field::Barcode);
        // The bars are not mirrored, so this undoes what `place` does.
        canvas.place(&text, canvas.directed(self.area))
    }

    fn draw_cells(&self, canvas: &mut Canvas<'_>, code: Code<'_>, font: &Font) {
        if !canvas.is_visible(self.area) {
            return;
        }
        let cell_px = DIGIT_MODULES * self.module_px as i32;
        let indent = (cell_px - i32::from(font.glyph('0').advance)) / 2;
        let baseline = self.area.top_left.y + (font.line_px() - font.descent_px()) as i32;
        let mut digits = code.data();
        for &(first, count) in code.symbology().digit_groups {
            let mut x = self.x_of(first.into()) + indent;
            for _ in 0..count {
                let (digit, later) = digits.split_at_checked(1).unwrap_or_default();
                font.write_text(canvas, digit, Point::new(x, baseline), Role::Ink);
                digits = later;
                x += cell_px;
            }
        }
    }
}
