use embedded_graphics::prelude::*;

use super::outline::{self, CAP_UNITS, MAX_CAP_PX, Span};
use crate::canvas::{Canvas, Role, Widget, bounded, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::report::Field;
use crate::text::{Text, fonts};

/// Smaller than this, the bitmap fonts are sharper.
const MIN_CAP_PX: u32 = 18;

/// One line of capitals and digits, as large as fits and centred: a bin number, or "SOLD OUT".
///
/// Text with other characters, or with little room, is set like [`Text`] in [`fonts::TITLE`].
#[derive(Clone, Copy, Debug)]
pub struct Headline<'a> {
    text: &'a str,
    role: Role,
    field: Field,
}

impl<'a> Headline<'a> {
    /// A headline in ink.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            role: Role::Ink,
            field: Field::Banner,
        }
    }

    /// Sets the colour.
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Names the headline in notes.
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    fn fit(&self, room: Size) -> Option<(Span, u32, Size)> {
        let span = outline::span(self.text)?;
        let units = Size::new(span.width as u32, (span.top - span.bottom) as u32);
        let (cap_px, size) = scale_to(units, room)?;
        (cap_px >= MIN_CAP_PX).then_some((span, cap_px, size))
    }

    fn as_text(&self) -> Text<'a> {
        let text = Text::new(self.text)
            .with_fonts(fonts::TITLE)
            .with_align(Align::Center);
        text.with_role(self.role).with_field(self.field)
    }
}

/// The largest digit height at which a box of `units` fits `room`, and the box's size then.
pub(super) fn scale_to(units: Size, room: Size) -> Option<(u32, Size)> {
    // Rounding can move an edge by up to a pixel.
    const SLACK: Size = Size::new(1, 2);
    let (room, cap) = (bounded(room).saturating_sub(SLACK), CAP_UNITS as u32);
    let by_width = (room.width * cap).checked_div(units.width)?;
    let cap_px = by_width
        .min((room.height * cap).checked_div(units.height)?)
        .min(MAX_CAP_PX);
    let scaled = |units: u32| (units * cap_px).div_ceil(cap);
    Some((
        cap_px,
        Size::new(scaled(units.width), scaled(units.height)) + SLACK,
    ))
}

impl Widget for Headline<'_> {
    fn measure(&self, available: Size) -> Size {
        self.fit(available)
            .map_or_else(|| self.as_text().measure(available), |(.., size)| size)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let size = self.measure(room);
        let top = Align::Center.offset(size.height, room.height);
        let Some((span, cap_px, _)) = self.fit(room) else {
            return canvas.place(&self.as_text(), rect(0, top, room.width, size.height));
        };
        let (left, cap_px) = (Align::Center.offset(size.width, room.width), cap_px as i32);
        canvas.claim(self.field, rect(left, top, size.width, size.height));
        let baseline = top as i32 + 1 + (span.top * cap_px + CAP_UNITS - 1) / CAP_UNITS;
        outline::draw(
            canvas,
            self.text,
            left as i32 * CAP_UNITS,
            baseline,
            cap_px,
            canvas.legible(self.role),
        );
        Ok(())
    }
}
