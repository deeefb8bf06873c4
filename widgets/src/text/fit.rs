//! Choosing the font of a text, and counting its lines.

use embedded_graphics::prelude::*;

use super::font::Font;
use super::typeface::Typeface;
use super::widget::Text;
use super::wrap::{Breaks, Line, take_line};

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

    /// Adds a line, unless that would be too high. All lines are as high as the highest.
    fn add(&mut self, line: &Line, max_height: u32) -> bool {
        let ascent = self.ascent.max(line.ascent);
        let descent = self.descent.max(line.descent);
        if (self.lines + 1) * (u32::from(ascent) + u32::from(descent)) > max_height {
            return false;
        }
        self.lines += 1;
        self.width = self.width.max(line.width);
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
            // The last line is set anew before its ellipsis, and may then take the whole width.
            if !fit.complete && fit.lines != 0 {
                fit.width = room.width;
            }
        }
        last
    }

    #[inline(never)]
    pub(super) fn fit_in(&self, font: &'a Font, room: Size) -> Fit<'a> {
        let max_lines = if self.whole { 1 } else { self.max_lines.into() };
        let mut fit = Fit::new(font);
        let mut text = self.chars(font);
        while !fit.complete && fit.lines < max_lines {
            let line = match font.typeface() {
                Some(typeface) => self.shaped_line(font, typeface, fit.lines, room.width),
                None => take_line(&mut text, room.width, Breaks::BetweenWords),
            };
            if line.length == 0 && (line.is_last || line.splits_word) {
                fit.complete = line.is_last;
                break;
            }
            if !fit.add(&line, room.height) {
                break;
            }
        }
        fit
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
}
