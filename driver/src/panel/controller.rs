//! The chips that the driver knows.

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
    /// SSD1683: two or three inks, up to 400 x 300.
    Ssd1683,
    /// UC8151, UC8151D and IL0373: two or three inks, up to 160 x 296.
    Uc8151,
    /// UC8176 and IL0398: two or three inks, up to 400 x 300.
    Uc8176,
    /// UC8179 and GD7965: two or three inks, up to 800 x 600.
    Uc8179,
    /// IL91874 and EK79652: two or three inks. Not all such glass has a factory waveform.
    Il91874,
}

/// Controllers that share a command set.
///
/// It is exhaustive on purpose: code that decodes commands should not compile until it knows a
/// new family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Family {
    /// Solomon's SSD168x. BUSY is high while it works, and its RAM outlasts deep sleep.
    Ssd168x,
    /// UltraChip's UC81xx and its relatives. BUSY is low while it works.
    Uc81xx,
    /// The four-colour chips. BUSY is low while they work.
    Jd7966x,
}

impl Controller {
    /// The chip's command set.
    pub const fn family(self) -> Family {
        match self {
            Self::Ssd1680 | Self::Ssd1680a | Self::Ssd1681 | Self::Ssd1683 => Family::Ssd168x,
            Self::Uc8151 | Self::Uc8176 | Self::Uc8179 | Self::Il91874 => Family::Uc81xx,
            Self::Jd7966x => Family::Jd7966x,
        }
    }

    /// The length of a table for [`set_waveform`](crate::Epd::set_waveform), or `None` if the chip
    /// takes none that way.
    pub const fn waveform_bytes(self) -> Option<usize> {
        match self {
            Self::Ssd1680 | Self::Ssd1681 => Some(153),
            Self::Ssd1680a | Self::Ssd1683 => Some(227),
            Self::Jd7966x | Self::Uc8151 | Self::Uc8176 | Self::Uc8179 | Self::Il91874 => None,
        }
    }

    /// The highest SPI clock for writing.
    pub const fn max_spi_hz(self) -> u32 {
        match self.family() {
            Family::Ssd168x => 20_000_000,
            Family::Uc81xx | Family::Jd7966x => 10_000_000,
        }
    }

    pub(super) const fn can_drive(self, inks: Inks, width: u16, height: u16) -> bool {
        let (max_width, max_height) = match self {
            Self::Ssd1680 | Self::Ssd1680a => (176, 296),
            Self::Ssd1681 => (200, 200),
            Self::Ssd1683 | Self::Uc8176 => (400, 300),
            Self::Uc8151 => (160, 296),
            Self::Uc8179 => (800, 600),
            // No datasheet gives a limit for these two, so these are the driver's own.
            Self::Il91874 => (400, 300),
            Self::Jd7966x => (1024, 1024),
        };
        matches!(self, Self::Jd7966x) == matches!(inks, Inks::Four)
            && width != 0
            && width <= max_width
            && height != 0
            && height <= max_height
    }
}

/// A command byte and its data.
pub(crate) type Command = (u8, &'static [u8]);

/// Whether any of `wanted` is among the commands.
pub(crate) const fn sends(mut commands: &[Command], wanted: &[u8]) -> bool {
    // Iterators cannot run at compile time.
    while let [(command, _), later @ ..] = commands {
        let mut candidates = wanted;
        while let [candidate, others @ ..] = candidates {
            if *candidate == *command {
                return true;
            }
            candidates = others;
        }
        commands = later;
    }
    false
}
