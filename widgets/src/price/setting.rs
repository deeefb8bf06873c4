//! Where the pieces of a large price stand: the symbol, the whole units, the mark and the cents.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::scaling::{cap_px_for, size_at};
use crate::canvas::{Canvas, Role};
use crate::money::Parts;
use crate::outline::{CAP_UNITS, OutlineFont};

/// Below this digit height, the raised cents and the symbol would be hard to read.
const MIN_CAP_PX: u32 = 26;

// The sizes of the smaller parts and the gap between parts, in 1/1024 of the digits' height.
const CENTS: i16 = 530;
const MARK: i16 = 440;
const SYMBOL: i16 = 340;
/// The `:-` or `,-` of a whole amount, which is too thin to read at the size of a mark.
const DASH: i16 = 760;
const GAP: i32 = 30;

// The box that a steady price is sized for, in the same units: "88,88" with its overshoot and its
// comma, and a sign such as £ before it where the locale has one.
const STEADY_WIDTH: i32 = 2290;
const STEADY_SIGN_WIDTH: i32 = 360;
/// Round digits overshoot, and so does a raised "kr".
const STEADY_TOP: i32 = 1056;
/// The stroke of a raised $ reaches higher.
const STEADY_SIGN_TOP: i32 = 1100;
const STEADY_BOTTOM: i32 = -130;

/// A piece of the price. Its position is in font units of the large digits.
#[derive(Clone, Copy, Default)]
struct Piece<'a> {
    text: &'a str,
    x: i32,
    scale: i16,
    is_raised: bool,
}

#[derive(Clone, Copy)]
enum Slot {
    Symbol,
    Whole,
    Mark,
    Fraction,
}

/// The pieces, and how far they reach.
pub(super) struct Setting<'a> {
    font: &'static OutlineFont,
    pieces: [Piece<'a>; 4],
    width: i32,
    /// The width that the size is chosen for, where that is more.
    reserved_width: i32,
    top: i32,
    bottom: i32,
}

impl<'a> Piece<'a> {
    fn on_baseline(text: &'a str, scale: i16, x: i32) -> Self {
        Self {
            text,
            x,
            scale,
            is_raised: false,
        }
    }

    fn raised(text: &'a str, scale: i16, x: i32) -> Self {
        Self {
            is_raised: true,
            ..Self::on_baseline(text, scale, x)
        }
    }
}

/// A word such as CHF is smaller than a sign, or it would crowd the digits out.
fn free_symbol_scale(symbol: &str) -> i16 {
    let is_word = symbol.chars().nth(2).is_some();
    if is_word { SYMBOL } else { MARK }
}

impl<'a> Setting<'a> {
    #[inline(always)]
    pub fn blank(font: &'static OutlineFont) -> Self {
        Self {
            font,
            pieces: [Piece::default(); 4],
            width: 0,
            reserved_width: 0,
            top: 0,
            bottom: 0,
        }
    }

    /// Places the pieces in a blank setting. `None` if the outlines lack a character.
    pub fn set(&mut self, parts: &Parts<'a>) -> Option<()> {
        let mut x = 0;
        if !parts.symbol_before.is_empty() {
            let scale = free_symbol_scale(parts.symbol_before);
            x = self.put(Slot::Symbol, Piece::raised(parts.symbol_before, scale, x))? + GAP;
        }
        let whole = Piece::on_baseline(parts.whole, CAP_UNITS as i16, x);
        x = self.put(Slot::Whole, whole)? + GAP;

        let symbol = parts.symbol_after;
        let symbol_piece = if parts.fraction.is_empty() {
            Piece::on_baseline(symbol, free_symbol_scale(symbol), x + GAP)
        } else if parts.fraction == "-" {
            let mark_end = self.put(Slot::Mark, Piece::on_baseline(parts.mark, DASH, x))?;
            let dash = Piece::on_baseline(parts.fraction, DASH, mark_end);
            self.put(Slot::Fraction, dash)?;
            // Above the dash, the symbol leaves the price as narrow as one with cents.
            Piece::raised(symbol, SYMBOL, x + 2 * GAP)
        } else {
            // The mark and the symbol share the room under the cents.
            let cents_end = self.put(Slot::Fraction, Piece::raised(parts.fraction, CENTS, x))?;
            let mark_end = self.put(Slot::Mark, Piece::on_baseline(parts.mark, MARK, x))?;
            let symbol_width = self.font.span(symbol)?.width * i32::from(SYMBOL) / CAP_UNITS;
            let left = (mark_end + 2 * GAP).max(cents_end - symbol_width);
            Piece::on_baseline(symbol, SYMBOL, left)
        };
        if !symbol.is_empty() {
            self.put(Slot::Symbol, symbol_piece)?;
        }
        Some(())
    }

