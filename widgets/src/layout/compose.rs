//! The methods that wrap any widget in another.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use super::align::{Align, Aligned};
use super::boxes::{BoxStyle, Boxed};
use super::choice::Optional;
use super::limits::{Aspect, Limited};
use super::moved::{Mirrored, Shifted, Turned};
use super::spacing::{Insets, Padded, Sizing};
use crate::canvas::{Extent, Label, Palette, Priority, Role, Turn, Widget};
use crate::error::DrawError;
use crate::field::Field;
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

    /// Takes this many percent of a row's width or a column's height.
    #[must_use]
    fn percent(self, percent: u8) -> Sizing<Self> {
        Sizing {
            child: self,
            extent: Extent::Percent(percent),
        }
    }

    /// Takes what it measures in a row or a column, and says how soon it gives way to the others
    /// when room runs out. What cannot shrink, such as an amount, keeps its least size regardless.
    ///
    /// ```
    /// use shelfink_widgets::prelude::*;
    ///
    /// let brand = Text::new("Alpine Dairy").with_field(Field::Details).with_priority(Priority::Low);
    /// let heading = Column::new((brand, "Organic whole milk"));
    /// ```
    #[must_use]
    fn with_priority(self, priority: Priority) -> Sizing<Self> {
        Sizing {
            child: self,
            extent: Extent::Ranked(priority),
        }
    }

    /// Leaves the widget out if it cannot be shown whole, with a note that calls it `field`.
    #[must_use]
    fn optional(self, field: Field) -> Optional<Self> {
        Optional { child: self, field }
    }

    /// Measures at least this, and is noted as cut off with less. Give 0 for a side without a limit.
    #[must_use]
    fn min_size(self, width_px: u32, height_px: u32) -> Limited<Self> {
        Limited {
            child: self,
            least: Size::new(width_px, height_px),
            most: Size::new_equal(u32::MAX),
        }
    }

    /// Uses no more than this of its area. Give `u32::MAX` for a side without a limit.
    #[must_use]
    fn max_size(self, width_px: u32, height_px: u32) -> Limited<Self> {
        Limited {
            child: self,
            least: Size::zero(),
            most: Size::new(width_px, height_px),
        }
    }

    /// Takes the largest box whose sides are as `width` to `height`, centred in its area.
    #[must_use]
    fn with_aspect(self, width: u32, height: u32) -> Aspect<Self> {
        Aspect {
            child: self,
            shape: Size::new(width, height),
        }
    }

    /// Moves the widget right and down, or left and up, and leaves its neighbours where they are.
    /// Ink that leaves its area is cut off with a note, or for an amount or a barcode an error.
    #[must_use]
    fn shifted(self, right_px: i32, down_px: i32) -> Shifted<Self> {
        Shifted {
            child: self,
            by: Point::new(right_px, down_px),
        }
    }

    /// Turns the widget.
    ///
    /// ```
    /// use shelfink_widgets::prelude::*;
    ///
    /// let spine = Text::new("VINO & VOLT").with_role(Role::Paper).turned(Turn::Left).filled(Role::Ink);
    /// ```
    #[must_use]
    fn turned(self, turn: Turn) -> Turned<Self> {
        Turned { child: self, turn }
    }

    /// Lays the widget and all within it out from right to left, or with `false` from left to right.
    /// Rows, padding and alignment swap sides. Letters, digits, pictures and barcodes stay as they are.
    #[must_use]
    fn mirrored(self, is_mirrored: bool) -> Mirrored<Self> {
        Mirrored {
            child: self,
            is_mirrored,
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
