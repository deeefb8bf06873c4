//! The small amounts beside the large price.

use embedded_graphics::prelude::*;

use super::Parts;
use super::pair::{Pair, Phrase};
use crate::canvas::{Canvas, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::money::Amount;
use crate::template::kind::Template;
use crate::template::sizes::{Type, share};

/// The sizes to try, in percent of the theme's. Each is about one font smaller than the one
/// before, and the last is the smallest font on any glass.
const STEPS_PERCENT: [u8; 6] = [100, 82, 68, 54, 44, 0];
/// The discount is what an offer boasts of, so it is one font larger than the amounts.
const DISCOUNT_PERCENT_OF_AMOUNT: u32 = 118;
/// The fonts of the name take over from this part of the largest font for amounts on.
const TITLE_FROM_PERCENT: u32 = 112;
/// The lines: what the price is compared with, the unit price and the deposit.
const LINES: u8 = 3;

/// The unit price, with the regular price above it and the deposit below, in the largest type that
/// fits. None is ever cut or left out: with too little room, drawing fails.
///
/// The unit price of a multibuy or a loyalty price is in the [`PriceBlock`](super::PriceBlock),
/// and the one here belongs to the regular price.
#[derive(Clone, Copy, Debug)]
pub struct Amounts<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) align: Align,
    /// An index into `STEPS_PERCENT`, if it has been chosen already.
    pub(super) step: Option<u8>,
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
        for step in 0..STEPS_PERCENT.len() as u8 {
            self.step = Some(step);
            size = Size::zero();
            for line in 0..LINES {
                if let Some(pair) = &self.line(line, step) {
                    let line_size = pair.size(room.width);
                    size.width = size.width.max(line_size.width);
                    size.height += line_size.height;
                }
            }
            if size.width <= room.width && size.height <= room.height {
                break;
            }
        }
        size
    }

    #[inline(always)]
    fn line(&self, line: u8, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        match line {
            0 => self.comparison(step),
            // What does not belong to the large price is less prominent.
            1 if deck.template.has_banner() => {
                self.per_unit(&deck.small_unit_price, step + 2, Field::RegularUnitPrice)
            }
            1 if deck.small_price.is_some() => {
                self.per_unit(&deck.unit_price, step + 1, Field::UnitPrice)
            }
            1 => self.per_unit(&deck.unit_price, step, Field::UnitPrice),
            _ => self.deposit(step + 1),
        }
    }

    /// The height of a line that has `usual_px` in the theme.
    fn line_px(&self, usual_px: u8, step: u8) -> u32 {
        let percent = STEPS_PERCENT.get(usize::from(step)).unwrap_or(&0);
        share(self.parts.scale.px(usual_px), (*percent).into())
    }

    fn amount_type(&self, step: u8) -> Type {
        let theme = self.parts.theme;
        let line_px = self.line_px(theme.amount_px, step);
        let strong = theme.fonts.strong;
        let is_large = strong
            .first()
            .is_none_or(|font| share(font.line_px(), TITLE_FROM_PERCENT) < line_px);
        Type::at_most(if is_large { theme.fonts.title } else { strong }, line_px)
    }

    fn caption_type(&self, step: u8) -> Type {
        let theme = self.parts.theme;
        Type::at_most(theme.fonts.body, self.line_px(theme.caption_px, step))
    }

    fn discount_type(&self, step: u8) -> Type {
        let theme = self.parts.theme;
        let line_px = share(
            self.line_px(theme.amount_px, step),
            DISCOUNT_PERCENT_OF_AMOUNT,
        );
        Type::at_most(theme.fonts.title, line_px)
    }

    /// What the large price is to be compared with.
    #[inline(never)]
    fn comparison(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let words = deck.tag.words;
        if deck.template == Template::Bin && !deck.product.location.is_empty() {
            let size = self.discount_type(step);
            let sku = Phrase::words([deck.product.sku, ""], size, Field::Sku);
            return Some(Pair::new(
                &sku,
                &Phrase::words([""; 2], size, Field::Sku),
                self.align,
            ));
        }
        let price = [deck.small_price.as_ref()?.as_str(), ""];
        let mut amount = Phrase::essential(price, self.amount_type(step), Field::RegularPrice);
        let mut caption = Phrase::essential([""; 2], self.caption_type(step), Field::RegularPrice);
        match deck.template {
            Template::Promotion => {
                let reduction = self.parts.theme.reduction;
                amount.strike = Some(reduction);
                // The line costs legibility, so the old price shrinks a step later than the others.
                if step > 1 {
                    amount.size = self.amount_type(step - 1);
                }
                let mut discount = Phrase::essential(
                    [&deck.figure, ""],
                    self.discount_type(step),
                    Field::Discount,
                );
                discount.role = reduction;
                return Some(Pair::new(&discount, &amount, self.align));
            }
            Template::Loyalty => caption.parts[0] = words.without_card,
            Template::Multibuy => caption.parts[0] = words.each,
            _ => amount.field = Field::Price,
        }
        if deck.product.sold_by.is_some() && deck.template != Template::Loyalty {
            caption.parts = [words.per, &deck.basis];
            caption.field = Field::SoldBy;
        }
        Some(Pair::new(&amount, &caption, self.align))
    }

    #[inline(never)]
    fn deposit(&self, step: u8) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let amount = ["+", deck.deposit.as_ref()?.as_str()];
        let caption = [deck.tag.words.deposit, ""];
        Some(self.captioned(amount, caption, step, Field::Deposit))
    }

    #[inline(never)]
    pub(super) fn per_unit(
        &self,
        amount: &'a Option<Amount>,
        step: u8,
        field: Field,
    ) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let amount = [amount.as_ref()?.as_str(), ""];
        Some(self.captioned(amount, [deck.tag.words.per, &deck.basis], step, field))
    }

    fn captioned(
        &self,
        amount: [&'a str; 2],
        caption: [&'a str; 2],
        step: u8,
        field: Field,
    ) -> Pair<'a> {
        let amount = Phrase::essential(amount, self.amount_type(step), field);
        let caption = Phrase::essential(caption, self.caption_type(step), field);
        Pair::new(&amount, &caption, self.align)
    }

    /// The steps from `first` down, for a line that is set elsewhere.
    pub(super) fn steps_from(first: u8) -> impl Iterator<Item = u8> {
        first..STEPS_PERCENT.len() as u8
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
        let mut top = 0;
        for line in 0..LINES {
            if let Some(pair) = &amounts.line(line, amounts.step.unwrap_or(0)) {
                let height = pair.size(room.width).height;
                canvas.place_apart(pair, rect(0, top, room.width, height))?;
                top += height;
            }
        }
        Ok(())
    }
}
