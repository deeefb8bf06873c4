//! What one refresh is to do, and what it means for the driver's state.

use crate::change::Windows;
use crate::color::{Color, Inks};
use crate::config::Sleep;
use crate::panel::Spec;
use crate::schedule::Refresh;
use crate::state::{Power, State};

/// Pairs of the command that writes a RAM, and the frame's plane that goes into it.
pub(super) type Targets = &'static [(u8, usize)];

/// The command that starts a refresh, and its data byte if it has one.
pub(super) type Trigger = (u8, Option<u8>);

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

impl<C: Color> Job<C> {
    /// A refresh that ends sooner did not run: the supply failed, or the glass lacks the waveform.
    pub(super) fn shortest_ms(&self, spec: &Spec) -> u32 {
        const LONGEST_MS: u32 = 1_000;
        let usual_ms = match self.refresh {
            _ if self.waveform.is_some() => None,
            Refresh::Full => Some(spec.full_ms),
            Refresh::Fast => spec.fast.map(|fast| fast.duration_ms),
            Refresh::Partial => spec.partial_ms,
        };
        let usual_ms = usual_ms.unwrap_or(0);
        // An SSD168x switches the high voltage within the refresh, even one that drives nothing.
        let switching_ms = match C::INKS {
            Inks::Four => 0,
            _ => spec.power_on_ms.saturating_add(spec.power_off_ms),
        };
        let driving_ms = usual_ms.checked_sub(switching_ms).unwrap_or(usual_ms);
        (usual_ms - driving_ms + driving_ms / 4).min(LONGEST_MS)
    }

    /// Called just before the glass is driven, so that a refresh counts even if it then fails.
    pub(super) fn record_start(&self, spec: &Spec, state: &mut State) {
        state.glass_known = false;
        state.power = Power::Refreshing;
        let history = &mut state.history;
        history.shortcuts = history.shortcuts.saturating_add(1);
        if self.refresh == Refresh::Full {
            // Without a clock, pacing is up to the caller.
            history.since_flash_ms = history.seen.and(Some(0));
            // Unless its end is seen, it may have lasted this long.
            history.flash_ms = spec.refresh_timeout_ms();
            if self.flashes_all {
                history.since_full_ms = Some(0);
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
