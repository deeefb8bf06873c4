//! Breaking text into lines.

use super::chars::Chars;
use super::signs;
use super::typeface::LineMetrics;
use crate::canvas::MAX_SIDE;

#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    /// The characters to pass over before the line, and those in it.
    pub skipped: usize,
    pub length: usize,
    pub width: u32,
    /// How far the line reaches from its baseline, where that is beyond what its font reserves.
    pub ascent: u8,
    pub descent: u8,
    pub missing: Option<char>,
    /// The line ends inside a word.
    pub splits_word: bool,
    /// Nothing but white space follows.
    pub is_last: bool,
    pub right_to_left: bool,
}

impl From<LineMetrics> for Line {
    fn from(metrics: LineMetrics) -> Self {
        Self {
            skipped: 0,
            // A typeface keeps its own place in the text. It only matters whether there is any.
            length: usize::from(metrics.width_px != 0),
            width: metrics.width_px.min(MAX_SIDE),
            ascent: metrics.ascent_px,
            descent: metrics.descent_px,
            missing: metrics.missing,
            splits_word: metrics.splits_word,
            is_last: metrics.is_last,
            right_to_left: metrics.right_to_left,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Breaks {
    BetweenWords,
    /// For the line before an ellipsis, which holds as much as it can.
    Anywhere,
}

/// A place where the line could end.
#[derive(Clone, Copy)]
struct Break {
    length: usize,
    width: u32,
}

/// Takes one line from `text`, without the spaces at its ends.
#[inline(never)]
pub(super) fn take_line(text: &mut Chars<'_>, max_width: u32, breaks: Breaks) -> Line {
    let start = text.clone();
    let mut line = Line::default();
    // These count the spaces at the end, which the line's own do not.
    let mut length = 0;
    let mut width = 0;
    let mut last_break = None;
    let mut previous = ' ';
    loop {
        let letter = match text.next() {
            Some(' ') if length == 0 => {
                line.skipped += 1;
                continue;
            }
            Some('\n') => {
                line.is_last = text.is_blank();
                break;
            }
            None => {
                line.is_last = true;
                break;
            }
            Some(letter) => letter,
        };
        if may_break(previous, letter, length) {
            last_break = Some(Break {
                length: line.length,
                width: line.width,
            });
        }
        let glyph = text.font.glyph(letter);
        previous = letter;
        length += 1;
        width += u32::from(glyph.advance);
        if letter == ' ' {
            width = width.min(max_width + 1);
            continue;
        }
        if width > max_width {
            match last_break.filter(|_| breaks == Breaks::BetweenWords) {
                Some(Break { length, width }) => {
                    line.length = length;
                    line.width = width;
                }
                None => line.splits_word = true,
            }
            *text = start;
            text.pass(line.skipped + line.length);
            break;
        }
        line.length = length;
        line.width = width;
        line.ascent = line.ascent.max(glyph.ascent);
        if glyph.drawn_as.is_none() && line.missing.is_none() {
            line.missing = Some(letter);
        }
    }
    line
}

/// Whether a line of `length` characters may end between these two.
#[inline(always)]
fn may_break(before: char, after: char, length: usize) -> bool {
    if after == ' ' {
        return true;
    }
    if matches!(before, '-' | '/' | '–') {
        // A hyphen at the start, or before a digit, may be a sign or a range.
        return length > 1 && !after.is_ascii_digit();
    }
    !after.is_ascii() && signs::breaks_between_ideographs(before, after)
}
