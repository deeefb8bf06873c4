//! A price that no longer holds.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::money::{Locale, Money};
use crate::text::{Font, Text, fonts};

/// How far the line sticks out on each side of text that is enlarged `zoom` times, so that it is seen
/// to be one.
pub(crate) const fn overshoot_px(zoom: u32) -> u32 {
    4 * zoom
}

/// A thin slanted line across a region, for an amount to be drawn over.
pub(crate) struct Strike<'a> {
    pub amount: &'a str,
    /// The amount is in the first of these, enlarged `zoom` times.
    pub fonts: &'a [&'a Font],
    pub zoom: u32,
    pub baseline_px: u32,
    pub text_role: Role,
    pub role: Role,
}

impl Strike<'_> {
    #[inline(never)] // Its locals would lie on the stack while the text is drawn.
    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        /// The line rises from this far above the baseline, by most of the digits' height.
        const START_PX: u32 = 2;
        const RISE_PERCENT: u32 = 67;
        let width = canvas.size().width;
        let ground = canvas.ground().unwrap_or(Role::Paper);
        let role = canvas.legible(self.role);
        if !canvas.is_visible(canvas.bounds()) {
            return;
        }
        let rise = (self.baseline_px * RISE_PERCENT / 100).max(1);
        let lowest = self.baseline_px.saturating_sub(START_PX * self.zoom);
        let mut from = 0;
        for step in 0..rise {
            let to = (step + 1) * width / rise;
            canvas.fill(
                rect(from, lowest.saturating_sub(step), to - from, self.zoom),
                role,
            );
            from = to;
        }
        if canvas.same_color(role, self.text_role) {
            self.clear_digits(canvas, ground);
        }
    }

    /// Erases the line from within each digit. In the digits' own colour it would turn a 0, a 3 or
    /// a 6 into an 8.
    fn clear_digits(&self, canvas: &mut Canvas<'_>, ground: Role) {
        let zoom = self.zoom;
        let width_of = |text: Option<&str>| {
            let text = Text::new(text.unwrap_or_default()).with_fonts(self.fonts);
            text.natural_size().width * zoom
        };
        let bytes = self.amount.bytes().enumerate();
        for (index, _) in bytes.filter(|(_, byte)| byte.is_ascii_digit()) {
            let end = overshoot_px(zoom) + width_of(self.amount.get(..=index));
            let advance = width_of(self.amount.get(index..=index));
            // A digit has a blank column on each side, in which the line stays.
            let start = end.saturating_sub(advance) + zoom;
            let inside = advance.saturating_sub(2 * zoom);
            canvas.fill(rect(start, 0, inside, canvas.size().height), ground);
        }
    }
}

/// An old price with a line through it, which leaves every digit legible on any glass. It may shrink,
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

    /// The amount in the largest font that fits or else the smallest, that font, and the whole size.
    fn fit<'b>(&'b self, amount: &'b str, room: Size) -> (Text<'b>, &'b [&'b Font], Size) {
        let text = Text::new(amount)
            .with_role(self.role)
            .with_field(Field::RegularPrice)
            .whole();
        let size_in =
            |fonts| text.with_fonts(fonts).natural_size() + Size::new(2 * overshoot_px(1), 0);
        let mut fonts = self.fonts;
        while let [_, smaller @ ..] = fonts
            && !smaller.is_empty()
            && size_in(fonts).component_max(room) != room
        {
            fonts = smaller;
        }
        (text.with_fonts(fonts), fonts, size_in(fonts))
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
        let (text, fonts, size) = self.fit(amount.as_str(), canvas.size());
        if size.component_max(canvas.size()) != canvas.size() {
            return Err(Error::DoesNotFit(Field::RegularPrice));
        }
        let strike = Strike {
            amount: amount.as_str(),
            fonts,
            zoom: 1,
            baseline_px: text.baseline_px(size).unwrap_or(0),
            text_role: canvas.legible(self.role),
            role: self.line,
        };
        canvas.within(&rect(0, 0, size.width, size.height), |canvas| {
            strike.draw(canvas);
        });
        let overshoot = overshoot_px(1);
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
