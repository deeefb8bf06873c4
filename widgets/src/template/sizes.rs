//! From a theme's lengths to those of a label, and from a height to a font.

use embedded_graphics::prelude::*;

use super::theme::Theme;
use crate::canvas::{MAX_SIDE, Widget, Zoomed};
use crate::field::Field;
use crate::text::{Font, Text};

pub(super) type Ladder = &'static [&'static Font];

/// The sides of the label that a theme's lengths are for. Text grows once both are exceeded.
const USUAL_LONG_SIDE_PX: u32 = 236;
const USUAL_SHORT_SIDE_PX: u32 = 156;
/// Beyond this, enlarged letters look coarse, and the price has better use for the room.
const MAX_ZOOM: u32 = 4;
/// Enlarging costs sharpness, so it must gain this part of a line on a lower zoom.
const LEAST_ZOOM_GAIN_PERCENT: u32 = 25;
/// Less would let text touch the bezel.
const MIN_MARGIN_PX: u32 = 3;

/// `percent` % of `length`.
pub(super) const fn share(length: u32, percent: u32) -> u32 {
    length * percent / 100
}

/// How large things are on one label; see [`Parts::scale`](crate::parts::Parts::scale).
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    percent: u16,
    margin_px: u16,
}

impl Scale {
    pub(super) fn new(label: Size, theme: &Theme) -> Self {
        let long_side = label.width.max(label.height);
        let short_side = label.width.min(label.height);
        let percent = (100 * long_side / USUAL_LONG_SIDE_PX)
            .min(100 * short_side / USUAL_SHORT_SIDE_PX)
            .min(100 * MAX_ZOOM);
        // Margins also shrink on small glass. Text cannot.
        let margin_px = share(theme.margin_px.into(), percent).max(MIN_MARGIN_PX);
        Self {
            percent: percent.max(100) as u16,
            margin_px: margin_px as u16,
        }
    }

    /// A length of a label of about 2.7 inches, on this one.
    pub fn px(self, usual_px: impl Into<u32>) -> u32 {
        share(usual_px.into().min(MAX_SIDE), self.percent.into())
    }

    /// The space at the label's edge.
    pub fn margin(self) -> u32 {
        self.margin_px.into()
    }

    /// The margin above and below text, which has some air of its own there.
    pub fn end_margin(self) -> u32 {
        self.margin() / 2
    }

    /// The space between two parts.
    pub fn gap(self) -> u32 {
        self.margin() / 2 + 1
    }
}

/// The fonts that a text may shrink through, and how many times they are enlarged.
#[derive(Clone, Copy)]
pub(super) struct Type {
    pub fonts: Ladder,
    pub zoom: u8,
}

impl Type {
    /// The largest type of the ladder whose lines are at most `line_px` high, or else the smallest.
    pub fn at_most(ladder: Ladder, line_px: u32) -> Self {
        Self::zoomed_at_most(ladder, line_px, MAX_ZOOM)
    }

    #[inline(never)]
    fn zoomed_at_most(ladder: Ladder, line_px: u32, mut zoom: u32) -> Self {
        let largest_px = ladder.first().map_or(0, |font| font.line_px());
        loop {
            let mut fonts = ladder;
            while let [font, smaller @ ..] = fonts
                && font.line_px() * zoom > line_px
                && (zoom > 1 || !smaller.is_empty())
            {
                fonts = smaller;
            }
            let least_px = largest_px * (zoom - 1) + share(largest_px, LEAST_ZOOM_GAIN_PERCENT);
            while let [larger @ .., font] = fonts
                && zoom > 1
                && font.line_px() * zoom <= least_px
            {
                fonts = larger;
            }
            if zoom == 1 || !fonts.is_empty() {
                let zoom = zoom as u8;
                return Self { fonts, zoom };
            }
            zoom -= 1;
        }
    }

    /// Like [`at_most`](Self::at_most), but enlarged only as far as `fits` allows. That is given
    /// the smallest font of a zoom, and `room` as the unenlarged text sees it.
    pub fn fitting(
        ladder: Ladder,
        line_px: u32,
        room: Size,
        fits: &dyn Fn(&'static Font, Size) -> bool,
    ) -> Self {
        let mut size = Self::at_most(ladder, line_px);
        while let (Some(font), zoom @ 2..) = (size.fonts.last(), u32::from(size.zoom))
            && !fits(font, room / zoom)
        {
            // The zoom falls in every round, also on a user's ladder that is out of order.
            size = Self::zoomed_at_most(ladder, font.line_px() * zoom - 1, zoom - 1);
        }
        size
    }

    /// The type in which `text` is whole within `room`, or else the unenlarged ladder.
    #[inline(never)]
    pub fn for_text(text: &Text<'_>, ladder: Ladder, line_px: u32, room: Size) -> Self {
        Self::fitting(ladder, line_px, room, &|font, room| {
            let column = Size::new(room.width, MAX_SIDE);
            let size = text.with_fonts(&[font]).measure(column);
            // Given a smaller font, text takes it rather than split a word or end in an ellipsis.
            let smallest = ladder.last().unwrap_or(&font);
            let is_whole = text.with_fonts(&[font, smallest]).measure(column) == size;
            is_whole && size.width < room.width && size.height <= room.height
        })
    }

    /// The height of a line in the largest font.
    pub fn line_px(self) -> u32 {
        let font_px = self.fonts.first().map_or(0, |font| font.line_px());
        font_px * u32::from(self.zoom)
    }

    #[inline(always)] // So that `Text`'s default fonts are not linked.
    pub fn set(self, text: Text<'_>, field: Field) -> Zoomed<Text<'_>> {
        Zoomed {
            text: text.with_fonts(self.fonts).with_field(field),
            zoom: self.zoom.into(),
            field,
        }
    }
}
