//! Turning, shifting and mirroring a widget.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Extent, Turn, Widget, checks_its_room};
use crate::error::Error;

/// A widget that is turned by quarters; see [`Compose::turned`](crate::Compose::turned).
#[derive(Clone, Copy, Debug)]
pub struct Turned<W> {
    pub(super) child: W,
    pub(super) turn: Turn,
}

impl<W: Widget> Widget for Turned<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.turn
            .size(self.child.measure(self.turn.size(available)))
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.draw_turned(&self.child, self.turn)
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        self.turn.size(self.child.surround())
    }
}

/// A widget that is moved from its place; see [`Compose::shifted`](crate::Compose::shifted).
#[derive(Clone, Copy, Debug)]
pub struct Shifted<W> {
    pub(super) child: W,
    pub(super) by: Point,
}

impl<W: Widget> Widget for Shifted<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.child.measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.draw_shifted(&self.child, self.by)
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        self.child.surround()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.child.baseline_px(size)
    }
}

/// A widget that is laid out in a given direction; see [`Compose::mirrored`](crate::Compose::mirrored).
#[derive(Clone, Copy, Debug)]
pub struct Mirrored<W> {
    pub(super) child: W,
    pub(super) is_mirrored: bool,
}

impl<W: Widget> Widget for Mirrored<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.child.measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.in_direction(self.is_mirrored, |canvas| canvas.draw_child(&self.child))
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        self.child.surround()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.child.baseline_px(size)
    }
}
