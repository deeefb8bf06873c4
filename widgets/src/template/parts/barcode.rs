//! Finding a posture and a scannable size for the barcode.

use embedded_graphics::prelude::*;

use super::Parts;
use crate::barcode::{Barcode, Readable, digits_px};
use crate::canvas::{Canvas, Widget};
use crate::error::Error;
use crate::field::Field;
use crate::report::Note;
use crate::symbol::{Code, Symbol};
use crate::template::sizes::{Ladder, share};

/// One-pixel modules are too narrow on every e-paper panel.
const MIN_MODULE_PX: u32 = 2;
/// This is wide enough for a 2D code on every panel, and so serves where the pitch is unknown.
const USUAL_MATRIX_MODULE_PX: u32 = 3;
/// The length of the commonest code with its quiet zones.
const EAN13_PX: u32 = 113 * MIN_MODULE_PX;
/// On a narrower label, upright bars would leave the price too little room.
const UPRIGHT_FROM_WIDTH_PX: u32 = 150;
/// On a lower label, the price needs the room that the digits below the bars would take.
const DIGITS_FROM_HEIGHT_PX: u32 = 152;
/// A lower label has no room for bars below a banner, a price and its unit price.
const BARS_BELOW_BANNER_FROM_PX: u32 = 120;
/// From this short side on, there is room for modules a pixel wider than they must be, which scan
/// from further away.
const WIDER_MODULES_FROM_PX: u32 = 400;
/// The bars' part of the label's short side, up to about 10 mm, which is plenty.
const BAR_PERCENT: u32 = 10;
const MAX_BAR_PX: u32 = 48;
/// A scanner is hard to aim at shorter bars.
const MIN_BAR_UM: u16 = 5_000;
const LEAST_BAR_PX: u16 = 16;
/// For glass whose pitch is unknown, and the finest that e-paper has.
const USUAL_PITCH_UM: u16 = 200;
const FINEST_PITCH_UM: u16 = 100;
/// The digits' lines are at most this part of the bars' height.
const DIGITS_PERCENT_OF_BAR: u32 = 75;
/// A 2D code leaves the rest of each side to the name and the price, even if its modules get too narrow.
const MAX_MATRIX_PERCENT_OF_SHORT: u32 = 70;
const MAX_MATRIX_PERCENT_OF_LONG: u32 = 60;

/// The form in which a code fits a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Posture {
    /// Bars, read from left to right.
    Lying,
    /// Bars, read from top to bottom.
    Upright,
    /// A square 2D code.
    Matrix,
    /// There is no code, or no room for it in any form.
    Absent,
}

/// Whether the label is too narrow for an EAN-13, but high enough for one that stands.
fn stands_bars_upright(label: Size) -> bool {
    (UPRIGHT_FROM_WIDTH_PX..EAN13_PX).contains(&label.width) && label.height >= EAN13_PX
}

fn has_digits(label: Size) -> bool {
    label.height >= DIGITS_FROM_HEIGHT_PX && label.width >= EAN13_PX
}

pub(super) fn bar_px(label: Size, pitch_um: Option<u16>) -> u8 {
    let pitch_um = pitch_um.unwrap_or(USUAL_PITCH_UM).max(FINEST_PITCH_UM);
    let least_px = MIN_BAR_UM.div_ceil(pitch_um).max(LEAST_BAR_PX);
    let usual_px = share(label.width.min(label.height), BAR_PERCENT).min(MAX_BAR_PX);
    usual_px.max(least_px.into()) as u8
}

fn digit_fonts(parts: &Parts<'_>) -> Ladder {
    if parts.scale.is_large() {
        parts.body(share(parts.bar_px.into(), DIGITS_PERCENT_OF_BAR))
    } else {
        parts.theme.fonts.small
    }
}

/// The thickness of any linear code on this label: its bars, and its digits if it lies.
fn bars_px(parts: &Parts<'_>) -> u32 {
    let digits_px = if has_digits(parts.label) {
        digits_px(digit_fonts(parts))
    } else {
        0
    };
    u32::from(parts.bar_px) + digits_px
}

/// How the code is drawn. It keeps no symbol, whose 400 bytes would lie on the stack while all
/// else is drawn.
#[derive(Clone, Copy, Debug)]
pub(in crate::template) struct CodeChoice<'a> {
    code: Code<'a>,
    module_px: u8,
    is_replacement: bool,
    pub posture: Posture,
    pub size: Size,
}

