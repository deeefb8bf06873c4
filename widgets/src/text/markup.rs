//! Finding the bold and the coloured spans of a text.

use core::ops::Range;

const BOLD_MARK: &str = "**";
const ACCENT_MARK: &str = "__";
const MARK_BYTES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Emphasis {
    None,
    Bold,
    Accent,
}

/// A stretch of a line in one style. Positions are in bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    /// The span with its marks.
    pub start: usize,
    pub end: usize,
    pub emphasis: Emphasis,
}

impl Span {
    /// All of `line`, as it is written.
    pub fn plain(line: &str) -> Self {
        Self {
            start: 0,
            end: line.len(),
            emphasis: Emphasis::None,
        }
    }

    /// The span that starts at `start`, which is 0 or the end of another.
    pub fn at(line: &str, start: usize) -> Self {
        marked_span(line, start).unwrap_or_else(|| {
            let next = (start + 1..line.len()).find(|&at| marked_span(line, at).is_some());
            Self {
                start,
                end: next.unwrap_or(line.len()),
                emphasis: Emphasis::None,
            }
        })
    }

    /// The span without its marks.
    pub fn text(&self) -> Range<usize> {
        match self.emphasis {
            Emphasis::None => self.start..self.end,
            _ => self.start + MARK_BYTES..self.end - MARK_BYTES,
        }
    }
}

/// A mark opens a span only if a letter or a digit follows. So the stars of a footnote, as in
/// "sugar**, cocoa**", stay text. Gives the mark, its meaning, and what follows it.
fn opening(line: &str, start: usize) -> Option<(&'static str, Emphasis, &str)> {
    let (mark, emphasis) = match line.as_bytes().get(start..)? {
        [b'*', b'*', ..] => (BOLD_MARK, Emphasis::Bold),
        [b'_', b'_', ..] => (ACCENT_MARK, Emphasis::Accent),
        _ => return None,
    };
    let rest = line.get(start + MARK_BYTES..)?;
    let first = rest.chars().next()?;
    // Unicode's table of letters would cost kilobytes of flash.
    let is_word = !first.is_ascii() || first.is_ascii_alphanumeric();
    is_word.then_some((mark, emphasis, rest))
}

/// A mark closes a span only after something that is no space.
fn marked_span(line: &str, start: usize) -> Option<Span> {
    let (mark, emphasis, rest) = opening(line, start)?;
    let length = rest
        .as_bytes()
        .windows(MARK_BYTES)
        .position(|pair| pair == mark.as_bytes())?;
    let is_closed = !rest.get(..length)?.ends_with(' ');
    is_closed.then_some(Span {
        start,
        end: start + length + 2 * MARK_BYTES,
        emphasis,
    })
}

/// The stretches of `text` without their marks, and whether each is emphasised.
pub(super) fn pieces(text: &str) -> impl Iterator<Item = (&str, bool)> {
    text.split_inclusive('\n').flat_map(|line| {
        let next = move |span: &Span| (span.end < line.len()).then(|| Span::at(line, span.end));
        core::iter::successors(Some(Span::at(line, 0)), next).map(|span| {
            let piece = line.get(span.text()).unwrap_or_default();
            (piece, span.emphasis != Emphasis::None)
        })
    })
}

/// The start of `text` that must be set for all its spans to be seen: up to the last of them, and
/// enough words beyond for an ellipsis to take their place. Empty if there is no span.
pub(crate) fn through_last_span(text: &str) -> &str {
    /// So many letters are wider than an ellipsis.
    const ELLIPSIS_LETTERS: usize = 4;
    /// From here on, scripts have no spaces.
    const FIRST_IDEOGRAPH: char = '\u{2E80}';
    let mut end = 0;
    let mut at = 0;
    while let Some(rest) = text.get(at..).filter(|rest| !rest.is_empty()) {
        let length = rest.bytes().take_while(|&byte| byte != b'\n').count();
        let line = rest.get(..length).unwrap_or_default();
        let mut start = 0;
        while start < length {
            let span = Span::at(line, start);
            // An allergen whose closing mark was mistyped is an allergen still.
            if (start..span.end).any(|offset| opening(line, offset).is_some()) {
                end = at + span.end;
            }
            start = span.end;
        }
        at += length + 1;
    }
    if end == 0 {
        return "";
    }
    let after = text.get(end..).unwrap_or_default();
    let mut letters = after.char_indices().skip(ELLIPSIS_LETTERS);
    let stop = letters.find(|&(_, letter)| letter <= ' ' || letter >= FIRST_IDEOGRAPH);
    let more = stop.map_or(after.len(), |(offset, _)| offset);
    text.get(..end + more).unwrap_or(text)
}
