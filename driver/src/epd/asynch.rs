//! The async shell.

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::handle::Epd;
use super::plan::{Outcome, Request};
use crate::bus::{Async, Bus, Busy};
use crate::change::{Banded, Redrawn};
use crate::color::{BlackWhite, Color};
use crate::error::Error;
use crate::frame::{Band, Frame};
use crate::panel::Panel;
use crate::protocol::{Query, Ram, Status, SupplyLevel};
use crate::schedule::{Instant, Refresh};

/// Async operations, which send the same bytes as the blocking ones. They wait for an edge of
/// BUSY, so the MCU can sleep through a refresh, waking once a second to time it. A task that is
/// polled late gets no error for that.
///
/// Dropping a future is safe: the next update repairs the glass. After an update of a UC81xx
/// or four-colour panel, or a `read_status`, the high voltage may stay on until then,
/// so call [`sleep`](Self::sleep) if that is not soon.
impl<C, BUS, RST, BUSY, DELAY> Epd<C, BUS, RST, BUSY, DELAY, Async>
where
    C: Color,
    BUS: Bus<Async>,
    RST: OutputPin,
    BUSY: Busy<Async, DELAY>,
    DELAY: DelayNs,
{
    /// Makes an async driver. Nothing is sent yet.
    pub const fn new_async(
        panel: &'static Panel<C>,
        bus: BUS,
        reset: RST,
        busy: BUSY,
        delay: DELAY,
    ) -> Self {
        Self::assemble(panel, bus, reset, busy, delay)
    }

    /// Brings the glass up to date with `frame`, by the cheapest refresh that the policy allows.
    ///
    /// # Errors
    /// On a fault of the bus, a pin or the panel, or a temperature outside the rated range.
    pub async fn update(
        &mut self,
        frame: &Frame<'_, C>,
        now: Instant,
    ) -> Result<Outcome, Error<BUS::Error>> {
        self.engine.update(frame, Request::At(now)).await
    }

    /// Like [`update`](Self::update), with the picture drawn strip by strip.
    ///
    /// `draw` is called many times and must draw the same whole picture each time.
    ///
    /// # Errors
    /// As for `update`, and [`Error::Draw`] if `draw` fails.
    pub async fn update_banded<E>(
        &mut self,
        band: &mut Band<'_, C>,
        now: Instant,
        draw: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
    ) -> Result<Outcome, Error<BUS::Error, E>> {
        self.engine
            .update(Banded { band, draw }, Request::At(now))
            .await
    }

    /// Like [`update_banded`](Self::update_banded), with a function that redraws the old picture.
    ///
    /// That allows a partial refresh where the chip has lost the old picture, as
    /// [`update_with_copy`](Epd::update_with_copy) does, with no buffer. If `draw_old` fails or
    /// draws anything but what is on the glass, the refresh is a full one. Only a black and white
    /// panel, or one with quick updates, has a use for it.
    ///
    /// # Errors
    /// As for `update_banded`.
    pub async fn update_banded_from<E>(
        &mut self,
        band: &mut Band<'_, C>,
        now: Instant,
        draw_old: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
        draw: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
    ) -> Result<Outcome, Error<BUS::Error, E>> {
        let new = Banded { band, draw };
        let source = Redrawn { new, draw_old };
        self.engine.update(source, Request::At(now)).await
    }

    /// Refreshes now, in the given way. Pacing is then up to the caller: the policy takes it to
    /// have happened at the last time that it was given. So is the pause after a failure: do not
    /// retry in a loop, but leave the repair to [`update`](Self::update).
    ///
    /// It becomes a full one in the cold, and a partial one also when the driver does not know
    /// what is on the glass, the chip has lost it, or a quick update is ruled out.
    ///
    /// # Errors
    /// As for [`update`](Self::update), and if the panel lacks that kind of refresh.
    pub async fn refresh(
        &mut self,
        frame: &Frame<'_, C>,
        kind: Refresh,
    ) -> Result<Outcome, Error<BUS::Error>> {
        self.engine.update(frame, Request::Now(kind)).await
    }

    /// Makes the glass white, as the vendors ask for storage and shipping.
    ///
    /// # Errors
    /// As for [`update`](Self::update).
    pub async fn blank_for_storage(&mut self) -> Result<(), Error<BUS::Error>> {
        self.engine.blank_for_storage().await
    }

    /// Switches the high voltage off and puts the panel to sleep, from any state.
    ///
    /// Updates do this themselves. Call it after powering the panel up without updating it.
    ///
    /// # Errors
    /// On a fault of the bus, a pin or the panel.
    pub async fn sleep(&mut self) -> Result<(), Error<BUS::Error>> {
        Ok(self.engine.shut_down().await?)
    }

    /// Reads the chip's temperature sensor, in °C.
    ///
    /// # Errors
    /// On a fault, or unless this is an SSD168x panel on a bus with readback.
    pub async fn read_temperature(&mut self) -> Result<i8, Error<BUS::Error>> {
        self.engine
            .read(Query::Temperature)
            .await
            .map(i8::from_be_bytes)
    }

    /// Runs the booster briefly, and checks it and the supply.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature).
    pub async fn read_status(&mut self, low: SupplyLevel) -> Result<Status, Error<BUS::Error>> {
        self.engine
            .read(Query::Status(low))
            .await
            .map(|[bits]| Status::from_register(bits))
    }

    /// Reads the ten bytes that the panel's maker stored in the chip.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature).
    pub async fn read_user_id(&mut self) -> Result<[u8; 10], Error<BUS::Error>> {
        self.engine.read(Query::UserId).await
    }

    /// Reads one RAM into `plane`: unrotated, a bit a pixel, each row padded to whole bytes.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature), and if `plane` has another length.
    pub async fn read_ram(&mut self, ram: Ram, plane: &mut [u8]) -> Result<(), Error<BUS::Error>> {
        self.engine.read_into(Query::Ram(ram), plane).await
    }
}

/// Partial refreshes on a chip that has lost the old picture.
impl<BUS, RST, BUSY, DELAY> Epd<BlackWhite, BUS, RST, BUSY, DELAY, Async>
where
    BUS: Bus<Async>,
    RST: OutputPin,
    BUSY: Busy<Async, DELAY>,
    DELAY: DelayNs,
{
    /// Like [`update`](Self::update), with a buffer that keeps the picture for the next time.
    ///
    /// A partial refresh needs the old picture. A UC81xx loses it in deep sleep, and every chip when
    /// its supply is cut. `copy` makes up for that. It needs [`Panel::frame_bytes`] bytes of RAM,
    /// and is checked against the driver's digests: if it holds anything else, as it does at
    /// first, the refresh is a full one.
    ///
    /// # Errors
    /// As for `update`, and [`Error::Length`] if `copy` is too short.
    pub async fn update_with_copy(
        &mut self,
        frame: &Frame<'_, BlackWhite>,
        copy: &mut [u8],
        now: Instant,
    ) -> Result<Outcome, Error<BUS::Error>> {
        self.engine.update_with_copy(frame, copy, now).await
    }
}
