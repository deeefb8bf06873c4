//! The facts of a panel, which the driver, its policy and the emulator all read.

use embedded_graphics::prelude::Size;

use super::controller::{Command, Controller};
use crate::color::Inks;
use crate::frame::Rotation;
use crate::protocol::Protocol;

/// A fact in a [`Spec`] that may be assumed for lack of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Figure {
    /// Which chip of its family the controller is.
    Controller,
    /// The distance between pixels.
    Pitch,
    /// The duration of a full refresh.
    FullTime,
    /// The duration of a full refresh at 0 °C.
    ColdTime,
    /// The times for switching the high voltage.
    PowerTimes,
    /// The currents.
    Currents,
    /// The rated temperatures.
    Temperatures,
    /// The duration of a fast refresh.
    FastTime,
    /// The duration of a quick update.
    QuickTime,
}

/// When a colour panel is sent only the windows that changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WindowUse {
    Always,
    OnRequest,
    Never,
}

/// Where a four-colour panel's sequence leaves the usual one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Oddities {
    /// The rest of the init, once the high voltage is on.
    pub after_power_on: &'static [Command],
    /// What is sent between the pixels and the refresh.
    pub after_pixels: &'static [Command],
    pub fast_load: FastLoad,
}

impl Oddities {
    pub const NONE: Self = Self {
        after_power_on: &[],
        after_pixels: &[],
        fast_load: FastLoad::Last,
    };
}

/// When a four-colour chip is told to load its fast waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FastLoad {
    /// After the init and the power-on.
    Last,
    /// The same, with another init.
    LastAfter(&'static [Command]),
    /// Before the power-on, after so many commands of the init.
    Within(usize),
}

/// A shorter factory waveform, selected by telling the chip a false temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FastRefresh {
    /// The temperature that selects it.
    pub celsius: i8,
    /// How long it takes.
    pub duration_ms: u32,
}

/// Everything known about a panel. Durations are at room temperature unless named otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spec {
    /// A short name, such as `2in66b`.
    pub id: &'static str,
    /// Part numbers that the panel is sold under.
    pub aliases: &'static [&'static str],
    /// The chip on the glass.
    pub controller: Controller,
    /// The inks in the glass.
    pub inks: Inks,
    /// Pixels along the chip's sources, the direction in which bytes are packed.
    pub width: u16,
    /// Pixels along the chip's gates.
    pub height: u16,
    /// The distance between pixels, if published.
    pub pitch_um: Option<u16>,
    /// The chip's source line that the leftmost pixel is wired to.
    pub first_source: u8,
    /// What is sent after each reset.
    pub(crate) init: &'static [Command],
    /// What is sent besides, for a partial refresh.
    pub(crate) partial_init: &'static [Command],
    pub(crate) partial_init_has_waveform: bool,
    pub(crate) oddities: &'static Oddities,
    /// Whether the vendor runs a full refresh in the SSD168x's display mode 2.
    pub(crate) full_in_mode_2: bool,
    pub(crate) windows: WindowUse,
    pub(crate) protocol: Protocol,
    /// Whether the size and inks suit the controller, and no command would harm it.
    pub(crate) is_drivable: bool,
    /// Whether the chip's own orientation counts as landscape.
    pub(super) lies_wide: bool,
    pub(super) row_bytes: u16,
    /// The duration of a full refresh.
    pub full_ms: u32,
    /// The duration of a full refresh at 0 °C.
    pub full_at_0c_ms: u32,
    /// The fast refresh, if the glass has one.
    pub fast: Option<FastRefresh>,
    /// The duration of a partial refresh, if the glass has one. A tri-colour panel has one only in
    /// `panels::QUICK`.
    pub partial_ms: Option<u32>,
    /// How long the high voltage takes to come up.
    pub power_on_ms: u32,
    /// How long the high voltage takes to go down.
    pub power_off_ms: u32,
    /// The mean current during a refresh.
    pub refresh_ua: u32,
    /// The current while awake and idle.
    pub idle_ua: u32,
    /// The current in deep sleep.
    pub sleep_ua: u32,
    /// The lowest rated operating temperature.
    pub min_celsius: i8,
    /// The highest rated operating temperature.
    pub max_celsius: i8,
    /// Whether the module has a [front light](crate::FrontLight).
    pub front_light: bool,
    /// The figures that have no source, and are borrowed from similar glass or worked out.
    pub assumed: &'static [Figure],
}

impl Spec {
    /// The size in pixels, unrotated.
    pub const fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The size to draw in.
    ///
    /// ```
    /// use shelfink_driver::{Rotation, panels};
    ///
    /// for panel in panels::SUPPORTED {
    ///     let size = panel.spec().size_in(Rotation::Landscape);
    ///     assert!(size.width >= size.height);
    /// }
    /// ```
    pub const fn size_in(&self, rotation: Rotation) -> Size {
        self.turn(rotation).size(self.size())
    }

    /// The rotation that turns a picture on upright glass as `rotation` does on this.
    ///
    /// So `turn(Rotation::Portrait)` is the rotation that leaves a picture unturned here.
    pub const fn turn(&self, rotation: Rotation) -> Rotation {
        match rotation {
            _ if !self.lies_wide => rotation,
            Rotation::Portrait => Rotation::Landscape,
            Rotation::Landscape => Rotation::Portrait,
            Rotation::PortraitFlipped => Rotation::LandscapeFlipped,
            Rotation::LandscapeFlipped => Rotation::PortraitFlipped,
        }
    }

    /// How long the driver waits for a refresh: half as long again as at 0 °C, and at least 10 s.
    #[inline(never)]
    pub const fn refresh_timeout_ms(&self) -> u32 {
        let timeout_ms = self.full_at_0c_ms.saturating_add(self.full_at_0c_ms / 2);
        if timeout_ms < 10_000 {
            10_000
        } else {
            timeout_ms
        }
    }

    /// The bytes in one row of one plane.
    pub(crate) const fn row_bytes(&self) -> usize {
        self.row_bytes as usize
    }
}
