//! A draw target without its type, so that each widget is compiled once.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Palette, Role};
use crate::field::Field;
use crate::outline::{Body, OutlineFont};

/// A glyph at its place, for a surface that can remember it in fewer bytes than its pixels.
pub(crate) struct Stamp {
    pub face: Face,
    pub letter: char,
    /// The left end of its baseline, from the corner of its region.
    pub origin: Point,
    /// How far its font moves on after it.
    pub advance_px: u8,
    pub role: Role,
}

/// What a stamp's glyph is taken from.
#[derive(Clone, Copy)]
pub(crate) enum Face {
    /// The address of a `Font`, which may not outlive the drawing.
    Bitmap(usize),
    Outline(&'static OutlineFont, Body),
}

/// Where a canvas's pixels go. All areas are in the target's coordinates.
pub(crate) trait Surface {
    fn fill(&mut self, area: &Rectangle, role: Role);

    fn plot(&mut self, points: &[Point], role: Role) {
        for &point in points {
            self.fill(&Rectangle::new(point, Size::new_equal(1)), role);
        }
    }

    /// Takes a glyph that is clipped to `region`, or returns `false` to be given its pixels.
    fn keep(&mut self, _stamp: &Stamp, _region: &Rectangle) -> bool {
        false
    }

    /// The colour that lies behind `area`, if the surface keeps track of that.
    fn ground(&mut self, _area: &Rectangle) -> Option<Role> {
        None
    }

    /// Where `area` ends up on the target, if the surface turns or moves what is drawn.
    fn on_target(&self, area: &Rectangle) -> Rectangle {
        *area
    }

    /// Announces that what is drawn next in `area` is `field`.
    fn begin_field(&mut self, _field: Field, _area: &Rectangle) {}
}

/// Keeps nothing, for a drawing whose report is all that matters.
pub(super) struct Nowhere;

impl Surface for Nowhere {
    fn fill(&mut self, _: &Rectangle, _: Role) {}
}

/// Keeps the target's first error, and draws nothing after it.
pub(super) struct Target<'a, D: DrawTarget> {
    pub target: &'a mut D,
    pub palette: Palette<D::Color>,
    pub result: Result<(), D::Error>,
}

impl<'a, D: DrawTarget> Target<'a, D> {
    pub fn new(target: &'a mut D, palette: Palette<D::Color>) -> Self {
        Self {
            target,
            palette,
            result: Ok(()),
        }
    }

    /// Fills with paper. A target has a faster way to do that to all of itself.
    #[inline(never)]
    pub fn clear(&mut self, area: &Rectangle) {
        if self.result.is_ok() && *area == self.target.bounding_box() {
            self.result = self.target.clear(self.palette.color(Role::Paper));
        } else if !area.is_zero_sized() {
            self.fill(area, Role::Paper);
        }
    }
}

impl<D: DrawTarget> Surface for Target<'_, D> {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        if self.result.is_ok() {
            self.result = self.target.fill_solid(area, self.palette.color(role));
        }
    }

    fn plot(&mut self, points: &[Point], role: Role) {
        if self.result.is_ok() {
            let color = self.palette.color(role);
            let pixels = points.iter().map(|&point| Pixel(point, color));
            self.result = self.target.draw_iter(pixels);
        }
    }
}
