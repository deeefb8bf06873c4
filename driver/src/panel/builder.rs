use core::marker::PhantomData;

use super::spec::{Controller, FastRefresh, Spec};
use crate::color::{BlackWhite, Color, QuadColor, TriColor};

/// A panel whose pixels are `C`. The supported ones are in [`panels`](crate::panels).
///
/// Another panel with a known controller takes one constant:
///
/// ```
/// use shelfink_driver::{BlackWhite, Controller, Panel};
///
/// const PANEL: &Panel<BlackWhite> = &Panel::new("2in9-v2", Controller::Ssd1680, 128, 296)
///     .with_init(&[(0x01, &[0x27, 0x01, 0x00]), (0x3C, &[0x05]), (0x21, &[0x00, 0x80]), (0x18, &[0x80])])
///     .with_first_source(8)
///     .with_full_ms(4_010);
/// assert_eq!(PANEL.frame_bytes(), 4736);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel<C> {
    spec: Spec,
    color: PhantomData<C>,
}

impl<C: Color> Panel<C> {
    /// Starts a description: full refresh only, 20 s, rated for 0 to 40 °C.
    ///
    /// `width` runs along the chip's sources and is usually the short side.
    pub const fn new(id: &'static str, controller: Controller, width: u16, height: u16) -> Self {
        let spec = Spec {
            id,
            aliases: &[],
            controller,
            inks: C::INKS,
            width,
            height,
            pitch_um: None,
            first_source: 0,
            init: &[],
            full_in_mode_2: false,
            windows_unproven: false,
            full_ms: 0,
            full_at_0c_ms: 0,
            fast: None,
            partial_ms: None,
            power_on_ms: 96,
            power_off_ms: 141,
            refresh_ua: 4_000,
            idle_ua: 20,
            sleep_ua: 1,
            min_celsius: 0,
            max_celsius: 40,
            front_light: false,
        };
        Self {
            spec,
            color: PhantomData,
        }
        .with_full_ms(20_000)
    }

    /// The panel's facts.
    pub const fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The buffer length that a [`Frame`](crate::Frame) needs.
    pub const fn frame_bytes(&self) -> usize {
        self.band_bytes(self.spec.height)
    }

    /// The buffer length that a [`Band`](crate::Band) of `rows` unrotated rows needs.
    pub const fn band_bytes(&self, rows: u16) -> usize {
        self.spec.row_bytes() * C::INKS.planes() * rows as usize
    }

    /// Sets the part numbers.
    pub const fn with_aliases(mut self, aliases: &'static [&'static str]) -> Self {
        self.spec.aliases = aliases;
        self
    }

    /// Sets the distance between pixels.
    pub const fn with_pitch_um(mut self, pitch_um: u16) -> Self {
        self.spec.pitch_um = Some(pitch_um);
        self
    }

    /// Sets the source line of the leftmost pixel, for the emulator. It is 8 on glass whose init
    /// sends `21: 00 80`.
    pub const fn with_first_source(mut self, source: u8) -> Self {
        self.spec.first_source = source;
        self
    }

    /// Sets what is sent after each reset: command bytes, each with its data.
    ///
    /// Leave out resets, RAM windows, the entry mode and power-on: the driver sends those.
    /// On an SSD168x, it refuses a table that would program the OTP memory.
    pub const fn with_init(mut self, init: &'static [(u8, &'static [u8])]) -> Self {
        self.spec.init = init;
        self
    }

    /// Sets the duration of a full refresh, and from it the duration at 0 °C and the time-out.
    /// A refresh that drives the glass for under a quarter of its time, and ends within a second,
    /// counts as failed.
    pub const fn with_full_ms(mut self, full_ms: u32) -> Self {
        self.spec.full_ms = full_ms;
        // The one published ratio is the 3" (G)'s: 40 s at 0 °C to 14 s at 25 °C.
        self.spec.full_at_0c_ms = full_ms.saturating_mul(20) / 7;
        self
    }

    /// Sets the duration of a full refresh at 0 °C, and with it the time-out.
    pub const fn with_full_at_0c_ms(mut self, duration_ms: u32) -> Self {
        self.spec.full_at_0c_ms = duration_ms;
        self
    }

    /// Declares a fast refresh. Glass without a waveform for `celsius` does not update at all.
    pub const fn with_fast_refresh(mut self, celsius: i8, duration_ms: u32) -> Self {
        self.spec.fast = Some(FastRefresh {
            celsius,
            duration_ms,
        });
        self
    }

    /// Sets how long the high voltage takes to come up and to go down.
    pub const fn with_power_ms(mut self, on_ms: u32, off_ms: u32) -> Self {
        self.spec.power_on_ms = on_ms;
        self.spec.power_off_ms = off_ms;
        self
    }

    /// Sets the currents during a refresh, while idle and in deep sleep.
    pub const fn with_currents_ua(mut self, refresh_ua: u32, idle_ua: u32, sleep_ua: u32) -> Self {
        self.spec.refresh_ua = refresh_ua;
        self.spec.idle_ua = idle_ua;
        self.spec.sleep_ua = sleep_ua;
        self
    }

    /// Sets the temperatures outside which the driver refuses to refresh.
    pub const fn with_rated_celsius(mut self, min: i8, max: i8) -> Self {
        (self.spec.min_celsius, self.spec.max_celsius) = (min, max);
        self
    }

    /// Declares a front light.
    pub const fn with_front_light(mut self) -> Self {
        self.spec.front_light = true;
        self
    }
}

impl Panel<TriColor> {
    /// Runs full refreshes in the SSD168x's display mode 2, as some vendors' code does.
    pub const fn with_full_in_mode_2(mut self) -> Self {
        self.spec.full_in_mode_2 = true;
        self
    }

    /// Declares that the datasheet has the RAM lost in deep sleep. Every update then sends the whole
    /// picture, unless [`with_unproven_windows`](crate::Config::with_unproven_windows) is set.
    #[must_use]
    pub const fn with_ram_lost_asleep(mut self) -> Self {
        self.spec.windows_unproven = true;
        self
    }
}

impl Panel<BlackWhite> {
    /// Declares a partial refresh.
    pub const fn with_partial_ms(mut self, duration_ms: u32) -> Self {
        self.spec.partial_ms = Some(duration_ms);
        self
    }
}

/// A panel chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyPanel {
    /// A black/white panel.
    BlackWhite(&'static Panel<BlackWhite>),
    /// A tri-colour panel.
    TriColor(&'static Panel<TriColor>),
    /// A four-colour panel.
    QuadColor(&'static Panel<QuadColor>),
}

impl AnyPanel {
    /// The panel's facts.
    pub const fn spec(self) -> &'static Spec {
        match self {
            Self::BlackWhite(panel) => panel.spec(),
            Self::TriColor(panel) => panel.spec(),
            Self::QuadColor(panel) => panel.spec(),
        }
    }
}

macro_rules! any_panel_from {
    ($($color:ident),+) => {$(
        impl From<&'static Panel<$color>> for AnyPanel {
            fn from(panel: &'static Panel<$color>) -> Self {
                Self::$color(panel)
            }
        }
    )+};
}
any_panel_from!(BlackWhite, TriColor, QuadColor);
