//! Cutting an area into parts.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::rect;

/// An area that strips are cut from. A strip is never larger than what is left.
#[derive(Clone, Copy, Default)]
pub(super) struct Space {
    left: u16,
    top: u16,
    width: u16,
    height: u16,
}

impl Space {
    /// No side of a canvas is longer than 16 bits can count.
    pub fn new(size: Size) -> Self {
        Self {
            left: 0,
            top: 0,
            width: size.width as u16,
            height: size.height as u16,
        }
    }

    pub fn width(&self) -> u32 {
        self.width.into()
    }

    pub fn height(&self) -> u32 {
        self.height.into()
    }

    pub fn size(&self) -> Size {
        Size::new(self.width(), self.height())
    }

    pub fn area(&self) -> Rectangle {
        rect(
            self.left.into(),
            self.top.into(),
            self.width(),
            self.height(),
        )
    }

    pub fn cut_top(&mut self, px: u32) -> Self {
        let height = px.min(self.height()) as u16;
        let strip = Self { height, ..*self };
        self.top += height;
        self.height -= height;
        strip
    }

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

    pub fn cut_left(&mut self, px: u32) -> Self {
        let width = px.min(self.width()) as u16;
        let strip = Self { width, ..*self };
        self.left += width;
        self.width -= width;
        strip
    }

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
    pub fn narrowed(mut self, px: u32) -> Self {
        self.cut_left(px);
        self.cut_right(px);
        self
    }

    /// The same area in a mirror image of the label that it was cut from.
    pub fn mirrored(self, label_width: u32) -> Self {
        let left = (label_width as u16).saturating_sub(self.left + self.width);
        Self { left, ..self }
    }
}
