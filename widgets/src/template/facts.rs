//! The small amounts beside the large price, and the small print.

use embedded_graphics::prelude::*;

use super::deck::Deck;
use super::pair::{Pair, Phrase};
use super::space::Space;
use super::style::Template;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget};
use crate::error::Error;
use crate::money::Amount;
use crate::report::Field;
use crate::text::{Font, fonts};

type Ladder = &'static [&'static Font];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Density {
    Spacious,
    Normal,
    Tight,
}

impl Density {
    /// The fonts of the discount, of amounts and of their captions.
    fn fonts(self) -> (Ladder, Ladder, Ladder) {
        let bold = |skipped| fonts::TITLE.get(skipped..).unwrap_or_default();
        match self {
            Self::Spacious => (bold(0), bold(1), fonts::BODY),
            Self::Normal => (bold(1), bold(2), fonts::SMALL),
            Self::Tight => (bold(2), bold(3), fonts::SMALL),
        }
    }
}

pub(super) struct Facts<'a> {
    lines: [Option<Pair<'a>>; 3],
    pub size: Size,
}

impl<'a> Facts<'a> {
    pub const NONE: Self = Self {
        lines: [None; 3],
        size: Size::zero(),
    };

    /// Sets the facts in the largest type that needs no more than `room`.
    #[inline(never)]
    pub fn set(&mut self, deck: &'a Deck<'a>, room: Size) {
        let densities = [Density::Spacious, Density::Normal, Density::Tight];
        for density in densities {
            let [first, second, third] = &mut self.lines;
            *first = offer(deck, density);
            *second = match deck.template {
                Template::Multibuy | Template::Loyalty => unit_price(
                    deck,
                    &deck.small_unit_price,
                    Density::Tight,
                    Field::RegularUnitPrice,
                ),
                _ => unit_price(deck, &deck.unit_price, density, Field::UnitPrice),
            };
            let crowded = first.is_some() || density == Density::Tight;
            *third = deposit(
                deck,
                if crowded {
                    Density::Tight
                } else {
                    Density::Normal
                },
            );
            self.size = self.measure(room.width);
            if self.size.height <= room.height {
                break;
            }
        }
    }

    fn measure(&self, width: u32) -> Size {
        let sizes = self
            .lines
            .iter()
            .flatten()
            .map(|line| line.measure(Size::new(width, MAX_SIDE)));
        sizes.fold(Size::zero(), |all, line| {
            Size::new(all.width.max(line.width), all.height + line.height)
        })
    }

    #[inline(always)] // This is the deepest path, so a frame of its own would raise the peak stack.
    pub fn draw(&self, canvas: &mut Canvas<'_>, mut space: Space) -> Result<(), Error> {
        for line in self.lines.iter().flatten() {
            let height = line.measure(Size::new(space.width(), MAX_SIDE)).height;
            canvas.place(line, space.cut_top(height).area())?;
        }
        Ok(())
    }
}

/// What the large price is to be compared with.
#[inline(never)]
fn offer<'a>(deck: &'a Deck<'a>, density: Density) -> Option<Pair<'a>> {
    let (words, (discount_fonts, amount_fonts, caption_fonts)) =
        (deck.style.words, density.fonts());
    if deck.template == Template::Bin && !deck.product.location.is_empty() {
        let sku = Phrase::words([deck.product.sku, ""], discount_fonts, Field::Sku);
        return Some(Pair::new(
            &sku,
            &Phrase {
                parts: [""; 2],
                ..sku
            },
        ));
    }
    let (caption, field) = match deck.template {
        Template::Promotion => (deck.figure.as_str(), Field::RegularPrice),
        Template::Multibuy => (words.each, Field::RegularPrice),
        Template::Loyalty => (words.without_card, Field::RegularPrice),
        _ => ("", Field::Price),
    };
    let mut amount = Phrase::essential(
        [deck.small_price.as_ref()?.as_str(), ""],
        amount_fonts,
        field,
    );
    let mut caption = Phrase::essential([caption, ""], caption_fonts, field);
    if deck.product.sold_by.is_some()
        && matches!(deck.template, Template::Multibuy | Template::SoldOut)
    {
        caption = Phrase::essential([words.per, &deck.basis], caption_fonts, Field::SoldBy);
    }
    if deck.template != Template::Promotion {
        return Some(Pair::new(&amount, &caption));
    }
    (caption.fonts, caption.field, caption.role) = (discount_fonts, Field::Discount, Role::Accent);
    amount.struck = true;
    Some(Pair::new(&caption, &amount))
}

#[inline(never)]
fn deposit<'a>(deck: &'a Deck<'a>, density: Density) -> Option<Pair<'a>> {
    let (_, amount_fonts, caption_fonts) = density.fonts();
    let amount = Phrase::essential(
        ["+", deck.deposit.as_ref()?.as_str()],
        amount_fonts,
        Field::Deposit,
    );
    let caption = Phrase::essential(
        [deck.style.words.deposit, ""],
        caption_fonts,
        Field::Deposit,
    );
    Some(Pair::new(&amount, &caption))
}

pub(super) fn unit_price<'a>(
    deck: &'a Deck<'a>,
    amount: &'a Option<Amount>,
    density: Density,
    field: Field,
) -> Option<Pair<'a>> {
    let (_, amount_fonts, caption_fonts) = density.fonts();
    let amount = Phrase::essential([amount.as_ref()?.as_str(), ""], amount_fonts, field);
    Some(Pair::new(
        &amount,
        &Phrase::essential([deck.style.words.per, &deck.basis], caption_fonts, field),
    ))
}

/// The end of the offer and the SKU, which give way to everything else.
pub(super) fn small_print<'a>(deck: &'a Deck<'a>) -> Pair<'a> {
    let product = deck.product;
    let until = if product.valid_until.is_empty() {
        ""
    } else {
        deck.style.words.until
    };
    let sku = if deck.template == Template::Bin {
        ""
    } else {
        product.sku
    };
    Pair::new(
        &Phrase::words(
            [until, product.valid_until],
            fonts::SMALL,
            Field::ValidUntil,
        ),
        &Phrase::words([sku, ""], fonts::SMALL, Field::Sku),
    )
}
