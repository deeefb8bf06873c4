//! Smooth edges for large type, on a display with greys.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::region::{Canvas, MAX_SIDE};
use super::tile::{SIDE, Tile};

/// Each pixel is worked out from this many in each direction.
const OVERSAMPLING: u32 = 2;
/// Twice this is the most that the outline font can be drawn at, and steps no longer show there.
const MAX_HEIGHT_PX: u32 = 480;
const STEP: u32 = SIDE / OVERSAMPLING;

impl Canvas<'_> {
    /// Calls `draw` with a canvas and the factor by which all coordinates on it are enlarged. What
    /// it draws must lie in `area` and be in `role`.
    ///
    /// Black on white or white on black gets grey edges, if there are greys. Otherwise the factor is 1.
    pub(crate) fn draw_smoothly(
        &mut self,
        area: Rectangle,
        role: Role,
        draw: &mut dyn FnMut(&mut Canvas<'_>, i32),
    ) {
        let is_within_limits = area.size.height <= MAX_HEIGHT_PX
            && self.size().width.max(self.size().height) <= MAX_SIDE / OVERSAMPLING;
        let Some(shades) = self.edge_shades(role).filter(|_| is_within_limits) else {
            return draw(self, 1);
        };
        self.draw_shaded(area, shades, draw);
    }

    /// The colour of a pixel of which one, two, three or all four quarters are covered.
    fn edge_shades(&mut self, role: Role) -> Option<[Role; 4]> {
        if !self.has_own_color(Role::DarkGrey) {
            return None;
        }
        let ground = self.ground()?;
        let is = |role, plain| self.same_color(role, plain);
        if is(role, Role::Ink) && is(ground, Role::Paper) {
            Some([Role::LightGrey, Role::DarkGrey, Role::DarkGrey, role])
        } else if is(role, Role::Paper) && is(ground, Role::Ink) {
            Some([Role::DarkGrey, Role::LightGrey, Role::LightGrey, role])
        } else {
            None
        }
    }

    #[inline(never)] // A display without greys should not pay for a tile in stack.
    fn draw_shaded(
        &mut self,
        area: Rectangle,
        shades: [Role; 4],
        draw: &mut dyn FnMut(&mut Canvas<'_>, i32),
    ) {
        let size = self.size() * OVERSAMPLING;
        for y in area.rows().step_by(STEP as usize) {
            for x in area.columns().step_by(STEP as usize) {
                let corner = Point::new(x, y);
                if self.is_visible(Rectangle::new(corner, Size::new_equal(STEP))) {
                    Tile::for_each_color(
                        self,
                        size,
                        corner * OVERSAMPLING as i32,
                        &mut |large| draw(large, OVERSAMPLING as i32),
                        &mut |canvas, tile, _| reduce(canvas, tile, corner, shades),
                    );
                }
            }
        }
    }
}

fn reduce(canvas: &mut Canvas<'_>, tile: &Tile, corner: Point, shades: [Role; 4]) {
    for (y, [upper, lower]) in (0..).zip(tile.rows.as_chunks().0) {
        for x in 0..STEP as i32 {
            let inked = |row: &u32| (row >> (2 * x) & 1) + (row >> (2 * x + 1) & 1);
            let quarters = (inked(upper) + inked(lower)) as usize;
            if let Some(&shade) = shades.get(quarters.wrapping_sub(1)) {
                let pixel = Rectangle::new(corner + Point::new(x, y), Size::new_equal(1));
                canvas.fill(pixel, shade);
            }
        }
    }
}
