//! The small amounts beside the large price.

use embedded_graphics::prelude::*;

use super::Parts;
use super::pair::{Pair, Phrase};
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::money::Amount;
use crate::template::kind::Template;
use crate::template::sizes::{Ladder, share};
use crate::text::Text;

// The sizes to try, in percent of the theme's. The last is the smallest font on any glass.
pub(super) const STEPS: u8 = 6;
type Steps = [u8; STEPS as usize];
/// Each is about one font smaller than the one before.
const USUAL: Steps = [100, 82, 68, 54, 44, 0];
/// What a shopper without the offer pays, and the discount, stay large for longest.
const LEADING: Steps = [118, 100, 100, 100, 82, 0];
/// A unit price that has no other amount above it.
const ALONE: Steps = [118, 100, 82, 68, 54, 0];
/// The line through an old price costs legibility.
const STRUCK: Steps = [100, 100, 100, 82, 82, 0];

#[derive(Clone, Copy)]
enum Line {
    /// What the large price is to be compared with.
    Comparison,
    UnitPrice,
    Deposit,
    SoldBy,
}

/// The unit price, with the regular price above it and the deposit below, in the largest type that
/// fits. None is ever cut or left out: with too little room, drawing fails.
///
/// The unit price of a multibuy or a loyalty price is in the [`PriceBlock`](super::PriceBlock),
/// and the one here belongs to the regular price.
#[derive(Clone, Copy, Debug)]
pub struct Amounts<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) align: Align,
    /// An index into the [`Steps`], if it has been chosen already.
    pub(super) step: Option<u8>,
    /// It is "per kg" alone.
    pub(super) is_sold_by: bool,
    pub(super) role: Role,
}

impl<'a> Amounts<'a> {
    /// Aligns the lines.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Settles on the largest type that needs no more than `room`, or else the smallest, and
    /// returns the size in that.
    #[inline(never)]
    pub fn fit(&mut self, room: Size) -> Size {
        let mut size = Size::zero();
        for step in 0..STEPS {
            self.step = Some(step);
            size = self.size_at(step, room.width);
            let caption_px = self.caption_px(step, room.width);
            if size.width <= room.width && size.height + caption_px <= room.height {
                size.height += caption_px;
                break;
            }
        }
        size
    }

    /// Whether the type that [`fit`](Self::fit) settled on leaves the price without the offer easy to read.
    pub fn is_legible(&self) -> bool {
        self.step.is_none_or(|step| step <= self.legible_step())
    }

    /// The least height in which it is.
    pub fn legible_px(&self, width: u32) -> u32 {
        let step = self.legible_step();
        self.size_at(step, width).height + self.caption_px(step, width)
    }

    fn legible_step(&self) -> u8 {
        match self.parts.deck.template {
            Template::Multibuy | Template::Loyalty => 3,
            Template::Promotion => 4,
            _ => STEPS - 1,
        }
    }

