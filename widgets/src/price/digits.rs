//! A price in bitmap digits of a brand's own.

use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::raised::Price;
use crate::canvas::{Canvas, Role, bounded, rect};
use crate::error::Error;
use crate::layout::Align;
use crate::money::Parts;
use crate::report::Note;
use crate::text::{Font, FontStyle};

// The most height of the smaller parts, in percent of the whole units'.
const CENTS_PERCENT: i32 = 58;
const SIGN_PERCENT: i32 = 36;
/// The gap between parts is one part in this many of the digits' height.
const GAP_ONE_IN: i32 = 20;

/// A brand's own digits for a [`Price`] or a [`Theme`](crate::Theme): fonts from `u8g2-fonts`, or from
/// `shelfink font --range digits`.
///
/// The whole units take the largest font that fits, and the cents one of about half that height. What
/// the fonts lack, such as a currency's sign or a small enough size, comes from the price's other
/// fonts. If not even the smallest fits, the price has the built-in digits.
///
/// ```
/// use shelfink_widgets::u8g2_fonts::fonts::{u8g2_font_logisoso28_tn, u8g2_font_logisoso58_tn};
/// use shelfink_widgets::{Font, prelude::*};
///
/// static LOGISOSO: Digits = Digits::new(&[
///     &Font::from_u8g2::<u8g2_font_logisoso58_tn>(),
///     &Font::from_u8g2::<u8g2_font_logisoso28_tn>(),
/// ]);
/// let price = Price::new(Money::new(44_900, Currency::EUR)).with_digits(Some(&LOGISOSO));
/// ```
#[derive(Debug)]
pub struct Digits {
    fonts: &'static [&'static Font],
    // Behind pointers, so that only a firmware with such digits links their code.
    measure: fn(&Self, &Price, Size) -> Option<(Size, u32)>,
    draw: fn(&Self, &Price, &mut Canvas<'_>) -> Option<Result<(), Error>>,
}

impl Digits {
    /// Takes the fonts, largest first.
    pub const fn new(fonts: &'static [&'static Font]) -> Self {
        Self {
            fonts,
            measure,
            draw,
        }
    }

    /// The price's size and its baseline. `None` if it does not fit.
    pub(super) fn measure(&self, price: &Price, room: Size) -> Option<(Size, u32)> {
        (self.measure)(self, price, room)
    }

    pub(super) fn draw(&self, price: &Price, canvas: &mut Canvas<'_>) -> Option<Result<(), Error>> {
        (self.draw)(self, price, canvas)
    }

    /// The largest setting that fits. A steady price takes the font of the widest below 100.
    fn fit<'a>(&self, price: &Price, parts: &Parts<'a>, room: Size) -> Option<Setting<'a>> {
        let room = bounded(room);
        let fitting = |parts: &Parts<'_>, font| {
            let size = Setting::new(self, price, parts, font).size();
            size.width <= room.width && size.height <= room.height
        };
        let is_steady = price.is_steady && parts.whole.len() <= 2;
        let has_cents = price.money.currency().decimals() != 0;
        let widest = Parts {
            whole: if has_cents { "88" } else { "888" },
            fraction: if has_cents { "88" } else { "" },
            mark: ",",
            ..*parts
        };
        let mut fonts = self
            .fonts
            .iter()
            .copied()
            .filter(|&font| fitting(parts, font));
        let steady = fonts
            .clone()
            .find(|&font| !is_steady || fitting(&widest, font));
        Some(Setting::new(
            self,
            price,
            parts,
            steady.or(fonts.next_back())?,
        ))
    }

    /// The largest font that has `text` and is no higher than `most_px`, or else the smallest with it.
    fn small_font(&self, price: &Price, text: &str, most_px: i32) -> Option<&'static Font> {
        let fonts = self.fonts.iter().chain(price.fonts).copied();
        let able = fonts.filter(|font| missing(font, text).is_none());
        let fitting = able.clone().find(|font| digit_px(font) <= most_px);
        fitting.or_else(|| able.min_by_key(|font| digit_px(font)))
    }
}

fn missing(font: &Font, text: &str) -> Option<char> {
    font.notes(text, crate::Field::Price)
        .find_map(|note| match note {
            Note::MissingGlyph(_, letter) => Some(letter),
            _ => None,
        })
}

/// The rows that `text` has ink in, from its baseline down.
fn inked_rows(font: &Font, text: &str) -> (i32, i32) {
    let (mut top, mut bottom) = (0, 0);
    for letter in text.chars() {
        font.outline(letter, &mut |run: Rectangle| {
            top = run.top_left.y.min(top);
            bottom = (run.top_left.y + run.size.height as i32).max(bottom);
        });
    }
    (top, bottom)
}

/// The columns without ink at the end of `text`.
fn blank_after(font: &Font, text: &str) -> i32 {
    let last = text.chars().next_back().unwrap_or('0');
    let mut right = 0;
    font.outline(last, &mut |run: Rectangle| {
        right = (run.top_left.x + run.size.width as i32).max(right);
    });
    i32::from(font.glyph(last).advance) - right
}

