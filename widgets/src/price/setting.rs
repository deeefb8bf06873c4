//! Where the pieces of a large price stand: the symbol, the whole units, the mark and the cents.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::scaling::{cap_px_for, size_at};
use crate::canvas::{Canvas, Role};
use crate::money::Parts;
use crate::outline::{Body, CAP_UNITS, DigitInk, OutlineFont};

/// Below this digit height, the raised cents and the symbol would be hard to read.
const MIN_CAP_PX: u32 = 26;

// The sizes of the smaller parts, in 1/1024 of the digits' height.
const CENTS: i16 = 550;
const MARK: i16 = 480;
const SIGN: i16 = 440;
const SYMBOL: i16 = 340;
/// The `:-` or `,-` of a whole amount, which is too thin to read at the size of a mark.
const DASH: i16 = 760;
/// From the ink of the whole units to that of the cents, in the same units.
const GAP: i32 = 96;
/// The same to a mark or a sign, which has some blank of its own.
const MARK_GAP: i32 = 32;
/// How far a mark may go under the arm of a 7.
const MAX_TUCK: i32 = 280;

// The box that a steady price is sized for, in the same units: "88,88" with its overshoot and its
// comma, and a sign such as £ before it where the locale has one.
const STEADY_WIDTH: i32 = 2270;
const STEADY_SIGN_WIDTH: i32 = 380;
/// Round digits overshoot, and so does a raised "kr".
const STEADY_TOP: i32 = 1056;
/// The stroke of a raised $ reaches higher.
const STEADY_SIGN_TOP: i32 = 1100;
/// Nothing hangs lower than this: a comma is lifted, which leaves the digits more height.
const LOWEST: i32 = -100;

/// A piece of the price. Its position is in font units of the large digits.
#[derive(Clone, Copy, Default)]
struct Piece<'a> {
    text: &'a str,
    x: i32,
    scale: i16,
    lift: i16,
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
    /// The width that a steady price is sized for.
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
            lift: 0,
        }
    }

    fn raised(text: &'a str, scale: i16, x: i32) -> Self {
        Self {
            lift: CAP_UNITS as i16 - scale,
            ..Self::on_baseline(text, scale, x)
        }
    }
}

fn scaled(units: i32, scale: i16) -> i32 {
    units * i32::from(scale) / CAP_UNITS
}

