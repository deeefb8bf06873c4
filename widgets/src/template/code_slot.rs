//! Finding a posture and a scannable size for the barcode.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::barcode::{Barcode, draw_digits};
use crate::canvas::{Canvas, Widget};
use crate::error::Error;
use crate::report::{Field, Note};
use crate::symbol::{Code, Symbol};

/// One-pixel modules are too narrow on every e-paper panel.
const MIN_MODULE_PX: u32 = 2;
const USUAL_MATRIX_MODULE_PX: u32 = 3;
/// On a narrower label, upright bars would leave the price too little room.
const UPRIGHT_FROM_WIDTH_PX: u32 = 150;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Posture {
    Lying,
    Upright,
    Matrix,
}

/// It keeps no symbol, whose 400 bytes would lie on the stack while all else is drawn.
pub(super) struct CodeSlot<'a> {
    code: Code<'a>,
    module_px: u8,
    digits: bool,
    pub posture: Posture,
    pub size: Size,
}

impl<'a> CodeSlot<'a> {
    /// A linear code that fits no way round becomes a Data Matrix.
    #[inline(never)]
    pub fn find(
        code: Code<'a>,
        digits: bool,
        canvas: &mut Canvas<'_>,
    ) -> Result<Option<Self>, Error> {
        let (Size { width, height }, pitch_um) = (canvas.size(), canvas.pitch_um());
        let (short_side, mut symbol) = (width.min(height), Symbol::blank(code));
        symbol.encode(code)?;
        let mut module_px = legal_module_px(&symbol, pitch_um).unwrap_or(MIN_MODULE_PX);
        let posture = match modules(&symbol) * module_px {
            _ if !symbol.is_linear() => Posture::Matrix,
            length if length <= width => Posture::Lying,
            length if length <= height && width >= UPRIGHT_FROM_WIDTH_PX => Posture::Upright,
            _ => Posture::Matrix,
        };
        if posture == Posture::Matrix {
            if let Some(matrix) = code.to_matrix() {
                symbol.encode(matrix)?;
                canvas.note(Note::CodeReplaced);
            }
            let legal_px = legal_module_px(&symbol, pitch_um).unwrap_or(USUAL_MATRIX_MODULE_PX);
            module_px = legal_px.min(short_side * 3 / 5 / modules(&symbol));
        }
        if module_px < MIN_MODULE_PX {
            canvas.note(Note::Dropped(Field::Barcode));
            return Ok(None);
        }
        let module_px = module_px as u8;
        let slot = Self {
            code: symbol.code(),
            module_px,
            digits,
            posture,
            size: Size::zero(),
        };
        let size = slot
            .barcode(&symbol)
            .with_bar_px(short_side / 6)
            .measure(canvas.size());
        Ok(Some(Self { size, ..slot }))
    }

    #[inline(never)]
    fn draw_symbol(&self, canvas: &mut Canvas<'_>) -> Result<Option<Rectangle>, Error> {
        let mut symbol = Symbol::blank(self.code);
        symbol.encode(self.code)?;
        self.barcode(&symbol).draw_symbol(canvas)
    }

    fn barcode<'s>(&self, symbol: &'s Symbol<'s>) -> Barcode<'s> {
        let barcode = Barcode::new(symbol)
            .with_module_px(self.module_px)
            .with_digits(self.digits);
        barcode.with_upright(self.posture == Posture::Upright)
    }
}

impl Widget for CodeSlot<'_> {
    fn measure(&self, _: Size) -> Size {
        self.size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let digits = self.draw_symbol(canvas)?;
        draw_digits(self.code, canvas, digits)
    }
}

fn modules(symbol: &Symbol<'_>) -> u32 {
    let (before, after) = symbol.quiet_zone();
    before + symbol.size().width + after
}

fn legal_module_px(symbol: &Symbol<'_>, pitch_um: Option<u16>) -> Option<u32> {
    let minimum_um = symbol.code().symbology().min_module_um()?;
    Some(u32::from(minimum_um.div_ceil(pitch_um?)).clamp(MIN_MODULE_PX, 255))
}