    fn lines(&self) -> &'static [Line] {
        if self.is_sold_by {
            &[Line::SoldBy]
        } else {
            &[Line::Comparison, Line::UnitPrice, Line::Deposit]
        }
    }

    #[inline(never)]
    fn size_at(&self, step: u8, width: u32) -> Size {
        let mut size = Size::zero();
        for &line in self.lines() {
            if let Some(pair) = &self.line(line, step) {
                let line_size = pair.size(width);
                size.width = size.width.max(line_size.width);
                size.height += line_size.height;
            }
        }
        size
    }

    #[inline(always)]
    fn line(&self, line: Line, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        match line {
            Line::Comparison => self.comparison(step),
            // What does not belong to the large price is less prominent.
            Line::UnitPrice if deck.template.has_banner() => {
                self.per_unit(&deck.small_unit_price, step + 2, Field::RegularUnitPrice)
            }
            Line::UnitPrice if deck.small_price.is_some() => {
                self.per_unit(&deck.unit_price, step + 1, Field::UnitPrice)
            }
            Line::UnitPrice => self.leading_unit_price(step),
            Line::Deposit => self.deposit(step + 1),
            Line::SoldBy => self.sold_by(step),
        }
    }

    /// The height of a line that has `usual_px` in the theme.
    fn line_px(&self, usual_px: u8, steps: &Steps, step: u8) -> u32 {
        let percent = steps.get(usize::from(step)).unwrap_or(&0);
        share(self.parts.scale.px(usual_px), (*percent).into())
    }

    #[inline(never)]
    fn amount(&self, parts: [&'a str; 2], steps: &Steps, step: u8, field: Field) -> Phrase<'a> {
        let line_px = self.line_px(self.parts.theme.amount_px, steps, step);
        let mut phrase = Phrase::essential(parts, self.parts.strong(line_px), field);
        phrase.role = self.role;
        phrase
    }

    #[inline(never)]
    fn words(&self, parts: [&'a str; 2], step: u8, field: Field) -> Phrase<'a> {
        let mut phrase = Phrase::essential(parts, self.word_fonts(step), field);
        phrase.role = self.role;
        phrase
    }

    fn word_fonts(&self, step: u8) -> Ladder {
        let line_px = self.line_px(self.parts.theme.caption_px, &USUAL, step);
        // Strokes of one pixel close up between dark ones.
        if self.role == Role::Paper {
            self.parts.strong(line_px)
        } else {
            self.parts.body(line_px)
        }
    }

    #[inline(never)]
    fn comparison(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let words = deck.tag.words;
        let mut second = self.words([""; 2], step, Field::RegularPrice);
        if deck.template == Template::Bin && !deck.product.location.is_empty() {
            let fonts = self.amount([""; 2], &LEADING, step, Field::Sku).fonts;
            let sku = Phrase::words([deck.product.sku, ""], fonts, Field::Sku);
            return Some(Pair::new(&sku, &second, self.align));
        }
        let price = [deck.small_price.as_ref()?.as_str(), ""];
        let mut first = self.amount(price, &LEADING, step, Field::RegularPrice);
        match deck.template {
            Template::Promotion => {
                first.parts = [&deck.figure, ""];
                first.field = Field::Discount;
                first.role = self.parts.theme.reduction;
                second = self.amount(price, &STRUCK, step, Field::RegularPrice);
                second.strike = Some(first.role);
            }
            Template::Loyalty => second.parts[0] = words.without_card,
            Template::Multibuy => second.parts[0] = words.each,
            _ => {
                first.field = Field::Price;
                second.field = Field::Price;
            }
        }
        let names_quantity = !matches!(deck.template, Template::Promotion | Template::Loyalty);
        if deck.product.sold_by.is_some() && names_quantity {
            second.parts = [words.per, &deck.basis];
            second.field = Field::SoldBy;
        }
        Some(Pair::new(&first, &second, self.align))
    }

    #[inline(never)]
    fn deposit(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let words = deck.tag.words;
        let mut amount = ["+", deck.deposit.as_ref()?.as_str()];
        let mut each = "";
        // Beside the price of several pieces it must say what it is for, and a factor takes least room.
        match deck.template {
            Template::Multibuy if step >= STEPS => amount[0] = &deck.figure,
            Template::Multibuy => each = words.each,
            _ => {}
        }
        Some(self.captioned(amount, [words.deposit, each], step, Field::Deposit))
    }

    #[inline(never)]
    fn per_unit(&self, amount: &'a Option<Amount>, step: u8, field: Field) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let amount = [amount.as_ref()?.as_str(), ""];
        Some(self.captioned(amount, [deck.tag.words.per, &deck.basis], step, field))
    }

    #[inline(never)]
    fn leading_unit_price(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let amount = [deck.unit_price.as_ref()?.as_str(), ""];
        let amount = self.amount(amount, &ALONE, step, Field::UnitPrice);
        let words = [deck.tag.words.per, &deck.basis];
        Some(Pair::new(
            &amount,
            &self.words(words, step, Field::UnitPrice),
            self.align,
        ))
    }

    #[inline(never)]
    fn sold_by(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        // A multibuy says the quantity in its banner, and a sold-out label beside its small price.
        let is_said_elsewhere = deck.template == Template::Multibuy || deck.template.has_headline();
        deck.product.sold_by.filter(|_| !is_said_elsewhere)?;
        let per = self.amount([deck.tag.words.per, ""], &USUAL, step, Field::SoldBy);
        let basis = self.amount([&deck.basis, ""], &USUAL, step, Field::SoldBy);
        Some(Pair::new(&per, &basis, self.align))
    }

    fn captioned(
        &self,
        amount: [&'a str; 2],
        words: [&'a str; 2],
        step: u8,
        field: Field,
    ) -> Pair<'a> {
        let amount = self.amount(amount, &USUAL, step, field);
        Pair::new(&amount, &self.words(words, step, field), self.align)
    }

    /// The line that goes with a price in its box.
    #[inline(always)]
    pub(super) fn foot_line(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        if deck.template.has_banner() && deck.product.sold_by.is_none() {
            return self.per_unit(&deck.unit_price, step, Field::UnitPrice);
        }
        self.is_sold_by.then(|| self.sold_by(step))?
    }

    /// What the struck price is, such as "lowest in 30 days".
    #[inline(always)]
    fn caption(&self, step: u8) -> Option<Text<'a>> {
        let deck = &self.parts.deck;
        let caption = deck.tag.words.prior_price;
        let is_shown =
            deck.template == Template::Promotion && !caption.is_empty() && !self.is_sold_by;
        is_shown.then(|| {
            Text::new(caption)
                .with_fonts(self.word_fonts(step + 1))
                .with_align(self.align)
        })
    }

    #[inline(never)]
    fn caption_px(&self, step: u8, width: u32) -> u32 {
        let column = Size::new(width, MAX_SIDE);
        self.caption(step)
            .map_or(0, |text| text.measure(column).height)
    }

    /// Draws the caption whole or not at all, and returns its height.
    #[inline(never)]
    fn draw_caption(&self, canvas: &mut Canvas<'_>, step: u8) -> Result<u32, Error> {
        let Some(text) = self.caption(step) else {
            return Ok(0);
        };
        let room = canvas.size();
        let mut height = self.caption_px(step, room.width);
        if self.size_at(step, room.width).height + height > room.height {
            height = 0;
        }
        canvas.place_apart(&text, rect(0, 0, room.width, height))?;
        Ok(height)
    }
}

impl Widget for Amounts<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let mut amounts = *self;
        amounts.fit(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let mut amounts = *self;
        if amounts.step.is_none() {
            amounts.fit(room);
        }
        let step = amounts.step.unwrap_or(0);
        // Below the struck price, it would seem to be about the unit price.
        let mut top = self.draw_caption(canvas, step)?;
        for &line in self.lines() {
            if let Some(pair) = &self.line(line, step) {
                let height = pair.size(room.width).height;
                canvas.place_apart(pair, rect(0, top, room.width, height))?;
                top += height;
            }
        }
        Ok(())
    }
}