/// A word such as CHF is smaller than a sign, or it would crowd the digits out.
fn free_symbol_scale(symbol: &str) -> i16 {
    let is_word = symbol.chars().nth(2).is_some();
    if is_word { SYMBOL } else { SIGN }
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
            x = self.put(Slot::Symbol, Piece::raised(parts.symbol_before, scale, x))?;
            x += GAP - i32::from(DigitInk::of(parts.whole.bytes().next()).before);
        }
        let whole = Piece::on_baseline(parts.whole, CAP_UNITS as i16, x);
        let whole_end = self.put(Slot::Whole, whole)?;
        let last = DigitInk::of(parts.whole.bytes().next_back());
        let ink_end = whole_end - i32::from(last.after);
        let foot_end = (whole_end - i32::from(last.after_foot)).max(ink_end - MAX_TUCK);
        let mark_x = foot_end + 2 * MARK_GAP;

        let symbol = parts.symbol_after;
        let symbol_piece = if parts.fraction.is_empty() {
            Piece::on_baseline(symbol, free_symbol_scale(symbol), ink_end + GAP)
        } else if parts.fraction == "-" {
            let mark = Piece::on_baseline(parts.mark, DASH, ink_end + MARK_GAP);
            let mark_end = self.put(Slot::Mark, mark)?;
            let dash = Piece::on_baseline(parts.fraction, DASH, mark_end);
            self.put(Slot::Fraction, dash)?;
            // Above the dash, the symbol leaves the price as narrow as one with cents.
            Piece::raised(symbol, SYMBOL, ink_end + GAP)
        } else {
            // The mark and the symbol share the room under the cents.
            let blank = DigitInk::of(parts.fraction.bytes().next()).before;
            let cents_x = ink_end + GAP - scaled(blank.into(), CENTS);
            let cents_end = self.put(
                Slot::Fraction,
                Piece::raised(parts.fraction, CENTS, cents_x),
            )?;
            let mark_end = self.put(Slot::Mark, Piece::on_baseline(parts.mark, MARK, mark_x))?;
            let symbol_width = scaled(self.font.span(symbol)?.width, SYMBOL);
            let left = (mark_end.max(ink_end) + GAP).max(cents_end - symbol_width);
            Piece::on_baseline(symbol, SYMBOL, left)
        };
        if !symbol.is_empty() {
            self.put(Slot::Symbol, symbol_piece)?;
        }
        Some(())
    }

    /// Returns where the piece ends.
    fn put(&mut self, slot: Slot, mut piece: Piece<'a>) -> Option<i32> {
        let span = self.font.span(piece.text)?;
        let mut bottom = scaled(span.bottom, piece.scale);
        if !matches!(slot, Slot::Whole) {
            piece.lift = piece.lift.max((LOWEST - bottom) as i16);
        } else if bottom < LOWEST {
            // A comma between thousands may stand above anything, and keeps clear of it.
            bottom -= MARK_GAP;
        }
        let lift = i32::from(piece.lift);
        let end = piece.x + scaled(span.width, piece.scale);
        self.width = self.width.max(end);
        self.top = self.top.max(lift + scaled(span.top, piece.scale));
        self.bottom = self.bottom.min(lift + bottom);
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
        self.bottom = self.bottom.min(LOWEST);
    }

    /// The type that fills `room`, and the size of the price then. A long price is narrowed before it
    /// is made lower.
    pub fn fit(&self, room: Size) -> Option<(Body, Size)> {
        let units = Size::new(self.width as u32, (self.top - self.bottom) as u32);
        let usual_px = cap_px_for(units, room)?;
        let reserved = self.width.max(self.reserved_width).max(STEADY_WIDTH) as u32;
        let across_px = cap_px_for(Size::new(reserved, 1), room)?;
        let by_height_px = cap_px_for(Size::new(1, units.height), room)?;
        let narrowed_px = ((16 * across_px + 15) / Body::NARROWEST).min(by_height_px);
        let is_steady = self.reserved_width != 0;
        // Being large matters more than being steady.
        let least_px = if is_steady {
            usual_px.min(MIN_CAP_PX)
        } else {
            usual_px
        };
        let cap_px = narrowed_px.max(least_px);
        if cap_px < MIN_CAP_PX {
            return None;
        }
        // A short steady price takes a little of the width that is reserved for a longer one.
        let is_short = 4 * self.width < 3 * self.reserved_width;
        let widest = if is_short { Body::WIDEST } else { Body::USUAL };
        let bodies = (Body::NARROWEST..=widest)
            .rev()
            .map(|width| Body::new(cap_px, width));
        let mut sized = bodies.map(|body| (body, size_at(units, body)));
        sized.find(|(_, size)| size.width <= room.width)
    }

    /// How far below its top the digits stand.
    pub fn baseline_px(&self, body: Body) -> u32 {
        1 + ((self.top * body.cap_px()) as u32).div_ceil(CAP_UNITS as u32)
    }

    /// Draws the price with its top left corner at that of `area`.
    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rectangle, body: Body, role: Role) {
        let corner = area.top_left;
        let baseline = corner.y + self.baseline_px(body) as i32;
        canvas.draw_smoothly(area, role, &mut |canvas, factor| {
            for piece in &self.pieces {
                let piece_px = scaled(body.cap_px(), piece.scale);
                // Raised pieces are level with the digits' top, however each is rounded.
                let lift = scaled(body.cap_px(), piece.lift + piece.scale) - piece_px;
                let x = corner.x * CAP_UNITS + piece.x * body.across_px();
                let y = baseline - lift;
                let body = body.with_cap_px(piece_px * factor);
                self.font
                    .draw(canvas, piece.text, x * factor, y * factor, body, role);
            }
        });
    }
}
