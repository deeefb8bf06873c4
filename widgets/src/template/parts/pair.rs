//! Two short texts that belong together, such as "1,99 €" and "per litre".

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::price::{draw_stroke, overshoot_px};
use crate::template::sizes::{Ladder, line_px};
use crate::text::Text;

// Gaps, in sixteenths of a line's height: about a space between an amount and its words, and more
// between two things that mean something each.
const WORD_GAP: u32 = 3;
const FIELD_GAP: u32 = 14;

/// One line of text.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    pub parts: [&'a str; 2],
    pub fonts: Ladder,
    pub field: Field,
    pub role: Role,
    pub strike: Option<Role>,
    is_essential: bool,
}

impl<'a> Phrase<'a> {
    /// Text that may be left out, with a note.
    pub fn words(parts: [&'a str; 2], fonts: Ladder, field: Field) -> Self {
        Self {
            parts,
            fonts,
            field,
            role: Role::Ink,
            strike: None,
            is_essential: false,
        }
    }

    /// An amount, or the words without which it would mislead.
    pub fn essential(parts: [&'a str; 2], fonts: Ladder, field: Field) -> Self {
        Self {
            is_essential: true,
            ..Self::words(parts, fonts, field)
        }
    }

    #[inline(never)]
    fn text(&self) -> Text<'_> {
        let text = Text::joined(&self.parts, " ").with_fonts(self.fonts);
        let text = text
            .with_max_lines(1)
            .with_role(self.role)
            .with_field(self.field);
        if self.is_essential {
            text.whole()
        } else {
            text
        }
    }

    /// The room in the largest font; all zero if there is no text.
    #[inline(never)]
    fn metrics(&self) -> Metrics {
        let size = self.text().natural_size();
        let font_descent = self.fonts.first().map_or(0, |font| font.descent_px());
        let descent = font_descent.min(size.height);
        let width = size.width + 2 * self.overshoot_px();
        Metrics {
            width: width.min(u16::MAX.into()) as u16,
            ascent: (size.height - descent) as u16,
            descent: descent as u16,
        }
    }

    fn overshoot_px(&self) -> u32 {
        self.strike.map_or(0, |_| overshoot_px(line_px(self.fonts)))
    }
}

#[derive(Clone, Copy)]
struct Metrics {
    width: u16,
    ascent: u16,
    descent: u16,
}

impl Metrics {
    fn size(self) -> Size {
        Size::new(self.width.into(), (self.ascent + self.descent).into())
    }
}

/// On one baseline if there is room, otherwise one above the other. A phrase is never broken.
pub(super) struct Pair<'a> {
    phrases: [Phrase<'a>; 2],
    /// Measured once, because that is the costly part.
    metrics: [Metrics; 2],
    pub align: Align,
}

impl<'a> Pair<'a> {
    #[inline(never)]
    pub fn new(first: &Phrase<'a>, second: &Phrase<'a>, align: Align) -> Self {
        let metrics = [first.metrics(), second.metrics()];
        Self::measured([first, second], metrics, align)
    }

    #[inline(never)] // Copies of the phrases would lie on the stack while they are measured.
    fn measured([first, second]: [&Phrase<'a>; 2], metrics: [Metrics; 2], align: Align) -> Self {
        Self {
            phrases: [*first, *second],
            metrics,
            align,
        }
    }

    fn gap(&self) -> u32 {
        let [first, second] = &self.phrases;
        if self.metrics.iter().any(|metrics| metrics.width == 0) {
            return 0;
        }
        let belong_together = first.field == second.field || second.strike.is_some();
        let sixteenths = if belong_together { WORD_GAP } else { FIELD_GAP };
        1 + line_px(first.fonts) * sixteenths / 16
    }

    /// Both on one line.
    fn inline(&self) -> Metrics {
        let [first, second] = self.metrics;
        Metrics {
            width: first
                .width
                .saturating_add(second.width)
                .saturating_add(self.gap() as u16),
            ascent: first.ascent.max(second.ascent),
            descent: first.descent.max(second.descent),
        }
    }

    /// Draws the line through a phrase if it has one, and returns the area of its text.
    #[inline(never)] // Its locals would lie on the stack while the text is drawn.
    fn begin_phrase(&self, canvas: &mut Canvas<'_>, index: usize) -> Option<Rectangle> {
        let phrase = self.phrases.get(index)?;
        let metrics = *self
            .metrics
            .get(index)
            .filter(|metrics| metrics.width != 0)?;
        let Size { width, height } = metrics.size();
        let [first, _] = self.metrics;
        let before = if index == 0 {
            Size::zero()
        } else {
            first.size() + Size::new(self.gap(), 0)
        };
        let room = canvas.size().width;
        let line = self.inline();
        let (left, top) = if u32::from(line.width) <= room {
            let start = self.align.offset(line.width.into(), room);
            (start + before.width, (line.ascent - metrics.ascent).into())
        } else {
            (self.align.offset(width, room), before.height)
        };
        if let Some(strike) = phrase.strike {
            canvas.within(&rect(left, top, width, height), |canvas| {
                draw_stroke(canvas, metrics.ascent.into(), strike, phrase.role);
            });
        }
        if width > room && !phrase.is_essential {
            // Given no room, it is left out with a note. "until..." would say nothing.
            return Some(Rectangle::zero());
        }
        let overshoot = phrase.overshoot_px();
        let text_px = width.min(room).saturating_sub(2 * overshoot);
        Some(rect(left + overshoot, top, text_px, height))
    }

    /// The size at which nothing shrinks. It is wider than `width` if one of the phrases is.
    pub fn size(&self, width: u32) -> Size {
        let inline = self.inline().size();
        if inline.width <= width {
            return inline;
        }
        let [first, second] = self.metrics.map(Metrics::size);
        Size::new(first.width.max(second.width), first.height + second.height)
    }
}

impl Widget for Pair<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.size(available.width)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        for (index, phrase) in self.phrases.iter().enumerate() {
            let Some(area) = self.begin_phrase(canvas, index) else {
                continue;
            };
            canvas.within(&area, |canvas| phrase.text().draw(canvas))?;
        }
        Ok(())
    }
}
