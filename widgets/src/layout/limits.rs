//! Limits on a widget's size and shape.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::align::Align;
use crate::canvas::{Canvas, Extent, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

/// A widget with a least and a most size; see [`Compose::min_size`](crate::Compose::min_size) and
/// [`Compose::max_size`](crate::Compose::max_size).
#[derive(Clone, Copy, Debug)]
pub struct Limited<W> {
    pub(super) child: W,
    pub(super) least: Size,
    pub(super) most: Size,
}

impl<W: Widget> Widget for Limited<W> {
    fn measure(&self, available: Size) -> Size {
        let size = self.child.measure(available.component_min(self.most));
        size.component_min(self.most).component_max(self.least)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.place(
            &self.child,
            Rectangle::new(Point::zero(), canvas.size().component_min(self.most)),
        )
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        self.child.surround()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.child.baseline_px(size.component_min(self.most))
    }

    /// With less than its least size, it counts as cut off.
    fn checks_its_room(&self) -> bool {
        self.least == Size::zero()
    }
}

/// A widget in a box of one shape; see [`Compose::with_aspect`](crate::Compose::with_aspect).
#[derive(Clone, Copy, Debug)]
pub struct Aspect<W> {
    pub(super) child: W,
    pub(super) shape: Size,
}

/// The largest size of this shape that fits `room`.
pub(crate) fn scaled_into(shape: Size, room: Size) -> Size {
    let shape = bounded(shape);
    let room = bounded(room);
    let width = (room.height * shape.width).checked_div(shape.height);
    let height = (room.width * shape.height).checked_div(shape.width);
    Size::new(width.unwrap_or(0), height.unwrap_or(0)).component_min(room)
}

impl<W: Widget> Widget for Aspect<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        scaled_into(self.shape, available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let Size { width, height } = self.measure(room);
        let left = Align::Center.offset(width, room.width);
        let top = Align::Center.offset(height, room.height);
        canvas.place(&self.child, rect(left, top, width, height))
    }
}
