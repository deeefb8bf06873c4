//! What every part of a label can do.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::region::{Background, Canvas};
use crate::error::Error;
use crate::report::{Note, Report};

/// How much of a [`Row`](crate::Row)'s width or a [`Column`](crate::Column)'s height a child takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// What it measures. If room runs out, a child that wants more than half of it gives way to the
    /// shorter ones, and otherwise a later child gives way to an earlier one.
    Content,
    /// The same, but it gives way before or after other such children.
    Ranked(Priority),
    /// This many percent of the whole length, set aside first.
    Percent(u8),
    /// This many pixels, set aside first.
    Fixed(u32),
    /// A share of what is left in the end.
    #[non_exhaustive]
    Weighted {
        /// The share, relative to the other weighted children's.
        weight: u8,
        /// The fewest pixels, even if the share is smaller.
        min_px: u32,
        /// The most pixels, even if the share is larger.
        max_px: u32,
    },
}

/// How long a child of a row or a column keeps its room; see
/// [`Compose::with_priority`](crate::Compose::with_priority).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Priority {
    /// It gives way last.
    High,
    /// That of a child without one.
    #[default]
    Normal,
    /// It gives way before those.
    Low,
    /// It gives way first.
    Lowest,
}

impl Extent {
    /// A share of what is left in the end.
    pub const fn weighted(weight: u8) -> Self {
        Self::Weighted {
            weight,
            min_px: 0,
            max_px: u32::MAX,
        }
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

    /// How far below the top of an area of `size` its first line of text stands, if it has one.
    fn baseline_px(&self, _size: Size) -> Option<u32> {
        None
    }

    /// Whether [`draw`](Self::draw) reports all that finds no room. If not, the widget is measured
    /// once more, and noted as [cut off](Note::CutOff) if it is larger than its area.
    fn checks_its_room(&self) -> bool {
        false
    }

    /// What an inspection calls it.
    #[cfg(feature = "inspect")]
    #[doc(hidden)]
    fn type_name(&self) -> &'static str {
        core::any::type_name::<Self>()
    }
}

/// The method of a widget that reports all that finds no room, or has its children placed.
macro_rules! checks_its_room {
    () => {
        fn checks_its_room(&self) -> bool {
            true
        }
    };
}
pub(crate) use checks_its_room;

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
        self.within(&area, |canvas| canvas.draw_child(child))
    }

    /// Draws a child in the whole region.
    #[inline(always)] // A frame of its own would cost stack at every level of nesting.
    pub(crate) fn draw_child(&mut self, child: &dyn Widget) -> Result<(), Error> {
        #[cfg(feature = "inspect")]
        self.inspect(|inspection, area| inspection.add_widget(child.type_name(), area));
        if child.checks_its_room() || self.has_room_for(child) {
            child.draw(self)
        } else {
            self.draw_cut_off(child)
        }
    }

    #[inline(never)] // As its locals would.
    fn has_room_for(&self, child: &dyn Widget) -> bool {
        let needed = child.measure(self.size());
        needed.component_max(self.size()) == self.size()
    }

    #[inline(never)]
    fn draw_cut_off(&mut self, child: &dyn Widget) -> Result<(), Error> {
        let notes = |canvas: &Self| canvas.report.as_deref().map(Report::note_count);
        let notes_before = notes(self);
        child.draw(self)?;
        // Otherwise the widget has said what it did about it.
        if notes(self) == notes_before {
            #[cfg(feature = "inspect")]
            self.note_about(Note::CutOff, crate::inspect::short_name(child.type_name()));
            #[cfg(not(feature = "inspect"))]
            self.note(Note::CutOff);
        }
        Ok(())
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

    fn baseline_px(&self, size: Size) -> Option<u32> {
        (**self).baseline_px(size)
    }

    fn checks_its_room(&self) -> bool {
        (**self).checks_its_room()
    }

    #[cfg(feature = "inspect")]
    fn type_name(&self) -> &'static str {
        (**self).type_name()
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

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.as_ref()?.baseline_px(size)
    }

    fn checks_its_room(&self) -> bool {
        self.as_ref().is_none_or(Widget::checks_its_room)
    }

    #[cfg(feature = "inspect")]
    fn type_name(&self) -> &'static str {
        self.as_ref().map_or("None", Widget::type_name)
    }
}

impl core::fmt::Debug for dyn Widget + '_ {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Widget")
    }
}
