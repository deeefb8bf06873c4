//! The product's running text.

use embedded_graphics::prelude::*;

use super::Parts;
use crate::canvas::{Canvas, Widget, Zoomed, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::paragraph::Paragraph;
use crate::template::sizes::Type;

/// The description or the ingredients, as a [`Paragraph`] with markup.
#[derive(Clone, Copy, Debug)]
pub struct Description<'a> {
    pub(super) parts: &'a Parts<'a>,
}

impl<'a> Description<'a> {
    fn paragraph(&self, room: Size) -> Zoomed<Paragraph<'a>> {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let paragraph = Paragraph::new(deck.product.description)
            .with_fonts(theme.fonts.body, theme.fonts.title)
            .with_markup()
            .with_field(Field::Description);
        let line_px = scale.px(theme.caption_px);
        let size = Type::fitting(theme.fonts.body, line_px, room, &|font, room| {
            paragraph.fits(font, room)
        });
        Zoomed {
            text: paragraph.with_fonts(size.fonts, theme.fonts.title),
            zoom: size.zoom.into(),
            field: Field::Description,
        }
    }
}

impl Widget for Description<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.paragraph(available).measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.paragraph(canvas.size()).draw(canvas)
    }
}

pub(in crate::template) fn draw_description(
    parts: &Parts<'_>,
    canvas: &mut Canvas<'_>,
) -> Result<(), Error> {
    parts.description().draw(canvas)
}
