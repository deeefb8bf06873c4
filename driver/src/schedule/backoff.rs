//! Growing pauses between attempts that keep failing.
//!
//! A refresh whose BUSY never ends drives the glass until the time-out, which is up to two minutes.
//! With these pauses, that stays under 2% of a day on every supported panel.

use crate::panel::Spec;

/// The vendors' rest between refreshes. It is not the policy's, which may be set to nothing.
const FIRST_PAUSE_MS: u32 = 180_000;
/// The longest pause is then 6.4 h, so a fault that has gone is repaired the same day.
const MAX_DOUBLINGS: u8 = 7;

/// A run of failed attempts. An attempt counts as failed from its start until it has succeeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Backoff {
    pub failures: u8,
    /// Whether the clock has been read at or since the start of the last attempt.
    pub dated: bool,
    /// The time that has surely passed since that start.
    pub age_ms: u32,
}

impl Backoff {
    pub const NONE: Self = Self {
        failures: 0,
        dated: false,
        age_ms: 0,
    };

    pub fn begin_attempt(&mut self, dated: bool) {
        self.failures = self.failures.saturating_add(1);
        self.dated = dated;
        self.age_ms = 0;
    }

    /// Takes back an attempt that never got to try the panel. The pause before it stays served.
    pub fn withdraw_attempt(&mut self) {
        self.failures = self.failures.saturating_sub(1);
        self.age_ms = u32::MAX;
    }

    pub fn advance(&mut self, elapsed_ms: u32) {
        if self.dated {
            self.age_ms = self.age_ms.saturating_add(elapsed_ms);
        }
        self.dated = true;
    }

    /// How long until the next attempt. One failure may be chance, and gets no pause.
    #[inline(never)]
    pub fn wait_ms(&self, spec: &Spec) -> u32 {
        let Some(doublings) = self.failures.checked_sub(2) else {
            return 0;
        };
        let pause_ms = FIRST_PAUSE_MS << doublings.min(MAX_DOUBLINGS);
        // The age runs from the attempt's start, and it may have lasted until the time-out.
        pause_ms
            .saturating_add(spec.refresh_timeout_ms())
            .saturating_sub(self.age_ms)
    }
}
