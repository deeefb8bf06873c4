//! A few words in the large outline font.

use embedded_graphics::prelude::*;

use super::scaling::{cap_px_for, size_at};
use crate::canvas::{Canvas, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::outline::{Body, CAP_UNITS, OutlineFont, Span};
use crate::text::{Font, Text, fonts};

/// Smaller than this, the bitmap fonts are sharper.
const MIN_CAP_PX: u32 = 18;

/// One line of capitals and digits, as large as fits and centred: a bin number, or "SOLD OUT".
///
/// Text with other characters, or with little room, is set like [`Text`] in [`fonts::TITLE`].
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let aisle = Headline::new("B-14").with_role(Role::Paper).filled(Role::Ink);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Headline<'a> {
    text: &'a str,
    fonts: &'a [&'a Font],
    role: Role,
    field: Field,
}

impl<'a> Headline<'a> {
    /// A headline in ink.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            fonts: fonts::TITLE,
            role: Role::Ink,
            field: Field::Banner,
        }
    }

    /// Sets the fonts, largest first, for text that the large font cannot set.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Sets the colour.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Names the headline in notes.
    #[must_use]
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    fn fit(&self, room: Size) -> Option<(Span, u32, Size)> {
        let span = OutlineFont::WHOLE.span(self.text)?;
        let units = Size::new(span.width as u32, (span.top - span.bottom) as u32);
        let cap_px = cap_px_for(units, room)?;
        (cap_px >= MIN_CAP_PX).then_some((
            span,
            cap_px,
            size_at(units, Body::new(cap_px, Body::USUAL)),
        ))
    }

    fn as_text(&self) -> Text<'a> {
        let text = Text::new(self.text)
            .with_fonts(self.fonts)
            .with_align(Align::Center);
        text.with_role(self.role).with_field(self.field)
    }
}

impl Widget for Headline<'_> {
    checks_its_room!();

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
        let left = Align::Center.offset(size.width, room.width);
        let area = rect(left, top, size.width, size.height);
        let cap_px = cap_px as i32;
        let baseline = top as i32 + 1 + (span.top * cap_px + CAP_UNITS - 1) / CAP_UNITS;
        let role = canvas.legible(self.role);
        canvas.claim(self.field, area);
        canvas.draw_smoothly(area, role, &mut |canvas, factor| {
            let x = left as i32 * factor * CAP_UNITS;
            OutlineFont::WHOLE.draw(
                canvas,
                self.text,
                x,
                baseline * factor,
                Body::new((cap_px * factor) as u32, Body::USUAL),
                role,
            );
        });
        Ok(())
    }
}
