//! Breaking text into lines.

use super::chars::Chars;
use super::font::Font;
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

/// Takes one line from `text`, without the spaces at its ends.
pub(super) fn take_line(text: &mut Chars<'_>, font: &Font, max_width: u32, breaks: Breaks) -> Line {
    let mut line = Line::default();
    let (mut length, mut width) = (0, 0);
    let mut last_break = None;
    let mut rest = text.clone();
    let mut previous = ' ';
    loop {
        let Some(letter) = rest.next() else {
            *text = rest;
            return Line {
                is_last: true,
                ..line
            };
        };
        match letter {
            '\n' => {
                let is_last = rest.clone().all(|letter| letter == ' ' || letter == '\n');
                *text = rest;
                return Line { is_last, ..line };
            }
            ' ' if length == 0 => {
                line.skipped += 1;
                continue;
            }
            _ => {}
        }
        // A hyphen before a digit may be a sign or a range, so it is no place to break.
        let after_hyphen =
            matches!(previous, '-' | '/' | '–') && length > 1 && !letter.is_ascii_digit();
        let between_ideographs =
            !letter.is_ascii() && signs::breaks_between_ideographs(previous, letter);
        if length != 0 && (letter == ' ' || after_hyphen || between_ideographs) {
            last_break = Some((line.length, line.width));
        }
        let glyph = font.glyph(letter);
        (length, width, previous) = (length + 1, width + u32::from(glyph.advance), letter);
        if letter == ' ' {
            width = width.min(max_width + 1);
            continue;
        }
        if width > max_width {
            match last_break.filter(|_| breaks == Breaks::BetweenWords) {
                Some(at) => (line.length, line.width) = at,
                None => line.splits_word = true,
            }
            text.take(line.skipped + line.length).for_each(drop);
            return line;
        }
        (line.length, line.width) = (length, width);
        line.ascent = line.ascent.max(glyph.ascent);
        if glyph.drawn_as.is_none() && line.missing.is_none() {
            line.missing = Some(letter);
        }
    }
}
