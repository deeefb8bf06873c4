//! From a box in the outline font's units to one in pixels.

use embedded_graphics::prelude::*;

use crate::canvas::bounded;
use crate::outline::{Body, CAP_UNITS, MAX_CAP_PX};

/// Rounding can move an edge by up to a pixel.
const SLACK: Size = Size::new(1, 2);

/// The largest digit height at which a box of `units` fits `room`; `None` for an empty box.
pub(super) fn cap_px_for(units: Size, room: Size) -> Option<u32> {
    let room = bounded(room).saturating_sub(SLACK);
    let by_width = (room.width * CAP_UNITS as u32).checked_div(units.width)?;
    let by_height = (room.height * CAP_UNITS as u32).checked_div(units.height)?;
    Some(by_width.min(by_height).min(MAX_CAP_PX))
}

/// The size of a box of `units` in that type.
pub(super) fn size_at(units: Size, body: Body) -> Size {
    let scaled = |units: u32, px: i32| (units * px as u32).div_ceil(CAP_UNITS as u32);
    let width = scaled(units.width, body.across_px());
    Size::new(width, scaled(units.height, body.cap_px())) + SLACK
}
