//! The interface between the flow of an update and a family of controllers.
//!
//! A panel's description holds one [`Protocol`], chosen at compile time. Nothing else refers to
//! a family's functions, so a firmware links only those of its own panel.

use super::job::Job;
use super::script::{Script, Step};
use super::{il91874, jd7966x, ssd168x, uc81xx};
use crate::change::{Version, Window};
use crate::color::Inks;
use crate::config::Sleep;
use crate::panel::{Command, Controller, Family, Spec, sends};

/// How to drive one kind of chip with one set of inks. The functions only add steps to a script.
#[derive(Clone, Copy)]
pub(crate) struct Protocol {
    pub(super) busy_is_high: bool,
    /// Whether the RAM outlasts deep sleep. If so, any number of windows can be written into it,
    /// and a refresh drives the whole glass. If not, a refresh is limited to what was just sent,
    /// which is a single window.
    pub keeps_ram: bool,
    /// Whether the host can give the temperature that the waveform is chosen by.
    pub takes_temperature: bool,
    /// Whether the high voltage comes up and goes down within a refresh.
    pub(super) switches_in_refresh: bool,
    /// A taller window cannot be refreshed, and gives way to the whole panel.
    pub max_window_rows: u16,
    /// Whether chip select must rise after every byte.
    pub(super) is_bytewise: bool,
    pub(super) planes: Planes,
    /// Whether a tri-colour panel makes quick updates.
    pub is_quick: bool,
    /// From any state to a chip that is ready for pixels.
    pub(super) wake: fn(&mut Script, &Spec, &Job),
    /// Before each piece of a plane, with the command that writes the plane.
    pub(super) select: fn(&mut Script, &Job, u8, Window),
    /// Between the pixels and the trigger.
    pub(super) prepare: fn(&mut Script, &Spec, &Job),
    pub(super) trigger: fn(&Job) -> Trigger,
    /// From the end of a refresh to deep sleep.
    pub(super) sleep: fn(Sleep) -> &'static [Step],
    /// From any state to one that `sleep` can follow.
    pub(super) stop: fn(&mut Script),
}

/// The command that starts a refresh.
pub(super) struct Trigger {
    pub command: u8,
    pub data: [u8; 8],
    pub data_bytes: u8,
}

impl Trigger {
    pub const fn bare(command: u8) -> Self {
        Self {
            command,
            data: [0; _],
            data_bytes: 0,
        }
    }
}

/// Which pixels go into which of the chip's RAMs. What a chip cannot do is empty.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Planes {
    /// For a full or fast refresh.
    pub full: &'static [Pass],
    /// After that, to leave the RAMs ready for a partial one.
    pub after_full: &'static [Pass],
    /// For a partial refresh when the chip has the old picture.
    pub partial: &'static [Pass],
    /// For a partial refresh when the caller has it.
    pub partial_from_old: &'static [Pass],
    /// After either, to leave the RAMs ready for the next.
    pub after_partial: &'static [Pass],
}

/// One walk through the bands of a picture.
#[derive(PartialEq)]
pub(super) struct Pass(pub Version, pub &'static [Target]);

/// A plane of the frame, and the command that writes it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Target {
    pub command: u8,
    pub plane: u8,
    pub is_inverted: bool,
    /// Whether red is sent as black. In the plane of black and white it is otherwise white.
    pub has_red_as_black: bool,
}

impl Target {
    pub(super) const fn new(command: u8, plane: u8) -> Self {
        Self {
            command,
            plane,
            is_inverted: false,
            has_red_as_black: false,
        }
    }

    pub(super) const fn inverted(mut self) -> Self {
        self.is_inverted = true;
        self
    }

    pub(super) const fn with_red_as_black(mut self) -> Self {
        self.has_red_as_black = true;
        self
    }
}

impl Planes {
    pub const fn full_only(full: &'static [Pass]) -> Self {
        Self {
            full,
            after_full: &[],
            partial: &[],
            partial_from_old: &[],
            after_partial: &[],
        }
    }
}

impl Protocol {
    pub const fn of(controller: Controller, inks: Inks) -> Self {
        match controller.family() {
            Family::Ssd168x => ssd168x::protocol(inks),
            Family::Uc81xx if matches!(controller, Controller::Il91874) => il91874::protocol(inks),
            Family::Uc81xx => uc81xx::protocol(controller, inks),
            Family::Jd7966x => jd7966x::PROTOCOL,
        }
    }

    /// For a grey waveform that takes set bits for black.
    pub const fn with_inverted_greys(mut self, family: Family) -> Self {
        self.planes.full = match family {
            Family::Ssd168x => ssd168x::INVERTED_GREYS,
            Family::Uc81xx => uc81xx::BOTH_INVERTED,
            Family::Jd7966x => self.planes.full,
        };
        self
    }

    /// For tri-colour glass with a waveform for black and white alone.
    pub const fn with_quick_updates(mut self, family: Family) -> Self {
        self.is_quick = true;
        match family {
            Family::Ssd168x => ssd168x::with_quick_updates(self),
            Family::Uc81xx => uc81xx::with_quick_updates(self),
            Family::Jd7966x => self,
        }
    }

    /// For a four-colour chip whose refresh command takes 01 and not 00.
    pub const fn with_refresh_data_1(mut self) -> Self {
        self.trigger = jd7966x::trigger::<0x01>;
        self
    }

    /// Whether these commands would program the chip's OTP memory, which cannot be undone.
    pub const fn programs_otp(family: Family, commands: &[Command]) -> bool {
        match family {
            Family::Ssd168x => sends(commands, ssd168x::OTP_PROGRAMMING),
            Family::Uc81xx => sends(commands, uc81xx::OTP_PROGRAMMING),
            // No source names such a command.
            Family::Jd7966x => false,
        }
    }

    /// Whether these commands replace the factory's waveform.
    pub const fn loads_waveform(family: Family, commands: &[Command]) -> bool {
        match family {
            Family::Ssd168x => sends(commands, &[ssd168x::WRITE_WAVEFORM]),
            Family::Uc81xx => sends(commands, &[uc81xx::WRITE_VCOM_WAVEFORM]),
            Family::Jd7966x => false,
        }
    }
}

/// The functions follow from the panel's id and controller, which are compared elsewhere.
impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.planes == other.planes
    }
}

impl Eq for Protocol {}

impl core::fmt::Debug for Protocol {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Protocol").finish_non_exhaustive()
    }
}
