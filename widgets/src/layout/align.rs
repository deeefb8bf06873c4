//! Placing a widget within a larger area.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Extent, Widget, checks_its_room, rect};
use crate::error::Error;

/// Where content goes when it has more room than it needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    /// At the left, or the top. In a [mirrored](crate::Compose::mirrored) widget, left is right.
    #[default]
    Start,
    /// In the middle.
    Center,
    /// At the right, or the bottom.
    End,
}

impl Align {
    /// The side that this stands for in a region that may be laid out from right to left.
    pub(crate) fn on(self, canvas: &Canvas<'_>) -> Self {
        match (self, canvas.is_mirrored()) {
            (Self::Start, true) => Self::End,
            (Self::End, true) => Self::Start,
            _ => self,
        }
    }

    pub(crate) const fn offset(self, length: u32, room: u32) -> u32 {
        match self {
            Self::Start => 0,
            Self::Center => room.saturating_sub(length) / 2,
            Self::End => room.saturating_sub(length),
        }
    }
}

/// A widget at its measured size within a larger area; see [`Compose::aligned`](crate::Compose::aligned).
#[derive(Clone, Copy, Debug)]
pub struct Aligned<W> {
    pub(super) child: W,
    pub(super) horizontal: Align,
    pub(super) vertical: Align,
}

impl<W: Widget> Widget for Aligned<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.child.measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        place_aligned(canvas, &self.child, self.horizontal, self.vertical)
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        self.child.surround()
    }

    fn baseline_px(&self, room: Size) -> Option<u32> {
        let size = self.child.measure(room);
        let top = self.vertical.offset(size.height, room.height);
        Some(self.child.baseline_px(size)?.saturating_add(top))
    }
}

fn place_aligned(
    canvas: &mut Canvas<'_>,
    child: &dyn Widget,
    horizontal: Align,
    vertical: Align,
) -> Result<(), Error> {
    let room = canvas.size();
    let Size { width, height } = child.measure(room);
    let x = horizontal.offset(width, room.width);
    let y = vertical.offset(height, room.height);
    canvas.place(child, rect(x, y, width, height))
}
