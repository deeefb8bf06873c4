//! Describing a panel, in a constant.

use core::marker::PhantomData;

use embedded_graphics::pixelcolor::Gray2;

use super::controller::{Command, Controller, Family};
use super::spec::{FastRefresh, Figure, Oddities, Spec, WindowUse};
use crate::color::{BlackWhite, Color, Inks, QuadColor, TriColor};
use crate::protocol::Protocol;

/// A panel whose pixels are `C`. The supported ones are in [`panels`](crate::panels).
///
/// Another panel with a known controller takes one constant:
///
/// ```
/// use shelfink_driver::{Controller, Panel, TriColor};
///
/// const PANEL: &Panel<TriColor> = &Panel::new("salvaged", Controller::Uc8151, 152, 152)
///     .with_init(&[(0x06, &[0x17, 0x17, 0x17])])
///     .with_full_ms(15_000);
/// assert_eq!(PANEL.frame_bytes(), 5776);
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
            partial_init: &[],
            partial_init_has_waveform: false,
            oddities: &Oddities::NONE,
            full_in_mode_2: false,
            windows: match (controller.family(), C::INKS) {
                (Family::Uc81xx, _) | (_, Inks::Grey) => WindowUse::Never,
                (Family::Jd7966x, _) => WindowUse::OnRequest,
                (Family::Ssd168x, _) => WindowUse::Always,
            },
            protocol: Protocol::of(controller, C::INKS),
            is_drivable: false,
            lies_wide: width > height
                && (matches!(controller, Controller::Ssd1683)
                    || matches!(controller.family(), Family::Uc81xx)),
            row_bytes: width.div_ceil(C::INKS.pixels_per_byte() as u16),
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
            assumed: &[],
        };
        Self {
            spec,
            color: PhantomData,
        }
        .with_full_ms(20_000)
        .checked()
    }

    /// Settles at compile time whether the driver may use the panel.
    const fn checked(mut self) -> Self {
        let spec = &mut self.spec;
        let family = spec.controller.family();
        let needs_waveform = matches!(spec.inks, Inks::Grey);
        let has_waveform = !needs_waveform || Protocol::loads_waveform(family, spec.init);
        let fits_the_chip = spec
            .controller
            .can_drive(spec.inks, spec.width, spec.height);
        let programs_otp = Protocol::programs_otp(family, spec.init)
            || Protocol::programs_otp(family, spec.partial_init);
        spec.is_drivable = fits_the_chip && has_waveform && !programs_otp;
        self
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
    /// Leave out resets, RAM windows, the entry mode and power-on: the driver sends those. On a
    /// UC81xx it also sends the resolution (61), the border and polarity (50), and the panel
    /// setting (00) unless that is here. It refuses a table that would program the OTP memory.
    pub const fn with_init(mut self, init: &'static [(u8, &'static [u8])]) -> Self {
        self.spec.init = init;
        self.checked()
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
        self.spec.min_celsius = min;
        self.spec.max_celsius = max;
        self
    }

    /// Declares a front light.
    pub const fn with_front_light(mut self) -> Self {
        self.spec.front_light = true;
        self
    }

    /// Makes the chip's own orientation [`Landscape`](crate::Rotation::Landscape), for glass that is
    /// wider than tall. With an SSD1683 or a UC81xx, such glass needs no call.
    #[must_use]
    pub const fn with_wide_glass(mut self) -> Self {
        self.spec.lies_wide = true;
        self
    }

    /// Has a colour panel sent only the changed windows if, and only if,
    /// [`with_unproven_windows`](crate::Config::with_unproven_windows) is set.
    ///
    /// Use it for an SSD168x that may lose its RAM in deep sleep, and for a UC81xx whose glass is
    /// known to refresh a window. It does nothing for two inks, greys or quick updates.
    #[must_use]
    pub const fn with_windows_on_request(mut self) -> Self {
        if C::INKS.has_color() && !self.spec.protocol.is_quick {
            self.spec.windows = WindowUse::OnRequest;
        }
        self
    }

    /// Marks the figures that have no source.
    #[must_use]
    pub const fn with_assumed(mut self, figures: &'static [Figure]) -> Self {
        self.spec.assumed = figures;
        self
    }
}

