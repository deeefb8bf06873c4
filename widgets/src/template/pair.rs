//! Two short texts that belong together, such as "1,99 €" and "per litre".

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::report::Field;
use crate::text::{Font, Text};

#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    pub parts: [&'a str; 2],
    pub fonts: &'static [&'static Font],
    pub field: Field,
    pub role: Role,
    pub struck: bool,
    pub whole: bool,
}

impl<'a> Phrase<'a> {
    pub fn words(parts: [&'a str; 2], fonts: &'static [&'static Font], field: Field) -> Self {
        Self { parts, fonts, field, role: Role::Ink, struck: false, whole: false }
    }

    /// An amount, or the words without which it would mislead.
    pub fn essential(parts: [&'a str; 2], fonts: &'static [&'static Font], field: Field) -> Self {
        Self { whole: true, ..Self::words(parts, fonts, field) }
    }

    #[inline(never)]
    pub fn text(&self, align: Align) -> Text<'_> {
        let text = Text::joined(&self.parts, " ").with_fonts(self.fonts).with_max_lines(1);
        let text = text.with_role(self.role).with_field(self.field).with_align(align);
        let text = if self.struck { text.with_strike(Role::Accent) } else { text };
        if self.whole { text.whole() } else { text }
    }

    fn descent(&self) -> u32 {
        self.fonts.first().map_or(0, |font| font.descent())
    }
}

/// On one baseline if there is room, otherwise one above the other.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    phrases: [Phrase<'a>; 2],
    /// Of each phrase in its largest font, measured once because that is the costly part.
    widths: [u16; 2],
    ascents: [u8; 2],
    descent: u8,
    align: Align,
}

impl<'a> Pair<'a> {
    #[inline(never)]
    pub fn new(first: Phrase<'a>, second: Phrase<'a>) -> Self {
        let mut pair = Self {
            phrases: [first, second],
            widths: [0; 2],
            ascents: [0; 2],
            descent: 0,
            align: Align::Start,
        };
        for (phrase, (width, ascent)) in
            pair.phrases.iter().zip(pair.widths.iter_mut().zip(&mut pair.ascents))
        {
            if phrase.parts.iter().any(|part| !part.is_empty()) {
                let size = phrase.text(Align::Start).measure(Size::new_equal(MAX_SIDE));
                (*width, *ascent) =
                    (size.width as u16, size.height.saturating_sub(phrase.descent()) as u8);
                pair.descent = pair.descent.max(phrase.descent() as u8);
            }
        }
        pair
    }

    pub fn restyle(&mut self, role: Role, align: Align) {
        self.phrases.iter_mut().for_each(|phrase| phrase.role = role);
        self.align = align;
    }

    fn gap(&self) -> u32 {
        match (self.widths, &self.phrases) {
            ([0, _] | [_, 0], _) => 0,
            (_, [first, second]) if first.field == second.field => 4,
            _ => 8,
        }
    }

    fn inline_size(&self) -> Size {
        let ([first, second], [a, b]) = (self.widths.map(u32::from), self.ascents);
        Size::new(first + self.gap() + second, u32::from(a.max(b)) + u32::from(self.descent))
    }

    fn is_inline(&self, room: Size) -> bool {
        self.inline_size().width <= room.width
    }

    fn stacked_sizes(&self, width: u32) -> [Size; 2] {
        self.phrases
            .each_ref()
            .map(|phrase| phrase.text(self.align).measure(Size::new(width, MAX_SIDE)))
    }
}

impl Widget for Pair<'_> {
    fn measure(&self, available: Size) -> Size {
        if self.is_inline(available) {
            return self.inline_size();
        }
        let [first, second] = self.stacked_sizes(available.width);
        Size::new(first.width.max(second.width), first.height + second.height)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let (room, line) = (canvas.size(), self.inline_size());
        let areas = if self.is_inline(room) {
            let ([first, second], left) =
                (self.widths.map(u32::from), self.align.offset(line.width, room.width));
            let [a, b] = self
                .ascents
                .map(|ascent| line.height - u32::from(self.descent) - u32::from(ascent));
            [
                rect(left, a, first, line.height - a),
                rect(left + first + self.gap(), b, second, line.height - b),
            ]
        } else {
            let [first, second] = self.stacked_sizes(room.width);
            [rect(0, 0, room.width, first.height), rect(0, first.height, room.width, second.height)]
        };
        let mut parts = self.phrases.iter().zip(areas);
        parts.try_for_each(|(phrase, area)| canvas.place(&phrase.text(self.align), area))
    }
}
