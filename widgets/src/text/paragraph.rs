use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::chars::Chars;
use super::font::Font;
use super::fonts;
use super::typeface::{LineRequest, Typeface};
use super::wrap::{Breaks, Line, take_line};
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, bounded, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::report::{Field, Note};

const ELLIPSIS: &str = "...";

/// Text that wraps, then shrinks through a ladder of fonts, and only then ends in an ellipsis.
///
/// A word is split only in the smallest font. A character that the font lacks is drawn as a box.
/// Both an ellipsis and a box are reported.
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
    fonts: &'a [&'a Font],
    max_lines: u8,
    align: Align,
    role: Role,
    strike: Option<Role>,
    field: Field,
    whole: bool,
}

/// How the text is set in one font.
#[derive(Clone, Copy)]
struct Fit<'a> {
    font: &'a Font,
    lines: u32,
    width: u32,
    ascent: u8,
    descent: u8,
    missing: Option<char>,
    splits_word: bool,
    complete: bool,
}

impl Fit<'_> {
    fn line_height(&self) -> u32 {
        u32::from(self.ascent) + u32::from(self.descent)
    }

    fn size(&self) -> Size {
        Size::new(self.width, self.lines * self.line_height())
    }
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
    pub const fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Limits the number of lines.
    pub const fn with_max_lines(self, max_lines: u8) -> Self {
        Self { max_lines, ..self }
    }

    /// Aligns each line.
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets the colour.
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Strikes the text through with a thin slanted line, which passes behind the letters.
    pub const fn with_strike(self, role: Role) -> Self {
        Self {
            strike: Some(role),
            ..self
        }
    }

    /// Names the text in notes and errors.
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// For amounts: the text may shrink, but stays on one line with every character, or drawing fails.
    pub const fn whole(self) -> Self {
        Self {
            whole: true,
            ..self
        }
    }

    /// What [`Widget::measure`] gives for unlimited room, with less stack.
    pub(crate) fn natural_size(&self) -> Size {
        let fit = self
            .fonts
            .first()
            .map(|font| self.fit_in(font, Size::new_equal(MAX_SIDE)));
        fit.map_or(Size::zero(), |fit| fit.size())
    }

    fn chars(&self, font: &'a Font) -> Chars<'a> {
        match self.parts {
            Some(parts) => Chars::joined(font, parts, self.text),
            None => Chars::new(font, self.text),
        }
    }

    fn parts(&self) -> &[&'a str] {
        self.parts.unwrap_or(core::slice::from_ref(&self.text))
    }

    /// Reports the faults that no box shows: an emoji left out, or letters that need shaping.
    #[inline(never)]
    fn note_unseen_faults(&self, canvas: &mut Canvas<'_>, font: &Font) {
        for part in self.parts() {
            for letter in part.chars().filter(|letter| !letter.is_ascii()) {
                if let Some(note) = font.unseen_fault(letter, self.field) {
                    canvas.note(note);
                }
            }
        }
    }

    fn request(&self, font: &'a Font, number: u32, max_width_px: u32) -> LineRequest<'_> {
        LineRequest {
            font,
            parts: self.parts(),
            separator: self.parts.map_or("", |_| self.text),
            number,
            max_width_px,
            shortened: false,
            is_amount: self.whole,
        }
    }

    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    fn shaped_line(
        &self,
        font: &'a Font,
        typeface: &dyn Typeface,
        number: u32,
        max_width: u32,
    ) -> Line {
        typeface
            .measure(&self.request(font, number, max_width))
            .into()
    }

    #[inline(never)]
    fn draw_shaped(&self, canvas: &mut Canvas<'_>, typeface: &dyn Typeface, fit: &Fit<'a>) {
        let role = canvas.legible(self.role);
        for number in 0..fit.lines {
            let mut request = self.request(fit.font, number, canvas.size().width);
            request.shortened = !fit.complete && number + 1 == fit.lines;
            let line = Line::from(typeface.measure(&request));
            let area = self.claim_line(canvas, fit, &line, number);
            if canvas.is_visible(area) {
                self.draw_strike(canvas, fit, area);
                let origin = area.top_left + Point::new(0, fit.ascent.into());
                typeface.draw(&request, &mut |run| {
                    canvas.fill(run.translate(origin), role);
                });
            }
        }
    }

    /// Finds a line's place, and reports it.
    fn claim_line(
        &self,
        canvas: &mut Canvas<'_>,
        fit: &Fit<'_>,
        line: &Line,
        number: u32,
    ) -> Rectangle {
        if let Some(letter) = line.missing.filter(|_| fit.missing.is_none()) {
            canvas.note(Note::MissingGlyph(self.field, letter));
        }
        let align = match self.align {
            Align::Start if line.right_to_left => Align::End,
            align => align,
        };
        let left = align.offset(line.width, canvas.size().width);
        let height = fit.line_height();
        let area = rect(left, number * height, line.width, height);
        canvas.claim(self.field, area);
        area
    }

    fn draw_strike(&self, canvas: &mut Canvas<'_>, fit: &Fit<'_>, area: Rectangle) {
        let Some(role) = self.strike else {
            return;
        };
        let left = area.top_left.x as u32;
        let baseline = area.top_left.y as u32 + u32::from(fit.ascent);
        let rise = fit.font.ascent_px() / 2;
        let lowest = baseline.saturating_sub(2 + rise / 4);
        for step in 0..rise {
            let from = step * area.size.width / rise;
            let to = (step + 1) * area.size.width / rise;
            let y = lowest.saturating_sub(step);
            canvas.fill(rect(left + from, y, to - from, 1), role);
        }
    }

    fn fit_in(&self, font: &'a Font, room: Size) -> Fit<'a> {
        let mut fit = Fit {
            font,
            lines: 0,
            width: 0,
            ascent: font.ascent_px() as u8,
            descent: font.descent_px() as u8,
            missing: None,
            splits_word: false,
            complete: false,
        };
        let mut text = self.chars(font);
        while !fit.complete && fit.lines < if self.whole { 1 } else { self.max_lines.into() } {
            let line = match font.typeface() {
                Some(typeface) => self.shaped_line(font, typeface, fit.lines, room.width),
                None => take_line(&mut text, font, room.width, Breaks::BetweenWords),
            };
            if line.length == 0 && (line.is_last || line.splits_word) {
                fit.complete = line.is_last;
                break;
            }
            let longer = Fit {
                font,
                lines: fit.lines + 1,
                width: fit.width.max(line.width),
                ascent: fit.ascent.max(line.ascent),
                descent: fit.descent.max(line.descent),
                missing: fit.missing.or(line.missing),
                splits_word: fit.splits_word | line.splits_word,
                complete: line.is_last,
            };
            if longer.size().height > room.height {
                break;
            }
            fit = longer;
        }
        fit
    }

    fn fit(&self, room: Size) -> Option<Fit<'a>> {
        let (smallest, larger) = self.fonts.split_last()?;
        for font in larger {
            let fit = self.fit_in(font, room);
            if fit.complete && !fit.splits_word {
                return Some(fit);
            }
        }
        let fit = self.fit_in(smallest, room);
        // The last line is set anew before its ellipsis, and may then take the whole width.
        Some(if fit.complete || fit.lines == 0 {
            fit
        } else {
            Fit {
                width: room.width,
                ..fit
            }
        })
    }

    #[inline(never)] // Its locals would lie on the stack while the text is fitted.
    fn draw_line(
        &self,
        canvas: &mut Canvas<'_>,
        fit: &Fit<'_>,
        letters: &mut dyn Iterator<Item = char>,
        area: Rectangle,
        role: Role,
    ) {
        if !canvas.is_visible(area) {
            return;
        }
        let (mut x, top) = (area.top_left.x as u32, area.top_left.y as u32);
        let baseline = top + u32::from(fit.ascent);
        self.draw_strike(canvas, fit, area);
        for glyph in letters.map(|letter| fit.font.glyph(letter)) {
            // Some fonts' glyphs reach a little beyond their advance.
            let reach = u32::from(glyph.advance) / 4;
            let cell = rect(
                x.saturating_sub(reach),
                top,
                u32::from(glyph.advance) + 2 * reach + 1,
                area.size.height,
            );
            if glyph.drawn_as != Some(' ') && canvas.is_visible(cell) {
                let origin = Point::new(x as i32, baseline as i32);
                fit.font
                    .draw(glyph, origin, &mut |run| canvas.fill(run, role));
            }
            x += u32::from(glyph.advance);
        }
    }
}

impl Widget for Text<'_> {
    fn measure(&self, available: Size) -> Size {
        match self.fit(bounded(available)) {
            Some(fit) if self.whole && !fit.complete => {
                self.fit_in(fit.font, Size::new_equal(MAX_SIDE)).size()
            }
            fit => fit.map_or(Size::zero(), |fit| fit.size()),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let Some(fit) = self
            .fit(room)
            .filter(|fit| fit.complete || (fit.width != 0 && fit.lines != 0 && !self.whole))
        else {
            if self.whole {
                return Err(Error::DoesNotFit(self.field));
            }
            canvas.note(Note::Dropped(self.field));
            return Ok(());
        };
        match fit.missing {
            Some(letter) if self.whole => return Err(Error::MissingGlyph(self.field, letter)),
            Some(letter) => canvas.note(Note::MissingGlyph(self.field, letter)),
            None => {}
        }
        self.note_unseen_faults(canvas, fit.font);
        if !fit.complete {
            canvas.note(Note::Shortened(self.field));
        }
        if let Some(typeface) = fit.font.typeface() {
            self.draw_shaped(canvas, typeface, &fit);
            return Ok(());
        }
        let mut text = self.chars(fit.font);
        let role = canvas.legible(self.role);
        for number in 0..fit.lines {
            let letters = text.clone();
            let shortened = !fit.complete && number + 1 == fit.lines;
            let (line, ellipsis) = if shortened {
                last_line(&mut text, fit.font, room.width)
            } else {
                (
                    take_line(&mut text, fit.font, room.width, Breaks::BetweenWords),
                    "",
                )
            };
            let area = self.claim_line(canvas, &fit, &line, number);
            let mut letters = letters
                .skip(line.skipped)
                .take(line.length)
                .chain(ellipsis.chars());
            self.draw_line(canvas, &fit, &mut letters, area, role);
        }
        Ok(())
    }
}

/// The line before an ellipsis; its width includes the ellipsis.
fn last_line(text: &mut Chars<'_>, font: &Font, max_width: u32) -> (Line, &'static str) {
    let dots = ELLIPSIS.len() as u32 * u32::from(font.glyph('.').advance);
    let line = take_line(text, font, max_width.saturating_sub(dots), Breaks::Anywhere);
    (
        Line {
            width: line.width + dots,
            ..line
        },
        ELLIPSIS,
    )
}
