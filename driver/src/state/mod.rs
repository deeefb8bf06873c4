//! What the driver knows between updates.

mod saved;

pub use saved::{STATE_BYTES, StateError};

use crate::change::{Digests, RedBytes};
use crate::schedule::History;

/// What happened to the panel's supply while the MCU slept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The panel stayed powered, so its RAM still holds the picture.
    Kept,
    /// The panel lost power, or may have. A change that needs its RAM takes a full refresh.
    Cut,
}

/// What the panel may be doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    Asleep,
    Awake,
    Refreshing,
    /// It was to be put to sleep, and that failed.
    Unresponsive,
}

/// What is on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glass {
    Unknown,
    /// An update began and did not finish.
    Interrupted,
    /// The picture that the digests describe.
    Label(ChipRam),
    /// White, for storage, so that no daily refresh is due.
    Blanked(ChipRam),
}

/// Whether the chip's RAM holds what is on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChipRam {
    Lost,
    Current,
}

/// What the last update left undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pending {
    Nothing,
    /// A change was deferred, or failed for a fault.
    Change,
    /// The update failed for its picture or the temperature.
    Refused,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub glass: Glass,
    pub pending: Pending,
    pub power: Power,
    pub history: History,
    pub digests: Digests,
    /// Counted only for quick updates.
    pub red_bytes: RedBytes,
}

impl Glass {
    pub fn is_known(self) -> bool {
        matches!(self, Self::Label(_) | Self::Blanked(_))
    }

    pub fn is_in_ram(self) -> bool {
        matches!(
            self,
            Self::Label(ChipRam::Current) | Self::Blanked(ChipRam::Current)
        )
    }

    pub fn lose_ram(&mut self) {
        if let Self::Label(ram) | Self::Blanked(ram) = self {
            *ram = ChipRam::Lost;
        }
    }
}

impl State {
    pub const fn fresh() -> Self {
        Self {
            glass: Glass::Unknown,
            pending: Pending::Nothing,
            power: Power::Asleep,
            history: History::NONE,
            digests: Digests::WHITE,
            red_bytes: RedBytes::UNKNOWN,
        }
    }

    /// From here on an update counts as failed, until it has succeeded.
    pub fn begin_attempt(&mut self, is_dated: bool) {
        self.glass = Glass::Interrupted;
        self.pending = Pending::Change;
        self.history.failed_updates.begin_attempt(is_dated);
    }
}
