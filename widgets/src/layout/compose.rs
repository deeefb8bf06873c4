//! The methods that wrap any widget in another.

use embedded_graphics::{pixelcolor::Rgb888, prelude::DrawTarget};

use super::align::{Align, Aligned};
use super::boxes::{BoxStyle, Boxed};
use super::spacing::{Insets, Padded, Sizing};
use crate::canvas::{Extent, Label, Palette, Role, Widget};
use crate::error::DrawError;
use crate::report::Report;

/// What can be done with any widget.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let sign = Text::new("Closed").aligned(Align::Center, Align::Center).padded(4).framed(2, Role::Ink);
/// ```
pub trait Compose: Widget + Sized {
    /// Clears the whole target and draws the widget on it. [`Label`] has more options.
    ///
    /// # Errors
    /// If the label would be wrong or misleading, or the target fails.
    fn draw_on<D>(&self, target: &mut D) -> Result<Report, DrawError<D::Error>>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        Label::new(self, Palette::default()).render(target)
    }

    /// Takes exactly `px` of a row's width or a column's height, even for `None`.
    #[must_use]
    fn fixed(self, px: u32) -> Sizing<Self> {
        Sizing {
            child: self,
            extent: Extent::Fixed(px),
        }
    }

    /// Takes a share of what a row or column has left.
    #[must_use]
    fn weighted(self, weight: u8) -> Sizing<Self> {
        Sizing {
            child: self,
            extent: Extent::weighted(weight),
        }
    }

    /// Adds space around the widget, on top of any fixed size that it has.
    #[must_use]
    fn padded(self, insets: impl Into<Insets>) -> Padded<Self> {
        Padded {
            child: self,
            insets: insets.into(),
        }
    }

    /// Positions the widget within its area.
    #[must_use]
    fn aligned(self, horizontal: Align, vertical: Align) -> Aligned<Self> {
        Aligned {
            child: self,
            horizontal,
            vertical,
        }
    }

    /// Fills the widget's area first.
    #[must_use]
    fn filled(self, fill: Role) -> Boxed<Self> {
        self.framed(0, fill).filled(fill)
    }

    /// Draws a frame around the widget, with paper inside.
    #[must_use]
    fn framed(self, frame_px: u8, frame: Role) -> Boxed<Self> {
        Boxed {
            child: self,
            style: BoxStyle {
                fill: Role::Paper,
                frame,
                frame_px,
                radius_px: 0,
            },
        }
    }
}

impl<W: Widget> Compose for W {}
