//! Room around and between widgets.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Extent, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

/// Space on the four sides of a widget, in pixels. A `u8` converts to the same on all sides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Insets {
    left: u8,
    top: u8,
    right: u8,
    bottom: u8,
}

impl Insets {
    /// Each side by itself, clockwise from the left.
    pub const fn new(left: u8, top: u8, right: u8, bottom: u8) -> Self {
        Self {
            left,
            top,
            right,
            bottom,
        }
    }

    /// The same left and right, and the same above and below.
    pub const fn symmetric(horizontal: u8, vertical: u8) -> Self {
        Self::new(horizontal, vertical, horizontal, vertical)
    }

    pub(super) fn total(self) -> Size {
        let sum = |a: u8, b: u8| u32::from(a) + u32::from(b);
        Size::new(sum(self.left, self.right), sum(self.top, self.bottom))
    }

    /// An empty child gets no space either.
    pub(super) fn measure(self, child: &dyn Widget, available: Size) -> Size {
        let inner = bounded(child.measure(available.saturating_sub(self.total())));
        if inner == Size::zero() {
            inner
        } else {
            inner + self.total()
        }
    }

    pub(super) fn place(self, child: &dyn Widget, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.place(child, self.inside(canvas.size()))
    }

    pub(super) fn baseline_px(self, child: &dyn Widget, size: Size) -> Option<u32> {
        let inner = child.baseline_px(self.inside(size).size)?;
        Some(inner.saturating_add(self.top.into()))
    }

    /// What is left of an area of this size.
    pub(super) fn inside(self, outer: Size) -> Rectangle {
        let Size { width, height } = outer.saturating_sub(self.total());
        rect(self.left.into(), self.top.into(), width, height)
    }
}

impl From<u8> for Insets {
    fn from(px: u8) -> Self {
        Self::symmetric(px, px)
    }
}

/// A widget with space around it; see [`Compose::padded`](crate::Compose::padded).
#[derive(Clone, Copy, Debug)]
pub struct Padded<W> {
    pub(super) child: W,
    pub(super) insets: Insets,
}

impl<W: Widget> Widget for Padded<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.insets.measure(&self.child, available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.insets.place(&self.child, canvas)
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        bounded(self.child.surround()) + self.insets.total()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.insets.baseline_px(&self.child, size)
    }
}

/// A widget with a chosen [`Extent`]; see [`Compose::fixed`](crate::Compose::fixed) and
/// [`Compose::weighted`](crate::Compose::weighted).
#[derive(Clone, Copy, Debug)]
pub struct Sizing<W> {
    pub(super) child: W,
    pub(super) extent: Extent,
}

impl<W> Sizing<W> {
    /// Keeps content-sized neighbours from leaving this widget less than `px`.
    #[must_use]
    pub const fn at_least(mut self, px: u32) -> Self {
        if let Extent::Weighted { min_px: least, .. } | Extent::Fixed(least) = &mut self.extent
            && *least < px
        {
            *least = px;
        }
        self
    }

    /// Keeps a weighted widget from taking more than `px`. The other weighted ones share the rest.
    #[must_use]
    pub const fn at_most(mut self, px: u32) -> Self {
        if let Extent::Weighted { max_px: most, .. } | Extent::Fixed(most) = &mut self.extent
            && *most > px
        {
            *most = px;
        }
        self
    }
}

impl<W: Widget> Widget for Sizing<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.child.measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.draw_child(&self.child)
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.child.baseline_px(size)
    }
}

/// Empty space that takes what a row or column has left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spacer;

impl Widget for Spacer {
    fn measure(&self, _: Size) -> Size {
        Size::zero()
    }

    fn draw(&self, _: &mut Canvas<'_>) -> Result<(), Error> {
        Ok(())
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }
}
