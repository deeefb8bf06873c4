//! The past refreshes and failures that the policy goes by.

use super::backoff::Backoff;
use super::time::Instant;

/// What the policy remembers. It keeps ages, not instants, so they outlive a restart of the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    /// The clock reading at which the ages held.
    pub seen: Option<Instant>,
    /// The time since the full waveform last began anywhere on the glass.
    pub since_flash_ms: Option<u32>,
    /// How long it ran then.
    pub flash_ms: u32,
    /// The time since it last ran on the whole glass.
    pub since_full_ms: Option<u32>,
    /// The refreshes since the last one that resent and flashed everything.
    pub shortcuts: u16,
    /// The updates that failed since the last good one.
    pub failed_updates: Backoff,
    /// The same for partial and fast refreshes alone, which may fail where full ones work.
    pub failed_quick: Backoff,
}

impl History {
    pub const NONE: Self = Self {
        seen: None,
        since_flash_ms: None,
        since_full_ms: None,
        flash_ms: 0,
        shortcuts: 0,
        failed_updates: Backoff::NONE,
        failed_quick: Backoff::NONE,
    };

    pub fn advance(&mut self, now: Instant) {
        let elapsed_ms = self
            .seen
            .replace(now)
            .map_or(0, |seen| now.elapsed_ms(seen));
        for age_ms in [&mut self.since_flash_ms, &mut self.since_full_ms] {
            *age_ms = age_ms.map(|age_ms| age_ms.saturating_add(elapsed_ms));
        }
        self.failed_updates.advance(elapsed_ms);
        self.failed_quick.advance(elapsed_ms);
    }
}
