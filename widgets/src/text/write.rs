//! Putting a font's glyphs on a canvas, one after another. All text of a label is drawn here.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::chars::Chars;
use super::font::{Font, overhang_px};
use crate::canvas::{Canvas, Face, Role, Stamp};

impl Font {
    /// Draws `count` letters from `origin`, the left end of their baseline, and returns its right
    /// end. Only the glyphs in the band are read.
    #[inline(never)]
    pub(super) fn write(
        &self,
        canvas: &mut Canvas<'_>,
        letters: &mut Chars<'_>,
        count: usize,
        mut origin: Point,
        role: Role,
    ) -> Point {
        let top = origin.y - self.tallest_ascent_px() as i32;
        let height = self.tallest_ascent_px() + self.descent_px();
        for letter in letters.take(count) {
            let glyph = self.glyph(letter);
            let overhang = overhang_px(glyph.advance.into());
            let corner = Point::new(origin.x - overhang as i32, top);
            let width = u32::from(glyph.advance) + 2 * overhang + 1;
            let cell = Rectangle::new(corner, Size::new(width, height));
            if glyph.drawn_as != Some(' ') && canvas.is_visible(cell) {
                let stamp = Stamp {
                    face: Face::Bitmap(self.address()),
                    letter,
                    origin,
                    advance_px: glyph.advance,
                    role,
                };
                if !canvas.keep(&stamp) {
                    self.draw(glyph, origin, &mut |run| canvas.fill(run, role));
                }
            }
            origin.x += i32::from(glyph.advance);
        }
        origin
    }

    /// The same for all of a text without line breaks. It takes no notice of a typeface.
    #[inline(never)]
    pub(crate) fn write_text(
        &self,
        canvas: &mut Canvas<'_>,
        text: &str,
        origin: Point,
        role: Role,
    ) -> Point {
        self.write(
            canvas,
            &mut Chars::new(self, text),
            usize::MAX,
            origin,
            role,
        )
    }
}
