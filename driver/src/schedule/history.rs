use super::time::Instant;

/// What the policy remembers. It keeps ages, not instants, so they outlive a restart of the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    /// The clock reading at which the ages held.
    pub seen: Option<Instant>,
    /// The time since the full waveform last ran anywhere on the glass.
    pub since_flash_ms: Option<u32>,
    /// The time since it last ran on the whole glass.
    pub since_full_ms: Option<u32>,
    /// The refreshes since the last one that resent and flashed everything.
    pub shortcuts: u16,
}

impl History {
    pub const NONE: Self = Self {
        seen: None,
        since_flash_ms: None,
        since_full_ms: None,
        shortcuts: 0,
    };

    pub fn advance(&mut self, now: Instant) {
        let elapsed_ms = self
            .seen
            .replace(now)
            .map_or(0, |seen| now.elapsed_ms(seen));
        for age_ms in [&mut self.since_flash_ms, &mut self.since_full_ms] {
            *age_ms = age_ms.map(|age_ms| age_ms.saturating_add(elapsed_ms));
        }
    }
}
