//! What every part of a label can do.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::region::{Background, Canvas};
use crate::error::Error;

/// How much of a [`Row`](crate::Row)'s width or a [`Column`](crate::Column)'s height a child takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// What it measures, out of what the children before it left.
    Content,
    /// This many pixels, set aside first.
    Fixed(u32),
    /// A share of what is left in the end.
    #[non_exhaustive]
    Weighted {
        /// The share, relative to the other weighted children's.
        weight: u8,
        /// The fewest pixels, even if the share is smaller.
        min_px: u32,
    },
}

impl Extent {
    /// A share of what is left in the end.
    pub const fn weighted(weight: u8) -> Self {
        Self::Weighted { weight, min_px: 0 }
    }
}

/// A part of a label.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use shelfink_widgets::{Canvas, Error, Field, Note, Role, Widget};
///
/// /// A bar that shows how full the shelf is.
/// struct Stock { percent: u8 }
///
/// impl Widget for Stock {
///     fn measure(&self, available: Size) -> Size {
///         Size::new(available.width, 6)
///     }
///
///     fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
///         if canvas.size().height < 6 {
///             canvas.note(Note::Dropped(Field::Other));
///             return Ok(());
///         }
///         let width = canvas.size().width * u32::from(self.percent) / 100;
///         canvas.fill(Rectangle::new(Point::zero(), Size::new(width, 6)), Role::Accent);
///         Ok(())
///     }
/// }
/// ```
pub trait Widget {
    /// The size that the widget would use of `available`. It is larger than that only for
    /// content that cannot shrink, and zero for a widget with nothing to show.
    fn measure(&self, available: Size) -> Size;

    /// Draws the widget. The canvas may be of any size, even empty: content that has no room
    /// must become a note or an error. Neither may depend on [`Canvas::is_visible`].
    ///
    /// # Errors
    /// If the label would be wrong or misleading.
    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error>;

    /// How the widget is sized in a row or a column.
    fn extent(&self) -> Extent {
        Extent::Content
    }

    /// The padding and frames that come on top of the pixels in [`extent`](Self::extent): left
    /// and right together, and top and bottom together. A widget that wraps another adds its own.
    fn surround(&self) -> Size {
        Size::zero()
    }
}

impl Canvas<'_> {
    /// Draws a child in `area`, or in as much of it as lies in this region.
    ///
    /// # Errors
    /// The child's.
    pub fn place(&mut self, child: &dyn Widget, area: Rectangle) -> Result<(), Error> {
        let result = self.place_apart(child, area);
        if let Background::Certain(role) = self.background {
            self.background = Background::Likely(role);
        }
        result
    }

    /// Like [`place`](Self::place), for a child that no later one overlaps.
    pub(crate) fn place_apart(&mut self, child: &dyn Widget, area: Rectangle) -> Result<(), Error> {
        self.within(&area, |canvas| child.draw(canvas))
    }

    /// Calls `draw` with the region narrowed to `area`.
    #[inline(always)]
    pub(crate) fn within<T>(&mut self, area: &Rectangle, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer_area = self.area;
        let outer_background = self.background;
        self.narrow_to(area);
        let result = draw(self);
        self.area = outer_area;
        self.background = outer_background;
        result
    }
}

impl<W: Widget + ?Sized> Widget for &W {
    fn measure(&self, available: Size) -> Size {
        (**self).measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        (**self).draw(canvas)
    }

    fn extent(&self) -> Extent {
        (**self).extent()
    }

    fn surround(&self) -> Size {
        (**self).surround()
    }
}

/// `None` takes no room, and no gap.
impl<W: Widget> Widget for Option<W> {
    fn measure(&self, available: Size) -> Size {
        self.as_ref()
            .map_or(Size::zero(), |widget| widget.measure(available))
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.as_ref().map_or(Ok(()), |widget| widget.draw(canvas))
    }

    fn extent(&self) -> Extent {
        self.as_ref().map_or(Extent::Fixed(0), Widget::extent)
    }

    fn surround(&self) -> Size {
        self.as_ref().map_or(Size::zero(), Widget::surround)
    }
}

impl core::fmt::Debug for dyn Widget + '_ {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Widget")
    }
}
