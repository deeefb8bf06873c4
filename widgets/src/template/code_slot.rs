//! Finding a place and a scannable size for the barcode.

use embedded_graphics::prelude::*;

use crate::barcode::Barcode;
use crate::canvas::Canvas;
use crate::error::Error;
use crate::report::{Field, Note};
use crate::symbol::Symbol;

/// One-pixel modules are too narrow on every e-paper panel.
const MIN_MODULE_PX: u32 = 2;
/// On a narrower label, upright bars would leave the price too little room.
const UPRIGHT_FROM_WIDTH_PX: u32 = 150;
const DIGITS_FROM_HEIGHT_PX: u32 = 168;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Posture {
    Lying,
    Upright,
    Matrix,
}

pub(super) struct CodeSlot<'a> {
    pub barcode: Barcode<'a>,
    pub posture: Posture,
}

impl<'a> CodeSlot<'a> {
    /// May turn `symbol` into a Data Matrix.
    #[inline(never)]
    pub fn find<'data: 'a>(
        symbol: &'a mut Symbol<'data>,
        canvas: &mut Canvas<'_>,
    ) -> Result<Option<Self>, Error> {
        let (Size { width, height }, pitch_um) = (canvas.size(), canvas.pitch_um());
        let short_side = width.min(height);
        if symbol.is_linear() {
            let module_px = legal_module_px(symbol, pitch_um, MIN_MODULE_PX);
            let length = modules(symbol) * module_px;
            let upright = length > width;
            if !upright || (length <= height && width >= UPRIGHT_FROM_WIDTH_PX) {
                let barcode = Barcode::new(symbol)
                    .with_module_px(module_px as u8)
                    .with_bar_px(short_side / 6);
                let barcode =
                    barcode.with_upright(upright).with_digits(height >= DIGITS_FROM_HEIGHT_PX);
                return Ok(Some(Self {
                    barcode,
                    posture: if upright { Posture::Upright } else { Posture::Lying },
                }));
            }
            if let Some(matrix) = symbol.code().as_matrix() {
                symbol.encode(matrix)?;
                canvas.note(Note::CodeReplaced);
            }
        }
        let fitting_px = short_side * 3 / 5 / modules(symbol);
        let module_px = legal_module_px(symbol, pitch_um, 3).min(fitting_px);
        if module_px < MIN_MODULE_PX {
            canvas.note(Note::Dropped(Field::Barcode));
            return Ok(None);
        }
        Ok(Some(Self {
            barcode: Barcode::new(symbol).with_module_px(module_px as u8),
            posture: Posture::Matrix,
        }))
    }
}

fn modules(symbol: &Symbol<'_>) -> u32 {
    let (before, after) = symbol.quiet_zone();
    before + symbol.size().width + after
}

fn legal_module_px(symbol: &Symbol<'_>, pitch_um: Option<u16>, unknown_px: u32) -> u32 {
    match (symbol.code().symbology().min_module_um(), pitch_um) {
        (Some(minimum_um), Some(pitch_um)) => {
            u32::from(minimum_um.div_ceil(pitch_um)).clamp(MIN_MODULE_PX, 255)
        }
        _ => unknown_px,
    }
}
