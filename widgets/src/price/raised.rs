//! The large price: in outline digits where there is room, or else as a line of text.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::digits::Digits;
use super::setting::Setting;
use crate::canvas::{Canvas, Extent, Role, Widget, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::money::{Amount, Locale, Money, Parts};
use crate::outline::{Body, OutlineFont};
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
    pub(super) money: Money,
    pub(super) locale: Locale,
    pub(super) fonts: &'static [&'static Font],
    digits: Option<&'static Digits>,
    pub(super) role: Role,
    pub(super) align: Align,
    pub(super) field: Field,
    pub(super) is_steady: bool,
    has_mark: bool,
}

/// A price in large digits, fitted to its box.
struct Large<'a> {
    setting: Setting<'a>,
    body: Body,
    digits_size: Size,
    /// A symbol that the outlines lack, or else empty.
    symbol: &'a str,
    symbol_size: Size,
}

impl Large<'_> {
    #[inline(always)]
    fn blank(font: &'static OutlineFont) -> Self {
        Self {
            setting: Setting::blank(font),
            body: Body::default(),
            digits_size: Size::zero(),
            symbol: "",
            symbol_size: Size::zero(),
        }
    }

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
            digits: None,
            role: Role::Ink,
            align: Align::End,
            field: Field::Price,
            is_steady: false,
            has_mark: true,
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

    /// Sets the price in a brand's own digits, or with `None` in the built-in ones.
    #[must_use]
    pub const fn with_digits(self, digits: Option<&'static Digits>) -> Self {
        Self { digits, ..self }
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
    /// along a shelf match. One whole digit is then a little wider, and two may be narrower. Longer prices
    /// still shrink.
    #[must_use]
    pub const fn steady(self) -> Self {
        Self {
            is_steady: true,
            ..self
        }
    }

    /// With `false`, raised cents go without a decimal mark.
    #[must_use]
    pub const fn with_mark(self, has_mark: bool) -> Self {
        Self { has_mark, ..self }
    }

    /// The pieces of `amount` that are set in large digits.
    pub(super) fn pieces<'a>(&self, amount: &'a Amount) -> Parts<'a> {
        let mut parts = amount.parts();
        if !self.has_mark && parts.fraction != "-" {
            parts.mark = "";
        }
        parts
    }

    fn as_text<'a>(&self, text: &'a str) -> Text<'a> {
        let text = Text::new(text).with_fonts(self.fonts).whole();
        text.with_align(self.align)
            .with_role(self.role)
            .with_field(self.field)
    }

    /// Sets and fits `large`. It is filled in place, because a returned one would lie on the stack
    /// three times. `None` if the price cannot be large.
    #[inline(never)] // Its locals need not lie on the stack while the digits are drawn.
    fn fit_large<'a>(&self, large: &mut Large<'a>, amount: &'a Amount, room: Size) -> Option<()> {
        let mut parts = self.pieces(amount);
        large.symbol = take_symbol_without_outline(self.outlines(), &mut parts);
        if !large.symbol.is_empty() {
            // The digits keep at least half of each side.
            large.symbol_size = self.measure_text(large.symbol, room / 2);
            if large.symbol_size.width == 0 || large.symbol_size.width >= room.width / 2 {
                return None;
            }
            large.symbol_size.width += SYMBOL_GAP_PX;
        }
        large.setting.set(&parts)?;
        if self.is_steady {
            let has_symbol_before = !self.locale.symbol_after && large.symbol.is_empty();
            large.setting.steady(&parts, has_symbol_before);
        }
        let (body, digits_size) = large.setting.fit(room - large.symbol_size.x_axis())?;
        large.body = body;
        large.digits_size = digits_size;
        Some(())
    }

    fn outlines(&self) -> &'static OutlineFont {
        self.money.currency().outlines()
    }

    #[inline(never)]
    fn measure_text(&self, text: &str, room: Size) -> Size {
        self.as_text(text).measure(room)
    }

    #[inline(never)]
    fn place_text(
        &self,
        canvas: &mut Canvas<'_>,
        text: &str,
        align: Align,
        area: Rectangle,
    ) -> Result<(), Error> {
        // A number and its symbol keep their order in a mirrored label.
        canvas.in_direction(false, |canvas| {
            canvas.place(&self.as_text(text).with_align(align), area)
        })
    }

    fn draw_large(&self, canvas: &mut Canvas<'_>, large: &Large<'_>) -> Result<(), Error> {
        let room = canvas.size();
        let size = large.size();
        let left = self.align.on(canvas).offset(size.width, room.width);
        let top = Align::Center.offset(size.height, room.height);
        let area = rect(left, top, size.width, size.height);
        let role = canvas.legible(self.role);
        canvas.claim(self.field, area);
        let mut digits_area = area;
        if !large.symbol.is_empty() {
            let Size { width, height } = large.symbol_size;
            if self.locale.symbol_after {
                let symbol_left = left + large.digits_size.width;
                let slot = rect(symbol_left, top + size.height - height, width, height);
                self.place_text(canvas, large.symbol, Align::End, slot)?;
            } else {
                let slot = rect(left, top, width, height);
                self.place_text(canvas, large.symbol, Align::Start, slot)?;
                digits_area.top_left.x += width as i32;
            }
        }
        if canvas.is_visible(area) {
            large.setting.draw(canvas, digits_area, large.body, role);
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
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        if let Some((size, _)) = self
            .digits
            .and_then(|digits| digits.measure(self, available))
        {
            return size;
        }
        let amount = self.money.format_price(&self.locale);
        let mut large = Large::blank(self.outlines());
        match self.fit_large(&mut large, &amount, available) {
            Some(()) => large.size(),
            None => self.measure_text(amount.as_str(), available),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        if let Some(drawn) = self.digits.and_then(|digits| digits.draw(self, canvas)) {
            return drawn;
        }
        let amount = self.money.format_price(&self.locale);
        let room = canvas.size();
        let mut large = Large::blank(self.outlines());
        if self.fit_large(&mut large, &amount, room).is_some() {
            return self.draw_large(canvas, &large);
        }
        let height = self.measure_text(amount.as_str(), room).height;
        let top = Align::Center.offset(height, room.height);
        self.place_text(
            canvas,
            amount.as_str(),
            self.align.on(canvas),
            rect(0, top, room.width, height),
        )
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }

    fn baseline_px(&self, room: Size) -> Option<u32> {
        let own = self.digits.and_then(|digits| digits.measure(self, room));
        let (size, baseline) = own.or_else(|| {
            let amount = self.money.format_price(&self.locale);
            let mut large = Large::blank(self.outlines());
            if self.fit_large(&mut large, &amount, room).is_some() {
                return Some((large.size(), large.setting.baseline_px(large.body)));
            }
            let text = self.as_text(amount.as_str());
            Some((text.measure(room), text.baseline_px(room)?))
        })?;
        Some(Align::Center.offset(size.height, room.height) + baseline)
    }
}