    /// Returns where the piece ends.
    fn put(&mut self, slot: Slot, piece: Piece<'a>) -> Option<i32> {
        let span = self.font.span(piece.text)?;
        let scale = i32::from(piece.scale);
        let scaled = |units: i32| units * scale / CAP_UNITS;
        let lift = if piece.is_raised {
            CAP_UNITS - scale
        } else {
            0
        };
        let end = piece.x + scaled(span.width);
        self.width = self.width.max(end);
        self.top = self.top.max(lift + scaled(span.top));
        self.bottom = self.bottom.min(lift + scaled(span.bottom));
        *self.pieces.get_mut(slot as usize)? = piece;
        Some(end)
    }

    /// Reserves room for two whole digits and the cents, or for three digits without cents, so that
    /// a shorter price gets the same size and baseline as those.
    pub fn steady(&mut self, parts: &Parts<'_>, has_symbol_before: bool) {
        let usual_digits: usize = if parts.fraction.is_empty() { 3 } else { 2 };
        let lacking = usual_digits.saturating_sub(parts.whole.len()) as i32;
        let digit_width = self.font.span("8").map_or(0, |span| span.width);
        let sign_width = if has_symbol_before {
            STEADY_SIGN_WIDTH
        } else {
            0
        };
        // "45p" stands among prices such as "£1.20", and not among longer ones of its own form.
        let is_in_minor_units = has_symbol_before && !parts.symbol_after.is_empty();
        let filled_up = if is_in_minor_units {
            0
        } else {
            self.width + lacking * digit_width
        };
        self.reserved_width = filled_up.max(STEADY_WIDTH + sign_width);
        self.top = self.top.max(if has_symbol_before {
            STEADY_SIGN_TOP
        } else {
            STEADY_TOP
        });
        self.bottom = self.bottom.min(STEADY_BOTTOM);
    }

    /// The height of the digits that fill `room`, and the size of the price then.
    pub fn fit(&self, room: Size) -> Option<(u32, Size)> {
        let units = Size::new(self.width as u32, (self.top - self.bottom) as u32);
        let reserved = Size::new(units.width.max(self.reserved_width as u32), units.height);
        let cap_px = cap_px_for(reserved, room)?;
        // Being large matters more than being steady.
        let cap_px = cap_px.max(cap_px_for(units, room)?.min(MIN_CAP_PX));
        (cap_px >= MIN_CAP_PX).then(|| (cap_px, size_at(units, cap_px)))
    }

    /// How far below its top the digits stand.
    pub fn baseline_px(&self, cap_px: u32) -> u32 {
        1 + (self.top as u32 * cap_px).div_ceil(CAP_UNITS as u32)
    }

    /// Draws the price with its top left corner at that of `area`.
    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rectangle, cap_px: u32, role: Role) {
        let corner = area.top_left;
        let baseline = corner.y + self.baseline_px(cap_px) as i32;
        let cap_px = cap_px as i32;
        canvas.draw_smoothly(area, role, &mut |canvas, factor| {
            for piece in &self.pieces {
                let piece_px = i32::from(piece.scale) * cap_px / CAP_UNITS;
                let lift = if piece.is_raised {
                    cap_px - piece_px
                } else {
                    0
                };
                let x = corner.x * CAP_UNITS + piece.x * cap_px;
                let y = baseline - lift;
                self.font.draw(
                    canvas,
                    piece.text,
                    x * factor,
                    y * factor,
                    piece_px * factor,
                    role,
                );
            }
        });
    }
}
