//! Drawing the lines of a text that has been fitted.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::chars::Chars;
use super::fit::Fit;
use super::font::overhang_px;
use super::typeface::Typeface;
use super::widget::Text;
use super::wrap::{Breaks, Line, take_line};
use crate::canvas::{Canvas, Face, Role, Stamp, rect};
use crate::layout::Align;
use crate::report::Note;

const ELLIPSIS_DOTS: usize = 3;

impl Fit<'_> {
    fn is_shortened(&self, number: u32) -> bool {
        !self.complete && number + 1 == self.lines
    }

    /// The left end of the baseline of the line in `area`.
    fn origin(&self, area: &Rectangle) -> Point {
        Point::new(area.top_left.x, area.top_left.y + i32::from(self.ascent))
    }
}

impl<'a> Text<'a> {
    #[inline(never)] // Its locals would lie on the stack while the text is fitted.
    pub(super) fn draw_plain(&self, canvas: &mut Canvas<'_>, fit: &Fit<'a>) {
        let role = canvas.legible(self.role);
        let mut text = self.chars(fit.font);
        for number in 0..fit.lines {
            let is_shortened = fit.is_shortened(number);
            let dots = if is_shortened { ELLIPSIS_DOTS } else { 0 };
            let breaks = if is_shortened {
                Breaks::Anywhere
            } else {
                Breaks::BetweenWords
            };
            let dots_width = dots as u32 * u32::from(fit.font.glyph('.').advance);
            let max_width = canvas.size().width.saturating_sub(dots_width);
            let mut letters = text.clone();
            let mut line = take_line(&mut text, max_width, breaks);
            line.width += dots_width;
            if let Some(area) = self.begin_line(canvas, fit, &line, number) {
                letters.pass(line.skipped);
                draw_letters(canvas, fit, &mut letters, line.length, dots, &area, role);
            }
        }
    }

    #[inline(never)]
    pub(super) fn draw_shaped(
        &self,
        canvas: &mut Canvas<'_>,
        typeface: &dyn Typeface,
        fit: &Fit<'a>,
    ) {
        let role = canvas.legible(self.role);
        for number in 0..fit.lines {
            let mut request = self.request(fit.font, number, canvas.size().width);
            request.shortened = fit.is_shortened(number);
            let line = Line::from(typeface.measure(&request));
            if let Some(area) = self.begin_line(canvas, fit, &line, number) {
                let origin = fit.origin(&area);
                typeface.draw(&request, &mut |run| {
                    canvas.fill(run.translate(origin), role);
                });
            }
        }
    }

    /// Finds and reports a line's place. If that is in the band being drawn, it is returned, with
    /// the strike drawn.
    #[inline(never)]
    fn begin_line(
        &self,
        canvas: &mut Canvas<'_>,
        fit: &Fit<'_>,
        line: &Line,
        number: u32,
    ) -> Option<Rectangle> {
        if let Some(letter) = line.missing.filter(|_| fit.missing.is_none()) {
            canvas.note(Note::MissingGlyph(self.field, letter));
        }
        let align = match self.align {
            Align::Start if line.right_to_left => Align::End,
            align => align.on(canvas),
        };
        let left = align.offset(line.width, canvas.size().width);
        let height = fit.line_height();
        let area = rect(left, number * height, line.width, height);
        canvas.claim(self.field, area);
        if !canvas.is_visible(area) {
            return None;
        }
        if let Some(role) = self.strike {
            draw_strike(canvas, fit, &area, role);
        }
        Some(area)
    }
}

/// A line that rises by half the letters' height, from a little above the baseline.
fn draw_strike(canvas: &mut Canvas<'_>, fit: &Fit<'_>, area: &Rectangle, role: Role) {
    let origin = fit.origin(area);
    let rise = fit.font.ascent_px() / 2;
    let lowest = (origin.y as u32).saturating_sub(2 + rise / 4);
    let mut from = 0;
    for step in 0..rise {
        let to = (step + 1) * area.size.width / rise;
        let y = lowest.saturating_sub(step);
        canvas.fill(rect(origin.x as u32 + from, y, to - from, 1), role);
        from = to;
    }
}

/// Draws `length` letters and then some dots. Only the glyphs in the band are read.
#[inline(never)]
fn draw_letters(
    canvas: &mut Canvas<'_>,
    fit: &Fit<'_>,
    letters: &mut Chars<'_>,
    length: usize,
    dots: usize,
    area: &Rectangle,
    role: Role,
) {
    let mut origin = fit.origin(area);
    for index in 0..length + dots {
        let letter = if index < length { letters.next() } else { None };
        let letter = letter.unwrap_or('.');
        let glyph = fit.font.glyph(letter);
        let overhang = overhang_px(glyph.advance.into());
        let corner = Point::new(origin.x - overhang as i32, area.top_left.y);
        let width = u32::from(glyph.advance) + 2 * overhang + 1;
        let cell = Rectangle::new(corner, Size::new(width, area.size.height));
        if glyph.drawn_as != Some(' ') && canvas.is_visible(cell) {
            let face = Face::Bitmap(fit.font.address());
            if !canvas.keep(&Stamp {
                face,
                letter,
                origin,
                advance_px: glyph.advance,
                role,
            }) {
                fit.font.paint(canvas, glyph, origin, role);
            }
        }
        origin.x += i32::from(glyph.advance);
    }
}
