//! The steps of a recording. They are never saved, so they may change with any release.

use embedded_graphics::prelude::*;

use crate::canvas::Role;
use crate::text::{Font, FontSet};

/// One order to a pen, which has a place, a colour, a font and a region that clips its letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    /// Sets the region's top left corner on the label.
    Corner(Pair),
    /// Sets the region's size.
    Extent(Pair),
    /// Puts the pen in the region for letters, and on the label for rectangles.
    MoveTo(Pair),
    /// Takes the colour for rectangles.
    Color(Role),
    /// Takes a colour, and a font by its [`font_number`].
    Font(Role, u8),
    /// Takes a colour, and the outline font with digits of this height.
    Outline(Role, u16),
    /// Draws a character of the Basic Multilingual Plane, and moves right.
    Letter { advance: u8, letter: u16 },
    /// Fills a rectangle of this size.
    Block(Pair),
    /// Moves, and fills a rectangle as high as the last.
    Bar { right: u8, down: i8, width: u8 },
}

const _: () = assert!(size_of::<Step>() == 4);

/// Two numbers of twelve bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pair([u8; 3]);

impl Pair {
    const BITS: u32 = 12;

    /// `None` if a number is too large. A negative one, taken as unsigned, is.
    fn new(first: u32, second: u32) -> Option<Self> {
        let [low, middle, high, _] = (first | second << Self::BITS).to_le_bytes();
        ((first | second) >> Self::BITS == 0).then_some(Self([low, middle, high]))
    }

    pub fn from_point(point: Point) -> Option<Self> {
        Self::new(point.x as u32, point.y as u32)
    }

    pub fn from_size(size: Size) -> Option<Self> {
        Self::new(size.width, size.height)
    }

    pub fn size(self) -> Size {
        let Self([low, middle, high]) = self;
        let both = u32::from_le_bytes([low, middle, high, 0]);
        Size::new(both % (1 << Self::BITS), both >> Self::BITS)
    }

    pub fn point(self) -> Point {
        let Size { width, height } = self.size();
        Point::new(width as i32, height as i32)
    }
}

/// The font with this place among all the ladders of a set.
pub(super) fn font_at(fonts: &FontSet, number: u8) -> Option<&'static Font> {
    let mut index = usize::from(number);
    for ladder in [&fonts.title, &fonts.strong, &fonts.body, &fonts.small] {
        if let Some(font) = ladder.get(index) {
            return Some(font);
        }
        index -= ladder.len();
    }
    None
}

/// The place in a set of the font at this address.
pub(super) fn font_number(fonts: &FontSet, address: usize) -> Option<u8> {
    let mut number = 0;
    while font_at(fonts, number)?.address() != address {
        number = number.checked_add(1)?;
    }
    Some(number)
}
