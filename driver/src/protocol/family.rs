//! The interface between the flow of an update and a family of controllers.
//!
//! A panel's description holds one [`Protocol`], chosen at compile time. Nothing else refers to
//! a family's functions, so a firmware links only those of its own panel.

use super::job::Job;
use super::script::{Script, Step};
use super::{jd7966x, ssd168x, uc81xx};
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
    /// Whether chip select must rise after every byte.
    pub(super) is_bytewise: bool,
    pub(super) planes: Planes,
    /// From any state to a chip that is ready for pixels.
    pub(super) wake: fn(&mut Script, &Spec, &Job),
    /// Before each piece of a plane, with the command that writes the plane.
    pub(super) select: fn(&mut Script, &Job, u8, Window),
    /// Between the pixels and the trigger.
    pub(super) prepare: fn(&mut Script, &Spec, &Job),
    pub(super) trigger: Trigger,
    /// From the end of a refresh to deep sleep.
    pub(super) sleep: fn(Sleep) -> &'static [Step],
    /// From any state to one that `sleep` can follow.
    pub(super) stop: fn(&mut Script),
}

/// The command that starts a refresh, and its data byte if it has one.
pub(super) type Trigger = (u8, Option<u8>);

/// Which pixels go into which of the chip's RAMs. What a chip cannot do is empty.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Planes {
    /// For a full or fast refresh.
    pub full: &'static [Pass],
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
}

impl Target {
    pub(super) const fn new(command: u8, plane: u8) -> Self {
        Self {
            command,
            plane,
            is_inverted: false,
        }
    }

    pub(super) const fn inverted(mut self) -> Self {
        self.is_inverted = true;
        self
    }
}

impl Planes {
    pub const fn full_only(full: &'static [Pass]) -> Self {
        Self {
            full,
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

    pub const fn with_trigger_data(mut self, data: u8) -> Self {
        self.trigger.1 = Some(data);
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

/// The functions follow from the panel's controller, which is compared elsewhere.
impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.planes == other.planes && self.trigger == other.trigger
    }
}

impl Eq for Protocol {}

impl core::fmt::Debug for Protocol {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Protocol").finish_non_exhaustive()
    }
}
