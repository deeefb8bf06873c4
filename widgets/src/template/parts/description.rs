//! The product's running text.

use embedded_graphics::prelude::*;

use super::{DrawPart, Parts};
use crate::canvas::{Canvas, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::paragraph::Paragraph;

/// The description or the ingredients, as a [`Paragraph`] with markup. Its emphasised spans are
/// allergens: it measures more than it is offered if one would be cut off, and drawing then fails.
#[derive(Clone, Copy, Debug)]
pub struct Description<'a> {
    pub(super) parts: &'a Parts<'a>,
}

impl<'a> Description<'a> {
    fn paragraph(&self) -> Paragraph<'a> {
        let parts = self.parts;
        Paragraph::new(parts.deck.product.description)
            .with_fonts(parts.body(parts.caption_px()), parts.title(u32::MAX))
            .with_markup()
            .with_field(Field::Description)
    }
}

impl Widget for Description<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.paragraph().measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.paragraph().draw(canvas)
    }
}

/// The description's code behind pointers, so that it is linked only with the template `Info`.
#[derive(Debug)]
pub(in crate::template) struct InfoCode {
    measure: fn(&Parts<'_>, Size) -> Size,
    draw: DrawPart,
}

pub(in crate::template) static INFO: InfoCode = InfoCode {
    measure: |parts, available| parts.description().measure(available),
    draw: |parts, canvas| parts.description().draw(canvas),
};

pub(super) struct Info<'a>(pub &'a Parts<'a>, pub &'static InfoCode);

impl Widget for Info<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        (self.1.measure)(self.0, available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        (self.1.draw)(self.0, canvas)
    }
}
