//! The first form of the tag's loop, on top of [`shelfink_widgets::tag`].

#![allow(async_fn_in_trait, reason = "a board has one thread")]

use core::cell::RefCell;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use embedded_io_async::{ErrorType, Read, Write};
use embedded_storage::nor_flash::NorFlash;
use shelfink_driver::{Color, Error, Instant, Outcome, Panel};
use shelfink_widgets::DrawError;
use shelfink_widgets::message::{Abilities, Content, Profile, Refusal};
use shelfink_widgets::tag::{self, AsAsync, Boot, Epaper, Event, RETAINED_BYTES};
pub use shelfink_widgets::tag::{Id, profile};

const LISTEN_MS: u64 = 5_000;

/// The buffer for a tag with a store of `store_bytes`. Half of it would do.
pub const fn buffer_bytes(store_bytes: usize) -> usize {
    2 * tag::inbox_bytes(store_bytes)
}

/// A board's clock and serial port.
pub trait Board {
    /// A clock that keeps running while the board sleeps.
    fn now_ms(&self) -> u64;
    /// Sleeps until bytes come or `until_ms`, and returns how many it put into `buffer`.
    async fn receive(&mut self, buffer: &mut [u8], until_ms: u64) -> usize;
    /// Sends a reply.
    async fn send(&mut self, frame: &[u8]);
    /// Called when the board has come through a refresh without a reset.
    fn note_refresh(&mut self);
    /// Tells whoever is watching why an update failed.
    fn log(&mut self, cause: &dyn fmt::Display);
}

/// A [`Display`] or a [`Pause`].
pub trait Screen {
    /// The panel, and when it may be driven.
    fn lend(&mut self) -> (impl tag::Screen, u64);
}

/// A driver, with the memory that labels are drawn in.
#[derive(Debug)]
pub struct Display<'a, C: Color, E> {
    /// The panel that the driver was made for.
    pub panel: &'static Panel<C>,
    /// The driver.
    pub epd: &'a mut E,
    /// A whole frame, or a band.
    pub buffer: &'a mut [u8],
}

impl<C: Color, E> Screen for Display<'_, C, E>
where
    for<'a> Epaper<'a, E>: tag::Screen,
{
    fn lend(&mut self) -> (impl tag::Screen, u64) {
        (Epaper::new(self.epd, self.buffer), 0)
    }
}

/// Stands in for the panel during the pause after a reset.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    /// When it ends.
    pub until_ms: u64,
}

impl Screen for Pause {
    fn lend(&mut self) -> (impl tag::Screen, u64) {
        (*self, self.until_ms)
    }
}

/// The loop leaves its screen alone during a pause. After that, there is no panel here to answer.
impl tag::Screen for Pause {
    type BusError = Infallible;

    async fn show(
        &mut self,
        _: &Content<'_>,
        _: &Content<'_>,
        _: Instant,
    ) -> Result<Outcome, Error<Infallible, DrawError>> {
        Err(Error::NoResponse)
    }

    async fn sleep(&mut self) -> Result<(), Error<Infallible>> {
        Err(Error::NoResponse)
    }

    fn next_due(&self, now: Instant) -> Option<Instant> {
        Some(now)
    }
}

/// Two slots in a blocking NOR flash.
#[derive(Debug)]
pub struct Store<F>(tag::Store<AsAsync<F>>);

impl<F: NorFlash> Store<F> {
    /// Uses `range` of the flash.
    pub fn new(flash: F, range: Range<u32>) -> Self {
        Self(tag::Store::new(AsAsync(flash), range))
    }
}

/// A shelf label whose board sees to the pause after a reset.
#[derive(Debug)]
pub struct ShelfTag<'a, F>(tag::ShelfTag<'a, AsAsync<F>>);

impl<'a, F: NorFlash> ShelfTag<'a, F> {
    /// A tag with the label that `store` holds, or else with its id.
    ///
    /// # Errors
    /// As for [`tag::ShelfTag::new`].
    pub fn new(
        profile: Profile<'a>,
        abilities: &'a Abilities,
        buffer: &'a mut [u8],
        store: Store<F>,
    ) -> Result<Self, Refusal> {
        tag::ShelfTag::new(profile, abilities, store.0, buffer).map(Self)
    }

    /// When the glass must next be seen to.
    pub const fn due_ms(&self) -> u64 {
        self.0.due_ms()
    }

    /// Serves until `end_ms`.
    pub async fn serve_until(
        &mut self,
        end_ms: u64,
        board: &mut impl Board,
        screen: &mut impl Screen,
    ) {
        while board.now_ms() < end_ms {
            self.step(end_ms, board, screen).await;
        }
    }

    /// Serves until `end_ms`, or until the line has been quiet for a while.
    pub async fn serve_until_quiet(
        &mut self,
        end_ms: u64,
        board: &mut impl Board,
        screen: &mut impl Screen,
    ) {
        let mut quiet_ms = board.now_ms() + LISTEN_MS;
        while board.now_ms() < end_ms.min(quiet_ms) {
            if self.step(end_ms.min(quiet_ms), board, screen).await {
                quiet_ms = board.now_ms() + LISTEN_MS;
            }
        }
    }

    async fn step(
        &mut self,
        end_ms: u64,
        board: &mut impl Board,
        screen: &mut impl Screen,
    ) -> bool {
        let (mut screen, pause_end_ms) = screen.lend();
        self.0.pause_until(pause_end_ms);
        let board = &RefCell::new(board);
        let until_ms = end_ms.min(self.due_ms());
        let mut link = Shared { board, until_ms };
        let mut clock = Shared { board, until_ms };
        self.0
            .step(&mut screen, &mut link, &mut clock, end_ms)
            .await
    }
}

/// The one board, as the loop's link and as its clock. Only a sleep runs beside a read.
struct Shared<'a, 'b, B> {
    board: &'a RefCell<&'b mut B>,
    until_ms: u64,
}

impl<B> ErrorType for Shared<'_, '_, B> {
    type Error = Infallible;
}

#[expect(clippy::await_holding_refcell_ref, reason = "see `Shared`")]
impl<B: Board> Read for Shared<'_, '_, B> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        Ok(self.board.borrow_mut().receive(buffer, self.until_ms).await)
    }
}

#[expect(clippy::await_holding_refcell_ref, reason = "see `Shared`")]
impl<B: Board> Write for Shared<'_, '_, B> {
    async fn write(&mut self, frame: &[u8]) -> Result<usize, Infallible> {
        self.board.borrow_mut().send(frame).await;
        Ok(frame.len())
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl<B: Board> tag::Board for Shared<'_, '_, B> {
    fn now_ms(&self) -> u64 {
        self.board.borrow().now_ms()
    }

    async fn sleep_until(&mut self, _: u64) {
        // A read that is under way has the board, and keeps the deadline itself.
        if self.board.try_borrow().is_err() {
            core::future::pending::<()>().await;
        }
    }

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        [0; _]
    }

    fn retain(&mut self, _: [u8; RETAINED_BYTES]) {}

    fn boot(&self) -> Boot {
        Boot::Wake
    }

    fn log(&mut self, event: Event<'_>) {
        match event {
            Event::Refreshed => self.board.borrow_mut().note_refresh(),
            Event::Failed(cause) => self.board.borrow_mut().log(cause),
            _ => {}
        }
    }
}
