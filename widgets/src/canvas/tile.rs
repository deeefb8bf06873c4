//! A small one-bit picture, for drawing that must see a pixel's neighbours.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::region::{Canvas, rect};
use super::surface::Surface;

/// A row is one word, so that a whole row is worked on at once.
pub(super) const SIDE: u32 = u32::BITS;

/// Keeps the pixels of one colour: the first that is drawn and has not had its turn.
pub(super) struct Tile {
    /// Bit 0 is the leftmost pixel.
    pub rows: [u32; SIDE as usize],
    pub role: Option<Role>,
    corner: Point,
    /// A bit for each role that has had its turn.
    done: u8,
    has_more_roles: bool,
}

impl Tile {
    /// Has `draw` paint on a canvas of `size`, and calls `show` with the tile whose top left pixel
    /// is `corner`, once for each colour in it.
    pub fn for_each_color(
        canvas: &mut Canvas<'_>,
        size: Size,
        corner: Point,
        draw: &mut dyn FnMut(&mut Canvas<'_>),
        show: &mut dyn FnMut(&mut Canvas<'_>, &Self, Role),
    ) {
        let mut tile = Self {
            rows: [0; _],
            role: None,
            corner,
            done: 0,
            has_more_roles: true,
        };
        let area = rect(0, 0, size.width, size.height);
        let band = Rectangle::new(corner, Size::new_equal(SIDE));
        let background = canvas.background;
        while core::mem::take(&mut tile.has_more_roles) {
            canvas.rehearse(&mut tile, area, band, draw);
            if let Some(role) = tile.role.take() {
                show(canvas, &tile, role);
                canvas.background = background;
                tile.done |= 1 << role as u8;
                tile.rows.fill(0);
            }
        }
    }
}

impl Surface for Tile {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        let span = |start: i32, length: u32| {
            let limit = |at: i32| at.clamp(0, SIDE as i32) as usize;
            limit(start)..limit(start + length as i32)
        };
        let columns = span(area.top_left.x - self.corner.x, area.size.width);
        let rows = span(area.top_left.y - self.corner.y, area.size.height);
        if columns.is_empty() || rows.is_empty() || self.done & (1 << role as u8) != 0 {
            return;
        }
        if *self.role.get_or_insert(role) != role {
            self.has_more_roles = true;
            return;
        }
        let bits = u32::MAX >> (SIDE as usize - columns.len()) << columns.start;
        for row in self.rows.get_mut(rows).unwrap_or_default() {
            *row |= bits;
        }
    }
}
