//! Command sequences as data.
//!
//! Plain functions write them, and one loop plays them. Every `await` costs a tag flash, so the
//! controllers' modules have none.

use crate::error::Stage;
use crate::panel::Command;

/// The data of the four-colour window command.
const LONGEST_VALUE: usize = 9;
/// Enough for the longest sequence, the wake-up for a fast four-colour refresh with a border.
const MAX_STEPS: usize = 15;

#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// A command with as many bytes as the last field says.
    Set(u8, [u8; LONGEST_VALUE], u8),
    /// A command with fixed data.
    Send(u8, &'static [u8]),
    Table(&'static [Command]),
    /// Sets RES# and holds it for some milliseconds.
    Reset(bool, u32),
    Pause(u32),
    /// Fails unless BUSY becomes active.
    ExpectBusy,
    /// Fails unless BUSY stays active for some milliseconds.
    StayBusy(u32),
    /// Waits for BUSY to become active, and carries on if it does not.
    AllowBusy,
    Wait(Stage),
}

pub(super) struct Script {
    steps: [Step; MAX_STEPS],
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
            debug_assert!(self.length < MAX_STEPS);
            if let Some(slot) = self.steps.get_mut(self.length) {
                (*slot, self.length) = (step, self.length + 1);
            }
        }
    }

    /// Adds a command whose data was worked out at run time.
    #[inline(never)]
    pub fn set(&mut self, command: u8, value: &[u8]) {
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
            .unwrap_or_default()
    }
}
