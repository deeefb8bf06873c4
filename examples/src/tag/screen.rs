//! The loop's view of the panel, the same for the blocking and the async driver.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::digital::Wait;
use shelfink_driver::{
    Async, Band, Blocking, Bus, Color, Epd, Error, Frame, Instant, Outcome, Panel, Rotation,
};
use shelfink_widgets::message::{Content, Fault, Glass, Profile};
use shelfink_widgets::{DrawError, Label, Palette};

use super::shelf_tag::Board;

/// What a tag with this panel tells a sender.
pub fn profile<'a, C: Color>(id: &'a str, panel: &'static Panel<C>) -> Profile<'a> {
    let spec = panel.spec();
    let size = spec.size_in(Rotation::Landscape);
    let mut profile = Profile::new(id, spec.id, size).with_inks_of::<C>();
    profile.pitch_um = spec.pitch_um;
    profile.refresh_ms = spec.refresh_timeout_ms();
    profile
}

/// Where labels are shown.
pub trait Screen {
    /// Brings the glass up to date, as far as the panel may be driven now.
    async fn show(&mut self, content: &Content<'_>, board: &mut impl Board) -> Glass;

    /// When to show the label again, even if it is the same.
    fn due_ms(&self, now_ms: u64) -> Option<u64>;
}

/// Stands in for the panel during the [pause after a reset](crate::board). The tag takes labels
/// meanwhile, and says when it will show them.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    /// When it ends.
    pub until_ms: u64,
}

impl Screen for Pause {
    async fn show(&mut self, _: &Content<'_>, _: &mut impl Board) -> Glass {
        let until_ms = self.until_ms;
        Glass::Resting { until_ms }
    }

    fn due_ms(&self, _: u64) -> Option<u64> {
        Some(self.until_ms)
    }
}

/// A driver, with the memory that labels are drawn in.
#[derive(Debug)]
pub struct Display<'a, C: Color, E> {
    /// The panel that the driver was made for.
    pub panel: &'static Panel<C>,
    /// The driver.
    pub epd: &'a mut E,
    /// A whole frame, or a band of any size from one row up.
    pub buffer: &'a mut [u8],
}

impl<C, BUS, RST, BUSY, DELAY> Screen for Display<'_, C, Epd<C, BUS, RST, BUSY, DELAY, Blocking>>
where
    C: Color,
    BUS: Bus<Blocking, Error: fmt::Debug>,
    RST: OutputPin,
    BUSY: InputPin,
    DELAY: DelayNs,
{
    async fn show(&mut self, content: &Content<'_>, board: &mut impl Board) -> Glass {
        let now = Instant::from_millis(board.now_ms());
        let mut band = match Band::new(self.panel, self.buffer, rotation(content)) {
            Ok(band) => band,
            Err(error) => return failed(&error, Fault::Panel, board),
        };
        let update = self
            .epd
            .update_banded(&mut band, now, |frame| draw(content, frame));
        glass_after(update, board)
    }

    fn due_ms(&self, now_ms: u64) -> Option<u64> {
        let due = self.epd.next_due(Instant::from_millis(now_ms));
        due.map(Instant::as_millis)
    }
}

impl<C, BUS, RST, BUSY, DELAY> Screen for Display<'_, C, Epd<C, BUS, RST, BUSY, DELAY, Async>>
where
    C: Color,
    BUS: Bus<Async, Error: fmt::Debug>,
    RST: OutputPin,
    BUSY: Wait,
    DELAY: AsyncDelayNs,
{
    async fn show(&mut self, content: &Content<'_>, board: &mut impl Board) -> Glass {
        let now = Instant::from_millis(board.now_ms());
        let mut band = match Band::new(self.panel, self.buffer, rotation(content)) {
            Ok(band) => band,
            Err(error) => return failed(&error, Fault::Panel, board),
        };
        let update = self
            .epd
            .update_banded(&mut band, now, |frame| draw(content, frame));
        glass_after(update.await, board)
    }

    fn due_ms(&self, now_ms: u64) -> Option<u64> {
        let due = self.epd.next_due(Instant::from_millis(now_ms));
        due.map(Instant::as_millis)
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
    label.render(frame).map(drop)
}

fn glass_after<E: fmt::Debug>(
    update: Result<Outcome, Error<E, DrawError>>,
    board: &mut impl Board,
) -> Glass {
    match update {
        Ok(Outcome::Unchanged) => Glass::Unchanged,
        Ok(Outcome::Deferred { until, .. }) => Glass::Resting {
            until_ms: until.as_millis(),
        },
        Ok(_) => {
            board.note_refresh();
            Glass::Refreshed
        }
        Err(error @ Error::Temperature(_)) => failed(&error, Fault::Temperature, board),
        Err(error) => failed(&error, Fault::Panel, board),
    }
}

fn failed(cause: &dyn fmt::Display, fault: Fault, board: &mut impl Board) -> Glass {
    board.log(cause);
    Glass::Failed(fault)
}
