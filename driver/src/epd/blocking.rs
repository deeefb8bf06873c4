//! The blocking shell.

use core::pin::pin;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::handle::Epd;
use super::plan::{Outcome, Request};
use crate::bus::{Blocking, Bus, Busy, finish};
use crate::change::{Banded, Redrawn};
use crate::color::{BlackWhite, Color};
use crate::error::Error;
use crate::frame::{Band, Frame};
use crate::panel::Panel;
use crate::protocol::{Query, Ram, Status, SupplyLevel};
use crate::schedule::{Instant, Refresh};

/// Blocking operations. While the panel is busy, the driver calls `delay` for at most 50 ms at
/// a time, so a delay that sleeps or feeds a watchdog does that throughout a refresh. Each call may
/// last up to 20 ms longer than asked.
impl<C, BUS, RST, BUSY, DELAY> Epd<C, BUS, RST, BUSY, DELAY, Blocking>
where
    C: Color,
    BUS: Bus<Blocking>,
    RST: OutputPin,
    BUSY: Busy<Blocking, DELAY>,
    DELAY: DelayNs,
{
    /// Makes a blocking driver. Nothing is sent yet.
    pub const fn new(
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
    pub fn update(
        &mut self,
        frame: &Frame<'_, C>,
        now: Instant,
    ) -> Result<Outcome, Error<BUS::Error>> {
        finish(pin!(self.engine.update(frame, Request::At(now))))
    }

    /// Like [`update`](Self::update), with the picture drawn strip by strip.
    ///
    /// `draw` is called many times and must draw the same whole picture each time.
    ///
    /// # Errors
    /// As for `update`, and [`Error::Draw`] if `draw` fails.
    pub fn update_banded<E>(
        &mut self,
        band: &mut Band<'_, C>,
        now: Instant,
        draw: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
    ) -> Result<Outcome, Error<BUS::Error, E>> {
        finish(pin!(
            self.engine.update(Banded { band, draw }, Request::At(now))
        ))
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
    pub fn update_banded_from<E>(
        &mut self,
        band: &mut Band<'_, C>,
        now: Instant,
        draw_old: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
        draw: impl FnMut(&mut Frame<'_, C>) -> Result<(), E>,
    ) -> Result<Outcome, Error<BUS::Error, E>> {
        let new = Banded { band, draw };
        let source = Redrawn { new, draw_old };
        finish(pin!(self.engine.update(source, Request::At(now))))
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
    pub fn refresh(
        &mut self,
        frame: &Frame<'_, C>,
        kind: Refresh,
    ) -> Result<Outcome, Error<BUS::Error>> {
        finish(pin!(self.engine.update(frame, Request::Now(kind))))
    }

    /// Makes the glass white, as the vendors ask for storage and shipping.
    ///
    /// # Errors
    /// As for [`update`](Self::update).
    pub fn blank_for_storage(&mut self) -> Result<(), Error<BUS::Error>> {
        finish(pin!(self.engine.blank_for_storage()))
    }

    /// Switches the high voltage off and puts the panel to sleep, from any state.
    ///
    /// Updates do this themselves. Call it after powering the panel up without updating it.
    ///
    /// # Errors
    /// On a fault of the bus, a pin or the panel.
    pub fn sleep(&mut self) -> Result<(), Error<BUS::Error>> {
        Ok(finish(pin!(self.engine.shut_down()))?)
    }

    /// Reads the chip's temperature sensor, in °C.
    ///
    /// # Errors
    /// On a fault, or unless this is an SSD168x panel on a bus with readback.
    pub fn read_temperature(&mut self) -> Result<i8, Error<BUS::Error>> {
        finish(pin!(self.engine.read(Query::Temperature))).map(i8::from_be_bytes)
    }

    /// Runs the booster briefly, and checks it and the supply.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature).
    pub fn read_status(&mut self, low: SupplyLevel) -> Result<Status, Error<BUS::Error>> {
        finish(pin!(self.engine.read(Query::Status(low)))).map(|[bits]| Status::from_register(bits))
    }

    /// Reads the ten bytes that the panel's maker stored in the chip.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature).
    pub fn read_user_id(&mut self) -> Result<[u8; 10], Error<BUS::Error>> {
        finish(pin!(self.engine.read(Query::UserId)))
    }

    /// Reads one RAM into `plane`: unrotated, a bit a pixel, each row padded to whole bytes.
    ///
    /// # Errors
    /// As for [`read_temperature`](Self::read_temperature), and if `plane` has another length.
    pub fn read_ram(&mut self, ram: Ram, plane: &mut [u8]) -> Result<(), Error<BUS::Error>> {
        finish(pin!(self.engine.read_into(Query::Ram(ram), plane)))
    }
}

/// Partial refreshes on a chip that has lost the old picture.
impl<BUS, RST, BUSY, DELAY> Epd<BlackWhite, BUS, RST, BUSY, DELAY, Blocking>
where
    BUS: Bus<Blocking>,
    RST: OutputPin,
    BUSY: Busy<Blocking, DELAY>,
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
    pub fn update_with_copy(
        &mut self,
        frame: &Frame<'_, BlackWhite>,
        copy: &mut [u8],
        now: Instant,
    ) -> Result<Outcome, Error<BUS::Error>> {
        finish(pin!(self.engine.update_with_copy(frame, copy, now)))
    }
}
