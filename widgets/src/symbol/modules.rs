//! The grid that every symbology writes its dark modules into.

use super::error::CodeError;

/// The bits of a QR code of version 10, the largest symbol here.
const CAPACITY_BYTES: usize = (57 * 57_usize).div_ceil(8);

/// A grid of dark and light modules; a linear code is one row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Modules {
    pub width: u16,
    pub height: u16,
    bits: [u8; CAPACITY_BYTES],
}

impl Modules {
    pub const fn new() -> Self {
        Self {
            width: 0,
            height: 1,
            bits: [0; CAPACITY_BYTES],
        }
    }

    pub fn clear(&mut self) {
        self.width = 0;
        self.height = 1;
        self.bits.fill(0);
    }

    pub fn get(&self, x: usize, y: usize) -> bool {
        let index = y * usize::from(self.width) + x;
        self.bits
            .get(index / 8)
            .is_some_and(|byte| byte >> (index % 8) & 1 == 1)
    }

    pub fn darken(&mut self, x: usize, y: usize) {
        let index = y * usize::from(self.width) + x;
        if let Some(byte) = self.bits.get_mut(index / 8) {
            *byte |= 1 << (index % 8);
        }
    }

    /// Adds a module to a linear code.
    pub fn push(&mut self, dark: bool) -> Result<(), CodeError> {
        let x = usize::from(self.width);
        if x >= CAPACITY_BYTES * 8 {
            return Err(CodeError::TooLong);
        }
        if dark {
            self.darken(x, 0);
        }
        self.width += 1;
        Ok(())
    }
}
