//! Rows and columns.

use embedded_graphics::prelude::*;

use super::children::{Children, MAX_CHILDREN, sealed::Indexed};
use crate::canvas::{Canvas, Extent, MAX_SIDE, Widget, bounded, rect};
use crate::error::Error;

macro_rules! line_of_widgets {
    ($(#[$doc:meta])* $name:ident, $vertical:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<T> {
            children: T,
            gap_px: u8,
        }

        impl<T: Children> $name<T> {
            /// Takes a tuple of widgets.
            pub const fn new(children: T) -> Self {
                Self { children, gap_px: 0 }
            }

            /// Sets the space between children that take room.
            #[must_use]
            pub const fn with_gap(mut self, gap_px: u8) -> Self {
                self.gap_px = gap_px;
                self
            }

            fn flex(&self) -> Flex<'_> {
                Flex { children: &self.children, gap: self.gap_px.into(), vertical: $vertical }
            }
        }

        impl<T: Children> Widget for $name<T> {
            fn measure(&self, available: Size) -> Size {
                self.flex().measure(available)
            }

            fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
                self.flex().draw(canvas)
            }
        }
    };
}

line_of_widgets! {
    /// Widgets side by side, each with the full height and the width of its [`Extent`].
    ///
    /// ```
    /// use shelfink_widgets::prelude::*;
    ///
    /// let line = Row::new((Text::new("Aisle 4"), Spacer, Text::new("Shelf B"))).with_gap(6);
    /// ```
    Row, false
}

line_of_widgets! {
    /// Widgets one below the other, each with the full width and the height of its [`Extent`].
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

/// Sizes here are turned so that `width` runs along the line.
struct Flex<'a> {
    children: &'a dyn Indexed,
    gap: u32,
    vertical: bool,
}

impl Flex<'_> {
    fn turn(&self, size: Size) -> Size {
        if self.vertical {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }

    fn measure_child(&self, child: &dyn Widget, room: Size) -> Size {
        bounded(self.turn(child.measure(self.turn(room))))
    }

    /// A child's own length with its padding and frames. One that takes no room gets none of those.
    fn with_surround(&self, child: &dyn Widget, px: u32) -> u32 {
        if px == 0 {
            return 0;
        }
        px.saturating_add(self.turn(child.surround()).width)
    }

    /// Each child's length, and the greatest breadth among those that had to be measured.
    fn share(&self, room: Size) -> ([u32; MAX_CHILDREN], u32) {
        let mut lengths = [0; MAX_CHILDREN];
        // Every child that takes room pays for one gap, and there is one gap fewer than children.
        let mut left = room.width + self.gap;
        let mut weights = [0; MAX_CHILDREN];
        let mut breadth = 0;
        for content_turn in [false, true] {
            for (index, (length, own_weight)) in lengths.iter_mut().zip(&mut weights).enumerate() {
                let Some(child) = self.children.child(index) else {
                    break;
                };
                let free = left.saturating_sub(self.gap);
                let wanted = match (child.extent(), content_turn) {
                    (Extent::Fixed(px), false) => self.with_surround(child, px),
                    (Extent::Weighted { weight, min_px }, false) => {
                        *own_weight = if free == 0 { 0 } else { weight.into() };
                        // Content that cannot shrink, such as a price, keeps what it needs.
                        self.with_surround(child, min_px)
                            .max(self.measure_child(child, Size::zero()).width)
                            .max(1)
                    }
                    (Extent::Content, true) => {
                        let size = self.measure_child(child, Size::new(free, room.height));
                        breadth = breadth.max(size.height);
                        size.width
                    }
                    _ => continue,
                };
                *length = wanted.min(free);
                if *length != 0 {
                    left -= *length + self.gap;
                }
            }
        }
        spread(left, &mut lengths, weights);
        (lengths, breadth)
    }

    fn measure(&self, available: Size) -> Size {
        let room = self.turn(bounded(available));
        let (lengths, mut breadth) = self.share(room);
        let mut total = 0;
        for (index, length) in lengths
            .into_iter()
            .enumerate()
            .filter(|&(_, length)| length != 0)
        {
            total += length + self.gap;
            let Some(child) = self.children.child(index) else {
                break;
            };
            if child.extent() != Extent::Content {
                let size = self.measure_child(child, Size::new(length, room.height));
                breadth = breadth.max(size.height);
            }
        }
        self.turn(Size::new(
            total.saturating_sub(self.gap).min(MAX_SIDE),
            breadth,
        ))
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = self.turn(canvas.size());
        let mut at = 0;
        for (index, length) in self.share(room).0.into_iter().enumerate() {
            let Some(child) = self.children.child(index) else {
                break;
            };
            let area = if self.vertical {
                rect(0, at, room.height, length)
            } else {
                rect(at, 0, length, room.height)
            };
            canvas.place_apart(child, area)?;
            if length != 0 {
                at += length + self.gap;
            }
        }
        Ok(())
    }
}

/// Hands out `left` so that the lengths with a weight are in proportion, but none is shortened.
fn spread(left: u32, lengths: &mut [u32; MAX_CHILDREN], mut weights: [u32; MAX_CHILDREN]) {
    let weighted = lengths
        .iter()
        .zip(weights)
        .filter(|&(_, weight)| weight != 0);
    let mut pool = left + weighted.map(|(length, _)| length).sum::<u32>();
    let mut total: u32 = weights.iter().sum();
    while let Some((length, weight)) = (lengths.iter().zip(&mut weights))
        .find(|(length, weight)| **weight != 0 && pool * **weight < **length * total)
    {
        pool -= length;
        total -= *weight;
        *weight = 0;
    }
    for (length, weight) in lengths
        .iter_mut()
        .zip(weights)
        .filter(|&(_, weight)| weight != 0)
    {
        *length = (pool * weight).checked_div(total).unwrap_or_default();
        pool -= *length;
        total -= weight;
    }
}
