//! One line of a text, in a bitmap font or a typeface.

use super::chars::Chars;
use super::font::Font;
use super::signs;
use super::typeface::{LineMetrics, Typeface};
use super::widget::Text;
use super::wrap::LineFiller;
use crate::canvas::MAX_SIDE;
use crate::field::Field;

pub(crate) const ELLIPSIS: &str = "...";

#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    /// The characters to pass over before the line, and those in it. A typeface keeps its own count.
    pub skipped: usize,
    pub length: usize,
    pub metrics: LineMetrics,
    /// The ellipsis or the hyphen that it ends in.
    pub ending: &'static str,
}

impl<'a> Text<'a> {
    /// Takes the line of this number, which starts at `rest`.
    #[inline(always)] // A frame of its own would cost stack.
    pub(super) fn take_line(
        &self,
        rest: &mut Chars<'a>,
        number: u32,
        max_width_px: u32,
        is_shortened: bool,
    ) -> Line {
        match rest.font.typeface() {
            Some(typeface) => {
                self.shaped_line(rest.font, typeface, number, max_width_px, is_shortened)
            }
            None if is_shortened => plain_line(rest, max_width_px, ELLIPSIS),
            None => {
                let start = rest.clone();
                let line = plain_line(rest, max_width_px, "");
                // In other texts, such as a web address, a hyphen could be taken for a part of them.
                if !line.metrics.splits_word || self.field != Field::Name {
                    return line;
                }
                *rest = start;
                plain_line(rest, max_width_px, "-")
            }
        }
    }

    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    fn shaped_line(
        &self,
        font: &'a Font,
        typeface: &dyn Typeface,
        number: u32,
        max_width_px: u32,
        is_shortened: bool,
    ) -> Line {
        let mut metrics = typeface.measure(&self.request(font, number, max_width_px, is_shortened));
        metrics.width_px = metrics.width_px.min(MAX_SIDE);
        Line {
            skipped: 0,
            length: usize::from(metrics.width_px != 0),
            metrics,
            ending: "",
        }
    }
}

#[inline(never)]
fn plain_line(rest: &mut Chars<'_>, max_width_px: u32, ending: &'static str) -> Line {
    let font = rest.font;
    let advances = ending.bytes().map(|sign| font.glyph(sign.into()).advance);
    let ending_px: u32 = advances.map(u32::from).sum();
    let start = rest.clone();
    let mut metrics = LineMetrics::default();
    let mut previous = ' ';
    let mut is_in_word = false;
    let mut line = LineFiller::new(max_width_px.saturating_sub(ending_px));
    for letter in rest.by_ref() {
        let glyph = font.glyph(letter);
        let may_start_line = may_break(previous, letter, is_in_word);
        is_in_word = previous != ' ';
        previous = letter;
        if !line.add(letter, glyph.advance.into(), may_start_line) {
            break;
        }
        metrics.ascent_px = metrics.ascent_px.max(glyph.ascent);
        if glyph.drawn_as.is_none() && !line.is_full() {
            metrics.missing.get_or_insert(letter);
        }
    }
    let pieces = line.pieces();
    if line.is_full() {
        *rest = start;
        rest.pass(pieces.end);
    } else {
        metrics.is_last = previous != '\n' || rest.is_blank();
    }
    metrics.width_px = line.width_px() + ending_px;
    metrics.splits_word = line.splits_word();
    Line {
        skipped: pieces.start,
        length: pieces.len(),
        metrics,
        ending,
    }
}

/// Whether a line may end between these two. `is_in_word` tells that `before` does not start a word.
#[inline(always)]
fn may_break(before: char, after: char, is_in_word: bool) -> bool {
    match before {
        ' ' => true,
        // A hyphen at a word's start, or before a digit, may be a sign or a range.
        '-' | '/' | '–' => is_in_word && !after.is_ascii_digit(),
        _ => !after.is_ascii() && signs::breaks_between_ideographs(before, after),
    }
}
