//! How a text engine that needs an allocator can stand behind a [`Font`](crate::Font).
//!
//! A tag's fonts put one glyph after another, from left to right. Arabic, Hebrew, Thai and the
//! scripts of India need more. `shelfink-simulator` provides that by implementing [`Typeface`],
//! so the same widgets and templates draw those scripts on a desktop.

use core::fmt::Debug;
use core::panic::RefUnwindSafe;

use embedded_graphics::primitives::Rectangle;

use super::chars::Chars;
use super::font::Font;
use super::markup;
pub use super::signs::needs_shaping;
pub use super::wrap::LineFiller;

/// Breaks a text into lines, with a [`LineFiller`], and orders and shapes each one, and draws it, in one size and weight.
///
/// Equal requests must get equal answers, because a label is laid out anew for every band.
pub trait Typeface: Debug + Sync + RefUnwindSafe {
    /// Measures a line. A line past the end of the text is empty and the last.
    fn measure(&self, request: &LineRequest<'_>) -> LineMetrics;

    /// Calls `fill` for each run of ink in a line. The left end of the baseline is (0, 0), so the
    /// lowest row of a capital is -1.
    fn draw(&self, request: &LineRequest<'_>, fill: &mut dyn FnMut(Rectangle));
}

/// One line of a text that is wrapped to a width.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LineRequest<'a> {
    pub(super) font: &'a Font,
    /// The whole text, in parts that must not mingle when they run in different directions.
    pub parts: &'a [&'a str],
    /// What stands between the parts that are not empty.
    pub separator: &'a str,
    /// The line, counted from 0.
    pub number: u32,
    /// The width at which lines wrap.
    pub max_width_px: u32,
    /// The line ends in an ellipsis.
    pub shortened: bool,
    /// The text is an amount or belongs to one, so its numbers and signs run from left to right.
    pub is_amount: bool,
    pub(super) has_markup: bool,
}

impl<'a> LineRequest<'a> {
    /// The stretches of a part, and whether each is emphasised. Only the text of a
    /// [`Paragraph`](crate::Paragraph) with markup has more than one; its marks are left out.
    pub fn spans(&self, part: &'a str) -> impl Iterator<Item = (&'a str, bool)> + use<'a> {
        let marked = self.has_markup.then(|| markup::pieces(part));
        let plain = (!self.has_markup).then_some((part, false));
        marked.into_iter().flatten().chain(plain)
    }

    /// The characters to draw for a span: with accents composed, spaces made plain, signs spelt
    /// out and emoji left out. Joiners and marks of direction remain.
    pub fn clean(&self, span: &'a str) -> impl Iterator<Item = char> + use<'a> {
        Chars::new(self.font, span)
    }
}

/// The room that a line takes, and how it ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineMetrics {
    /// The width, without the spaces at the line's ends.
    pub width_px: u32,
    /// How far the ink reaches above the baseline.
    pub ascent_px: u8,
    /// How far the ink reaches below the baseline.
    pub descent_px: u8,
    /// The first character that no font has. A box stands for it.
    pub missing: Option<char>,
    /// The line ends inside a word.
    pub splits_word: bool,
    /// Nothing but white space follows.
    pub is_last: bool,
    /// The line starts at the right.
    pub right_to_left: bool,
}
