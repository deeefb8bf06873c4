//! Deciding what an update does.

use crate::change::{Digests, Picture, Source, Windows, find_red};
use crate::color::{Color, Inks};
use crate::config::{Config, Sleep};
use crate::error::{Error, Feature};
use crate::panel::{Spec, WindowUse};
use crate::protocol::Job;
use crate::schedule::{Instant, Refresh};
use crate::state::{Pending, State};

/// The only number that a maker gives. Long runs have left a red tint, so no policy raises it.
const MAX_QUICK_IN_A_ROW: u16 = 5;

/// What an update did. If it woke the panel, it has put it back to sleep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a deferred change reaches the glass only through another update"]
#[non_exhaustive]
pub enum Outcome {
    /// The glass already shows the picture. Nothing was sent.
    Unchanged,
    /// The changed pixels were driven, with no flash. On tri-colour glass, that is a
    /// quick update.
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

/// How much of a changed picture has to be sent.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Everything,
    Changes,
    /// The changes, with the caller's copy of the old picture.
    ChangesAndOld,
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
    /// Fills in `job`, unless the outcome is one that sends nothing.
    pub fn plan<S: Source<Color = C>, E>(
        &self,
        request: Request,
        spec: &Spec,
        state: &mut State,
        picture: &mut Picture<S>,
        job: &mut Job,
    ) -> Result<Outcome, Error<E, S::Error>> {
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
                let too_cold = Self::refreshes_in_part(spec) && policy.is_cold(self.celsius);
                let shortcut = policy.allows_shortcut(&state.history, spec) && !too_cold;
                (shortcut, policy.full_is_due(&state.history))
            }
            Request::Now(refresh) => (refresh == Refresh::Partial, refresh != Refresh::Partial),
        };
        let mut extent = if shortcut {
            self.extent::<S>(spec, state)
        } else {
            Extent::Everything
        };
        let glass = (state.glass.is_known() && !due).then_some(&state.digests);
        let differs = picture.differs(glass, extent != Extent::Everything);
        if !differs.map_err(Error::Draw)? {
            state.pending = Pending::Nothing;
            return Ok(Outcome::Unchanged);
        }
        state.pending = Pending::Change;
        if Self::is_quick(spec)
            && !Self::allows_quick(spec, state, picture, job).map_err(Error::Draw)?
        {
            extent = Extent::Everything;
        }
        if S::HAS_OLD && extent == Extent::ChangesAndOld && !picture.old_equals(&state.digests) {
            extent = Extent::Everything;
        }
        match self.celsius {
            Some(celsius) if celsius < spec.min_celsius || celsius > spec.max_celsius => {
                Err(Error::Temperature(celsius))
            }
            _ => Ok(self.choose(request, spec, state, &picture.digests, extent, job)),
        }
    }

    /// Whether windows mean a partial refresh. On other glass they get the full waveform.
    fn refreshes_in_part(spec: &Spec) -> bool {
        C::INKS == Inks::Two || Self::is_quick(spec)
    }

    fn is_quick(spec: &Spec) -> bool {
        C::INKS.may_be_quick() && spec.protocol.is_quick
    }

    /// Tells whether this change may be a quick update, and counts its red for the next.
    fn allows_quick<S: Source>(
        spec: &Spec,
        state: &State,
        picture: &mut Picture<S>,
        job: &mut Job,
    ) -> Result<bool, S::Error> {
        let red = find_red(picture, &state.digests, spec)?;
        job.red_bytes = red.bytes;
        let is_clear_of_red = !red.is_in_windows && red.bytes == state.red_bytes;
        Ok(is_clear_of_red && state.history.shortcuts < MAX_QUICK_IN_A_ROW)
    }

    /// Chooses the refresh for a picture that differs.
    #[inline(never)] // Its locals would stay on the stack while bands are drawn.
    fn choose(
        &self,
        request: Request,
        spec: &Spec,
        state: &State,
        digests: &Digests,
        extent: Extent,
        job: &mut Job,
    ) -> Outcome {
        let policy = &self.config.policy;
        let windowed = extent != Extent::Everything;
        let keeps_ram = spec.protocol.keeps_ram;
        if windowed {
            job.windows.narrow(&state.digests, digests, spec);
        }
        let refresh = match request {
            Request::Now(Refresh::Fast) => Refresh::Fast,
            _ if !windowed || !Self::refreshes_in_part(spec) => Refresh::Full,
            // The fast waveform does not adapt to the cold, which must be ruled out.
            Request::At(_)
                if C::INKS == Inks::Two
                    && self.celsius.is_some()
                    && self.check_supported(Refresh::Fast, spec).is_ok()
                    && job.windows.cover(policy.fast_from_percent, spec) =>
            {
                Refresh::Fast
            }
            _ => Refresh::Partial,
        };
        if let (Request::At(now), Refresh::Full) = (request, refresh) {
            let wait_ms = policy.full_wait_ms(&state.history, spec);
            if wait_ms != 0 {
                let until = now.plus_ms(wait_ms);
                return Outcome::Deferred { until };
            }
        }
        job.sends_old = C::INKS.may_refresh_in_part() && extent == Extent::ChangesAndOld;
        let became_fast = C::INKS == Inks::Two && refresh == Refresh::Fast;
        // A chip that keeps its RAM refreshes from all of it, so it needs all of an old picture.
        if became_fast || (job.sends_old && keeps_ram) {
            job.windows = Windows::whole(spec);
        }
        job.windowed = windowed && !became_fast;
        job.refresh = refresh;
        self.apply_to(job, spec);
        let windows = job.windows.count();
        match refresh {
            Refresh::Partial => Outcome::Partial { windows },
            Refresh::Fast => Outcome::Fast,
            Refresh::Full if windowed => Outcome::Windowed { windows },
            Refresh::Full => Outcome::Full,
        }
    }

    /// Adds what the caller has set for the job's kind of refresh.
    fn apply_to(&self, job: &mut Job, spec: &Spec) {
        let is_external = self.config.external_sensor && spec.protocol.takes_temperature;
        job.celsius = match job.refresh {
            Refresh::Fast => spec.fast.map(|fast| fast.celsius),
            _ => self.celsius.filter(|_| is_external),
        };
        job.mode_2 = job.refresh == Refresh::Partial || self.full_in_mode_2(spec);
        job.border = self.border.map(C::patterns);
        job.waveform = self.waveform(job.refresh);
        job.sleep = self.config.sleep;
    }

    /// Whether the chip's RAM will still hold the picture at the next update.
    #[inline(never)]
    pub fn ram_survives(&self, spec: &Spec) -> bool {
        // After a refresh in mode 2 the chip may have swapped its two colour planes.
        spec.protocol.keeps_ram && self.config.sleep == Sleep::KeepRam && !self.full_in_mode_2(spec)
    }

    fn full_in_mode_2(&self, spec: &Spec) -> bool {
        // Windows need mode 1, and a grey waveform is laid out for its mode.
        spec.full_in_mode_2 && (C::INKS == Inks::Grey || !self.config.unproven_windows)
    }

    /// The least that may be sent, as far as the panel and what is known of it go.
    fn extent<S: Source>(&self, spec: &Spec, state: &State) -> Extent {
        let takes_windows = match spec.windows {
            _ if C::INKS == Inks::Two => self.check_supported(Refresh::Partial, spec).is_ok(),
            WindowUse::Always => true,
            WindowUse::OnRequest => self.config.unproven_windows,
            WindowUse::Never => false,
        };
        // A colour refresh that is limited to its window depends on nothing that was sent before.
        let needs_old = C::INKS == Inks::Two || spec.protocol.keeps_ram;
        if !takes_windows || !state.glass.is_known() {
            Extent::Everything
        } else if !needs_old || (state.glass.is_in_ram() && self.ram_survives(spec)) {
            Extent::Changes
        } else if S::HAS_OLD && Self::refreshes_in_part(spec) {
            Extent::ChangesAndOld
        } else {
            Extent::Everything
        }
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
