//! A NOR flash whose power can fail within any erase or write.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};

pub const FLASH_BYTES: usize = 8192;
/// Power fails between, and half way through, steps of this many bytes.
const WRITE_STEP_BYTES: usize = 16;
const ERASE_STEP_BYTES: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Wear {
    /// One bit of the version stays erased.
    StuckBit,
    /// A write works, and is reported as failed.
    FalseAlarm,
    /// A read that starts here fails.
    Unreadable(u32),
}

struct Chip {
    bytes: Vec<u8>,
    steps_left: Option<usize>,
    is_dead: bool,
    wear: Option<Wear>,
}

impl Chip {
    /// Takes `bytes[at..]` to `wanted`. In the step that loses power, only some bits get there.
    fn change(
        &mut self,
        at: usize,
        wanted: &[u8],
        step_bytes: usize,
    ) -> Result<(), NorFlashErrorKind> {
        for (cells, wanted) in self.bytes[at..]
            .chunks_mut(step_bytes)
            .zip(wanted.chunks(step_bytes))
        {
            if self.is_dead {
                break;
            }
            self.is_dead = self.steps_left == Some(0);
            self.steps_left = self.steps_left.map(|steps| steps.saturating_sub(1));
            let moved = if self.is_dead { 0b0101_1010 } else { 0xFF };
            for (cell, wanted) in cells.iter_mut().zip(wanted) {
                *cell = *cell & !moved | wanted & moved;
            }
        }
        if self.is_dead {
            Err(NorFlashErrorKind::Other)
        } else {
            Ok(())
        }
    }
}

/// Clones are the same chip.
#[derive(Clone)]
pub struct Flash(Rc<RefCell<Chip>>);

impl Flash {
    /// As left by some other program: not erased.
    pub fn new() -> Self {
        Self::holding(&[0x5A; FLASH_BYTES])
    }

    pub fn holding(bytes: &[u8]) -> Self {
        Self(Rc::new(RefCell::new(Chip {
            bytes: bytes.to_vec(),
            steps_left: None,
            is_dead: false,
            wear: None,
        })))
    }

    /// A sound chip with the same content.
    pub fn copy(&self) -> Self {
        Self::holding(&self.0.borrow().bytes)
    }

    pub fn cut_power_after(&self, steps: usize) {
        self.0.borrow_mut().steps_left = Some(steps);
    }

    /// Returns whether it had been cut.
    pub fn restore_power(&self) -> bool {
        let mut chip = self.0.borrow_mut();
        chip.steps_left = None;
        std::mem::take(&mut chip.is_dead)
    }

    pub fn wear(&self, wear: Wear) {
        self.0.borrow_mut().wear = Some(wear);
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 4;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        check_read(self, offset, bytes.len())?;
        if self.0.borrow().wear == Some(Wear::Unreadable(offset)) {
            return Err(NorFlashErrorKind::Other);
        }
        bytes.copy_from_slice(&self.0.borrow().bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        FLASH_BYTES
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 512;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        check_erase(self, from, to)?;
        let ones = vec![0xFF; (to - from) as usize];
        self.0
            .borrow_mut()
            .change(from as usize, &ones, ERASE_STEP_BYTES)
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len())?;
        let mut chip = self.0.borrow_mut();
        // Writing can only clear bits.
        let old = &chip.bytes[offset as usize..];
        let mut wanted: Vec<_> = old.iter().zip(bytes).map(|(old, new)| old & new).collect();
        if chip.wear == Some(Wear::StuckBit) {
            wanted[4] |= 0x80;
        }
        chip.change(offset as usize, &wanted, WRITE_STEP_BYTES)?;
        match chip.wear {
            Some(Wear::FalseAlarm) => Err(NorFlashErrorKind::Other),
            _ => Ok(()),
        }
    }
}
