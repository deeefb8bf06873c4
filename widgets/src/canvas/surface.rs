//! A draw target without its type, so that each widget is compiled once.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Palette, Role};
use crate::report::Field;

/// Where a canvas's pixels go. All areas are in the target's coordinates.
pub(super) trait Surface {
    fn fill(&mut self, area: &Rectangle, role: Role);

    fn plot(&mut self, points: &[Point], role: Role) {
        for &point in points {
            self.fill(&Rectangle::new(point, Size::new_equal(1)), role);
        }
    }

    /// The colour that lies behind `area`, if the surface keeps track of that.
    fn ground(&mut self, _area: &Rectangle) -> Option<Role> {
        None
    }

    /// Announces that what is drawn next in `area` is `field`.
    fn begin_field(&mut self, _field: Field, _area: &Rectangle) {}
}

/// Keeps the target's first error, and draws nothing after it.
pub(super) struct Target<'a, D: DrawTarget> {
    pub target: &'a mut D,
    pub palette: Palette<D::Color>,
    pub result: Result<(), D::Error>,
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
