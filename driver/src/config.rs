//! The driver's settings.

use crate::schedule::Policy;

/// How an SSD168x panel sleeps between updates. The other families have only one way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Sleep {
    /// Deep sleep mode 1, in which the chip keeps its RAM at about 1 µA.
    #[default]
    KeepRam,
    /// Mode 1, on glass that loses its RAM there all the same. Three panel datasheets say that
    /// theirs does; the chips' own say otherwise. Every change then takes a full refresh.
    DistrustRam,
    /// Deep sleep mode 2, which saves 0.3 µA. Every change then takes a full refresh.
    DropRam,
}

/// Settings for an [`Epd`](crate::Epd). The defaults use only sequences that other drivers have
/// proven on glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    pub(crate) policy: Policy,
    pub(crate) sleep: Sleep,
    pub(crate) unproven_windows: bool,
    pub(crate) external_sensor: bool,
    pub(crate) reset_ms: u8,
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

impl Config {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            policy: Policy::new(),
            sleep: Sleep::KeepRam,
            unproven_windows: false,
            external_sensor: false,
            reset_ms: 2,
        }
    }

    /// Sets the refresh rules.
    pub const fn with_policy(mut self, policy: Policy) -> Self {
        self.policy = policy;
        self
    }

    /// Sets how the panel sleeps.
    pub const fn with_sleep(mut self, sleep: Sleep) -> Self {
        self.sleep = sleep;
        self
    }

    /// Sends only changed windows on the colour panels where that is not the default. The refresh
    /// still takes its full time.
    ///
    /// On the 2.7" (B) V2 this needs display mode 1, which no source shows working there. The
    /// other SSD168x panels need their RAM to outlast deep sleep, which some datasheets deny. On
    /// four-colour and UC81xx panels only the window flashes, and colours outside it may drift slightly.
    pub const fn with_unproven_windows(mut self, enabled: bool) -> Self {
        self.unproven_windows = enabled;
        self
    }

    /// Sets how long RES# is held low, at least 1 ms. Default: 2 ms, as in Waveshare's code.
    ///
    /// Lengthen it for a board that filters RES#. Some Waveshare boards cut the panel's supply on a
    /// long pulse, and with it the RAM that partial refreshes need.
    #[must_use]
    pub const fn with_reset_pulse_ms(mut self, ms: u8) -> Self {
        self.reset_ms = if ms == 0 { 1 } else { ms };
        self
    }

    /// Makes an SSD168x choose its waveform by the value given to
    /// [`set_temperature`](crate::Epd::set_temperature), and not by its own sensor. The other
    /// families always use their own.
    pub const fn with_external_sensor(mut self, enabled: bool) -> Self {
        self.external_sensor = enabled;
        self
    }
}
