//! The kinds of refresh, and the rules for choosing and pacing them.

use super::history::History;
use super::time::Instant;
use crate::panel::Spec;

/// A kind of refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refresh {
    /// The whole glass flashes several times, which clears ghosting.
    Full,
    /// The whole glass gets a shorter waveform that ignores the temperature.
    Fast,
    /// Only changed pixels are driven, with no flash. It takes a black/white panel, or one with
    /// quick updates.
    Partial,
}

/// The rules that keep a panel healthy. The defaults are the vendors' recommendations.
///
/// ```
/// use shelfink_driver::{Config, Policy};
///
/// const WEEKLY: Policy = Policy::new().with_max_full_interval_secs(7 * 24 * 3600);
/// let config = Config::new().with_policy(WEEKLY);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Policy {
    min_full_interval_ms: u32,
    max_full_interval_ms: u32,
    max_shortcuts: u16,
    cold_below_celsius: i8,
    pub(crate) fast_from_percent: u8,
}

impl Policy {
    /// The default rules, as given for each setter.
    pub const fn new() -> Self {
        Self {
            min_full_interval_ms: 180_000,
            max_full_interval_ms: 24 * 3_600_000,
            max_shortcuts: 5,
            cold_below_celsius: 10,
            fast_from_percent: 75,
        }
    }

    /// Sets the least time from the end of one full refresh to the start of the next.
    /// Default: 180 s.
    pub const fn with_min_full_interval_secs(mut self, secs: u32) -> Self {
        self.min_full_interval_ms = secs.saturating_mul(1000);
        self
    }

    /// Sets the time after which even an unchanged picture gets a full refresh, up to 49 days.
    /// Default: 24 h.
    pub const fn with_max_full_interval_secs(mut self, secs: u32) -> Self {
        self.max_full_interval_ms = secs.saturating_mul(1000);
        self
    }

    /// Sets how many partial, fast or windowed refreshes may follow a full one. Default: 5,
    /// which is also the most for quick updates.
    pub const fn with_full_after(mut self, refreshes: u16) -> Self {
        self.max_shortcuts = refreshes;
        self
    }

    /// Sets the temperature below which every refresh is a full one. Default: 10 °C.
    pub const fn with_cold_below_celsius(mut self, celsius: i8) -> Self {
        self.cold_below_celsius = celsius;
        self
    }

    /// Sets the share of a black/white panel from which a change gets a fast refresh, which
    /// ghosts less than a partial one. Default: 75. Above 100, the policy never picks one.
    ///
    /// A fast refresh does not adapt to the cold, so the policy picks one only once
    /// [`set_temperature`](crate::Epd::set_temperature) has ruled that out.
    pub const fn with_fast_from_percent(mut self, percent: u8) -> Self {
        self.fast_from_percent = percent;
        self
    }

    pub(crate) fn full_is_due(&self, history: &History) -> bool {
        history.since_full_ms >= self.max_full_interval_ms
    }

    pub(crate) fn allows_shortcut(&self, history: &History, spec: &Spec) -> bool {
        history.shortcuts < self.max_shortcuts
            && !self.full_is_due(history)
            && history.failed_shortcuts.wait_ms(spec) == 0
    }

    pub(crate) fn is_cold(&self, celsius: Option<i8>) -> bool {
        celsius.is_some_and(|celsius| celsius < self.cold_below_celsius)
    }

    /// How long until the full waveform may run again.
    pub(crate) fn full_wait_ms(&self, history: &History, spec: &Spec) -> u32 {
        // A wrong price cannot wait, but a lasting fault must not wear the glass out.
        if history.failed_updates.failures == 1 {
            return 0;
        }
        let rest_ms = match self.min_full_interval_ms {
            0 => 0,
            interval_ms => interval_ms
                .saturating_add(history.flash_ms)
                .saturating_sub(history.since_flash_ms),
        };
        rest_ms.max(history.failed_updates.wait_ms(spec))
    }

    /// When to try again after a refusal that may last.
    pub(crate) fn retry_at(&self, now: Instant) -> Instant {
        const LEAST_MS: u32 = 10_000;
        now.plus_ms(self.min_full_interval_ms.max(LEAST_MS))
    }

    pub(crate) fn full_due_at(&self, history: &History, now: Instant) -> Instant {
        now.plus_ms(
            self.max_full_interval_ms
                .saturating_sub(history.since_full_ms),
        )
    }
}

impl Default for Policy {
    fn default() -> Self {
        Self::new()
    }
}
