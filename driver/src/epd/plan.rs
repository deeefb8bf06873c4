//! Deciding what an update does.

use crate::change::{Digests, Picture, Source, Windows};
use crate::color::{Color, Inks};
use crate::config::{Config, Sleep};
use crate::error::{Error, Feature};
use crate::panel::Spec;
use crate::protocol::Job;
use crate::schedule::{Instant, Refresh};
use crate::state::State;

/// What an update did. If it woke the panel, it has put it back to sleep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a deferred change reaches the glass only through another update"]
#[non_exhaustive]
pub enum Outcome {
    /// The glass already shows the picture. Nothing was sent.
    Unchanged,
    /// The changed pixels were driven, with no flash.
    #[non_exhaustive]
    Partial {
        /// How many rectangles were sent.
        windows: u8,
    },
    /// The whole picture got a fast refresh.
    Fast,
    /// Only the changes were sent to a colour panel. The refresh took its full time.
    #[non_exhaustive]
    Windowed {
        /// How many rectangles were sent.
        windows: u8,
    },
    /// The whole picture got a full refresh.
    Full,
    /// The picture needs a full refresh and the panel is still resting from the last one, or
    /// from repeated failures.
    /// **The glass does not show the picture** until an update at or after `until`.
    #[non_exhaustive]
    Deferred {
        /// When the rest ends.
        until: Instant,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Request {
    /// Follow the policy.
    At(Instant),
    /// The caller has chosen.
    Now(Refresh),
}

pub(super) enum Plan<C> {
    Skip(Outcome),
    Run(Job<C>, Outcome),
}

/// Everything that the caller can set.
#[derive(Debug)]
pub(super) struct Settings<C> {
    pub config: Config,
    pub border: Option<C>,
    pub celsius: Option<i8>,
    /// Indexed by [`Refresh`].
    pub waveforms: [Option<&'static [u8]>; 3],
}

impl<C: Color> Settings<C> {
    pub fn plan<S: Source<Color = C>, E>(
        &self,
        request: Request,
        spec: &Spec,
        state: &mut State,
        picture: &mut Picture<S>,
    ) -> Result<Plan<C>, Error<E, S::Error>> {
        let policy = &self.config.policy;
        let request = match request {
            Request::Now(refresh) => {
                self.check_supported(refresh, spec)
                    .map_err(Error::Unsupported)?;
                Request::Now(if policy.is_cold(self.celsius) {
                    Refresh::Full
                } else {
                    refresh
                })
            }
            timed => timed,
        };
        let (shortcut, due) = match request {
            Request::At(_) => {
                let too_cold = C::INKS == Inks::Two && policy.is_cold(self.celsius);
                let shortcut = policy.allows_shortcut(&state.history, spec) && !too_cold;
                (shortcut, policy.full_is_due(&state.history))
            }
            Request::Now(refresh) => (refresh == Refresh::Partial, refresh != Refresh::Partial),
        };
        let windowed = shortcut && self.can_send_windows(spec, state);
        let glass = (state.glass_known && !state.interrupted && !due).then_some(&state.digests);
        state.change_waiting = picture.differs(glass, windowed).map_err(Error::Draw)?;
        if !state.change_waiting {
            return Ok(Plan::Skip(Outcome::Unchanged));
        }
        match self.celsius {
            Some(celsius) if celsius < spec.min_celsius || celsius > spec.max_celsius => {
                Err(Error::Temperature(celsius))
            }
            _ => Ok(self.choose(request, spec, state, windowed.then_some(&picture.digests))),
        }
    }

    /// Chooses the refresh for a picture that differs. `digests` are given if windows may be sent.
    #[inline(never)] // Its locals would stay on the stack while bands are drawn.
    fn choose(
        &self,
        request: Request,
        spec: &Spec,
        state: &mut State,
        digests: Option<&Digests>,
    ) -> Plan<C> {
        let (policy, windowed) = (&self.config.policy, digests.is_some());
        let changes = match digests {
            Some(digests) => Windows::between(&state.digests, digests, spec),
            None => Windows::whole(spec),
        };
        let refresh = match request {
            Request::Now(Refresh::Fast) => Refresh::Fast,
            _ if !windowed || C::INKS != Inks::Two => Refresh::Full,
            // The fast waveform does not adapt to the cold, which must be ruled out.
            Request::At(_)
                if self.celsius.is_some()
                    && self.check_supported(Refresh::Fast, spec).is_ok()
                    && changes.cover(policy.fast_from_percent, spec) =>
            {
                Refresh::Fast
            }
            _ => Refresh::Partial,
        };
        if let (Request::At(now), Refresh::Full) = (request, refresh) {
            let wait_ms = policy.full_wait_ms(&state.history, spec);
            if wait_ms != 0 {
                let until = now.plus_ms(wait_ms);
                return Plan::Skip(Outcome::Deferred { until });
            }
        }
        let changes = (windowed && refresh != Refresh::Fast).then_some(changes);
        self.job(refresh, changes, spec)
    }

    fn job(&self, refresh: Refresh, changes: Option<Windows>, spec: &Spec) -> Plan<C> {
        // A four-colour chip refreshes one window at a time, and each takes the full time.
        let changes = if C::INKS == Inks::Four {
            changes.map(Windows::merged)
        } else {
            changes
        };
        let windows = changes.map_or(1, |changes| changes.iter().count() as u8);
        let outcome = match refresh {
            Refresh::Partial => Outcome::Partial { windows },
            Refresh::Fast => Outcome::Fast,
            Refresh::Full if changes.is_some() => Outcome::Windowed { windows },
            Refresh::Full => Outcome::Full,
        };
        let external = self.config.external_sensor && C::INKS != Inks::Four;
        let job = Job {
            refresh,
            windows: changes.unwrap_or_else(|| Windows::whole(spec)),
            windowed: changes.is_some(),
            mode_2: refresh == Refresh::Partial || self.full_in_mode_2(spec),
            flashes_all: changes.is_none() || C::INKS != Inks::Four,
            border: self.border,
            waveform: self.waveform(refresh),
            celsius: match refresh {
                Refresh::Fast => spec.fast.map(|fast| fast.celsius),
                _ => self.celsius.filter(|_| external),
            },
            sleep: self.config.sleep,
        };
        Plan::Run(job, outcome)
    }

    /// Whether the chip's RAM will still hold the picture at the next update.
    pub fn ram_survives(&self, spec: &Spec) -> bool {
        // After a refresh in mode 2 the chip may have swapped its two colour planes.
        self.config.sleep == Sleep::KeepRam && !self.full_in_mode_2(spec)
    }

    fn full_in_mode_2(&self, spec: &Spec) -> bool {
        spec.full_in_mode_2 && !self.config.unproven_windows
    }

    fn can_send_windows(&self, spec: &Spec, state: &State) -> bool {
        let panel_can = match C::INKS {
            Inks::Two => self.check_supported(Refresh::Partial, spec).is_ok(),
            Inks::Three => !spec.windows_unproven || self.config.unproven_windows,
            Inks::Four => self.config.unproven_windows,
        };
        let trusted = state.glass_known && !state.interrupted;
        panel_can && trusted && state.ram_current && self.ram_survives(spec)
    }

    fn waveform(&self, refresh: Refresh) -> Option<&'static [u8]> {
        self.waveforms.get(refresh as usize).copied().flatten()
    }

    fn check_supported(&self, refresh: Refresh, spec: &Spec) -> Result<(), Feature> {
        let own = self.waveform(refresh).is_some();
        match refresh {
            Refresh::Fast if spec.fast.is_none() && !own => Err(Feature::FastRefresh),
            Refresh::Partial if spec.partial_ms.is_none() && !own => Err(Feature::PartialRefresh),
            _ => Ok(()),
        }
    }
}
