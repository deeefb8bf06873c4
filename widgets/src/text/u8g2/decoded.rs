//! Reading a u8g2 font's glyphs.
//!
//! A glyph is the size of its box, the box's place, its advance, and then its runs.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Fill;
use super::bits::Bits;
use super::index::Index;
use super::runs::draw_runs;
use crate::text::file::Cell;
use crate::text::font::GlyphSource;

/// A u8g2 font with an index, which the compiler works out.
pub(in crate::text) struct Decoded {
    /// How many bits each number of a glyph has: at most 8.
    paper_bits: u32,
    ink_bits: u32,
    width_bits: u32,
    height_bits: u32,
    left_bits: u32,
    bottom_bits: u32,
    advance_bits: u32,
    index: Index,
}

impl Decoded {
    #[expect(clippy::indexing_slicing, reason = "only the compiler calls it")]
    pub const fn new<F: u8g2_fonts::Font>() -> Self {
        let header = F::DATA;
        Self {
            paper_bits: header[2] as u32,
            ink_bits: header[3] as u32,
            width_bits: header[4] as u32,
            height_bits: header[5] as u32,
            left_bits: header[6] as u32,
            bottom_bits: header[7] as u32,
            advance_bits: header[8] as u32,
            index: Index::new::<F>(),
        }
    }

    /// Reads the start of a glyph whose baseline begins at `origin`.
    #[inline(always)]
    fn read_box(&self, bits: &mut Bits, origin: Point) -> Rectangle {
        let mut sides = bits.read(self.width_bits + self.height_bits);
        let size = Size::new(sides.take(self.width_bits), sides.take(self.height_bits));
        let mut corner = bits.read(self.left_bits + self.bottom_bits);
        let left = origin.x + corner.take_signed(self.left_bits);
        let bottom = origin.y - corner.take_signed(self.bottom_bits);
        Rectangle::new(Point::new(left, bottom - size.height as i32), size)
    }
}

impl GlyphSource for Decoded {
    fn cell(&self, letter: char, ascent: u8) -> Option<Cell> {
        let mut bits = Bits::new(self.index.find(letter)?);
        bits.skip(self.width_bits + self.height_bits + self.left_bits + self.bottom_bits);
        let advance = bits.read(self.advance_bits).take_signed(self.advance_bits);
        let advance = advance.max(0) as u8;
        Some(Cell { advance, ascent })
    }

    fn bounds(&self, letter: char) -> Option<Rectangle> {
        let mut bits = Bits::new(self.index.find(letter)?);
        Some(self.read_box(&mut bits, Point::zero()))
    }

    fn draw(&self, letter: char, origin: Point, fill: Fill<'_>) -> bool {
        let Some(bytes) = self.index.find(letter) else {
            return false;
        };
        let mut bits = Bits::new(bytes);
        let area = self.read_box(&mut bits, origin);
        if !area.is_zero_sized() {
            bits.skip(self.advance_bits);
            draw_runs(bits, [self.paper_bits, self.ink_bits], &area, fill);
        }
        true
    }
}
