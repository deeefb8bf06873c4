//! Rows and columns.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::align::Align;
use super::children::Children;
use super::share::{Line, Shares, priority_of};
use crate::canvas::{Canvas, MAX_SIDE, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

/// Where children go across the line.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Across {
    Whole,
    Aligned(Align),
    OnBaseline,
}

#[derive(Clone, Copy, Debug)]
struct Style {
    gap_px: u8,
    across: Across,
    is_spread: bool,
}

macro_rules! line_of_widgets {
    ($(#[$doc:meta])* $name:ident, $is_vertical:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<T> {
            children: T,
            style: Style,
        }

        impl<T: Children> $name<T> {
            /// Takes a tuple, an array, a slice or an [`Each`](crate::Each).
            pub const fn new(children: T) -> Self {
                let style = Style { gap_px: 0, across: Across::Whole, is_spread: false };
                Self { children, style }
            }

            /// Sets the space between children that take room.
            #[must_use]
            pub const fn with_gap(mut self, gap_px: u8) -> Self {
                self.style.gap_px = gap_px;
                self
            }

            /// Aligns each child across the line at the size that it measures.
            #[must_use]
            pub const fn with_align(mut self, align: Align) -> Self {
                self.style.across = Across::Aligned(align);
                self
            }

            /// Shares the room that the children leave among the gaps between them.
            #[must_use]
            pub const fn space_between(mut self) -> Self {
                self.style.is_spread = true;
                self
            }

            fn line(&self, room: Size) -> Line<'_> {
                let gap = self.style.gap_px.into();
                let line = Line { children: &self.children, gap, is_vertical: $is_vertical, room };
                Line { room: line.turn(bounded(room)), ..line }
            }
        }

        impl<T: Children> Widget for $name<T> {
            checks_its_room!();

            fn measure(&self, available: Size) -> Size {
                self.style.measure(self.line(available))
            }

            fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
                self.style.draw(self.line(canvas.size()), canvas)
            }

            fn baseline_px(&self, size: Size) -> Option<u32> {
                self.style.baseline_px(self.line(size))
            }
        }
    };
}

line_of_widgets! {
    /// Widgets side by side, each with the full height and the width of its [`Extent`](crate::Extent).
    ///
    /// ```
    /// use shelfink_widgets::prelude::*;
    ///
    /// let line = Row::new((Text::new("Aisle 4"), Spacer, Text::new("Shelf B"))).with_gap(6);
    /// ```
    Row, false
}

line_of_widgets! {
    /// Widgets one below the other, each with the full width and the height of its [`Extent`](crate::Extent).
    ///
    /// ```
    /// use shelfink_widgets::{Column, Compose, Currency, Money, Price, Text, fonts};
    ///
    /// let label = Column::new((
    ///     Text::new("Rye bread").with_fonts(fonts::TITLE),
    ///     Price::new(Money::new(329, Currency::EUR)).weighted(1),
    /// ))
    /// .with_gap(4)
    /// .padded(6);
    /// ```
    Column, true
}

impl<T> Row<T> {
    /// Stands the children's first lines of text on one baseline. A child without text stands on it
    /// with its lower edge.
    #[must_use]
    pub const fn on_baseline(mut self) -> Self {
        self.style.across = Across::OnBaseline;
        self
    }
}

/// What the children of a line take together.
#[derive(Default)]
struct Totals {
    /// With one gap for each child that takes room.
    length: u32,
    count: u32,
    breadth: u32,
    /// On a baseline: how far the children reach above it and below it.
    above: u32,
    below: u32,
}

impl Style {
    fn measure(self, line: Line<'_>) -> Size {
        let mut shares = Shares::new(line);
        shares.plan();
        let totals = self.totals(line, &mut shares);
        let mut length = totals.length.saturating_sub(line.gap);
        if self.is_spread && totals.count > 1 {
            length = line.room.width;
        }
        let length = length.max(shares.needed_px).min(MAX_SIDE);
        line.turn(Size::new(
            length,
            totals.breadth.max(totals.above + totals.below),
        ))
    }

    #[inline(never)] // Its locals would lie on the stack while the children are drawn.
    fn totals(self, line: Line<'_>, shares: &mut Shares<'_>) -> Totals {
        let is_on_baseline = self.across == Across::OnBaseline;
        let content_breadth = shares.known_breadth().filter(|_| !is_on_baseline);
        let mut totals = Totals {
            breadth: content_breadth.unwrap_or(0),
            ..Totals::default()
        };
        shares.visit(&mut |child, length| {
            if length == 0 {
                return;
            }
            totals.length += length + line.gap;
            totals.count += 1;
            if content_breadth.is_some() && priority_of(child.extent()).is_some() {
                return;
            }
            let breadth = line.measure(child, length).height;
            totals.breadth = totals.breadth.max(breadth);
            if is_on_baseline {
                let above = above_baseline(child, Size::new(length, breadth));
                totals.above = totals.above.max(above);
                totals.below = totals.below.max(breadth - above);
            }
        });
        totals
    }

    /// Calls `each` on every child, with its area.
    fn arrange(self, line: Line<'_>, each: &mut dyn FnMut(&dyn Widget, Rectangle)) {
        let mut shares = Shares::new(line);
        shares.plan();
        let mut totals = Totals::default();
        if self.is_spread || self.across == Across::OnBaseline {
            totals = self.totals(line, &mut shares);
        }
        let mut spare = (line.room.width + line.gap).saturating_sub(totals.length);
        let mut gaps = if self.is_spread {
            totals.count.saturating_sub(1)
        } else {
            0
        };
        let mut at = 0;
        shares.visit(&mut |child, length| {
            let (start, breadth) = self.place_across(line, child, length, totals.above);
            let area = if line.is_vertical {
                rect(start, at, breadth, length)
            } else {
                rect(at, start, length, breadth)
            };
            each(child, area);
            if length != 0 {
                let widening = spare.checked_div(gaps).unwrap_or(0);
                spare -= widening;
                gaps = gaps.saturating_sub(1);
                at += length + line.gap + widening;
            }
        });
    }

    /// Where a child starts across the line, and how broad it is.
    #[inline(never)] // As for `totals`.
    fn place_across(
        self,
        line: Line<'_>,
        child: &dyn Widget,
        length: u32,
        baseline: u32,
    ) -> (u32, u32) {
        let room = line.room.height;
        let breadth = || line.measure(child, length).height;
        match self.across {
            Across::Whole => (0, room),
            Across::Aligned(align) => {
                let breadth = breadth();
                (align.offset(breadth, room), breadth)
            }
            Across::OnBaseline => {
                let breadth = breadth();
                let above = above_baseline(child, Size::new(length, breadth));
                (baseline.saturating_sub(above), breadth)
            }
        }
    }

    fn draw(self, line: Line<'_>, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut drawn = Ok(());
        self.arrange(line, &mut |child, area| {
            if drawn.is_ok() {
                drawn = canvas.place_apart(child, area);
            }
        });
        drawn
    }

    /// That of the first child that has one.
    fn baseline_px(self, line: Line<'_>) -> Option<u32> {
        let mut baseline = None;
        self.arrange(line, &mut |child, area| {
            let own = || {
                Some(
                    child
                        .baseline_px(area.size)?
                        .saturating_add(area.top_left.y as u32),
                )
            };
            baseline = baseline.or_else(own);
        });
        baseline
    }
}

fn above_baseline(child: &dyn Widget, size: Size) -> u32 {
    child
        .baseline_px(size)
        .map_or(size.height, |px| px.min(size.height))
}
