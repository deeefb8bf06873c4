//! The loop itself.

use embassy_futures::select::{Either, select};
use embedded_io_async::{Read, Write};
use embedded_storage_async::nor_flash::NorFlash;
use shelfink_driver::{Error, Instant, Outcome};

use super::board::{Board, Boot, Event};
use super::pause;
use super::screen::Screen;
use super::store::{Slot, Store};
use crate::message::ledger::{Glass, Ledger, Ruling};
use crate::message::{Abilities, Fault, Frames, Profile, Refusal};

/// How long a board listens after the last byte, before it may turn its serial port off. A sender
/// whose first message only woke the board repeats it after 1 s, and again after 3 s.
const LISTEN_MS: u64 = 5_000;
/// Keeps an update that fails from being tried over and over.
const LEAST_SLEEP_MS: u64 = 10_000;
/// Keeps a link that fails at once from taking all the board's time.
const LINK_RETRY_MS: u64 = 2;
const READ_BYTES: usize = 64;
/// A reply takes one half of the inbox for its packet, and the other for its frame.
const MIN_INBOX_BYTES: usize = 1024;
/// Room for any usual product.
const MIN_CAPACITY_BYTES: usize = 508;

/// A shelf label that takes its prices from a link. The [module](super) has an example.
///
/// A message becomes the label only if it is whole, later than the last, drawable on this glass, and
/// saved. Until the first one, the tag shows its id. It never replies "shown" before the refresh has
/// ended, and it sees to a deferred label, a repair and the daily refresh by itself.
#[derive(Debug)]
pub struct ShelfTag<'a, F> {
    ledger: Ledger<'a>,
    /// Its buffer also holds the label while that is drawn, and then the reply.
    frames: Frames<'a>,
    store: Store<F>,
    has_begun: bool,
    pause_end_ms: u64,
    /// When the glass is next brought up to date, if no label comes first.
    due_ms: u64,
}

impl<'a, F: NorFlash> ShelfTag<'a, F> {
    /// A tag that will show the label that `store` holds, or else its id.
    ///
    /// It takes messages as long as both `inbox` and a slot of the store have room for. If `inbox`
    /// holds a label and the one before it together, as it does for any usual products, a change is
    /// a partial refresh also on a chip that forgets its picture in deep sleep.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if `inbox` is below 1,024 bytes, or the abilities' names do not fit half
    /// of it. [`Refusal::Storage`] unless the store's halves are whole pages, of 512 bytes or more.
    /// [`Refusal::Malformed`] if a layout's names break their limits. Another refusal if the id cannot
    /// be shown.
    pub fn new(
        profile: Profile<'a>,
        abilities: &'a Abilities,
        store: Store<F>,
        inbox: &'a mut [u8],
    ) -> Result<Self, Refusal> {
        if inbox.len() < MIN_INBOX_BYTES {
            return Err(Refusal::TooLarge);
        }
        if store.capacity_bytes() < MIN_CAPACITY_BYTES {
            return Err(Refusal::Storage);
        }
        let capacity_bytes = inbox.len().min(store.capacity_bytes());
        let ledger = Ledger::new(profile, abilities, capacity_bytes);
        ledger.check_setup(split_for_reply(inbox).0)?;
        Ok(Self {
            ledger,
            frames: Frames::new(inbox).with_capacity(capacity_bytes),
            store,
            has_begun: false,
            pause_end_ms: 0,
            due_ms: 0,
        })
    }

    /// When the glass must next be seen to: for a deferred label, a repair or the daily refresh.
    pub const fn due_ms(&self) -> u64 {
        self.due_ms
    }

    /// Leaves the panel alone until `end_ms` at least, as after a reset. Labels are taken meanwhile,
    /// and their senders are told when they will be shown.
    pub fn pause_until(&mut self, end_ms: u64) {
        self.pause_end_ms = self.pause_end_ms.max(end_ms);
    }

