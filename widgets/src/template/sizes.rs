//! From a theme's lengths to those of a label, and from a height to a font.

use embedded_graphics::prelude::*;

use super::theme::Theme;
use crate::canvas::MAX_SIDE;
use crate::text::Font;

pub(super) type Ladder = &'static [&'static Font];

/// The sides of the label that a theme's lengths are for. Text grows once both are exceeded.
const USUAL_LONG_SIDE_PX: u32 = 236;
const USUAL_SHORT_SIDE_PX: u32 = 156;
/// Beyond this, the price has better use for the room.
const MAX_PERCENT: u32 = 400;
/// The short side of a 4" panel.
const LARGE_FROM_PX: u32 = 240;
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
    margin_px: u8,
    is_large: bool,
}

impl Scale {
    pub(super) fn new(label: Size, theme: &Theme) -> Self {
        let long_side = label.width.max(label.height);
        let short_side = label.width.min(label.height);
        let percent = (100 * long_side / USUAL_LONG_SIDE_PX)
            .min(100 * short_side / USUAL_SHORT_SIDE_PX)
            .min(MAX_PERCENT);
        // Margins also shrink on small glass. Text cannot.
        let margin_px = share(theme.margin_px.into(), percent).max(MIN_MARGIN_PX);
        Self {
            percent: percent.max(100) as u16,
            margin_px: margin_px.min(u8::MAX.into()) as u8,
            is_large: short_side >= LARGE_FROM_PX,
        }
    }

    /// A length of a label of about 2.7 inches, on this one.
    pub fn px(self, usual_px: impl Into<u32>) -> u32 {
        share(usual_px.into().min(MAX_SIDE), self.percent.into())
    }

    /// Whether both sides have 240 pixels or more. Text is then set in a [`FontSet`](crate::FontSet)'s
    /// large fonts.
    pub fn is_large(self) -> bool {
        self.is_large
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

/// The fonts of the ladder whose lines are at most `line_px` high, or else the smallest.
#[inline(never)]
pub(super) fn at_most(mut ladder: Ladder, line_px: u32) -> Ladder {
    while let [font, smaller @ ..] = ladder
        && font.line_px() > line_px
        && !smaller.is_empty()
    {
        ladder = smaller;
    }
    ladder
}

/// The height of a line in the ladder's largest font.
pub(super) fn line_px(ladder: Ladder) -> u32 {
    ladder.first().map_or(0, |font| font.line_px())
}
