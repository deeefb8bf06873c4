//! The `Text` widget: its settings, and what it reports.

use embedded_graphics::prelude::*;

use super::chars::Chars;
use super::fit::Fit;
use super::font::Font;
use super::fonts;
use super::typeface::LineRequest;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, bounded, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::report::Note;

/// Text that wraps, then shrinks through a ladder of fonts, and only then ends in an ellipsis.
///
/// A number stays with its unit. A word is split only in the smallest font, and the ellipsis follows
/// a whole word. A character that the font lacks is drawn as a box. Both an ellipsis and a box are reported, and so is an emoji, which is left out.
///
/// ```
/// use shelfink_widgets::{Align, Field, Text, fonts};
///
/// let name = Text::new("Extra virgin olive oil")
///     .with_fonts(fonts::TITLE)
///     .with_max_lines(2)
///     .with_align(Align::Center)
///     .with_field(Field::Name);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    /// The text itself, or the separator if there are parts.
    text: &'a str,
    parts: Option<&'a [&'a str]>,
    pub(super) fonts: &'a [&'a Font],
    pub(super) max_lines: u8,
    pub(super) align: Align,
    pub(super) role: Role,
    pub(super) strike: Option<Role>,
    pub(super) field: Field,
    pub(super) whole: bool,
    has_markup: bool,
}

/// How a text comes out in some room.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting {
    pub line_px: u32,
    pub size: Size,
    pub is_whole: bool,
    pub splits_word: bool,
}

impl<'a> Text<'a> {
    /// Text in [`fonts::BODY`], in ink, at the top left. `\n` starts a new line.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            parts: None,
            fonts: fonts::BODY,
            max_lines: u8::MAX,
            align: Align::Start,
            role: Role::Ink,
            strike: None,
            field: Field::Other,
            whole: false,
            has_markup: false,
        }
    }

    /// The parts that are not empty, with `separator` between them.
    #[inline(always)]
    pub const fn joined(parts: &'a [&'a str], separator: &'a str) -> Self {
        Self {
            parts: Some(parts),
            ..Self::new(separator)
        }
    }

    /// Sets the fonts to try, largest first.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Limits the number of lines.
    #[must_use]
    pub const fn with_max_lines(self, max_lines: u8) -> Self {
        Self { max_lines, ..self }
    }

    /// Aligns each line.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets the colour.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Strikes the text through with a thin slanted line, which passes behind the letters.
    #[must_use]
    pub const fn with_strike(self, role: Role) -> Self {
        Self {
            strike: Some(role),
            ..self
        }
    }

    /// Names the text in notes and errors.
    #[must_use]
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// For amounts: the text may shrink, but stays on one line with every character, or drawing fails.
    #[must_use]
    pub const fn whole(self) -> Self {
        Self {
            whole: true,
            ..self
        }
    }

    /// For a paragraph in a typeface. Other fonts take no notice of it.
    pub(crate) const fn with_markup(self, has_markup: bool) -> Self {
        Self { has_markup, ..self }
    }

    /// The size of the text in its largest font and on one line, which is quick to find.
    #[inline(never)]
    pub(crate) fn natural_size(&self) -> Size {
        let Some(&font) = self.fonts.first() else {
            return Size::zero();
        };
        if font.typeface().is_some() {
            return self.shaped_size(font);
        }
        let mut width = 0_u32;
        let mut ascent = 0;
        for letter in self.chars(font) {
            let glyph = font.glyph(letter);
            width = width.saturating_add(glyph.advance.into());
            ascent = ascent.max(font.ascent_px()).max(glyph.ascent.into());
        }
        let height = if width == 0 {
            0
        } else {
            ascent + font.descent_px()
        };
        Size::new(width.min(MAX_SIDE), height)
    }

    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    fn shaped_size(&self, font: &'a Font) -> Size {
        self.fit_in(font, Size::new_equal(MAX_SIDE)).size()
    }

    /// The font that the text takes in `room`, its size then, and whether that shows all of it.
    #[inline(never)]
    pub(crate) fn setting(&self, room: Size) -> Setting {
        let fit = self.fit(bounded(room));
        fit.map_or_else(Setting::default, |fit| Setting {
            line_px: fit.font.line_px(),
            size: fit.size(),
            is_whole: fit.complete,
            splits_word: fit.splits_word,
        })
    }

    pub(super) fn chars(&self, font: &'a Font) -> Chars<'a> {
        match self.parts {
            Some(parts) => Chars::joined(font, parts, self.text),
            None => Chars::new(font, self.text),
        }
    }

    fn parts(&self) -> &[&'a str] {
        self.parts.unwrap_or(core::slice::from_ref(&self.text))
    }

    pub(super) fn request(
        &self,
        font: &'a Font,
        number: u32,
        max_width_px: u32,
        shortened: bool,
    ) -> LineRequest<'_> {
        LineRequest {
            font,
            parts: self.parts(),
            separator: self.parts.map_or("", |_| self.text),
            number,
            max_width_px,
            shortened,
            is_amount: self.whole,
            has_markup: self.has_markup,
        }
    }

    fn note(&self, canvas: &mut Canvas<'_>, note: Note) {
        let first = self.parts().iter().find(|part| !part.is_empty());
        canvas.note_about(note, first.unwrap_or(&""));
    }

    /// The same settings, for other words.
    pub(crate) const fn with_text(self, text: &'a str) -> Self {
        Self {
            text,
            parts: None,
            ..self
        }
    }

    /// Fails or makes a note for all that is not shown as given. Returns whether anything is shown.
    #[inline(never)]
    fn report(&self, canvas: &mut Canvas<'_>, fit: &Fit<'_>) -> Result<bool, Error> {
        if !fit.complete && self.whole {
            return Err(Error::DoesNotFit(self.field));
        }
        if !fit.complete && (fit.width == 0 || fit.lines == 0) {
            self.note(canvas, Note::Dropped(self.field));
            return Ok(false);
        }
        match fit.missing {
            Some(letter) if self.whole => return Err(Error::MissingGlyph(self.field, letter)),
            Some(letter) => self.note(canvas, Note::MissingGlyph(self.field, letter)),
            None => {}
        }
        for part in self.parts() {
            for letter in part.chars() {
                if let Some(note) = fit.font.unseen_fault(letter, self.field) {
                    self.note(canvas, note);
                }
            }
        }
        if !fit.complete {
            self.note(canvas, Note::Shortened(self.field));
        }
        Ok(true)
    }
}

impl Widget for Text<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        match self.fit(bounded(available)) {
            Some(fit) if self.whole && !fit.complete => {
                self.fit_in(fit.font, Size::new_equal(MAX_SIDE)).size()
            }
            fit => fit.map_or(Size::zero(), |fit| fit.size()),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Some(fit) = self.fit(canvas.size()) else {
            // There is no font at all.
            if self.whole {
                return Err(Error::DoesNotFit(self.field));
            }
            canvas.note(Note::Dropped(self.field));
            return Ok(());
        };
        if self.report(canvas, &fit)? {
            self.draw_lines(canvas, &fit);
        }
        Ok(())
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        let fit = self.fit(bounded(size)).filter(|fit| fit.lines != 0)?;
        Some(fit.ascent.into())
    }
}

/// A string is a [`Text`] with the usual settings.
impl Widget for str {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        Text::new(self).measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        Text::new(self).draw(canvas)
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        Text::new(self).baseline_px(size)
    }
}
