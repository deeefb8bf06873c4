//! The part of a label that is read from across the aisle.

use embedded_graphics::prelude::*;

use super::deck::Deck;
use super::facts::{Density, unit_price};
use super::style::Template;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::layout::{Align, Column, Compose, Insets};
use crate::price::{Headline, Price};
use crate::report::Field;
use crate::text::{Text, fonts};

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

    /// The price, with "per kg" below it for weighed goods. A multibuy says that in its banner.
    #[inline(never)]
    fn with_price<T>(&self, role: Role, with: impl FnOnce(&dyn Widget) -> T) -> T {
        let deck = self.deck;
        if deck.product.sold_by.is_none() || deck.template == Template::Multibuy {
            return with(&self.price(role));
        }
        let parts = [deck.style.words.per, &deck.basis];
        let sold_by = Text::joined(&parts, " ")
            .with_fonts(fonts::STRONG)
            .with_role(role)
            .with_align(self.align)
            .with_field(Field::SoldBy)
            .whole();
        with(&Column::new((self.price(role), sold_by)))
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
        let words = deck.style.words;
        let (parts, field) = match (deck.template, deck.product.sold_by) {
            (Template::Multibuy, None) => {
                ([&deck.figure, "", "", words.count_for], Field::Multibuy)
            }
            (Template::Multibuy, Some(quantity)) => {
                let times = if quantity.is_one_unit() { "" } else { "×" };
                (
                    [&deck.figure, times, &deck.basis, words.count_for],
                    Field::Multibuy,
                )
            }
            _ => ([words.loyalty_price, "", "", ""], Field::Banner),
        };
        // Capitals have no descenders, so they look centred when they sit a little low.
        let heading = Text::joined(&parts, " ")
            .with_fonts(fonts::TITLE)
            .with_role(Role::Paper)
            .with_align(Align::Center)
            .with_field(field)
            .whole()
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
        self.with_price(role, |price| {
            let body = Column::new((price.weighted(1), &unit_price));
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
        })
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
                let insets = Insets::new(self.margin, 1, self.margin, 3);
                return self.with_price(Role::Ink, |price| price.padded(insets).draw(canvas));
            }
            Template::Promotion => {
                return self.with_price(Role::Paper, |price| {
                    price.padded(inside).filled(Role::Accent).draw(canvas)
                });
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
