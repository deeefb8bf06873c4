//! The steps of a recording. They are never saved, so they may change with any release.

use embedded_graphics::prelude::*;

use crate::canvas::Role;
use crate::outline::Body;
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
    /// Takes a colour, and the outline font in this size.
    Outline(Role, Body),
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

/// A font's number has its ladder in the high bits, and its place there in these.
const PLACE_BITS: u8 = 5;
const LADDERS: u8 = 6;

fn ladder(fonts: &FontSet, index: u8) -> &'static [&'static Font] {
    match index {
        0 => fonts.title,
        1 => fonts.strong,
        2 => fonts.body,
        3 => fonts.small,
        4 => fonts.large_title,
        _ => fonts.large_body,
    }
}

/// The font of a set that has this number.
pub(super) fn font_at(fonts: &FontSet, number: u8) -> Option<&'static Font> {
    let place = usize::from(number % (1 << PLACE_BITS));
    ladder(fonts, number >> PLACE_BITS).get(place).copied()
}

/// The number in a set of the font at this address.
pub(super) fn font_number(fonts: &FontSet, address: usize) -> Option<u8> {
    (0..LADDERS).find_map(|index| {
        let mut places = (0..1 << PLACE_BITS).zip(ladder(fonts, index));
        let (place, _) = places.find(|(_, font)| font.address() == address)?;
        Some(index << PLACE_BITS | place)
    })
}