    /// Serves for ever.
    pub async fn run(
        &mut self,
        screen: &mut impl Screen,
        link: &mut (impl Read + Write),
        board: &mut impl Board,
    ) -> ! {
        loop {
            self.step(screen, link, board, u64::MAX).await;
        }
    }

    /// Serves until the link has been quiet for 5 s. The board may then sleep deeply, until
    /// [`due_ms`](Self::due_ms) or the next start bit.
    pub async fn run_until_quiet(
        &mut self,
        screen: &mut impl Screen,
        link: &mut (impl Read + Write),
        board: &mut impl Board,
    ) {
        let mut quiet_ms = board.now_ms().saturating_add(LISTEN_MS);
        while board.now_ms() < quiet_ms {
            if self.step(screen, link, board, quiet_ms).await {
                quiet_ms = board.now_ms().saturating_add(LISTEN_MS);
            }
        }
    }

    /// Does one thing, or waits up to `end_ms` for one. Returns whether it did something.
    pub async fn step(
        &mut self,
        screen: &mut impl Screen,
        link: &mut (impl Read + Write),
        board: &mut impl Board,
        end_ms: u64,
    ) -> bool {
        if !self.has_begun {
            self.begin(screen, board).await;
        }
        if board.now_ms() >= self.due_ms {
            self.update(screen, board).await;
            return true;
        }
        let mut bytes = [0; READ_BYTES];
        let count = receive(link, &mut bytes, board, end_ms.min(self.due_ms)).await;
        for &byte in bytes.iter().take(count) {
            if let Some(length) = self.frames.gather(byte) {
                self.answer(length, screen, link, board).await;
            }
        }
        count != 0
    }

    async fn begin(&mut self, screen: &mut impl Screen, board: &mut impl Board) {
        self.has_begun = true;
        self.pause_until(pause::begin(board));
        // A reset may have left the panel awake, or with its high voltage on.
        if board.boot() != Boot::Wake
            && let Err(error) = screen.sleep().await
        {
            board.log(Event::Failed(&error));
        }
        self.restore(board).await;
    }

    async fn restore(&mut self, board: &mut impl Board) {
        let mut is_all_read = true;
        for slot in [Slot::Used, Slot::Spare] {
            let length = self.store.load(slot, self.frames.borrow_buffer()).await;
            is_all_read &= length.is_some();
            let packet = self.frames.start(length.unwrap_or(0));
            if self.ledger.offer(packet) && slot == Slot::Spare {
                self.store.swap();
            }
        }
        // The slot that was not read may have a later price than the other.
        if !is_all_read {
            return give_up_label(&mut self.ledger, board);
        }
        // A new firmware's layout may panic on a label that the old one took.
        if !pause::begin_restore(board) {
            self.store.clear().await;
            pause::end_restore(board);
            return board.log(Event::Failed(
                &"the layout crashes on the saved label, which is erased",
            ));
        }
        let (packet, _) = load(&mut self.store, Slot::Used, self.frames.borrow_buffer()).await;
        self.ledger.revive(packet);
        pause::end_restore(board);
    }

    /// Acts on a frame, whose packet of this length is in the inbox.
    async fn answer(
        &mut self,
        length: Result<usize, Refusal>,
        screen: &mut impl Screen,
        link: &mut impl Write,
        board: &mut impl Board,
    ) {
        let packet = length.map(|length| self.frames.start(length));
        let is_new = match self.ledger.judge(packet) {
            Ruling::Silence => return,
            Ruling::Reply => false,
            Ruling::Save(new) => {
                let is_saved = self.store.save(packet.unwrap_or_default()).await;
                self.ledger.settle(new, is_saved);
                is_saved
            }
        };
        if is_new {
            board.log(Event::NewLabel);
            self.update(screen, board).await;
        }
        let (scratch, frame) = split_for_reply(self.frames.borrow_buffer());
        let reply = self.ledger.reply(board.now_ms(), scratch, frame);
        if !send(link, reply).await {
            // The sender will ask again.
            board.log(Event::Failed(&"a reply was lost"));
        }
    }

