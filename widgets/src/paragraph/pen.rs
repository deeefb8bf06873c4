//! The character style that a `TextBox` measures and draws a paragraph's words with.
//!
//! A `TextBox` knows one font. It hands its style slices of the text, though, and a slice's place
//! in the text tells which span it belongs to. The words go straight to the canvas, which clips
//! them and knows the band.

use core::cell::{Cell, RefCell};
use core::convert::Infallible;

use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role};
use crate::text::markup::{Emphasis, Span};
use crate::text::{Font, FontStyle};

const SOFT_HYPHEN: char = '\u{AD}';
const HYPHEN: &str = "-";

/// Where `slice` starts in `text`, if it is a part of that.
pub(super) fn offset_in(text: &str, slice: &str) -> Option<usize> {
    let offset = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    (offset < text.len()).then_some(offset)
}

/// The font and the colour of each kind of span.
#[derive(Clone, Copy)]
pub(super) struct Styles<'a> {
    pub plain: (&'a Font, Role),
    pub bold: (&'a Font, Role),
    pub accent: (&'a Font, Role),
}

impl<'a> Styles<'a> {
    pub fn of(&self, emphasis: Emphasis) -> (&'a Font, Role) {
        match emphasis {
            Emphasis::None => self.plain,
            Emphasis::Bold => self.bold,
            Emphasis::Accent => self.accent,
        }
    }

    /// The rows above the common baseline. They hold accented capitals, as a `TextBox` clips each line.
    fn ascent_px(&self) -> u32 {
        let ascent = |(font, role)| FontStyle::new(font, role).ascent_px();
        ascent(self.plain).max(ascent(self.bold))
    }

    pub fn line_px(&self) -> u32 {
        self.ascent_px() + self.plain.0.descent_px().max(self.bold.0.descent_px())
    }
}

/// The end of the last line of a text that is cut short.
pub(super) struct Cut {
    /// The top of that line.
    pub top: i32,
    /// No word may reach beyond this, which leaves room for an ellipsis.
    pub limit: Cell<i32>,
    /// Where the last word that was drawn ends.
    pub end: Cell<i32>,
}

/// Sets one paragraph.
pub(super) struct Pen<'a, 'c> {
    text: &'a str,
    has_markup: bool,
    styles: Styles<'a>,
    /// Words come nearly in order, so the search for a span goes on from the last.
    last_span: Cell<Span>,
    /// `None` while the text is only measured.
    pub canvas: Option<RefCell<&'a mut Canvas<'c>>>,
    pub cut: Option<Cut>,
}

impl<'a> Pen<'a, '_> {
    pub fn new(text: &'a str, has_markup: bool, styles: Styles<'a>) -> Self {
        let first = if has_markup {
            Span::at(text, 0)
        } else {
            Span::plain(text)
        };
        Self {
            text,
            has_markup,
            styles,
            last_span: Cell::new(first),
            canvas: None,
            cut: None,
        }
    }

    /// Where `slice` starts in the text; `None` for the hyphen and the space that a `TextBox` brings.
    fn offset_of(&self, slice: &str) -> Option<usize> {
        offset_in(self.text, slice)
    }

    /// The width in which lines are broken, in a column of `width`.
    ///
    /// If the hyphen of a divided word does not fit, a `TextBox` starts the next line with it. So
    /// hyphens count as having no width, and hang in a margin of their own.
    pub fn line_width(&self, width: u32) -> u32 {
        if self.text.contains(SOFT_HYPHEN) {
            width.saturating_sub(self.width(HYPHEN) as u32)
        } else {
            width
        }
    }

    /// Calls `each` for the pieces of `slice` that are in one style, without the marks.
    pub fn for_each_piece(&self, slice: &str, each: &mut dyn FnMut(&str, &Font, Role)) {
        let Some(start) = self.offset_of(slice).filter(|_| self.has_markup) else {
            let (font, role) = self.styles.plain;
            return each(slice, font, role);
        };
        let end = (start + slice.len()).min(self.text.len());
        let mut span = self.last_span.get();
        if start < span.start {
            span = Span::at(self.text, 0);
        }
        loop {
            let visible = span.text();
            if let Some(piece) = self
                .text
                .get(visible.start.max(start)..visible.end.min(end))
            {
                let (font, role) = self.styles.of(span.emphasis);
                each(piece, font, role);
            }
            if span.start <= start {
                self.last_span.set(span);
            }
            if span.end >= end {
                break;
            }
            span = Span::at(self.text, span.end);
        }
    }

    pub fn width(&self, slice: &str) -> i32 {
        let mut pen = Point::zero();
        self.for_each_piece(slice, &mut |piece, font, role| {
            let metrics = FontStyle::new(font, role).measure_string(piece, pen, Baseline::Top);
            pen = metrics.next_position;
        });
        pen.x
    }

    /// `slice` with the syllables that follow it.
    fn to_end_of_word<'s>(&'s self, slice: &'s str) -> &'s str {
        let rest = self
            .offset_of(slice)
            .and_then(|start| self.text.get(start..));
        let Some(rest) = rest else { return slice };
        let after = rest.get(slice.len()..).unwrap_or_default();
        if !after.starts_with(SOFT_HYPHEN) {
            return slice;
        }
        let more = after.bytes().take_while(|&byte| byte != b' ').count();
        rest.get(..slice.len() + more).unwrap_or(slice)
    }

    /// Whether a word is left out to make room for the ellipsis. So are all after it, then.
    fn is_cut_off(&self, slice: &str, start: Point, end: Point) -> bool {
        let Some(cut) = self.cut.as_ref().filter(|cut| start.y >= cut.top) else {
            return false;
        };
        if start.x + self.width(self.to_end_of_word(slice)) > cut.limit.get() {
            cut.limit.set(i32::MIN);
            return true;
        }
        cut.end.set(end.x);
        false
    }

    /// Draws `slice` on the line whose top left corner is `corner`.
    pub fn write(&self, slice: &str, corner: Point) {
        let Some(Ok(mut canvas)) = self.canvas.as_ref().map(RefCell::try_borrow_mut) else {
            return;
        };
        let mut origin = corner + Point::new(0, self.styles.ascent_px() as i32);
        self.for_each_piece(slice, &mut |piece, font, role| {
            origin = font.write_text(*canvas, piece, origin, role);
        });
    }
}

/// The target that a `TextBox` is given, on which a [`Pen`] draws nothing.
pub(super) struct NoTarget;

impl OriginDimensions for NoTarget {
    fn size(&self) -> Size {
        Size::zero()
    }
}

impl DrawTarget for NoTarget {
    type Color = Role;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Role>>>(&mut self, _: I) -> Result<(), Infallible> {
        Ok(())
    }
}

/// A `TextBox` always gives the top of the line, so the baseline argument is not looked at.
impl TextRenderer for &Pen<'_, '_> {
    type Color = Role;

    fn draw_string<D: DrawTarget<Color = Role>>(
        &self,
        text: &str,
        position: Point,
        _: Baseline,
        _: &mut D,
    ) -> Result<Point, D::Error> {
        let end = position + Point::new(self.width(text), 0);
        if !self.is_cut_off(text, position, end) {
            self.write(text, position);
        }
        Ok(end)
    }

    fn draw_whitespace<D: DrawTarget<Color = Role>>(
        &self,
        width: u32,
        position: Point,
        _: Baseline,
        _: &mut D,
    ) -> Result<Point, D::Error> {
        Ok(position + Size::new(width, 0))
    }

    fn measure_string(&self, text: &str, position: Point, _: Baseline) -> TextMetrics {
        let is_hanging = text == HYPHEN && self.offset_of(text).is_none();
        let width = if is_hanging { 0 } else { self.width(text) };
        TextMetrics {
            bounding_box: Rectangle::new(position, Size::new(width as u32, self.line_height())),
            next_position: position + Point::new(width, 0),
        }
    }

    fn line_height(&self) -> u32 {
        self.styles.line_px()
    }
}

impl CharacterStyle for &Pen<'_, '_> {
    type Color = Role;
}
