//! What gives way to everything else.

use embedded_graphics::prelude::*;

use super::Parts;
use super::pair::{Pair, Phrase};
use crate::canvas::{Canvas, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::template::kind::Template;

/// The end of the offer and the article number, on one line or two. With too little room they are
/// left out and noted.
#[derive(Clone, Copy, Debug)]
pub struct SmallPrint<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) align: Align,
}

impl<'a> SmallPrint<'a> {
    /// Aligns the lines.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    #[inline(never)]
    fn pair(&self) -> Option<Pair<'a>> {
        let deck = &self.parts.deck;
        let product = deck.product;
        let until = match product.valid_until {
            "" => "",
            _ => deck.tag.words.until,
        };
        // A bin label has the article number in larger type.
        let sku = match deck.template {
            Template::Bin => "",
            _ => product.sku,
        };
        if product.valid_until.is_empty() && sku.is_empty() {
            return None;
        }
        let fonts = self.parts.small();
        let until = Phrase::words([until, product.valid_until], fonts, Field::ValidUntil);
        let sku = Phrase::words([sku, ""], fonts, Field::Sku);
        Some(Pair::new(&until, &sku, self.align))
    }

    /// The size at which nothing is cut. It is wider than `width` if that is too little.
    pub fn whole_size(&self, width: u32) -> Size {
        self.pair().map_or(Size::zero(), |pair| pair.size(width))
    }
}

impl Widget for SmallPrint<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.whole_size(available.width).component_min(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.pair().draw(canvas)
    }
}
