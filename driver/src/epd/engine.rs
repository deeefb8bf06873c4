//! The operations behind both the blocking and the async driver.

use core::convert::Infallible;

use super::plan::{Outcome, Request, Settings};
use crate::change::{Banded, Copied, Picture, Source};
use crate::color::Color;
use crate::error::{Error, Fault, Feature, Stop};
use crate::frame::{Band, Frame, Rotation};
use crate::panel::{Family, Panel};
use crate::protocol::{self, Job, Port, Query};
use crate::schedule::{Backoff, Instant, Refresh};
use crate::state::{ChipRam, Glass, Pending, Power, State};

/// One row of the widest panel that the driver accepts.
const BLANK_BAND_BYTES: usize = 256;

#[derive(Debug)]
pub(super) struct Engine<C: Color, P> {
    pub panel: &'static Panel<C>,
    pub port: P,
    pub settings: Settings<C>,
    pub state: State,
}

impl<C: Color, P: Port> Engine<C, P> {
    /// The state is marked before each risky step and cleared after it, so that it is also right
    /// when this future is dropped.
    pub async fn update<S: Source<Color = C>>(
        &mut self,
        source: S,
        request: Request,
    ) -> Result<Outcome, Error<P::Error, S::Error>> {
        let spec = self.panel.spec();
        if !spec.is_drivable {
            return Err(Error::InvalidPanel);
        }
        if source.spec().size() != spec.size() {
            return Err(Error::WrongFrame);
        }
        let is_dated = matches!(request, Request::At(_));
        if self.needs_shut_down(request)
            && let Err(fault) = self.shut_down().await
        {
            self.state.begin_attempt(is_dated);
            return Err(fault.into());
        }
        let mut picture = Picture::new(source);
        let job = &mut Job::whole(spec);
        let state = &mut self.state;
        let outcome = match self.settings.plan(request, spec, state, &mut picture, job) {
            Ok(skipped @ (Outcome::Unchanged | Outcome::Deferred { .. })) => return Ok(skipped),
            Ok(outcome) => outcome,
            Err(error) => {
                state.pending = Pending::Refused;
                return Err(error);
            }
        };
        if !job.windowed {
            picture.forget_bands();
        }
        let is_shortcut = job.refresh != Refresh::Full;
        state.begin_attempt(is_dated);
        if is_shortcut {
            state.history.failed_shortcuts.begin_attempt(is_dated);
        }
        state.power = Power::Awake;
        if let Err(stop) = protocol::show(&mut self.port, job, &mut picture, state).await {
            if let Stop::Draw(_) = stop {
                // The panel is not at fault, so this must not lengthen the next picture's wait.
                state.history.failed_updates.withdraw_attempt();
                state.pending = Pending::Refused;
            }
            // The first error is the cause. If this fails too, the state calls for a retry.
            let _ = self.shut_down().await;
            return Err(stop.into());
        }
        state.digests.clone_from(&picture.digests);
        state.red_bytes = job.red_bytes;
        state.glass = Glass::Label(if self.settings.ram_survives(spec) {
            ChipRam::Current
        } else {
            ChipRam::Lost
        });
        state.pending = Pending::Nothing;
        state.power = Power::Asleep;
        state.history.failed_updates = Backoff::NONE;
        if is_shortcut {
            state.history.failed_shortcuts = Backoff::NONE;
        }
        Ok(outcome)
    }

    /// `copy` is the old picture, or anything else, and becomes the one on the glass.
    pub async fn update_with_copy(
        &mut self,
        frame: &Frame<'_, C>,
        copy: &mut [u8],
        now: Instant,
    ) -> Result<Outcome, Error<P::Error>> {
        let needed = self.panel.frame_bytes();
        let given = copy.len();
        let copy = copy.get_mut(..needed);
        let copy = copy.ok_or(Error::Length { needed, given })?;
        let source = Copied { frame, old: copy };
        let outcome = self.update(source, Request::At(now)).await?;
        if !matches!(outcome, Outcome::Deferred { .. }) {
            let bytes = frame.rows().bytes(0, 0, self.panel.spec().height);
            for (slot, byte) in copy.iter_mut().zip(bytes) {
                *slot = *byte;
            }
        }
        Ok(outcome)
    }

    /// Takes note of the time, and tells whether an earlier operation must be cleared up first.
    fn needs_shut_down(&mut self, request: Request) -> bool {
        let spec = self.panel.spec();
        let state = &mut self.state;
        if let Request::At(now) = request {
            state.history.advance(now);
            let failed = &state.history.failed_updates;
            match state.power {
                // A caller that drops every update early would never see a wait through.
                Power::Refreshing if failed.age_ms >= spec.refresh_timeout_ms() => {
                    state.power = Power::Awake;
                }
                // The update will be deferred, and the wires are left alone until then.
                Power::Unresponsive if failed.wait_ms(spec) != 0 => return false,
                _ => {}
            }
        }
        state.power != Power::Asleep
    }

    pub fn shut_down(&mut self) -> impl Future<Output = Result<(), Fault<P::Error>>> {
        self.note_sleep();
        protocol::shut_down(&mut self.port, self.settings.config.sleep, &mut self.state)
    }

    pub async fn blank_for_storage(&mut self) -> Result<(), Error<P::Error>> {
        let mut buffer = [0; BLANK_BAND_BYTES];
        let band = Band::new(self.panel, &mut buffer, Rotation::Portrait);
        let band = &mut band.map_err(|_| Error::InvalidPanel)?;
        let draw = |_: &mut Frame<'_, C>| Ok::<(), Infallible>(());
        let _: Outcome = self
            .update(Banded { band, draw }, Request::Now(Refresh::Full))
            .await?;
        if let Glass::Label(ram) = self.state.glass {
            self.state.glass = Glass::Blanked(ram);
        }
        Ok(())
    }

    pub async fn read<const N: usize>(&mut self, query: Query) -> Result<[u8; N], Error<P::Error>> {
        let mut reply = [0; N];
        self.read_into(query, &mut reply).await.map(|()| reply)
    }

    pub async fn read_into(
        &mut self,
        query: Query,
        reply: &mut [u8],
    ) -> Result<(), Error<P::Error>> {
        let spec = self.panel.spec();
        if spec.controller.family() != Family::Ssd168x || !self.port.can_read() {
            return Err(Error::Unsupported(Feature::Reading));
        }
        if !spec.is_drivable {
            return Err(Error::InvalidPanel);
        }
        let plane_bytes = spec.row_bytes() * usize::from(spec.height);
        if matches!(query, Query::Ram(_)) && reply.len() != plane_bytes {
            return Err(Error::Length {
                needed: plane_bytes,
                given: reply.len(),
            });
        }
        if self.state.power != Power::Asleep {
            self.shut_down().await?;
        }
        self.note_sleep();
        self.state.power = Power::Awake;
        let result = query
            .ask(&mut self.port, reply, self.settings.config.sleep)
            .await;
        match result {
            Ok(()) => self.state.power = Power::Asleep,
            Err(_) => _ = self.shut_down().await,
        }
        Ok(result?)
    }

    /// The settings may have changed since the RAM was written.
    fn note_sleep(&mut self) {
        if !self.settings.ram_survives(self.panel.spec()) {
            self.state.glass.lose_ram();
        }
    }
}
