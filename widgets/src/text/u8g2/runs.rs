//! From a u8g2 glyph's run lengths to rectangles.
//!
//! The glyph's box is read row by row, as pairs of a length of paper and a length of ink. After each
//! pair, a bit says whether it repeats.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Fill;

/// Runs that start in different stripes of this width can grow downwards side by side.
const STRIPE_PX: u32 = 4;
const STRIPES: usize = 8;

/// Reads numbers of up to 8 bits, lowest bit first.
pub(super) struct Bits {
    bytes: core::slice::Iter<'static, u8>,
    waiting: u32,
    count: u32,
}

impl Bits {
    pub fn new(bytes: &'static [u8]) -> Self {
        Self {
            bytes: bytes.iter(),
            waiting: 0,
            count: 0,
        }
    }

    /// Past the end there are only ones.
    #[inline(always)]
    pub fn take(&mut self, bits: u8) -> u32 {
        let bits = u32::from(bits);
        if self.count < bits {
            let byte = self.bytes.next().copied().unwrap_or(u8::MAX);
            self.waiting |= u32::from(byte) << self.count;
            self.count += 8;
        }
        let before = self.waiting;
        self.waiting >>= bits;
        self.count -= bits;
        before - (self.waiting << bits)
    }

    /// The number is stored with half its range added.
    #[inline(always)]
    pub fn take_signed(&mut self, bits: u8) -> i32 {
        self.take(bits) as i32 - (1 << bits >> 1)
    }
}

/// Equal runs in consecutive rows, within the glyph's box. The ends are exclusive.
#[derive(Clone, Copy, Default)]
struct Block {
    left: u8,
    right: u8,
    top: u8,
    bottom: u8,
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
        if u32::from(block.bottom) == row
            && u32::from(block.left) == left
            && u32::from(block.right) == right
        {
            block.bottom += 1;
            return;
        }
        let next = Block {
            left: left as u8,
            right: right as u8,
            top: row as u8,
            bottom: row as u8 + 1,
        };
        let finished = core::mem::replace(block, next);
        self.draw(finished);
    }

    #[inline(always)]
    fn draw(&mut self, block: Block) {
        if block.right != 0 {
            let offset = Point::new(block.left.into(), block.top.into());
            let size = Size::new(
                (block.right - block.left).into(),
                (block.bottom - block.top).into(),
            );
            (self.fill)(Rectangle::new(self.corner + offset, size));
        }
    }
}

/// Fills the ink of a glyph whose box is `area`.
#[inline(never)]
pub(super) fn draw_runs(
    mut bits: Bits,
    [paper_bits, ink_bits]: [u8; 2],
    area: Rectangle,
    fill: Fill<'_>,
) {
    let Size { width, height } = area.size;
    if width == 0 {
        return;
    }
    let mut blocks = Blocks {
        open: [Block::default(); STRIPES],
        corner: area.top_left,
        fill,
    };
    // The ink so far in this row that has no paper after it yet, as a long run takes several pairs.
    let mut start = 0;
    let mut end = 0;
    let mut row = 0;
    while row < height {
        let paper = bits.take(paper_bits);
        let ink = bits.take(ink_bits);
        loop {
            if paper != 0 {
                if start != end {
                    blocks.add(start, end, row);
                }
                start = end + paper;
                end = start;
            }
            end += ink;
            while end >= width && row < height {
                if start < width {
                    blocks.add(start, width, row);
                }
                start = start.saturating_sub(width);
                end -= width;
                row += 1;
            }
            if row == height || bits.take(1) == 0 {
                break;
            }
        }
    }
    for block in blocks.open {
        blocks.draw(block);
    }
}
