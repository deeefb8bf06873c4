//! The part of a label that is read from across the aisle.

use embedded_graphics::prelude::*;

use super::deck::Deck;
use super::facts::{Density, unit_price};
use super::pair::Phrase;
use super::style::Template;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::layout::{Align, Column, Compose, Insets};
use crate::price::{Headline, Price};
use crate::report::Field;
use crate::text::fonts;

pub(super) struct Hero<'a> {
    pub deck: &'a Deck<'a>,
    pub margin: u8,
    pub align: Align,
}

impl Hero<'_> {
    fn price(&self, role: Role) -> Price {
        Price::new(self.deck.large_price)
            .with_locale(self.deck.style.locale)
            .with_role(role)
            .with_align(self.align)
    }

    #[inline(never)]
    fn draw_offer(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let (deck, height) = (self.deck, canvas.size().height);
        let (banner_fill, fill, role, frame_px) = match (
            canvas.has_own_color(Role::Highlight),
            canvas.has_own_color(Role::Accent),
        ) {
            (true, _) => (Role::Accent, Role::Highlight, Role::Ink, 0),
            (false, true) => (Role::Ink, Role::Accent, Role::Paper, 0),
            (false, false) => (Role::Ink, Role::Paper, Role::Ink, 2),
        };
        let heading = match deck.template {
            Template::Multibuy => Phrase::essential(
                [&deck.figure, deck.style.words.count_for],
                fonts::TITLE,
                Field::Multibuy,
            ),
            _ => Phrase::essential(
                [deck.style.words.loyalty_price, ""],
                fonts::TITLE,
                Field::Banner,
            ),
        };
        let heading = Phrase {
            role: Role::Paper,
            ..heading
        };
        // Capitals have no descenders, so they look centred when they sit a little low.
        let heading = heading
            .text(Align::Center)
            .aligned(Align::Center, Align::Center)
            .padded(Insets::new(4, 1, 4, 0));
        let density = if height < 110 {
            Density::Tight
        } else {
            Density::Normal
        };
        let mut unit_price = unit_price(deck, &deck.unit_price, density, Field::UnitPrice);
        if let Some(line) = &mut unit_price {
            line.set_role(role);
            line.set_align(self.align);
        }
        let body = Column::new((self.price(role).weighted(1), &unit_price));
        let (side, edge) = (
            (self.margin - frame_px).max(4),
            (height / 20).saturating_sub(1).min(10) as u8,
        );
        let body = body
            .padded(Insets::new(side, edge, side, edge / 2))
            .framed(frame_px, banner_fill)
            .filled(fill);
        Column::new((
            heading
                .filled(banner_fill)
                .fixed((height / 5).clamp(17, 32)),
            body.weighted(1),
        ))
        .draw(canvas)
    }
}

impl Widget for Hero<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let (product, height) = (self.deck.product, canvas.size().height);
        let inside = Insets::symmetric(self.margin, (height / 14).min(self.margin.into()) as u8);
        let (text, field, fill) = match self.deck.template {
            Template::Standard => {
                return self
                    .price(Role::Ink)
                    .padded(Insets::new(self.margin, 1, self.margin, 3))
                    .draw(canvas);
            }
            Template::Promotion => {
                return self
                    .price(Role::Paper)
                    .padded(inside)
                    .filled(Role::Accent)
                    .draw(canvas);
            }
            Template::Multibuy | Template::Loyalty => return self.draw_offer(canvas),
            Template::SoldOut => (self.deck.style.words.sold_out, Field::Banner, Role::Accent),
            Template::Bin if product.location.is_empty() => (product.sku, Field::Sku, Role::Ink),
            Template::Bin => (product.location, Field::Location, Role::Ink),
        };
        Headline::new(text)
            .with_role(Role::Paper)
            .with_field(field)
            .padded(inside)
            .filled(fill)
            .draw(canvas)
    }
}
