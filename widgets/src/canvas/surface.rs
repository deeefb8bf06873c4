//! A draw target without its type, so that each widget is compiled once.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Palette, Role};

pub(super) trait Surface {
    fn fill(&mut self, area: &Rectangle, role: Role);
    fn plot(&mut self, points: &[Point], role: Role);
    fn wants(&mut self, area: &Rectangle) -> bool;
    fn same_color(&self, a: Role, b: Role) -> bool;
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
            self.result = self
                .target
                .draw_iter(points.iter().map(|&point| Pixel(point, color)));
        }
    }

    /// Offers the area an empty list of colours. A target that would keep none of its pixels has
    /// no reason to ask for one; any other asks, gets none and draws nothing.
    fn wants(&mut self, area: &Rectangle) -> bool {
        let mut asked = false;
        if self.result.is_ok() {
            let colors = core::iter::from_fn(|| {
                asked = true;
                None
            });
            self.result = self.target.fill_contiguous(area, colors);
        }
        asked
    }

    fn same_color(&self, a: Role, b: Role) -> bool {
        self.palette.color(a) == self.palette.color(b)
    }
}
