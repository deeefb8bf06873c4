//! The loop's view of the panel, the same for the blocking and the async driver.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use shelfink_driver::{
    Async, Band, Blocking, Bus, Busy, Color, Epd, Error, Frame, Instant, Outcome, Panel, Rotation,
};

use crate::canvas::{Label, Palette};
use crate::error::DrawError;
use crate::message::{Content, Profile};

/// What a tag with this panel tells a sender. A panel from
/// [`panels::GREY`](shelfink_driver::panels::GREY) makes it a tag in four greys.
pub fn profile<'a, C: Color>(id: &'a str, panel: &'static Panel<C>) -> Profile<'a> {
    let spec = panel.spec();
    let size = spec.size_in(Rotation::Landscape);
    let mut profile = Profile::new(id, spec.id, size).with_inks_of::<C>();
    profile.pitch_um = spec.pitch_um;
    profile.refresh_ms = spec.refresh_timeout_ms();
    profile
}

type Shown<E> = Result<Outcome, Error<E, DrawError>>;

/// Where labels are shown: an [`Epaper`], or something that wraps one.
pub trait Screen {
    /// The error of the driver's SPI device.
    type BusError: fmt::Debug;

    /// Brings the glass up to date with `new`, as far as the panel may be driven now. `old` is
    /// probably what the glass shows, which allows a partial refresh on a chip that has forgotten it.
    ///
    /// # Errors
    /// The driver's.
    async fn show(
        &mut self,
        new: &Content<'_>,
        old: &Content<'_>,
        now: Instant,
    ) -> Shown<Self::BusError>;

    /// Puts the panel to sleep, from any state.
    ///
    /// # Errors
    /// The driver's.
    async fn sleep(&mut self) -> Result<(), Error<Self::BusError>>;

    /// When to show the label again, even if it is the same.
    fn next_due(&self, now: Instant) -> Option<Instant>;
}

/// A blocking or async driver, with the memory that labels are drawn in.
#[derive(Debug)]
pub struct Epaper<'a, E> {
    epd: &'a mut E,
    buffer: &'a mut [u8],
}

impl<'a, E> Epaper<'a, E> {
    /// `buffer` holds a whole frame, or any number of its rows from one up. With fewer rows a label
    /// is drawn more often, to the same pixels.
    pub const fn new(epd: &'a mut E, buffer: &'a mut [u8]) -> Self {
        Self { epd, buffer }
    }
}

impl<C, BUS, RST, BUSY, DELAY> Screen for Epaper<'_, Epd<C, BUS, RST, BUSY, DELAY, Blocking>>
where
    C: Color,
    BUS: Bus<Blocking, Error: fmt::Debug>,
    RST: OutputPin,
    BUSY: Busy<Blocking, DELAY>,
    DELAY: DelayNs,
{
    type BusError = BUS::Error;

    async fn show(
        &mut self,
        new: &Content<'_>,
        old: &Content<'_>,
        now: Instant,
    ) -> Shown<BUS::Error> {
        let mut band = Band::new(self.epd.panel(), self.buffer, rotation(new))?;
        let draw_old = |frame: &mut Frame<'_, C>| draw(old, frame);
        let draw_new = |frame: &mut Frame<'_, C>| draw(new, frame);
        self.epd
            .update_banded_from(&mut band, now, draw_old, draw_new)
    }

    async fn sleep(&mut self) -> Result<(), Error<BUS::Error>> {
        self.epd.sleep()
    }

    fn next_due(&self, now: Instant) -> Option<Instant> {
        self.epd.next_due(now)
    }
}

impl<C, BUS, RST, BUSY, DELAY> Screen for Epaper<'_, Epd<C, BUS, RST, BUSY, DELAY, Async>>
where
    C: Color,
    BUS: Bus<Async, Error: fmt::Debug>,
    RST: OutputPin,
    BUSY: Busy<Async, DELAY>,
    DELAY: AsyncDelayNs,
{
    type BusError = BUS::Error;

    async fn show(
        &mut self,
        new: &Content<'_>,
        old: &Content<'_>,
        now: Instant,
    ) -> Shown<BUS::Error> {
        let mut band = Band::new(self.epd.panel(), self.buffer, rotation(new))?;
        let draw_old = |frame: &mut Frame<'_, C>| draw(old, frame);
        let draw_new = |frame: &mut Frame<'_, C>| draw(new, frame);
        self.epd
            .update_banded_from(&mut band, now, draw_old, draw_new)
            .await
    }

    async fn sleep(&mut self) -> Result<(), Error<BUS::Error>> {
        self.epd.sleep().await
    }

    fn next_due(&self, now: Instant) -> Option<Instant> {
        self.epd.next_due(now)
    }
}

fn rotation(content: &Content<'_>) -> Rotation {
    if content.is_portrait() {
        Rotation::Portrait
    } else {
        Rotation::Landscape
    }
}

fn draw<C: Color>(content: &Content<'_>, frame: &mut Frame<'_, C>) -> Result<(), DrawError> {
    let pitch_um = frame.panel().spec().pitch_um;
    let label = Label::new(content, Palette::default()).with_pitch_um(pitch_um);
    label.with_band(frame.band()).render(frame).map(drop)
}
