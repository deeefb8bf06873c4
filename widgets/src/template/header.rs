//! The name, the line of details below it, and the logo beside them.

use embedded_graphics::prelude::*;

use super::deck::Deck;
use super::space::Space;
use crate::canvas::{Canvas, MAX_SIDE, Widget};
use crate::error::Error;
use crate::report::Field;
use crate::text::{Text, fonts};

const GAP_PX: u32 = 4;
/// Room for one line of the largest font with accents, and too little for two lines of 16 px.
const LINE_PX: u32 = 31;
/// One line of the smallest bold font, with accents.
pub(super) const MIN_NAME_PX: u32 = 16;

/// Calls `with` on the brand, the pack size and the origin, as they suit `room`.
fn with_details<T>(deck: &Deck<'_>, room: Size, with: impl FnOnce(&Text<'_>) -> T) -> T {
    let (product, size) = (deck.product, deck.size.as_str());
    let mut parts = [product.brand, size, product.origin];
    let small = Text::joined(&parts, " · ").with_fonts(fonts::SMALL);
    let needed_px = small.measure(Size::new(room.width, MAX_SIDE)).height;
    // A dot would dangle at the end of a line.
    let fits_a_line = needed_px < 2 * fonts::REGULAR_13.line_px();
    let (separator, max_lines) = if fits_a_line {
        (" · ", 1)
    } else {
        (", ", u8::MAX)
    };
    if needed_px > room.height {
        // The text will be cut, and the pack size matters most.
        parts.swap(0, 1);
    }
    with(
        &Text::joined(&parts, separator)
            .with_max_lines(max_lines)
            .with_field(Field::Details),
    )
}

#[inline(never)]
pub(super) fn details_width(deck: &Deck<'_>, room: Size) -> u32 {
    with_details(deck, room, |text| text.measure(room).width)
}

fn name<'a>(deck: &Deck<'a>) -> Text<'a> {
    Text::new(deck.product.name)
        .with_fonts(fonts::TITLE)
        .with_field(Field::Name)
}

#[derive(Default)]
pub(super) struct Header {
    name: Space,
    pub details: Space,
    logo: Space,
}

impl Header {
    /// Takes what it needs from the top of `space`, and returns that height.
    #[inline(never)]
    pub fn fit(&mut self, deck: &Deck<'_>, mut space: Space, has_details: bool) -> u32 {
        let room = space.size();
        let logo_room = Size::new(room.width * 2 / 5, room.height);
        let logo = deck
            .product
            .logo
            .measure(logo_room)
            .component_min(logo_room);
        self.logo = space.cut_right(logo.width).cut_top(logo.height);
        space.cut_right(if logo.width == 0 { 0 } else { GAP_PX });

        let details_px = match room.height {
            _ if !has_details => 0,
            ..48 => fonts::REGULAR_13.line_px() + 2,
            72.. if room.height > room.width / 2 => 2 * fonts::REGULAR_15.line_px() + 2,
            _ => fonts::REGULAR_15.line_px() + 2,
        };
        let details = Size::new(
            space.width(),
            details_px.min(room.height.saturating_sub(MIN_NAME_PX)),
        );
        let details_px = with_details(deck, details, |text| text.measure(details).height);

        // One line in a smaller font looks better than a second line for one word, and leaves the
        // price more room.
        let name_px = room.height - details_px;
        let rung = if name_px < 2 * fonts::BOLD_24.line_px() {
            2
        } else {
            1
        };
        let smaller = name(deck).with_fonts(fonts::TITLE.get(rung..=rung).unwrap_or_default());
        let needed_px = smaller.measure(Size::new(space.width(), MAX_SIDE)).height;
        let name_px = if needed_px <= LINE_PX {
            name_px.min(LINE_PX)
        } else {
            name_px
        };
        let name_room = Size::new(space.width(), name_px);
        self.name = space.cut_top(name(deck).measure(name_room).height);
        self.details = space.cut_top(details_px);
        logo.height.max(self.name.height() + details_px)
    }

    #[inline(never)]
    pub fn draw(&self, deck: &Deck<'_>, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        canvas.place(&name(deck), self.name.area())?;
        with_details(deck, self.details.size(), |text| {
            canvas.place(text, self.details.area())
        })?;
        canvas.place(&deck.product.logo, self.logo.area())
    }
}
