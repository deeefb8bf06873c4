//! Two short texts that belong together, such as "1,99 €" and "per litre".

use embedded_graphics::prelude::*;

use super::space::Space;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget};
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
        Self {
            parts,
            fonts,
            field,
            role: Role::Ink,
            struck: false,
            whole: false,
        }
    }

    /// An amount, or the words without which it would mislead.
    pub fn essential(parts: [&'a str; 2], fonts: &'static [&'static Font], field: Field) -> Self {
        Self {
            whole: true,
            ..Self::words(parts, fonts, field)
        }
    }

    #[inline(never)]
    pub fn text(&self, align: Align) -> Text<'_> {
        let text = Text::joined(&self.parts, " ")
            .with_fonts(self.fonts)
            .with_max_lines(1);
        let text = text
            .with_role(self.role)
            .with_field(self.field)
            .with_align(align);
        let text = if self.struck {
            text.with_strike(Role::Accent)
        } else {
            text
        };
        if self.whole { text.whole() } else { text }
    }

    /// The width, ascent and descent in the largest font; all zero if there is no text.
    #[inline(never)]
    fn metrics(&self) -> (u16, u8, u8) {
        let size = self.text(Align::Start).natural_size();
        let descent = self
            .fonts
            .first()
            .map_or(0, |font| font.descent_px())
            .min(size.height);
        (
            size.width as u16,
            (size.height - descent) as u8,
            descent as u8,
        )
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
    pub fn new(first: &Phrase<'a>, second: &Phrase<'a>) -> Self {
        let ((width_a, ascent_a, descent_a), (width_b, ascent_b, descent_b)) =
            (first.metrics(), second.metrics());
        Self {
            phrases: [*first, *second],
            widths: [width_a, width_b],
            ascents: [ascent_a, ascent_b],
            descent: descent_a.max(descent_b),
            align: Align::Start,
        }
    }

    /// The least width at which nothing shrinks or is cut.
    pub fn stacked_width(&self) -> u32 {
        self.widths[0].max(self.widths[1]).into()
    }

    pub fn set_role(&mut self, role: Role) {
        self.phrases
            .iter_mut()
            .for_each(|phrase| phrase.role = role);
    }

    pub fn set_align(&mut self, align: Align) {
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
        Size::new(
            first + self.gap() + second,
            u32::from(a.max(b)) + u32::from(self.descent),
        )
    }

    fn is_inline(&self, room: Size) -> bool {
        self.inline_size().width <= room.width
    }

    #[inline(never)]
    fn areas(&self, room: Size) -> [Space; 2] {
        let (mut space, line) = (Space::new(room), self.inline_size());
        if !self.is_inline(room) {
            return self
                .stacked_sizes(room.width)
                .map(|size| space.cut_top(size.height));
        }
        let mut space = space.cut_top(line.height);
        space.cut_left(self.align.offset(line.width, room.width));
        let ([first_px, second_px], [first_ascent, second_ascent]) = (self.widths, self.ascents);
        [(first_px, first_ascent), (second_px, second_ascent)].map(|(width, ascent)| {
            let mut cell = space.cut_left(width.into());
            space.cut_left(self.gap());
            cell.cut_top(line.height - u32::from(self.descent) - u32::from(ascent));
            cell
        })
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
        let mut parts = self.phrases.iter().zip(self.areas(canvas.size()));
        parts.try_for_each(|(phrase, space)| canvas.place(&phrase.text(self.align), space.area()))
    }
}
