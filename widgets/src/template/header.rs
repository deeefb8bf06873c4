//! The name, the line of details below it, and what shares the top of the label with them.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::deck::Deck;
use crate::canvas::{Canvas, MAX_SIDE, Widget, rect};
use crate::error::Error;
use crate::report::Field;
use crate::text::{Text, fonts};

const SEPARATOR: &str = " · ";
const GAP_PX: u32 = 4;
/// One line of the smallest bold font, with accents.
pub(super) const MIN_NAME_PX: u32 = 16;

pub(super) struct Details<'a> {
    pub deck: &'a Deck<'a>,
}

impl Details<'_> {
    /// Calls `with` on the text for `room`. If the line must be cut, the pack size goes first.
    fn text<T>(&self, room: Size, with: impl FnOnce(&Text<'_>) -> T) -> T {
        let (product, size) = (self.deck.product, self.deck.size.as_str());
        let usual = [product.brand, size, product.origin];
        let needed = Text::joined(&usual, SEPARATOR)
            .with_fonts(fonts::SMALL)
            .measure(Size::new(room.width, MAX_SIDE));
        let parts = if needed.height <= room.height {
            usual
        } else {
            [size, product.brand, product.origin]
        };
        with(&Text::joined(&parts, SEPARATOR).with_field(Field::Details))
    }
}

impl Widget for Details<'_> {
    fn measure(&self, available: Size) -> Size {
        self.text(available, |text| text.measure(available))
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.text(canvas.size(), |text| text.draw(canvas))
    }
}

/// A header, laid out once for its room.
pub(super) struct Header<'a> {
    name: Text<'a>,
    details: Option<Details<'a>>,
    logo: Option<&'a dyn Widget>,
    /// Of the name, the details and the logo.
    areas: [Rectangle; 3],
    pub height: u32,
}

impl<'a> Header<'a> {
    #[inline(never)]
    pub fn new(deck: &'a Deck<'a>, room: Size, with_details: bool) -> Self {
        let (product, tall) = (deck.product, room.height > room.width / 2);
        let logo_room = Size::new(room.width * 2 / 5, room.height);
        let logo = product
            .logo
            .map_or(Size::zero(), |logo| logo.measure(logo_room).component_min(logo_room));
        let width =
            room.width.saturating_sub(if logo.width == 0 { 0 } else { logo.width + GAP_PX });

        let details = with_details.then_some(Details { deck });
        let details_px = match room.height {
            ..48 => fonts::REGULAR_13.line_px() + 2,
            72.. if tall => 2 * fonts::REGULAR_15.line_px() + 2,
            _ => fonts::REGULAR_15.line_px() + 2,
        };
        let details_px = details
            .measure(Size::new(width, details_px.min(room.height.saturating_sub(MIN_NAME_PX))))
            .height;

        let name = Text::new(product.name).with_fonts(fonts::TITLE).with_field(Field::Name);
        let name_px = name.measure(Size::new(width, room.height - details_px)).height;
        let areas = [
            rect(0, 0, width, name_px),
            rect(0, name_px, width, details_px),
            rect(room.width - logo.width, 0, logo.width, logo.height),
        ];
        Self {
            name,
            details,
            logo: product.logo,
            areas,
            height: logo.height.max(name_px + details_px),
        }
    }
}

impl Widget for Header<'_> {
    fn measure(&self, available: Size) -> Size {
        Size::new(available.width, self.height)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let parts: [&dyn Widget; 3] = [&self.name, &self.details, &self.logo];
        parts.into_iter().zip(self.areas).try_for_each(|(part, area)| canvas.place(part, area))
    }
}