impl Panel<TriColor> {
    /// Runs full refreshes in the SSD168x's display mode 2, as some vendors' code does.
    pub const fn with_full_in_mode_2(mut self) -> Self {
        self.spec.full_in_mode_2 = true;
        self
    }

    /// The same glass with quick updates, for which `commands` are sent besides the init.
    ///
    /// It is not public, because on glass without that waveform the sequence turns white to red.
    #[cfg_attr(not(feature = "quick"), expect(dead_code))]
    pub(crate) const fn with_quick_updates(
        mut self,
        duration_ms: u32,
        commands: &'static [Command],
    ) -> Self {
        let family = self.spec.controller.family();
        self.spec.protocol = self.spec.protocol.with_quick_updates(family);
        self.spec.windows = WindowUse::Always;
        self.spec.partial_ms = Some(duration_ms);
        self.spec.partial_init = commands;
        self.checked()
    }
}

impl Panel<BlackWhite> {
    /// Declares a partial refresh.
    pub const fn with_partial_ms(mut self, duration_ms: u32) -> Self {
        self.spec.partial_ms = Some(duration_ms);
        self
    }

    /// Sets what is sent for a partial refresh besides the init, such as a waveform for glass that
    /// has no partial one of its own. A UC81xx always needs something here.
    #[must_use]
    pub const fn with_partial_init(mut self, commands: &'static [(u8, &'static [u8])]) -> Self {
        let family = self.spec.controller.family();
        self.spec.partial_init = commands;
        self.spec.partial_init_has_waveform = Protocol::loads_waveform(family, commands);
        self.checked()
    }

    /// The same glass in four greys. `init` replaces the panel's, and must send the waveform.
    ///
    /// A pixel's level, from 0 for black to 3 for white, chooses one of the waveform's tables. Its
    /// high bit goes to RAM 26 or plane 10, and its low bit to RAM 24 or plane 13.
    #[must_use]
    pub const fn in_grey(self, init: &'static [(u8, &'static [u8])]) -> Panel<Gray2> {
        let mut spec = self.spec;
        spec.inks = Inks::Grey;
        spec.protocol = Protocol::of(spec.controller, Inks::Grey);
        spec.windows = WindowUse::Never;
        spec.fast = None;
        spec.partial_ms = None;
        spec.partial_init = &[];
        spec.partial_init_has_waveform = false;
        // The SSD1683's tables are laid out for two inks only in this mode.
        spec.full_in_mode_2 = matches!(spec.controller, Controller::Ssd1683);
        let color = PhantomData;
        Panel { spec, color }.with_init(init)
    }
}

impl Panel<Gray2> {
    /// Declares that the waveform has its tables the other way round: 0 for white, 3 for black.
    #[must_use]
    pub const fn with_inverted_greys(mut self) -> Self {
        let family = self.spec.controller.family();
        self.spec.protocol = self.spec.protocol.with_inverted_greys(family);
        self
    }
}

/// Oddities of single panels.
impl Panel<QuadColor> {
    /// For a chip that takes more bytes a row than the glass shows.
    pub(crate) const fn with_row_bytes(mut self, bytes: u16) -> Self {
        self.spec.row_bytes = bytes;
        self
    }

    pub(crate) const fn with_oddities(mut self, oddities: &'static Oddities) -> Self {
        self.spec.oddities = oddities;
        self
    }

    /// For a chip whose refresh command takes 01 and not 00.
    pub(crate) const fn with_refresh_data_1(mut self) -> Self {
        self.spec.protocol = self.spec.protocol.with_refresh_data_1();
        self
    }

    pub(crate) const fn without_windows(mut self) -> Self {
        self.spec.windows = WindowUse::Never;
        self
    }
}
