//! Filling a glyph's polygons, column by column.
//!
//! Columns are whole bytes on a landscape panel, and its bands hide whole columns. Reading the
//! polygons is the costly part, so one reading serves a strip of several columns.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::font::{CAP_UNITS, OutlineFont, Record};
use crate::canvas::{Canvas, Face, Role, Stamp};

/// Beyond this height in pixels, the arithmetic below could overflow.
pub(crate) const MAX_CAP_PX: u32 = 1024;
const STRIP_COLUMNS: usize = 8;
/// No upright line crosses more edges of any glyph, which a test checks.
const MAX_CROSSINGS: usize = 8;
/// The fraction bits of a column's width in font units.
const STEP_BITS: u32 = 8;

/// One divided by each width that an edge can have. A Cortex-M0 has no instruction for dividing.
const RECIPROCAL_BITS: u32 = 15;
#[expect(clippy::indexing_slicing, reason = "only the compiler works it out")]
static RECIPROCALS: [u16; 129] = {
    let mut table = [0; 129];
    let mut run = 1;
    while run < table.len() {
        table[run] = ((1 << RECIPROCAL_BITS) / run) as u16;
        run += 1;
    }
    table
};

/// A size of the font. It is packed, as a recording has two bytes for it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Body(u16);

impl Body {
    /// The widths of the glyphs, in sixteenths of their own. Narrower digits would be hard to tell
    /// apart from afar, and wider ones would look like another font.
    pub const NARROWEST: u32 = 12;
    pub const USUAL: u32 = 16;
    pub const WIDEST: u32 = 18;

    /// Digits that are `cap_px` high, at one of those widths.
    pub const fn new(cap_px: u32, sixteenths: u32) -> Self {
        Self((cap_px << 3 | (sixteenths - Self::NARROWEST)) as u16)
    }

    pub const fn cap_px(self) -> i32 {
        (self.0 >> 3) as i32
    }

    const fn sixteenths(self) -> u32 {
        Self::NARROWEST + (self.0 & 7) as u32
    }

    /// The pixels that [`CAP_UNITS`] take from left to right.
    pub const fn across_px(self) -> i32 {
        self.cap_px() * self.sixteenths() as i32 / 16
    }

    /// The same shape at another height.
    pub const fn with_cap_px(self, cap_px: i32) -> Self {
        Self::new(cap_px as u32, self.sixteenths())
    }
}

impl OutlineFont {
    /// Draws `text` from `x`, given in 1/1024 pixels.
    pub fn draw(
        &'static self,
        canvas: &mut Canvas<'_>,
        text: &str,
        mut x: i32,
        baseline: i32,
        body: Body,
        role: Role,
    ) {
        for letter in text.chars() {
            let origin = Point::new(x / CAP_UNITS, baseline);
            x += self.glyph(letter).map_or(0, |glyph| glyph.span.width) * body.across_px();
            let face = Face::Outline(self, body);
            if !canvas.keep(&Stamp {
                face,
                letter,
                origin,
                // It may be too large for a byte, and these glyphs are placed one by one anyway.
                advance_px: 0,
                role,
            }) {
                self.draw_glyph(canvas, letter, origin, body, role);
            }
        }
    }

    /// `origin` is the left end of the glyph's baseline.
    #[inline(never)] // Its strip need not lie on the stack while a label is recorded.
    pub fn draw_glyph(
        &self,
        canvas: &mut Canvas<'_>,
        letter: char,
        origin: Point,
        body: Body,
        role: Role,
    ) {
        let cap_px = body.cap_px();
        let Some(glyph) = self.glyph(letter).filter(|_| body.across_px() > 0) else {
            return;
        };
        let px = |units: i32| units * cap_px / CAP_UNITS;
        // Rounding can move each edge by a pixel.
        let corner = Point::new(origin.x, origin.y - px(glyph.span.top) - 1);
        let width = glyph.span.width * body.across_px() / CAP_UNITS + 1;
        let height = px(glyph.span.top - glyph.span.bottom) + 3;
        let area = Rectangle::new(corner, Size::new(width as u32, height as u32));
        let visible = canvas.visible_columns(&area);
        if visible.is_empty() {
            return;
        }
        let step = ((CAP_UNITS as u32) << STEP_BITS) / body.across_px() as u32;
        let mut x = visible.start;
        while x < visible.end {
            let mut columns = [Column::default(); STRIP_COLUMNS];
            let count = STRIP_COLUMNS.min((visible.end - x) as usize);
            let strip = columns.get_mut(..count).unwrap_or_default();
            let mut middle = (x - origin.x) as u32 * step + step / 2;
            for column in strip.iter_mut() {
                column.x_units = (middle >> STEP_BITS) as i16;
                middle += step;
            }
            find_crossings(glyph.records, strip);
            for column in strip {
                column.fill(canvas, Point::new(x, origin.y), cap_px, role);
                x += 1;
            }
        }
    }
}

