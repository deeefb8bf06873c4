//! What the loop needs of a board, beyond its link, its flash and its panel.

use core::fmt;

use embassy_futures::yield_now;

/// The length of a board's memory that outlives a reset.
pub const RETAINED_BYTES: usize = 16;

/// A board's clock, and its memory that outlives a reset. Methods that later releases add will have
/// defaults.
pub trait Board {
    /// A clock that keeps running while the board sleeps, also deeply.
    fn now_ms(&self) -> u64;

    /// Returns at `until_ms` on that clock, or sooner. The future is dropped when bytes come first.
    ///
    /// The default polls the clock, which suits a blocking board. One with a timer should sleep.
    async fn sleep_until(&mut self, until_ms: u64) {
        while self.now_ms() < until_ms {
            yield_now().await;
        }
    }

    /// What was last given to [`retain`](Self::retain), before a reset too. After a loss of power
    /// it may be any bytes.
    fn retained(&mut self) -> [u8; RETAINED_BYTES];

    /// Writes that memory, at once: a reset may come at any moment.
    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]);

    /// How this run of the firmware began. The default is the safe answer.
    fn boot(&self) -> Boot {
        Boot::Reset
    }

    /// Tells whoever is watching what the tag does. The default links no code for that.
    fn log(&mut self, _event: Event<'_>) {}
}

/// How a run of the firmware began, which decides on the pause before the panel is driven.
///
/// A weak cell sags under the panel's booster and resets the MCU, which loses the driver's state and
/// so its pacing. Without a pause the glass would be flashed at every start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Boot {
    /// With a reset or a new cell, which few chips can tell apart. The pause is 3 minutes, and
    /// doubles with each reset up to 6.4 hours. Three refreshes without a reset make it short again.
    Reset,
    /// With the end of a deep sleep. A pause that had begun goes on, and the panel is asleep.
    Wake,
    /// On purpose, as on the bench. There is no pause.
    Planned,
}

/// Something that the loop does, for [`Board::log`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The panel is left alone for a while after a reset. Labels are taken meanwhile.
    #[non_exhaustive]
    Pausing {
        /// For how long.
        pause_ms: u64,
    },
    /// A new label has been saved, and the panel is about to be updated.
    NewLabel,
    /// A refresh has ended.
    Refreshed,
    /// The panel, the flash or the link failed. The tag goes on.
    Failed(&'a dyn fmt::Display),
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pausing { pause_ms } => {
                write!(f, "pausing for {} s after a reset", pause_ms / 1000)
            }
            Self::NewLabel => f.write_str("a new label has come"),
            Self::Refreshed => f.write_str("the glass has been refreshed"),
            Self::Failed(cause) => cause.fmt(f),
        }
    }
}

impl fmt::Debug for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