fn digit_px(font: &Font) -> i32 {
    -inked_rows(font, "0").0
}

#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    font: &'static Font,
    /// The left end of its baseline, from that of the whole units.
    origin: Point,
}

struct Setting<'a> {
    pieces: heapless::Vec<Piece<'a>, 5>,
    width: i32,
    top: i32,
    bottom: i32,
}

impl<'a> Setting<'a> {
    fn new(digits: &Digits, price: &Price, parts: &Parts<'a>, font: &'static Font) -> Self {
        let digit_px = digit_px(font);
        let gap = 1 + digit_px / GAP_ONE_IN;
        let small = |text, percent| {
            digits
                .small_font(price, text, digit_px * percent / 100)
                .unwrap_or(font)
        };
        let cents_font = small(parts.fraction, CENTS_PERCENT);
        let raised = |font| digit_px - self::digit_px(font);
        // Every price reserves the rows of a zero and a comma, so that all have one baseline.
        let mut setting = Self {
            pieces: heapless::Vec::new(),
            width: 0,
            top: inked_rows(font, "0123456789").0,
            bottom: inked_rows(small(",", SIGN_PERCENT), ",")
                .1
                .max(inked_rows(font, "0").1),
        };
        let mut x = 0;
        if !parts.symbol_before.is_empty() {
            let font = small(parts.symbol_before, CENTS_PERCENT);
            x = setting.put(parts.symbol_before, font, x, raised(font) - gap) + gap;
        }
        x = setting.put(parts.whole, font, x, 0) - blank_after(font, parts.whole) + 2 * gap;
        if parts.fraction == "-" {
            x = setting.put(parts.mark, small(parts.mark, 100), x - gap, 0);
            x = setting.put(parts.fraction, small(parts.fraction, 100), x, 0) + gap;
        } else if !parts.fraction.is_empty() {
            let cents_end = setting.put(parts.fraction, cents_font, x, raised(cents_font));
            x = setting.put(parts.mark, small(parts.mark, SIGN_PERCENT), x - gap, 0) + gap;
            // The symbol goes under the cents only if it clears them.
            if raised(cents_font) <= self::digit_px(small(parts.symbol_after, SIGN_PERCENT)) {
                x = cents_end + gap;
            }
        }
        setting.put(
            parts.symbol_after,
            small(parts.symbol_after, SIGN_PERCENT),
            x,
            0,
        );
        setting
    }

    /// Returns where the piece ends.
    fn put(&mut self, text: &'a str, font: &'static Font, x: i32, lift: i32) -> i32 {
        if text.is_empty() {
            return x;
        }
        let metrics =
            FontStyle::new(font, Role::Ink).measure_string(text, Point::zero(), Baseline::Top);
        let end = x + metrics.next_position.x;
        let (top, bottom) = inked_rows(font, text);
        self.width = self.width.max(end);
        self.top = self.top.min(top - lift);
        self.bottom = self.bottom.max(bottom - lift);
        let origin = Point::new(x, -lift);
        // A price has no more pieces than this has room for.
        let _ = self.pieces.push(Piece { text, font, origin });
        end
    }

    fn size(&self) -> Size {
        Size::new(self.width as u32, (self.bottom - self.top) as u32)
    }
}

fn measure(digits: &Digits, price: &Price, room: Size) -> Option<(Size, u32)> {
    let amount = price.money.format_price(&price.locale);
    let setting = digits.fit(price, &price.pieces(&amount), room)?;
    Some((setting.size(), setting.top.unsigned_abs()))
}

fn draw(digits: &Digits, price: &Price, canvas: &mut Canvas<'_>) -> Option<Result<(), Error>> {
    let amount = price.money.format_price(&price.locale);
    let room = canvas.size();
    let setting = digits.fit(price, &price.pieces(&amount), room)?;
    if let Some(letter) = setting
        .pieces
        .iter()
        .find_map(|piece| missing(piece.font, piece.text))
    {
        return Some(Err(Error::MissingGlyph(price.field, letter)));
    }
    let Size { width, height } = setting.size();
    let left = price.align.on(canvas).offset(width, room.width);
    let area = rect(
        left,
        Align::Center.offset(height, room.height),
        width,
        height,
    );
    let role = canvas.legible(price.role);
    canvas.claim(price.field, area);
    if canvas.is_visible(area) {
        // embedded-graphics counts the lowest row of a digit as the baseline.
        let start = area.top_left - Point::new(0, setting.top + 1);
        for piece in &setting.pieces {
            let style = FontStyle::new(piece.font, role);
            let Ok(_) = style.draw_string(
                piece.text,
                start + piece.origin,
                Baseline::Alphabetic,
                canvas,
            );
        }
    }
    Some(Ok(()))
}
