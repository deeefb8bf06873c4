//! Finding the band: the part of a label whose pixels a target keeps.
//!
//! A tag with little RAM draws its label once for each band of the picture, and widgets skip what
//! lies outside the band. `DrawTarget` has no method that names the band, so it is searched for,
//! once for each drawing, unless [`Label::with_band`](super::Label::with_band) gives it.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::surface::Target;

impl<D: DrawTarget> Target<'_, D> {
    /// Whether the target would keep any pixel of `area`.
    ///
    /// It is offered an empty list of colours. A target that would keep nothing has no reason to
    /// ask for one; any other asks, gets none and draws nothing.
    #[inline(never)]
    pub fn keeps_any_of(&mut self, area: &Rectangle) -> bool {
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
}

/// The smallest rectangle that holds all of `label` that the target keeps.
#[inline(never)] // Its locals would lie on the stack while the label is drawn.
pub(super) fn find(
    label: Rectangle,
    keeps_any_of: &mut dyn FnMut(&Rectangle) -> bool,
) -> Rectangle {
    if label.is_zero_sized() || !keeps_any_of(&label) {
        return Rectangle::zero();
    }
    let Size { width, height } = label.size;
    let mut keeps = |x: u32, y: u32, width: u32, height: u32| {
        let corner = label.top_left + Point::new(x as i32, y as i32);
        keeps_any_of(&Rectangle::new(corner, Size::new(width, height)))
    };
    let left = unkept_margin(width, &mut |px| keeps(0, 0, px, height));
    let right = unkept_margin(width - left, &mut |px| keeps(width - px, 0, px, height));
    let top = unkept_margin(height, &mut |px| keeps(0, 0, width, px));
    let bottom = unkept_margin(height - top, &mut |px| keeps(0, height - px, width, px));
    Rectangle::new(
        label.top_left + Point::new(left as i32, top as i32),
        Size::new(width - left - right, height - top - bottom),
    )
}

/// The widest strip along one edge of which nothing is kept. It is narrower than `length`.
fn unkept_margin(length: u32, keeps_strip: &mut dyn FnMut(u32) -> bool) -> u32 {
    let mut unkept = 0;
    let mut kept = length;
    // Most edges have no such strip, which the first try shows.
    let mut tried = 1;
    while unkept + 1 < kept {
        if keeps_strip(tried) {
            kept = tried;
        } else {
            unkept = tried;
        }
        tried = unkept.midpoint(kept);
    }
    unkept
}
