//! From a u8g2 glyph's run lengths to rectangles.
//!
//! The glyph's box is read row by row, as pairs of a length of paper and a length of ink. After each
//! pair, a bit says whether it repeats.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Fill;
use super::bits::Bits;

/// Runs that start in different stripes of this width can grow downwards side by side.
const STRIPE_PX: u32 = 4;
const STRIPES: usize = 8;

/// Equal runs in consecutive rows of the glyph's box. From the lowest byte: the top, the left, and
/// just beyond the right and the bottom. In one word, a run is compared with it in one step.
#[derive(Clone, Copy)]
struct Block(u32);

impl Block {
    const EMPTY: Self = Self(0);
    const ONE_ROW: u32 = 1 << 24;

    #[inline(always)]
    fn draw(self, corner: Point, fill: Fill<'_>) {
        if self.0 != Self::EMPTY.0 {
            let byte = |number: u32| self.0 >> (8 * number) & 0xFF;
            let top_left = Point::new(corner.x + byte(1) as i32, corner.y + byte(0) as i32);
            let size = Size::new(byte(2) - byte(1), byte(3) - byte(0));
            fill(Rectangle::new(top_left, size));
        }
    }
}

/// Joins each run to an equal one above it, as a fill costs far more than its pixels do.
struct Blocks<'a> {
    open: [Block; STRIPES],
    corner: Point,
    fill: Fill<'a>,
}

impl Blocks<'_> {
    #[inline(always)]
    fn add(&mut self, left: u32, right: u32, row: u32) {
        let stripe = (left / STRIPE_PX) as usize % STRIPES;
        let Some(block) = self.open.get_mut(stripe) else {
            return;
        };
        // What a block that ends just above this run has beside its top.
        let above = (row << 8 | right) << 8 | left;
        let old = *block;
        if old.0 >> 8 == above {
            block.0 += Block::ONE_ROW;
        } else {
            block.0 = (above << 8 | row) + Block::ONE_ROW;
            old.draw(self.corner, self.fill);
        }
    }
}

/// Fills the ink of a glyph whose box is `area`, which is not empty.
#[inline(never)]
pub(super) fn draw_runs(
    mut bits: Bits,
    [paper_bits, ink_bits]: [u32; 2],
    area: &Rectangle,
    fill: Fill<'_>,
) {
    let Size { width, height } = area.size;
    let mut blocks = Blocks {
        open: [Block::EMPTY; STRIPES],
        corner: area.top_left,
        fill,
    };
    // The ink so far in this row that has no paper after it yet, as a long run takes several pairs.
    let mut start = 0;
    let mut end = 0;
    let mut row = 0;
    'glyph: loop {
        let mut window = bits.read(paper_bits + ink_bits + 1);
        let paper = window.take(paper_bits);
        let ink = window.take(ink_bits);
        loop {
            if paper != 0 {
                if start != end {
                    blocks.add(start, end, row);
                }
                end += paper;
                start = end;
            }
            end += ink;
            while end >= width {
                if start < width {
                    blocks.add(start, width, row);
                    start = width;
                }
                start -= width;
                end -= width;
                row += 1;
                if row == height {
                    break 'glyph;
                }
            }
            if window.take(1) == 0 {
                break;
            }
            window = bits.read(1);
        }
    }
    for block in &blocks.open {
        block.draw(blocks.corner, blocks.fill);
    }
}