/// The edges that cross the upright line through the middle of a column of pixels.
#[derive(Clone, Copy, Default)]
struct Column {
    x_units: i16,
    count: u16,
    /// Sorted: twice the height of each, plus one if the edge runs to the right.
    crossings: [i16; MAX_CROSSINGS],
}

impl Column {
    #[inline(always)]
    fn add(&mut self, height: i32, runs_right: bool) {
        let mut carried = (2 * height) as i16 + i16::from(runs_right);
        let mut slots = self.crossings.iter_mut();
        for _ in 0..self.count {
            if let Some(slot) = slots.next().filter(|slot| **slot > carried) {
                carried = core::mem::replace(slot, carried);
            }
        }
        if let Some(slot) = slots.next() {
            *slot = carried;
        }
        self.count += 1;
    }

    /// Fills by the non-zero winding rule, because the polygons of a glyph may overlap.
    #[inline(never)]
    fn fill(&self, canvas: &mut Canvas<'_>, foot: Point, cap_px: i32, role: Role) {
        let mut winding = 0;
        let mut start_px = 0;
        let crossings = self.crossings.get(..self.count.into());
        for &crossing in crossings.unwrap_or_default() {
            let height = i32::from(crossing) >> 1;
            let y_px = (height * cap_px + CAP_UNITS / 2) >> CAP_UNITS.ilog2();
            if winding == 0 {
                start_px = y_px;
            }
            winding += if crossing & 1 == 1 { 1 } else { -1 };
            if winding == 0 {
                let corner = Point::new(foot.x, foot.y - y_px);
                let size = Size::new(1, (y_px - start_px) as u32);
                canvas.fill(Rectangle::new(corner, size), role);
            }
        }
    }
}

#[inline(never)]
fn find_crossings(mut records: &[Record], strip: &mut [Column]) {
    let (Some(first), Some(last)) = (strip.first(), strip.last()) else {
        return;
    };
    let left_units = i32::from(first.x_units);
    let width_units = (i32::from(last.x_units) - left_units) as u32;
    while let [[length, grid_bits], first_x, first_y, rest @ ..] = records
        && let Some((steps, others)) = rest.split_at_checked((*length).into())
    {
        records = others;
        let grid = 1 << grid_bits;
        let mut x = i32::from(i16::from_le_bytes(*first_x)) * grid;
        let mut y = i32::from(i16::from_le_bytes(*first_y));
        for step in steps {
            let [run, rise] = *step;
            let from = x - left_units;
            x += i32::from(run as i8) * grid;
            y += i32::from(rise as i8);
            let to = x - left_units;
            let is_right = from > width_units as i32 && to > width_units as i32;
            if !is_right && (from > 0 || to > 0) {
                cross(strip, Point::new(x, y * grid), *step, grid);
            }
        }
    }
}

/// Adds the edge that ends at `end` to the columns that it crosses. `step` counts in `grid` units.
#[inline(never)]
fn cross(strip: &mut [Column], end: Point, step: Record, grid: i32) {
    let run = step[0] as i8;
    let rise = i32::from(step[1] as i8);
    let reciprocal = RECIPROCALS.get(usize::from(run.unsigned_abs()));
    let slope = rise * i32::from(run.signum()) * i32::from(*reciprocal.unwrap_or(&0));
    let start_x = end.x - i32::from(run) * grid;
    let left = start_x.min(end.x);
    let right = start_x.max(end.x);
    for column in strip {
        let x = i32::from(column.x_units);
        if x >= right {
            break;
        }
        if x >= left {
            let drop = (slope * (end.x - x)) >> RECIPROCAL_BITS;
            column.add(end.y - drop, run > 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_column_of_every_glyph_has_room_for_its_crossings_and_they_pair_up() {
        let glyphs = ('\0'..='\u{FFFF}').filter_map(|letter| OutlineFont::WHOLE.glyph(letter));
        let mut most = 0;
        for glyph in glyphs {
            assert!(glyph.span.width <= crate::outline::MAX_WIDTH_IN_CAPS * CAP_UNITS);
            for x_units in 0..glyph.span.width as i16 {
                let mut strip = [Column {
                    x_units,
                    ..Column::default()
                }];
                find_crossings(glyph.records, &mut strip);
                let [
                    Column {
                        count, crossings, ..
                    },
                ] = strip;
                let rightwards = crossings.iter().filter(|&crossing| crossing & 1 == 1);
                assert_eq!(2 * rightwards.count(), count.into());
                most = most.max(count);
            }
        }
        assert_eq!(usize::from(most), MAX_CROSSINGS);
    }
}
