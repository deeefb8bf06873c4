//! Two short texts that belong together, such as "1,99 €" and "per litre".

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role, Widget, Zoomed, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::template::sizes::{Type, share};
use crate::text::Text;

/// Between an amount and its words: about a space.
const WORD_GAP_PX: u32 = 4;
/// Between two things that mean something each.
const FIELD_GAP_PX: u32 = 7;
/// How far the line through an old price sticks out on each side, so that it is seen to be one.
const OVERSHOOT_PX: u32 = 4;

/// One line of text.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    pub parts: [&'a str; 2],
    pub size: Type,
    pub field: Field,
    pub role: Role,
    pub strike: Option<Role>,
    is_essential: bool,
}

impl<'a> Phrase<'a> {
    /// Text that may be cut, with a note.
    pub fn words(parts: [&'a str; 2], size: Type, field: Field) -> Self {
        Self {
            parts,
            size,
            field,
            role: Role::Ink,
            strike: None,
            is_essential: false,
        }
    }

    /// An amount, or the words without which it would mislead.
    pub fn essential(parts: [&'a str; 2], size: Type, field: Field) -> Self {
        Self {
            is_essential: true,
            ..Self::words(parts, size, field)
        }
    }

    fn zoom(&self) -> u32 {
        self.size.zoom.into()
    }

    #[inline(never)]
    fn text(&self) -> Zoomed<Text<'_>> {
        let text = Text::joined(&self.parts, " ")
            .with_max_lines(1)
            .with_role(self.role);
        let text = if self.is_essential {
            text.whole()
        } else {
            text
        };
        self.size.set(text, self.field)
    }

    /// The room in the largest font; all zero if there is no text.
    #[inline(never)]
    fn metrics(&self) -> Metrics {
        let size = self.text().text.natural_size();
        let font_descent = self.size.fonts.first().map_or(0, |font| font.descent_px());
        let descent = font_descent.min(size.height);
        let width = size.width * self.zoom() + 2 * self.overshoot_px();
        Metrics {
            width: width.min(u16::MAX.into()) as u16,
            ascent: ((size.height - descent) * self.zoom()) as u16,
            descent: (descent * self.zoom()) as u16,
        }
    }

    /// Draws a thin slanted line, for the text to be drawn over.
    #[inline(never)] // Its locals would lie on the stack while the text is drawn.
    fn draw_strike(&self, canvas: &mut Canvas<'_>, metrics: Metrics, strike: Role) {
        /// The line rises from this far above the baseline, by most of the digits' height.
        const START_PX: u32 = 2;
        const RISE_PERCENT: u32 = 67;
        let zoom = self.zoom();
        let width = canvas.size().width;
        let ground = canvas.ground().unwrap_or(Role::Paper);
        let strike = canvas.legible(strike);
        if canvas.is_visible(canvas.bounds()) {
            let baseline = u32::from(metrics.ascent);
            let rise = share(baseline, RISE_PERCENT).max(1);
            let lowest = baseline.saturating_sub(START_PX * zoom);
            let mut from = 0;
            for step in 0..rise {
                let to = (step + 1) * width / rise;
                let top = lowest.saturating_sub(step);
                canvas.fill(rect(from, top, to - from, zoom), strike);
                from = to;
            }
            if canvas.same_color(strike, self.role) {
                self.clear_digits(canvas, self.overshoot_px(), ground);
            }
        }
    }

    fn overshoot_px(&self) -> u32 {
        self.strike.map_or(0, |_| OVERSHOOT_PX * self.zoom())
    }

    /// Erases the line from within each digit. In the digits' own colour it would turn a 0, a 3 or
    /// a 6 into an 8.
    fn clear_digits(&self, canvas: &mut Canvas<'_>, left: u32, ground: Role) {
        let [amount, _] = self.parts;
        let zoom = self.zoom();
        let width_of = |text: Option<&str>| {
            let text = Text::new(text.unwrap_or_default()).with_fonts(self.size.fonts);
            text.natural_size().width * zoom
        };
        for (index, _) in amount
            .bytes()
            .enumerate()
            .filter(|(_, byte)| byte.is_ascii_digit())
        {
            let end = left + width_of(amount.get(..=index));
            let advance = width_of(amount.get(index..=index));
            // A digit has a blank column on each side, in which the line stays.
            let start = end.saturating_sub(advance) + zoom;
            let inside = rect(
                start,
                0,
                advance.saturating_sub(2 * zoom),
                canvas.size().height,
            );
            canvas.fill(inside, ground);
        }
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

    pub fn set_role(&mut self, role: Role) {
        for phrase in &mut self.phrases {
            phrase.role = role;
        }
    }

    fn gap(&self) -> u32 {
        let [first, second] = &self.phrases;
        if self.metrics.iter().any(|metrics| metrics.width == 0) {
            0
        } else if first.field == second.field || second.strike.is_some() {
            WORD_GAP_PX * first.zoom()
        } else {
            FIELD_GAP_PX * first.zoom()
        }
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
                phrase.draw_strike(canvas, metrics, strike);
            });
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
