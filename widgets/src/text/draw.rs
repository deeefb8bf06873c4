//! Drawing the lines of a text that has been fitted.

use embedded_graphics::prelude::*;

use super::fit::Fit;
use super::typeface::{LineMetrics, Typeface};
use super::widget::Text;
use crate::canvas::{Canvas, Role, rect};
use crate::layout::Align;
use crate::report::Note;

impl<'a> Text<'a> {
    #[inline(never)] // Its locals would lie on the stack while the text is fitted.
    pub(super) fn draw_lines(&self, canvas: &mut Canvas<'_>, fit: &Fit<'a>) {
        let role = canvas.legible(self.role);
        let mut rest = self.chars(fit.font);
        for number in 0..fit.lines {
            let is_shortened = fit.is_shortened(number);
            let mut letters = rest.clone();
            let line = self.take_line(&mut rest, number, canvas.size().width, is_shortened);
            let Some(origin) = self.begin_line(canvas, fit, &line.metrics, number) else {
                continue;
            };
            if let Some(typeface) = fit.font.typeface() {
                self.draw_shaped(canvas, typeface, fit, number, origin, role);
                continue;
            }
            letters.pass(line.skipped);
            let end = fit
                .font
                .write(canvas, &mut letters, line.length, origin, role);
            if !line.ending.is_empty() {
                fit.font.write_text(canvas, line.ending, end, role);
            }
        }
    }

    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    fn draw_shaped(
        &self,
        canvas: &mut Canvas<'_>,
        typeface: &dyn Typeface,
        fit: &Fit<'a>,
        number: u32,
        origin: Point,
        role: Role,
    ) {
        let width = canvas.size().width;
        let request = self.request(fit.font, number, width, fit.is_shortened(number));
        typeface.draw(&request, &mut |run| {
            canvas.fill(run.translate(origin), role);
        });
    }

    /// Finds and reports a line's place. If that is in the band being drawn, it draws the strike and
    /// returns the left end of the baseline.
    #[inline(never)]
    fn begin_line(
        &self,
        canvas: &mut Canvas<'_>,
        fit: &Fit<'_>,
        line: &LineMetrics,
        number: u32,
    ) -> Option<Point> {
        if let Some(letter) = line.missing.filter(|_| fit.missing.is_none()) {
            canvas.note(Note::MissingGlyph(self.field, letter));
        }
        let align = match self.align {
            Align::Start if line.right_to_left => Align::End,
            align => align.on(canvas),
        };
        let left = align.offset(line.width_px, canvas.size().width);
        let height = fit.line_height();
        let area = rect(left, number * height, line.width_px, height);
        canvas.claim(self.field, area);
        if !canvas.is_visible(area) {
            return None;
        }
        let origin = area.top_left + Point::new(0, fit.ascent.into());
        if let Some(role) = self.strike {
            draw_strike(canvas, origin, line.width_px, fit.font.ascent_px(), role);
        }
        Some(origin)
    }
}

/// A line that rises by half the letters' height, from a little above the baseline.
fn draw_strike(canvas: &mut Canvas<'_>, origin: Point, width: u32, ascent_px: u32, role: Role) {
    let rise = ascent_px / 2;
    let lowest = (origin.y as u32).saturating_sub(2 + rise / 4);
    let mut from = 0;
    for step in 0..rise {
        let to = (step + 1) * width / rise;
        let y = lowest.saturating_sub(step);
        canvas.fill(rect(origin.x as u32 + from, y, to - from, 1), role);
        from = to;
    }
}
