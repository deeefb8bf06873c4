//! A font at a multiple of its size.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::file::Cell;
use super::font::{Font, GlyphSource};

#[derive(Clone, Copy)]
pub(super) struct Enlarged {
    pub font: &'static Font,
    pub factor: u8,
}

impl GlyphSource for Enlarged {
    fn cell(&self, letter: char, _: u8) -> Option<Cell> {
        let cell = self.font.find(letter)?;
        Some(Cell {
            advance: cell.advance.saturating_mul(self.factor),
            ascent: cell.ascent.saturating_mul(self.factor),
        })
    }

    fn draw(&self, letter: char, origin: Point, fill: &mut dyn FnMut(Rectangle)) -> bool {
        if self.font.find(letter).is_none() {
            return false;
        }
        let glyph = self.font.glyph(letter);
        self.font.draw(glyph, Point::zero(), &mut |run| {
            let corner = origin + run.top_left * i32::from(self.factor);
            fill(Rectangle::new(corner, run.size * u32::from(self.factor)));
        });
        true
    }
}
