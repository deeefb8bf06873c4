use embedded_graphics::prelude::*;

use super::headline::scale_to;
use super::outline::{self, CAP_UNITS};
use crate::canvas::{Canvas, Extent, Role, Widget, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::money::{Amount, Locale, Money};
use crate::report::Field;
use crate::text::{Text, fonts};

/// Below this digit height, the raised cents and the symbol would be hard to read.
const MIN_CAP_PX: u32 = 26;

// The sizes of the smaller parts and the gap between parts, in 1/1024 of the digits' height.
const CENTS: i32 = 530;
const MARK: i32 = 440;
const SYMBOL: i32 = 340;
const GAP: i32 = 30;

/// A large price with raised cents, which grows to fill its box. In a row or a column it takes
/// what the others leave.
///
/// In a small box, or with a symbol that the large font lacks, it is one line of bold text.
/// It is never cut or wrapped: if that line does not fit either, drawing fails.
///
/// ```
/// use shelfink_widgets::{Currency, Locale, Money, Price, Role};
///
/// let price = Price::new(Money::new(149, Currency::EUR)).with_locale(Locale::NL_NL).with_role(Role::Accent);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Price {
    money: Money,
    locale: &'static Locale,
    role: Role,
    align: Align,
    field: Field,
}

/// A piece of the price. Its position is in font units of the large digits.
#[derive(Clone, Copy, Default)]
struct Piece<'a> {
    text: &'a str,
    scale: i32,
    x: i32,
    raised: bool,
}

/// The pieces, and how far they reach.
#[derive(Default)]
struct Setting<'a> {
    pieces: [Piece<'a>; 4],
    width: i32,
    top: i32,
    bottom: i32,
}

impl<'a> Setting<'a> {
    fn new(amount: &'a Amount, symbol: &'a str, symbol_after: bool) -> Option<Self> {
        let [whole, mark, cents] = amount.number_parts();
        let mut setting = Self::default();
        let mut x = 0;
        if !symbol_after {
            // A word such as CHF is smaller than a sign, or it would crowd the digits out.
            let scale = if symbol.chars().nth(2).is_some() {
                SYMBOL
            } else {
                MARK
            };
            x = setting.put(
                0,
                Piece {
                    text: symbol,
                    scale,
                    x,
                    raised: true,
                },
            )? + GAP;
        }
        x = setting.put(
            1,
            Piece {
                text: whole,
                scale: CAP_UNITS,
                x,
                raised: false,
            },
        )? + GAP;
        let cents_end = setting.put(
            2,
            Piece {
                text: cents,
                scale: CENTS,
                x,
                raised: true,
            },
        )?;
        x = setting.put(
            3,
            Piece {
                text: mark,
                scale: MARK,
                x,
                raised: false,
            },
        )?;
        if symbol_after {
            let width = outline::span(symbol)?.width * SYMBOL / CAP_UNITS;
            let x = (x + 2 * GAP).max(cents_end - width);
            setting.put(
                0,
                Piece {
                    text: symbol,
                    scale: SYMBOL,
                    x,
                    raised: false,
                },
            )?;
        }
        Some(setting)
    }

    /// Returns where the piece ends.
    fn put(&mut self, slot: usize, piece: Piece<'a>) -> Option<i32> {
        let span = outline::span(piece.text)?;
        let scaled = |units: i32| units * piece.scale / CAP_UNITS;
        let lift = if piece.raised {
            CAP_UNITS - piece.scale
        } else {
            0
        };
        let end = piece.x + scaled(span.width);
        self.width = self.width.max(end);
        self.top = self.top.max(lift + scaled(span.top));
        self.bottom = self.bottom.min(lift + scaled(span.bottom));
        *self.pieces.get_mut(slot)? = piece;
        Some(end)
    }

    fn fit(&self, room: Size) -> Option<(u32, Size)> {
        let units = Size::new(self.width as u32, (self.top - self.bottom) as u32);
        scale_to(units, room).filter(|&(cap_px, _)| cap_px >= MIN_CAP_PX)
    }

    fn draw(&self, canvas: &mut Canvas<'_>, corner: Point, cap_px: i32, role: Role) {
        let baseline = corner.y + 1 + (self.top * cap_px + CAP_UNITS - 1) / CAP_UNITS;
        for piece in &self.pieces {
            let piece_px = piece.scale * cap_px / CAP_UNITS;
            let lift = if piece.raised { cap_px - piece_px } else { 0 };
            let x = corner.x * CAP_UNITS + piece.x * cap_px;
            outline::draw(canvas, piece.text, x, baseline - lift, piece_px, role);
        }
    }
}

impl Price {
    /// A price in ink, at the right and centred in height, written as its currency usually is.
    pub const fn new(money: Money) -> Self {
        Self {
            money,
            locale: money.currency().locale(),
            role: Role::Ink,
            align: Align::End,
            field: Field::Price,
        }
    }

    /// Sets the marks and the symbol's position.
    pub const fn with_locale(self, locale: &'static Locale) -> Self {
        Self { locale, ..self }
    }

    /// Sets the colour.
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Sets the position from left to right.
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Names a price other than the selling price, in errors and the report.
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    fn setting<'a>(&self, amount: &'a Amount) -> Option<Setting<'a>> {
        Setting::new(
            amount,
            self.money.currency().symbol(),
            self.locale.symbol_after,
        )
    }

    fn as_text<'a>(&self, amount: &'a Amount) -> Text<'a> {
        let text = Text::new(amount.as_str()).with_fonts(fonts::TITLE).whole();
        text.with_align(self.align)
            .with_role(self.role)
            .with_field(self.field)
    }
}

impl Widget for Price {
    fn measure(&self, available: Size) -> Size {
        let amount = self.money.format(self.locale);
        let large = self
            .setting(&amount)
            .and_then(|setting| setting.fit(available));
        large.map_or_else(
            || self.as_text(&amount).measure(available),
            |(_, size)| size,
        )
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let (amount, room) = (self.money.format(self.locale), canvas.size());
        if let Some(setting) = &self.setting(&amount)
            && let Some((cap_px, size)) = setting.fit(room)
        {
            let left = self.align.offset(size.width, room.width);
            let area = rect(
                left,
                Align::Center.offset(size.height, room.height),
                size.width,
                size.height,
            );
            canvas.claim(self.field, area);
            if canvas.is_visible(area) {
                setting.draw(
                    canvas,
                    area.top_left,
                    cap_px as i32,
                    canvas.legible(self.role),
                );
            }
            return Ok(());
        }
        let text = self.as_text(&amount);
        let height = text.measure(room).height;
        canvas.place(
            &text,
            rect(
                0,
                Align::Center.offset(height, room.height),
                room.width,
                height,
            ),
        )
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }
}
