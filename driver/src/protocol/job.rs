use crate::change::Windows;
use crate::config::Sleep;
use crate::schedule::Refresh;
use crate::state::State;

/// Pairs of the command that writes a RAM, and the frame's plane that goes into it.
pub(super) type Targets = &'static [(u8, usize)];

/// One refresh, fully decided.
pub(crate) struct Job<C> {
    pub refresh: Refresh,
    pub windows: Windows,
    /// Whether the windows leave part of the panel out.
    pub windowed: bool,
    /// Whether an SSD168x runs in display mode 2.
    pub mode_2: bool,
    /// Whether the waveform covers the whole glass, whatever was sent.
    pub flashes_all: bool,
    /// Whether this is a repair that does not wait for the panel's rest to end.
    pub skips_rest: bool,
    pub border: Option<C>,
    pub waveform: Option<&'static [u8]>,
    /// The temperature to choose the factory waveform by, in place of the chip's sensor.
    pub celsius: Option<i8>,
    pub sleep: Sleep,
}

impl<C> Job<C> {
    /// Called just before the glass is driven, so that a refresh counts even if it then fails.
    pub(super) fn record_start(&self, state: &mut State) {
        (state.glass_known, state.refreshing) = (false, true);
        let history = &mut state.history;
        history.shortcuts = history.shortcuts.saturating_add(1);
        if self.refresh == Refresh::Full {
            state.repair_spent = self.skips_rest;
            // Without a clock, pacing is up to the caller.
            history.since_flash_ms = history.seen.and(Some(0));
            if self.flashes_all {
                history.since_full_ms = Some(0);
            }
            if !self.windowed {
                history.shortcuts = 0;
            }
        }
    }
}
