//! Cutting an area into parts.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{bounded, rect};

/// An area that strips are cut from. A strip is never larger than what is left.
///
/// The built-in templates cut all their areas first and draw after. That takes half the stack of
/// nested rows and columns, and lets one part's place depend on any other's.
///
/// ```
/// use shelfink_widgets::{Error, prelude::*};
///
/// fn label(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
///     let mut rest = Area::new(canvas.size()).narrowed(6);
///     let name = rest.cut_top(canvas.mm_to_px(6));
///     canvas.place(&tag.product().name, name.rectangle())?;
///     canvas.place(&Price::new(tag.product().price), rest.rectangle())
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    left: u16,
    top: u16,
    width: u16,
    height: u16,
}

impl Area {
    /// All of a canvas of this size.
    pub fn new(size: Size) -> Self {
        let size = bounded(size);
        Self {
            left: 0,
            top: 0,
            width: size.width as u16,
            height: size.height as u16,
        }
    }

    /// The width.
    pub fn width(&self) -> u32 {
        self.width.into()
    }

    /// The height.
    pub fn height(&self) -> u32 {
        self.height.into()
    }

    /// Both.
    pub fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }

    /// The area, for [`Canvas::place`](crate::Canvas::place).
    pub fn rectangle(&self) -> Rectangle {
        rect(
            self.left.into(),
            self.top.into(),
            self.width(),
            self.height(),
        )
    }

    /// Takes a strip off the top, and returns it.
    pub fn cut_top(&mut self, px: u32) -> Self {
        let height = px.min(self.height()) as u16;
        let strip = Self { height, ..*self };
        self.top += height;
        self.height -= height;
        strip
    }

    /// Takes a strip off the bottom, and returns it.
    pub fn cut_bottom(&mut self, px: u32) -> Self {
        let height = px.min(self.height()) as u16;
        self.height -= height;
        let top = self.top + self.height;
        Self {
            top,
            height,
            ..*self
        }
    }

    /// Takes a strip off the left, and returns it.
    pub fn cut_left(&mut self, px: u32) -> Self {
        let width = px.min(self.width()) as u16;
        let strip = Self { width, ..*self };
        self.left += width;
        self.width -= width;
        strip
    }

    /// Takes a strip off the right, and returns it.
    pub fn cut_right(&mut self, px: u32) -> Self {
        let width = px.min(self.width()) as u16;
        self.width -= width;
        let left = self.left + self.width;
        Self {
            left,
            width,
            ..*self
        }
    }

    /// Without `px` at the left and at the right.
    #[must_use]
    pub fn narrowed(mut self, px: u32) -> Self {
        self.cut_left(px);
        self.cut_right(px);
        self
    }

    /// The least area that holds both.
    #[must_use]
    pub fn joined(self, other: Self) -> Self {
        let left = self.left.min(other.left);
        let top = self.top.min(other.top);
        let right = (self.left + self.width).max(other.left + other.width);
        let bottom = (self.top + self.height).max(other.top + other.height);
        Self {
            left,
            top,
            width: right - left,
            height: bottom - top,
        }
    }

    pub(crate) fn lowered(mut self, px: u32) -> Self {
        self.top += px as u16;
        self
    }

    /// The same area in a mirror image of the label that it was cut from.
    #[must_use]
    pub fn mirrored(self, label_width: u32) -> Self {
        let left = (label_width.min(u16::MAX.into()) as u16).saturating_sub(self.left + self.width);
        Self { left, ..self }
    }
}
