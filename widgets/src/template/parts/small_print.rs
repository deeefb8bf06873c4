//! What gives way to everything else.

use embedded_graphics::prelude::*;

use super::Parts;
use super::pair::{Pair, Phrase};
use crate::canvas::{Canvas, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::template::kind::Template;
use crate::template::sizes::{Type, share};

/// Small print is read from close by, so on big glass it stays this far below a caption's size.
const PERCENT_OF_CAPTION: u32 = 66;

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
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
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
        let line_px = share(scale.px(theme.caption_px), PERCENT_OF_CAPTION);
        let size = Type::at_most(theme.fonts.small, line_px);
        let until = Phrase::words([until, product.valid_until], size, Field::ValidUntil);
        let sku = Phrase::words([sku, ""], size, Field::Sku);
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
