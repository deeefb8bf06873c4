//! What one refresh is to do, and what it means for the driver's state.

use crate::change::{RedBytes, Window, Windows};
use crate::config::Sleep;
use crate::panel::Spec;
use crate::schedule::{History, Refresh};
use crate::state::{Power, State};

/// One refresh, fully decided.
pub(crate) struct Job {
    pub refresh: Refresh,
    pub windows: Windows,
    /// Whether the windows leave part of the panel out.
    pub windowed: bool,
    /// Whether the caller's copy of the old picture is sent, since the chip has none.
    pub sends_old: bool,
    /// Whether an SSD168x runs in display mode 2.
    pub mode_2: bool,
    /// The border's colour, as a byte of each plane.
    pub border: Option<[u8; 2]>,
    pub waveform: Option<&'static [u8]>,
    /// The temperature to choose the factory waveform by, in place of the chip's sensor.
    pub celsius: Option<i8>,
    pub sleep: Sleep,
    /// Of the new picture.
    pub red_bytes: RedBytes,
}

impl Job {
    /// A full refresh of the whole panel, with nothing special.
    pub fn whole(spec: &Spec) -> Self {
        Self {
            refresh: Refresh::Full,
            windows: Windows::whole(spec),
            windowed: false,
            sends_old: false,
            mode_2: false,
            border: None,
            waveform: None,
            celsius: None,
            sleep: Sleep::KeepRam,
            red_bytes: RedBytes::UNKNOWN,
        }
    }

    /// On a chip that takes a single window: that window, unless it is the whole panel.
    pub(super) fn single_window(&self) -> Option<Window> {
        self.windows.get(0).filter(|_| self.windowed)
    }

    /// Whether `piece` is the top of the single window, where a stream of pixels begins.
    pub(super) fn starts_with(&self, piece: Window) -> bool {
        let window = self.windows.get(0);
        window.is_some_and(|window| window.top == piece.top)
    }

    /// At room temperature. That of a caller's waveform is unknown.
    pub(super) fn usual_ms(&self, spec: &Spec) -> Option<u32> {
        match self.refresh {
            _ if self.waveform.is_some() => None,
            Refresh::Full => Some(spec.full_ms),
            Refresh::Fast => spec.fast.map(|fast| fast.duration_ms),
            Refresh::Partial => spec.partial_ms,
        }
    }

    /// By then the waveform is over, even on cold glass.
    pub(super) fn longest_ms(&self, spec: &Spec) -> u32 {
        match (self.refresh, self.usual_ms(spec)) {
            (Refresh::Partial, Some(usual_ms)) => usual_ms.saturating_mul(8),
            _ => spec.refresh_timeout_ms(),
        }
    }

    /// A refresh that ends sooner did not run: the supply failed, or the glass lacks the waveform.
    pub(super) fn shortest_ms(&self, spec: &Spec) -> u32 {
        const LONGEST_MS: u32 = 1_000;
        let usual_ms = self.usual_ms(spec).unwrap_or(0);
        // The switching takes its time even in a refresh that drives nothing.
        let switching_ms = if spec.protocol.switches_in_refresh {
            spec.power_on_ms.saturating_add(spec.power_off_ms)
        } else {
            0
        };
        let driving_ms = usual_ms.checked_sub(switching_ms).unwrap_or(usual_ms);
        (usual_ms - driving_ms + driving_ms / 4).min(LONGEST_MS)
    }

    /// Called just before the glass is driven, so that a refresh counts even if it then fails.
    pub(super) fn record_start(&self, spec: &Spec, state: &mut State) {
        state.power = Power::Refreshing;
        let history = &mut state.history;
        history.shortcuts = history.shortcuts.saturating_add(1);
        if self.refresh == Refresh::Full {
            // Without a clock, pacing is up to the caller.
            history.since_flash_ms = history.seen.map_or(History::NEVER_MS, |_| 0);
            // Unless its end is seen, it may have lasted this long.
            history.flash_ms = spec.refresh_timeout_ms();
            if spec.protocol.keeps_ram || !self.windowed {
                history.since_full_ms = 0;
            }
            if !self.windowed {
                history.shortcuts = 0;
            }
        }
    }

    pub(super) fn record_end(&self, spec: &Spec, state: &mut State, waited_ms: u32) {
        state.power = Power::Awake;
        if self.refresh == Refresh::Full {
            // Delays that run over are counted short, which the usual time makes up for.
            state.history.flash_ms = waited_ms.max(spec.full_ms);
        }
    }
}
