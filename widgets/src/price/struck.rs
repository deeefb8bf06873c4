//! A price that no longer holds.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::money::{Locale, Money};
use crate::text::{Font, Text, fonts};

/// How far the line sticks out on each side of a line of this height, so that it is seen to be one.
pub(crate) const fn overshoot_px(line_px: u32) -> u32 {
    1 + line_px / 8
}

/// Draws a slanted line across the region, for an amount that stands on `baseline_px` to be drawn over.
///
/// It is steep enough to cross each digit at another height, so it turns no 0, 3 or 6 into an 8.
#[inline(never)] // Its locals would lie on the stack while the text is drawn.
pub(crate) fn draw_stroke(canvas: &mut Canvas<'_>, baseline_px: u32, role: Role, text_role: Role) {
    let role = canvas.legible(role);
    let width = canvas.size().width;
    // In the digits' own colour it must be well below the weight of their stems.
    let rows_to_a_px = if canvas.same_color(role, text_role) {
        28
    } else {
        12
    };
    let thickness = 1 + baseline_px / rows_to_a_px;
    let rise = (baseline_px * 5 / 8).max(1);
    let lowest = baseline_px.saturating_sub(thickness + baseline_px / 8);
    let mut from = 0;
    for step in 0..rise {
        let to = (step + 1) * width / rise;
        // Each step overlaps the next, or a thin line would fall apart into dashes.
        let top = lowest.saturating_sub(step);
        canvas.fill(rect(from, top, to - from + 1, thickness), role);
        from = to;
    }
}

/// An old price with a line through it, which is lighter than the digits. It may shrink,
/// but is never cut: with too little room, drawing fails.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let was = StruckPrice::new(Money::new(699, Currency::EUR)).with_locale(Locale::NL_NL);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct StruckPrice<'a> {
    money: Money,
    locale: &'a Locale,
    fonts: &'a [&'a Font],
    role: Role,
    line: Role,
}

impl<'a> StruckPrice<'a> {
    /// In [`fonts::STRONG`] and in ink, with the line in the accent colour.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(money: Money) -> Self {
        Self {
            money,
            locale: money.currency().locale(),
            fonts: fonts::STRONG,
            role: Role::Ink,
            line: Role::Accent,
        }
    }

    /// Sets the marks and the symbol's position.
    #[must_use]
    pub const fn with_locale(self, locale: &'a Locale) -> Self {
        Self { locale, ..self }
    }

    /// Sets the fonts to try, largest first.
    #[must_use]
    pub const fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Sets the colours of the digits and of the line.
    #[must_use]
    pub const fn with_roles(self, role: Role, line: Role) -> Self {
        Self { role, line, ..self }
    }

    /// The amount in the largest font that fits or else the smallest, the line's overshoot, and the
    /// whole size.
    fn fit<'b>(&'b self, amount: &'b str, room: Size) -> (Text<'b>, u32, Size) {
        let mut fonts = self.fonts;
        loop {
            let text = Text::new(amount).with_fonts(fonts).with_role(self.role);
            let text = text.with_field(Field::RegularPrice).whole();
            let text_size = text.natural_size();
            let overshoot = overshoot_px(text_size.height);
            let size = text_size + Size::new(2 * overshoot, 0);
            match fonts {
                [_, smaller @ ..] if !smaller.is_empty() && size.component_max(room) != room => {
                    fonts = smaller;
                }
                _ => return (text, overshoot, size),
            }
        }
    }
}

impl Widget for StruckPrice<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let amount = self.money.format_price(self.locale);
        let (.., size) = self.fit(amount.as_str(), available);
        size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let amount = self.money.format_price(self.locale);
        let (text, overshoot, size) = self.fit(amount.as_str(), canvas.size());
        if size.component_max(canvas.size()) != canvas.size() {
            return Err(Error::DoesNotFit(Field::RegularPrice));
        }
        let baseline_px = text.baseline_px(size).unwrap_or(0);
        let text_role = canvas.legible(self.role);
        canvas.within(&rect(0, 0, size.width, size.height), |canvas| {
            draw_stroke(canvas, baseline_px, self.line, text_role);
        });
        canvas.place(
            &text,
            rect(overshoot, 0, size.width - 2 * overshoot, size.height),
        )
    }

    fn baseline_px(&self, room: Size) -> Option<u32> {
        let amount = self.money.format_price(self.locale);
        let (text, _, size) = self.fit(amount.as_str(), room);
        text.baseline_px(size)
    }
}
