//! Time, which the caller passes in: the driver has no clock of its own.

/// A reading of the caller's clock, which must keep running while the MCU sleeps.
///
/// The clock may start anywhere. A 32-bit millisecond counter may wrap, if the driver is called at
/// least every 48 h. When the clock goes back for any other reason,
/// such as a restart, the driver counts no time for that gap: a wait is
/// never cut short, and the daily refresh comes later by the time that went unseen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// With an alignment of 8, a 32-bit MCU links a second set of routines for copying and clearing.
#[repr(C, packed(4))]
pub struct Instant {
    millis: u64,
}

#[cfg(feature = "defmt")]
impl defmt::Format for Instant {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=u64} ms", self.as_millis());
    }
}

/// The longest gap across zero that is taken for a wrap: twice the daily refresh's interval.
const LONGEST_WRAP_MS: u32 = 48 * 3_600_000;

impl Instant {
    /// A reading in milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self { millis }
    }

    /// A reading in seconds.
    pub const fn from_secs(secs: u32) -> Self {
        Self {
            millis: secs as u64 * 1000,
        }
    }

    /// The reading in milliseconds.
    pub const fn as_millis(self) -> u64 {
        self.millis
    }

    /// How long to sleep from `now` to reach this instant; 0 if it has passed. Unlike a
    /// comparison, this allows for a wrap.
    pub const fn millis_after(self, now: Self) -> u64 {
        const WRAP_MS: u64 = 1 << 32;
        match self.millis.saturating_sub(now.millis) {
            // `now` was read after a 32-bit counter wrapped.
            ms if now.millis < WRAP_MS && ms > WRAP_MS - LONGEST_WRAP_MS as u64 => {
                ms.saturating_sub(WRAP_MS)
            }
            ms => ms,
        }
    }

    pub(crate) const fn plus_ms(self, ms: u32) -> Self {
        Self {
            millis: self.millis.saturating_add(ms as u64),
        }
    }

    /// The time that has surely passed since `earlier`.
    pub(super) fn elapsed_ms(self, earlier: Self) -> u32 {
        if let Some(elapsed) = self.millis.checked_sub(earlier.millis) {
            return elapsed.try_into().unwrap_or(u32::MAX);
        }
        let wrapped = u32::try_from(earlier.millis).map(|ms| (self.millis as u32).wrapping_sub(ms));
        wrapped
            .ok()
            .filter(|&ms| ms <= LONGEST_WRAP_MS)
            .unwrap_or(0)
    }
}
