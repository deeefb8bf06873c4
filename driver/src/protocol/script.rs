//! Command sequences as data.
//!
//! Plain functions write them, and one loop plays them. Every `await` costs a tag flash, so the
//! controllers' modules have none.

use crate::error::Stage;
use crate::panel::Command;

/// The data of a window command.
const LONGEST_VALUE: usize = 9;
/// Enough for the longest sequences, which wake a chip for a fast or a partial refresh.
const MAX_STEPS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// A command with as many bytes as the last field says.
    Set(u8, [u8; LONGEST_VALUE], u8),
    /// A command with fixed data.
    Send(u8, &'static [u8]),
    Table(&'static [Command]),
    /// Sets RES# high and holds it for some milliseconds.
    ResetHigh(u32),
    /// Sets RES# low and holds it for as long as the settings say.
    ResetLow,
    Pause(u32),
    /// Waits for BUSY to become active, and carries on if it does not.
    AllowBusy,
    Wait(Stage),
    /// Fails. It stands for a sequence that did not fit, of which no part may be sent.
    Overflow,
}

pub(super) struct Script {
    steps: [Step; MAX_STEPS],
    /// More than `MAX_STEPS` once anything did not fit.
    length: usize,
}

impl Script {
    /// All its bytes are zero, so it is built in place and not copied there.
    pub const fn new() -> Self {
        Self {
            steps: [Step::Set(0, [0; _], 0); MAX_STEPS],
            length: 0,
        }
    }

    #[inline(never)]
    pub fn add(&mut self, steps: &[Step]) {
        for &step in steps {
            if let Some(slot) = self.steps.get_mut(self.length) {
                *slot = step;
            }
            self.length += 1;
        }
    }

    /// Adds a command whose data was worked out at run time.
    #[inline(never)]
    pub fn set(&mut self, command: u8, value: &[u8]) {
        if value.len() > LONGEST_VALUE {
            self.length = MAX_STEPS + 1;
        }
        let mut bytes = [0; LONGEST_VALUE];
        bytes
            .iter_mut()
            .zip(value)
            .for_each(|(slot, byte)| *slot = *byte);
        self.add(&[Step::Set(command, bytes, value.len() as u8)]);
    }

    /// The steps so far. The script then starts afresh.
    pub fn take(&mut self) -> &[Step] {
        self.steps
            .get(..core::mem::take(&mut self.length))
            .unwrap_or(&[Step::Overflow])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_is_whole_or_refused() {
        let mut script = Script::new();
        script.add(&[Step::Pause(1); MAX_STEPS + 1]);
        assert!(matches!(script.take(), [Step::Overflow]));

        script.set(0x83, &[0; LONGEST_VALUE + 1]);
        assert!(matches!(script.take(), [Step::Overflow]));

        script.add(&[Step::Pause(1); MAX_STEPS - 1]);
        script.set(0x83, &[7; LONGEST_VALUE]);
        assert!(matches!(script.take(), [.., Step::Set(0x83, [.., 7], 9)]));
    }
}
