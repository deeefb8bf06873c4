//! The past refreshes and failures that the policy goes by.

use super::backoff::Backoff;
use super::time::Instant;

/// What the policy remembers. It keeps ages, not instants, so they outlive a restart of the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    /// The clock reading at which the ages held.
    pub seen: Option<Instant>,
    /// The time since the full waveform last began anywhere on the glass.
    pub since_flash_ms: u32,
    /// How long it ran then.
    pub flash_ms: u32,
    /// The time since it last ran on the whole glass.
    pub since_full_ms: u32,
    /// The refreshes since the last one that resent and flashed everything.
    pub shortcuts: u16,
    /// The updates that failed since the last good one.
    pub failed_updates: Backoff,
    /// The same for partial and fast refreshes alone, which may fail where full ones work.
    pub failed_shortcuts: Backoff,
}

impl History {
    /// The age of what has never happened.
    pub const NEVER_MS: u32 = u32::MAX;
    pub const NONE: Self = Self {
        seen: None,
        since_flash_ms: Self::NEVER_MS,
        since_full_ms: Self::NEVER_MS,
        flash_ms: 0,
        shortcuts: 0,
        failed_updates: Backoff::NONE,
        failed_shortcuts: Backoff::NONE,
    };

    pub fn advance(&mut self, now: Instant) {
        let elapsed_ms = self
            .seen
            .replace(now)
            .map_or(0, |seen| now.elapsed_ms(seen));
        self.since_flash_ms = self.since_flash_ms.saturating_add(elapsed_ms);
        self.since_full_ms = self.since_full_ms.saturating_add(elapsed_ms);
        self.failed_updates.advance(elapsed_ms);
        self.failed_shortcuts.advance(elapsed_ms);
    }
}
