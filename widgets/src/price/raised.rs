//! The large price: in outline digits where there is room, or else as a line of text.

use embedded_graphics::prelude::*;

use super::setting::Setting;
use crate::canvas::{Canvas, Extent, Role, Widget, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::money::{Amount, Locale, Money, Parts};
use crate::outline::OutlineFont;
use crate::report::Field;
use crate::text::{Font, Text, fonts};

/// Between the digits and a symbol that is set as text.
const SYMBOL_GAP_PX: u32 = 2;

/// A large price with raised cents, which grows to fill its box. In a row or a column it takes
/// what the others leave.
///
/// In a small box it is one line of bold text. It is never cut or wrapped: if that line does not
/// fit either, drawing fails.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money, Price, Role};
///
/// let price = Price::new(Money::new(149, Currency::EUR)).with_locale(Locale::NL_NL).with_role(Role::Accent);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Price {
    money: Money,
    locale: Locale,
    fonts: &'static [&'static Font],
    role: Role,
    align: Align,
    field: Field,
    is_steady: bool,
}

/// A price in large digits, fitted to its box.
struct Large<'a> {
    setting: Setting<'a>,
    cap_px: u32,
    digits_size: Size,
    /// A symbol that the outlines lack, or else empty.
    symbol: &'a str,
    symbol_size: Size,
}

impl Large<'_> {
    fn size(&self) -> Size {
        let width = self.digits_size.width + self.symbol_size.width;
        Size::new(width, self.digits_size.height.max(self.symbol_size.height))
    }
}

impl Price {
    /// A price in ink, at the right and centred in height, written as its currency usually is.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(money: Money) -> Self {
        Self {
            money,
            locale: *money.currency().locale(),
            fonts: fonts::TITLE,
            role: Role::Ink,
            align: Align::End,
            field: Field::Price,
            is_steady: false,
        }
    }

    /// Sets the marks and the symbol's position.
    #[must_use]
    pub const fn with_locale(self, locale: &Locale) -> Self {
        Self {
            locale: *locale,
            ..self
        }
    }

    /// Sets the fonts, largest first, for a price in a small box and for a symbol such as `лв.`
    /// that the large digits' own font lacks.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(self, fonts: &'static [&'static Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Sets the colour.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Sets the position from left to right.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Names a price other than the selling price, in errors and the report.
    #[must_use]
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// Gives every price below 100 the size and the baseline of the widest of them, so that labels
    /// along a shelf match. Longer prices still shrink.
    #[must_use]
    pub const fn steady(self) -> Self {
        Self {
            is_steady: true,
            ..self
        }
    }

    fn as_text<'a>(&self, text: &'a str) -> Text<'a> {
        let text = Text::new(text).with_fonts(self.fonts).whole();
        text.with_align(self.align)
            .with_role(self.role)
            .with_field(self.field)
    }

    #[inline(never)] // Its locals need not lie on the stack while the digits are drawn.
    fn large<'a>(&self, amount: &'a Amount, room: Size) -> Option<Large<'a>> {
        let mut parts = amount.parts();
        let font = self.money.currency().outlines();
        let symbol = take_symbol_without_outline(font, &mut parts);
        let mut symbol_size = Size::zero();
        if !symbol.is_empty() {
            // The digits keep at least half of each side.
            symbol_size = self.as_text(symbol).measure(room / 2);
            if symbol_size.width == 0 || symbol_size.width >= room.width / 2 {
                return None;
            }
            symbol_size.width += SYMBOL_GAP_PX;
        }
        let mut setting = Setting::new(font, &parts)?;
        if self.is_steady {
            setting.steady(&parts, !self.locale.symbol_after && symbol.is_empty());
        }
        let (cap_px, digits_size) = setting.fit(room - symbol_size.x_axis())?;
        Some(Large {
            setting,
            cap_px,
            digits_size,
            symbol,
            symbol_size,
        })
    }

    fn draw_large(&self, canvas: &mut Canvas<'_>, large: &Large<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let size = large.size();
        let left = self.align.offset(size.width, room.width);
        let top = Align::Center.offset(size.height, room.height);
        let area = rect(left, top, size.width, size.height);
        let role = canvas.legible(self.role);
        canvas.claim(self.field, area);
        let mut digits_area = area;
        if !large.symbol.is_empty() {
            let Size { width, height } = large.symbol_size;
            let symbol = self.as_text(large.symbol);
            if self.locale.symbol_after {
                let symbol_left = left + large.digits_size.width;
                let slot = rect(symbol_left, top + size.height - height, width, height);
                canvas.place(&symbol.with_align(Align::End), slot)?;
            } else {
                let slot = rect(left, top, width, height);
                canvas.place(&symbol.with_align(Align::Start), slot)?;
                digits_area.top_left.x += width as i32;
            }
        }
        if canvas.is_visible(area) {
            large.setting.draw(canvas, digits_area, large.cap_px, role);
        }
        Ok(())
    }
}

fn take_symbol_without_outline<'a>(font: &OutlineFont, parts: &mut Parts<'a>) -> &'a str {
    for symbol in [&mut parts.symbol_before, &mut parts.symbol_after] {
        if font.span(symbol).is_none() {
            return core::mem::take(symbol);
        }
    }
    ""
}

impl Widget for Price {
    fn measure(&self, available: Size) -> Size {
        let amount = self.money.format_price(&self.locale);
        match self.large(&amount, available) {
            Some(large) => large.size(),
            None => self.as_text(amount.as_str()).measure(available),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let amount = self.money.format_price(&self.locale);
        let room = canvas.size();
        if let Some(large) = &self.large(&amount, room) {
            return self.draw_large(canvas, large);
        }
        let text = self.as_text(amount.as_str());
        let height = text.measure(room).height;
        let top = Align::Center.offset(height, room.height);
        canvas.place(&text, rect(0, top, room.width, height))
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }
}
