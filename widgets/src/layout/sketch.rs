//! A closure as a widget.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Widget};
use crate::error::Error;

/// A closure that draws. It takes all the room that it is offered, unless it is given a size.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use shelfink_widgets::prelude::*;
///
/// let gauge = Sketch::new(|canvas| {
///     let filled = Size::new(canvas.size().width * 3 / 4, canvas.size().height);
///     canvas.fill(Rectangle::new(Point::zero(), filled), Role::Accent);
///     Ok(())
/// });
/// let gauge = gauge.with_size(Size::new(80, 8)).framed(1, Role::Ink);
/// ```
#[derive(Clone, Copy)]
pub struct Sketch<F> {
    draw: F,
    size: Option<Size>,
}

impl<F: Fn(&mut Canvas<'_>) -> Result<(), Error>> Sketch<F> {
    /// `draw` has the duties of [`Widget::draw`].
    pub const fn new(draw: F) -> Self {
        Self { draw, size: None }
    }

    /// Sets the size that it needs. With less room, it is noted as cut off.
    #[must_use]
    pub const fn with_size(mut self, size: Size) -> Self {
        self.size = Some(size);
        self
    }
}

impl<F: Fn(&mut Canvas<'_>) -> Result<(), Error>> Widget for Sketch<F> {
    fn measure(&self, available: Size) -> Size {
        self.size.unwrap_or(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        (self.draw)(canvas)
    }
}

impl<F> core::fmt::Debug for Sketch<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Sketch")
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}
