//! Choosing the font of a text, and counting its lines.

use embedded_graphics::prelude::*;

use super::font::Font;
use super::typeface::LineMetrics;
use super::widget::Text;
use crate::field::Field;

/// How a text is set in one font.
#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    pub font: &'a Font,
    pub lines: u32,
    pub width: u32,
    pub ascent: u8,
    pub descent: u8,
    pub missing: Option<char>,
    pub splits_word: bool,
    /// The lines hold all of the text.
    pub complete: bool,
}

impl<'a> Fit<'a> {
    fn new(font: &'a Font) -> Self {
        Self {
            font,
            lines: 0,
            width: 0,
            ascent: font.ascent_px() as u8,
            descent: font.descent_px() as u8,
            missing: None,
            splits_word: false,
            complete: false,
        }
    }

    pub fn line_height(&self) -> u32 {
        u32::from(self.ascent) + u32::from(self.descent)
    }

    pub fn size(&self) -> Size {
        Size::new(self.width, self.lines * self.line_height())
    }

    /// Whether this line ends in an ellipsis.
    pub fn is_shortened(&self, number: u32) -> bool {
        !self.complete && number + 1 == self.lines
    }

    /// Adds a line, unless that would be too high. All lines are as high as the highest.
    fn add(&mut self, line: &LineMetrics, max_height: u32) -> bool {
        let ascent = self.ascent.max(line.ascent_px);
        let descent = self.descent.max(line.descent_px);
        if (self.lines + 1) * (u32::from(ascent) + u32::from(descent)) > max_height {
            return false;
        }
        self.lines += 1;
        self.width = self.width.max(line.width_px);
        self.ascent = ascent;
        self.descent = descent;
        self.missing = self.missing.or(line.missing);
        self.splits_word |= line.splits_word;
        self.complete = line.is_last;
        true
    }
}

impl<'a> Text<'a> {
    /// The largest font that holds the text in whole words, or else the smallest.
    pub(super) fn fit(&self, room: Size) -> Option<Fit<'a>> {
        let mut last = None;
        for font in self.fonts {
            let fit = last.insert(self.fit_in(font, room));
            if fit.complete && !fit.splits_word {
                break;
            }
        }
        if let Some(fit) = last.as_mut().filter(|fit| !fit.complete && fit.lines != 0) {
            // The last line is set anew before its ellipsis, and may then take the whole width.
            fit.width = room.width;
            fit.lines = self.lines_of_whole_words(fit, room.width);
        }
        last
    }

    /// How many of the lines to keep, so that the ellipsis follows a whole word.
    #[inline(never)]
    fn lines_of_whole_words(&self, fit: &Fit<'a>, width: u32) -> u32 {
        // Part of a long first word is better than no name at all. Part of a date or a number is not.
        let may_be_a_part = matches!(self.field, Field::Name | Field::Other);
        let mut kept = if may_be_a_part { fit.lines } else { 0 };
        let mut rest = self.chars(fit.font);
        for number in 0..fit.lines {
            let shortened = self.take_line(&mut rest.clone(), number, width, true);
            if !shortened.metrics.splits_word {
                kept = number + 1;
            }
            self.take_line(&mut rest, number, width, false);
        }
        kept
    }

    #[inline(never)]
    pub(super) fn fit_in(&self, font: &'a Font, room: Size) -> Fit<'a> {
        let max_lines = if self.whole { 1 } else { self.max_lines.into() };
        let mut fit = Fit::new(font);
        let mut rest = self.chars(font);
        while !fit.complete && fit.lines < max_lines {
            let line = self.take_line(&mut rest, fit.lines, room.width, false);
            let metrics = &line.metrics;
            if line.length == 0 && (metrics.is_last || metrics.splits_word) {
                fit.complete = metrics.is_last;
                break;
            }
            if !fit.add(metrics, room.height) {
                break;
            }
        }
        fit
    }
}