    async fn update(&mut self, screen: &mut impl Screen, board: &mut impl Board) {
        let until_ms = self.pause_end_ms;
        let glass = if board.now_ms() < until_ms {
            Glass::Resting { until_ms }
        } else {
            self.show(screen, board).await
        };
        self.ledger.record(glass);
        let now_ms = board.now_ms();
        self.due_ms = match glass {
            // The sender is told this time.
            Glass::Resting { until_ms } => until_ms,
            _ => {
                let due = screen.next_due(Instant::from_millis(now_ms));
                let due_ms = due.map_or(u64::MAX, Instant::as_millis);
                due_ms.max(now_ms.saturating_add(LEAST_SLEEP_MS))
            }
        };
    }

    async fn show(&mut self, screen: &mut impl Screen, board: &mut impl Board) -> Glass {
        // A frame that is under way is lost, and its sender repeats it.
        let inbox = self.frames.borrow_buffer();
        let (new, rest) = load(&mut self.store, Slot::Used, inbox).await;
        let (old, _) = load(&mut self.store, Slot::Spare, rest).await;
        if self.ledger.has_lost_label(new) {
            give_up_label(&mut self.ledger, board);
        }
        let new = self.ledger.content(new);
        let old = self.ledger.content(old);
        match screen
            .show(&new, &old, Instant::from_millis(board.now_ms()))
            .await
        {
            Ok(Outcome::Unchanged) => Glass::Unchanged,
            Ok(Outcome::Deferred { until, .. }) => Glass::Resting {
                until_ms: until.as_millis(),
            },
            Ok(_) => {
                pause::note_refresh(board);
                board.log(Event::Refreshed);
                Glass::Refreshed
            }
            Err(error) => {
                board.log(Event::Failed(&error));
                Glass::Failed(match error {
                    Error::Temperature(_) => Fault::Temperature,
                    _ => Fault::Panel,
                })
            }
        }
    }
}

/// The tag shows its id instead, and tells senders that it has no label.
fn give_up_label(ledger: &mut Ledger<'_>, board: &mut impl Board) {
    ledger.give_up_label();
    board.log(Event::Failed(
        &"the saved label cannot be read: send it again",
    ));
}

/// Reads a slot into the start of `buffer`. Gives what may be a packet, and the rest of the buffer.
async fn load<'b>(
    store: &mut Store<impl NorFlash>,
    slot: Slot,
    buffer: &'b mut [u8],
) -> (&'b [u8], &'b mut [u8]) {
    let length = store.load(slot, buffer).await.unwrap_or(0);
    let (packet, rest) = buffer.split_at_mut_checked(length).unwrap_or_default();
    (packet, rest)
}

/// Waits for bytes until `until_ms`. An error gives none: the checksum finds what was lost.
async fn receive(
    link: &mut impl Read,
    buffer: &mut [u8],
    board: &mut impl Board,
    until_ms: u64,
) -> usize {
    let first = select(link.read(buffer), board.sleep_until(until_ms)).await;
    match first {
        Either::First(Ok(count @ 1..)) => return count,
        Either::First(_) => {
            let retry_ms = board.now_ms().saturating_add(LINK_RETRY_MS);
            board.sleep_until(until_ms.min(retry_ms)).await;
        }
        Either::Second(()) => {}
    }
    0
}

/// Returns whether all of `frame` went out. `write_all` would panic on a link that takes no bytes.
async fn send(link: &mut impl Write, mut frame: &[u8]) -> bool {
    while !frame.is_empty() {
        let Ok(count @ 1..) = link.write(frame).await else {
            return false;
        };
        frame = frame.get(count..).unwrap_or_default();
    }
    link.flush().await.is_ok()
}

/// Room for a reply's packet, and for its frame, which is a little longer.
fn split_for_reply(inbox: &mut [u8]) -> (&mut [u8], &mut [u8]) {
    let packet_bytes = inbox.len() / 2 - inbox.len() / 128;
    inbox.split_at_mut_checked(packet_bytes).unwrap_or_default()
}
