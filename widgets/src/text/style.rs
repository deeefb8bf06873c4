//! The fonts as embedded-graphics sees them.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

use super::chars::Chars;
use super::font::Font;
use super::typeface::LineRequest;
use crate::canvas::MAX_SIDE;
use crate::field::Field;
use crate::report::Note;

/// A [`Font`] in a colour, for embedded-graphics' `Text` and embedded-text's `TextBox`.
///
/// A character that the font lacks is drawn as a box. Neither of those types can report that, so
/// ask [`Font::notes`].
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*, text::Text};
/// use shelfink_widgets::{FontStyle, fonts};
///
/// let mut display = MockDisplay::new();
/// let style = FontStyle::new(&fonts::BOLD_16, BinaryColor::On);
/// let next = Text::new("Käse", Point::new(0, 20), style).draw(&mut display)?;
/// assert!(next.x > 25);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FontStyle<'a, C> {
    font: &'a Font,
    color: Option<C>,
    background: Option<C>,
}

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Text in `color`, with nothing drawn behind it.
    pub const fn new(font: &'a Font, color: C) -> Self {
        Self {
            font,
            color: Some(color),
            background: None,
        }
    }

    /// Fills the line behind the text.
    #[must_use]
    pub const fn with_background(mut self, background: C) -> Self {
        self.background = Some(background);
        self
    }

    /// Changes the font and keeps the colours.
    #[must_use]
    pub const fn with_font(mut self, font: &'a Font) -> Self {
        self.font = font;
        self
    }

    /// The rows above the baseline. They hold accented capitals, as a `TextBox` clips each line.
    pub fn ascent_px(&self) -> u32 {
        self.font.tallest_ascent_px()
    }

    /// The line's box, for a position on `baseline`.
    fn line_box(&self, position: Point, baseline: Baseline, width: u32) -> Rectangle {
        let height = self.line_height();
        let last_row = height.saturating_sub(1);
        let rows_above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            // As in embedded-graphics' own fonts, this is the lowest row of a capital.
            Baseline::Alphabetic => self.ascent_px().saturating_sub(1),
            Baseline::Bottom => last_row,
        };
        let top = position.y.saturating_sub_unsigned(rows_above);
        Rectangle::new(Point::new(position.x, top), Size::new(width, height))
    }

    fn width(&self, text: &str) -> u32 {
        let advance = |letter| u32::from(self.font.glyph(letter).advance);
        let advances = |text| {
            letters(self.font, text)
                .map(advance)
                .fold(0, u32::saturating_add)
        };
        let Some(typeface) = self.font.typeface() else {
            return advances(text);
        };
        // A typeface leaves out the spaces at the ends of a line, and here they count.
        let (before, words, after) = split_margins(text);
        let words_px = typeface.measure(&one_line(self.font, &[words])).width_px;
        words_px.saturating_add(advances(before).saturating_add(advances(after)))
    }

    /// `origin` is the left end of the baseline. Returns its right end.
    fn draw_ink(&self, text: &str, mut origin: Point, fill: &mut dyn FnMut(Rectangle)) -> Point {
        if let Some(typeface) = self.font.typeface() {
            let (before, words, _) = split_margins(text);
            let start = advanced(origin, self.width(before));
            if is_within_reach(start) {
                let line = one_line(self.font, core::slice::from_ref(&words));
                typeface.draw(&line, &mut |run| fill(run.translate(start)));
            }
            return advanced(origin, self.width(text));
        }
        for letter in letters(self.font, text) {
            let glyph = self.font.glyph(letter);
            if is_within_reach(origin) {
                self.font.draw(glyph, origin, fill);
            }
            origin = advanced(origin, glyph.advance.into());
        }
        origin
    }
}

/// No display reaches further, and further out a glyph's coordinates could overflow.
fn is_within_reach(origin: Point) -> bool {
    const REACH_PX: core::ops::Range<i32> = -(1 << 30)..1 << 30;
    REACH_PX.contains(&origin.x) && REACH_PX.contains(&origin.y)
}

/// Whoever calls a renderer breaks the lines.
fn letters<'a>(font: &'a Font, text: &'a str) -> impl Iterator<Item = char> {
    Chars::new(font, text).filter(|&letter| letter != '\n')
}

/// The white space before the words, the words, and the white space after them.
fn split_margins(text: &str) -> (&str, &str, &str) {
    let from_words = text.trim_start();
    let words = from_words.trim_end();
    let before = text.strip_suffix(from_words).unwrap_or_default();
    let after = from_words.strip_prefix(words).unwrap_or_default();
    (before, words, after)
}

fn one_line<'a>(font: &'a Font, parts: &'a [&'a str]) -> LineRequest<'a> {
    LineRequest {
        font,
        parts,
        separator: "",
        number: 0,
        max_width_px: MAX_SIDE,
        shortened: false,
        is_amount: false,
        has_markup: false,
    }
}

fn advanced(position: Point, width: u32) -> Point {
    Point::new(position.x.saturating_add_unsigned(width), position.y)
}

impl<C: PixelColor> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        if self.background.is_some() {
            self.draw_whitespace(self.width(text), position, baseline, target)?;
        }
        let Some(color) = self.color else {
            return Ok(advanced(position, self.width(text)));
        };
        let top = self.line_box(position, baseline, 0).top_left.y;
        let origin = Point::new(position.x, top.saturating_add_unsigned(self.ascent_px()));
        let mut result = Ok(());
        let end = self.draw_ink(text, origin, &mut |run| {
            if result.is_ok() {
                result = target.fill_solid(&run, color);
            }
        });
        result.map(|()| Point::new(end.x, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        if let Some(background) = self.background {
            target.fill_solid(&self.line_box(position, baseline, width), background)?;
        }
        Ok(advanced(position, width))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let width = self.width(text);
        TextMetrics {
            bounding_box: self.line_box(position, baseline, width),
            next_position: advanced(position, width),
        }
    }

    fn line_height(&self) -> u32 {
        self.ascent_px() + self.font.descent_px()
    }
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.color = color;
    }

    fn set_background_color(&mut self, background: Option<C>) {
        self.background = background;
    }
}

impl Font {
    /// Whether the text starts at the right. Only a typeface can set it so.
    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    pub(crate) fn runs_right_to_left(&self, text: &str) -> bool {
        let typeface = self.typeface();
        typeface.is_some_and(|typeface| typeface.measure(&one_line(self, &[text])).right_to_left)
    }

    /// What [`Text`](crate::Text) would note about these characters, whatever its room: for
    /// example, that the font lacks one. A text that is drawn faithfully has no notes.
    pub fn notes(&self, text: &str, field: Field) -> impl Iterator<Item = Note> + use<> {
        let missing = match self.typeface() {
            Some(typeface) => text
                .lines()
                .find_map(|line| typeface.measure(&one_line(self, &[line])).missing),
            None => letters(self, text).find(|&letter| self.glyph(letter).drawn_as.is_none()),
        };
        let mut notes = [
            missing.map(|letter| Note::MissingGlyph(field, letter)),
            None,
            None,
        ];
        for letter in text.chars() {
            match self.unseen_fault(letter, field) {
                note @ Some(Note::EmojiLeftOut(_)) => notes[1] = note,
                note @ Some(_) => notes[2] = note,
                None => {}
            }
        }
        notes.into_iter().flatten()
    }
}
