use embedded_graphics::prelude::Size;

use crate::color::Inks;

/// The chip on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Controller {
    /// SSD1680: two or three inks, up to 176 x 296.
    Ssd1680,
    /// SSD1680A: like the SSD1680, with a longer waveform table.
    Ssd1680a,
    /// SSD1681: two or three inks, up to 200 x 200.
    Ssd1681,
    /// The JD79660, JD79661 and JD79667 and chips that take their commands: four inks.
    Jd7966x,
}

impl Controller {
    /// The length of a waveform table for this chip, or `None` if it takes none.
    pub const fn waveform_bytes(self) -> Option<usize> {
        match self {
            Self::Ssd1680 | Self::Ssd1681 => Some(153),
            Self::Ssd1680a => Some(227),
            Self::Jd7966x => None,
        }
    }

    /// The highest SPI clock for writing.
    pub const fn max_spi_hz(self) -> u32 {
        if matches!(self, Self::Jd7966x) {
            10_000_000
        } else {
            20_000_000
        }
    }

    pub(crate) const fn max_width_and_height(self) -> (u16, u16) {
        match self {
            Self::Ssd1680 | Self::Ssd1680a => (176, 296),
            Self::Ssd1681 => (200, 200),
            // No datasheet gives a limit, so this is the driver's own.
            Self::Jd7966x => (1024, 1024),
        }
    }
}

/// A command byte and its data.
pub(crate) type Command = (u8, &'static [u8]);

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
    /// Whether the vendor runs a full refresh in the SSD168x's display mode 2.
    pub(crate) full_in_mode_2: bool,
    /// Whether windows are sent only on request, since the RAM may not outlast deep sleep.
    pub(crate) windows_unproven: bool,
    /// The duration of a full refresh.
    pub full_ms: u32,
    /// The duration of a full refresh at 0 °C.
    pub full_at_0c_ms: u32,
    /// The fast refresh, if the glass has one.
    pub fast: Option<FastRefresh>,
    /// The duration of a partial refresh, if the glass has one.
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
}

impl Spec {
    /// The size in pixels, unrotated.
    pub const fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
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
    #[inline(never)]
    pub(crate) const fn row_bytes(&self) -> usize {
        (self.width as usize).div_ceil(self.inks.pixels_per_byte())
    }

    pub(crate) const fn suits_its_controller(&self) -> bool {
        let (max_width, max_height) = self.controller.max_width_and_height();
        matches!(self.controller, Controller::Jd7966x) == matches!(self.inks, Inks::Four)
            && self.width != 0
            && self.width <= max_width
            && self.height != 0
            && self.height <= max_height
    }
}
