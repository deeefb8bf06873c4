use crate::change::Windows;
use crate::config::Sleep;
use crate::panel::Spec;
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
    pub border: Option<C>,
    pub waveform: Option<&'static [u8]>,
    /// The temperature to choose the factory waveform by, in place of the chip's sensor.
    pub celsius: Option<i8>,
    pub sleep: Sleep,
}

impl<C> Job<C> {
    /// A refresh that ends sooner did not run: the supply failed, or the glass lacks the waveform.
    pub(super) fn shortest_ms(&self, spec: &Spec) -> u32 {
        const LONGEST_MS: u32 = 1_000;
        let usual_ms = match self.refresh {
            _ if self.waveform.is_some() => None,
            Refresh::Full => Some(spec.full_ms),
            Refresh::Fast => spec.fast.map(|fast| fast.duration_ms),
            Refresh::Partial => spec.partial_ms,
        };
        (usual_ms.unwrap_or(0) / 4).min(LONGEST_MS)
    }

    /// Called just before the glass is driven, so that a refresh counts even if it then fails.
    pub(super) fn record_start(&self, state: &mut State) {
        (state.glass_known, state.refreshing) = (false, true);
        let history = &mut state.history;
        history.shortcuts = history.shortcuts.saturating_add(1);
        if self.refresh == Refresh::Full {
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