impl<'a> CodeChoice<'a> {
    /// A linear code that fits no way round becomes a Data Matrix.
    #[inline(never)]
    pub fn find(code: Code<'a>, parts: &Parts<'_>, pitch_um: Option<u16>) -> Result<Self, Error> {
        let label = parts.label;
        let short_side = label.width.min(label.height);
        let extra_px = u32::from(short_side >= WIDER_MODULES_FROM_PX);
        let mut symbol = Symbol::blank(code);
        symbol.encode(code)?;
        let mut module_px = legal_module_px(&symbol, pitch_um).unwrap_or(MIN_MODULE_PX);
        if modules(&symbol) * (module_px + extra_px) <= label.width {
            module_px += extra_px;
        }
        let length = modules(&symbol) * module_px;
        let can_stand = length <= label.height && label.width >= UPRIGHT_FROM_WIDTH_PX;
        let is_cramped =
            label.height < BARS_BELOW_BANNER_FROM_PX && parts.deck.template.has_banner();
        let mut posture = match symbol.is_linear() {
            true if can_stand && stands_bars_upright(label) => Posture::Upright,
            true if length <= label.width && !is_cramped => Posture::Lying,
            true if can_stand => Posture::Upright,
            _ => Posture::Matrix,
        };
        let replacement = code.to_matrix().filter(|_| posture == Posture::Matrix);
        if let Some(matrix) = replacement {
            symbol.encode(matrix)?;
        }
        if posture == Posture::Matrix {
            let legal_px = legal_module_px(&symbol, pitch_um).unwrap_or(USUAL_MATRIX_MODULE_PX);
            let long_side = label.width.max(label.height);
            let most_side = share(short_side, MAX_MATRIX_PERCENT_OF_SHORT)
                .min(share(long_side, MAX_MATRIX_PERCENT_OF_LONG));
            let most_px = most_side / modules(&symbol);
            module_px = (legal_px + extra_px).min(most_px);
        }
        if module_px < MIN_MODULE_PX {
            posture = Posture::Absent;
        }
        let length = modules(&symbol) * module_px;
        Ok(Self {
            code: symbol.code(),
            module_px: module_px as u8,
            is_replacement: replacement.is_some(),
            posture,
            size: match posture {
                Posture::Lying => Size::new(length, bars_px(parts)),
                Posture::Upright => Size::new(parts.bar_px.into(), length),
                Posture::Matrix => Size::new_equal(length),
                Posture::Absent => Size::zero(),
            },
        })
    }

    /// Draws all but the digits, and returns their place.
    #[inline(never)]
    fn draw_symbol(
        &self,
        slot: &BarcodeSlot<'_>,
        canvas: &mut Canvas<'_>,
    ) -> Result<Option<Readable>, Error> {
        let parts = slot.parts;
        let mut symbol = Symbol::blank(self.code);
        symbol.encode(self.code)?;
        Barcode::new(&symbol)
            .with_fonts(digit_fonts(parts))
            .with_module_px(self.module_px)
            .with_bar_px(u32::from(parts.bar_px) + slot.added_px())
            .with_digits(has_digits(parts.label))
            .with_upright(self.posture == Posture::Upright)
            .on_paper(parts.is_on_paper)
            .draw_symbol(canvas)
    }
}

/// The product's barcode, centred in its area, with modules wide enough to scan.
///
/// A linear code that is longer than the label is wide stands upright or becomes a Data Matrix.
/// Without a code, the slot takes no room.
#[derive(Clone, Copy, Debug)]
pub struct BarcodeSlot<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) extra_px: u8,
}

impl BarcodeSlot<'_> {
    /// Adds to the height of lying bars, where the label has room to spare.
    #[must_use]
    pub const fn taller(self, extra_px: u8) -> Self {
        Self { extra_px, ..self }
    }

    fn added_px(&self) -> u32 {
        if self.posture() == Posture::Lying {
            self.extra_px.into()
        } else {
            0
        }
    }

    /// The form of the product's code.
    pub fn posture(&self) -> Posture {
        self.parts
            .code
            .as_ref()
            .map_or(Posture::Absent, |choice| choice.posture)
    }

    /// The form that an EAN-13 has on this label. Keep its place free also for a product without
    /// one, and prices line up along a shelf.
    pub fn ean_posture(&self) -> Posture {
        match self.parts.label {
            label if label.width >= EAN13_PX => Posture::Lying,
            label if stands_bars_upright(label) => Posture::Upright,
            _ => Posture::Matrix,
        }
    }

    /// The thickness of any linear code on this label: its bars, and their digits.
    pub fn thickness_px(&self) -> u32 {
        bars_px(self.parts) + self.added_px()
    }

    /// Whether a lying code has digits below it on this label.
    pub fn has_digits(&self) -> bool {
        has_digits(self.parts.label)
    }
}

impl Widget for BarcodeSlot<'_> {
    fn measure(&self, _: Size) -> Size {
        let size = self.parts.code.map_or(Size::zero(), |choice| choice.size);
        size + Size::new(0, self.added_px())
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Some(choice) = &self.parts.code else {
            return Ok(());
        };
        if choice.posture == Posture::Absent {
            canvas.note(Note::Dropped(Field::Barcode));
            return Ok(());
        }
        if choice.is_replacement {
            canvas.note(Note::CodeReplaced);
        }
        let digits = choice.draw_symbol(self, canvas)?;
        digits.map_or(Ok(()), |digits| {
            digits.draw(canvas, choice.code, digit_fonts(self.parts))
        })
    }
}

/// The symbol's length with its quiet zones.
fn modules(symbol: &Symbol<'_>) -> u32 {
    let (before, after) = symbol.quiet_zone();
    before + symbol.size().width + after
}

fn legal_module_px(symbol: &Symbol<'_>, pitch_um: Option<u16>) -> Option<u32> {
    // One less than fits a byte, which leaves room for the extra pixel of big glass.
    const MAX_MODULE_PX: u32 = 254;
    let minimum_um = symbol.code().symbology().min_module_um()?;
    Some(u32::from(minimum_um.div_ceil(pitch_um?)).clamp(MIN_MODULE_PX, MAX_MODULE_PX))
}
