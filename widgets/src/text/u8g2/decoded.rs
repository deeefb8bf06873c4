//! Reading a u8g2 font's glyphs.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Fill;
use super::index::Index;
use super::runs::{Bits, draw_runs};
use crate::text::font::GlyphSource;

/// A u8g2 font with an index, which the compiler works out.
#[derive(Debug)]
pub(in crate::text) struct Decoded {
    /// How many bits each number of a glyph has.
    paper_bits: u8,
    ink_bits: u8,
    width_bits: u8,
    height_bits: u8,
    left_bits: u8,
    bottom_bits: u8,
    advance_bits: u8,
    index: Index,
}

/// A glyph whose box has been read.
struct Glyph {
    size: Size,
    /// The bottom left corner, from the origin and with y upwards.
    left: i32,
    bottom: i32,
    advance: i32,
    runs: Bits,
}

impl Decoded {
    #[expect(clippy::indexing_slicing, reason = "only the compiler calls it")]
    pub const fn new<F: u8g2_fonts::Font>() -> Self {
        let header = F::DATA;
        Self {
            paper_bits: header[2],
            ink_bits: header[3],
            width_bits: header[4],
            height_bits: header[5],
            left_bits: header[6],
            bottom_bits: header[7],
            advance_bits: header[8],
            index: Index::new::<F>(),
        }
    }

    #[inline(always)]
    fn glyph(&self, letter: char) -> Option<Glyph> {
        let mut bits = Bits::new(self.index.find(letter)?);
        Some(Glyph {
            size: Size::new(bits.take(self.width_bits), bits.take(self.height_bits)),
            left: bits.take_signed(self.left_bits),
            bottom: bits.take_signed(self.bottom_bits),
            advance: bits.take_signed(self.advance_bits),
            runs: bits,
        })
    }
}

impl GlyphSource for Decoded {
    fn advance(&self, letter: char) -> Option<u8> {
        Some(self.glyph(letter)?.advance.max(0) as u8)
    }

    fn draw(&self, letter: char, origin: Point, fill: Fill<'_>) -> bool {
        let Some(glyph) = self.glyph(letter) else {
            return false;
        };
        let top = origin.y - glyph.bottom - glyph.size.height as i32;
        let area = Rectangle::new(Point::new(origin.x + glyph.left, top), glyph.size);
        draw_runs(glyph.runs, [self.paper_bits, self.ink_bits], area, fill);
        true
    }
}
