//! The loop itself.

use core::fmt;

use embedded_storage::nor_flash::NorFlash;
use shelfink_widgets::message::{Abilities, Action, Glass, Profile, Receiver, Refusal};

use super::screen::Screen;
use super::store::Store;
use crate::board;

/// How long a board listens after the last byte, before it may turn its serial port off. A sender
/// whose first message only woke the board repeats it after 1 s, and again after 3 s.
const LISTEN_MS: u64 = 5_000;
const READ_BYTES: usize = 64;

/// A board's clock and serial port.
pub trait Board {
    /// A clock that keeps running while the board sleeps.
    fn now_ms(&self) -> u64;

    /// Sleeps until bytes come or `until_ms`, and returns how many it put into `buffer`. After an
    /// error of the port that is none: the checksum finds what was lost.
    async fn receive(&mut self, buffer: &mut [u8], until_ms: u64) -> usize;

    /// Sends a reply. If it is lost, the sender asks again.
    async fn send(&mut self, frame: &[u8]);

    /// Called when the board has come through a refresh without a reset.
    fn note_refresh(&mut self);

    /// Tells whoever is watching why an update failed.
    fn log(&mut self, cause: &dyn fmt::Display);
}

/// A shelf label that takes its prices from a serial port.
#[derive(Debug)]
pub struct ShelfTag<'a, F> {
    receiver: Receiver<'a>,
    store: Store<F>,
    /// When the glass is next brought up to date, if no label comes first.
    due_ms: u64,
}

impl<'a, F: NorFlash> ShelfTag<'a, F> {
    /// A tag with the label that `store` holds, or else with its id. Its glass is due at once.
    ///
    /// # Errors
    /// As for [`Receiver::new`].
    pub fn new(
        profile: Profile<'a>,
        abilities: &'a Abilities,
        buffer: &'a mut [u8],
        mut store: Store<F>,
    ) -> Result<Self, Refusal> {
        let mut receiver = Receiver::new(profile, abilities, buffer)?;
        store.restore(&mut receiver);
        Ok(Self {
            receiver,
            store,
            due_ms: 0,
        })
    }

    /// When the glass must next be seen to: for a deferred label, a repair or the daily refresh.
    pub const fn due_ms(&self) -> u64 {
        self.due_ms
    }

    /// Serves until `end_ms`, which may be `u64::MAX`.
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

    /// Serves until `end_ms`, or until the line has been quiet for a while. The board may then
    /// sleep deeply, until [`due_ms`](Self::due_ms) or the next start bit.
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

    /// Does one thing, or sleeps up to `end_ms`. Returns whether it did something.
    async fn step(
        &mut self,
        end_ms: u64,
        board: &mut impl Board,
        screen: &mut impl Screen,
    ) -> bool {
        if board.now_ms() >= self.due_ms {
            self.update(board, screen).await;
            return true;
        }
        let mut bytes = [0; READ_BYTES];
        let count = board.receive(&mut bytes, end_ms.min(self.due_ms)).await;
        for &byte in bytes.iter().take(count) {
            let Some(action) = self.receiver.push(byte, |packet| self.store.save(packet)) else {
                continue;
            };
            if action == Action::Update {
                self.update(board, screen).await;
            }
            board.send(self.receiver.reply(board.now_ms())).await;
        }
        count != 0
    }

    async fn update(&mut self, board: &mut impl Board, screen: &mut impl Screen) {
        let glass = screen.show(&self.receiver.content(), board).await;
        self.receiver.record(glass);
        let now_ms = board.now_ms();
        self.due_ms = match glass {
            // The sender has been told this time.
            Glass::Resting { until_ms } => until_ms,
            _ => now_ms.saturating_add(board::sleep_ms(now_ms, u64::MAX, screen.due_ms(now_ms))),
        };
    }
}
