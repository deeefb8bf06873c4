//! The tag's end of a link, for a firmware with a loop of its own.

use super::abilities::Abilities;
use super::content::Content;
use super::frame::Frames;
use super::ledger::{Glass, Ledger, REPLY_BYTES, Ruling};
use super::profile::Profile;
use super::refusal::Refusal;

/// What a tag must do after a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Action {
    /// Send the [`reply`](Receiver::reply).
    Reply,
    /// There is a new label. Draw the [`content`](Receiver::content), update the panel,
    /// [`record`](Receiver::record) how that went, and then send the reply.
    Update,
}

/// Takes a link's bytes, holds the last good label, and writes the replies.
///
/// A message becomes the label only if it is whole, later than the last, drawable on this glass, and
/// saved. Any other leaves the label as it was. The [module](super) has an example.
#[derive(Debug)]
pub struct Receiver<'a> {
    ledger: Ledger<'a>,
    frames: Frames<'a>,
    /// The packet of the label. It trades places with the buffer of `frames`.
    kept: &'a mut [u8],
    kept_bytes: usize,
}

impl<'a> Receiver<'a> {
    /// The shortest buffer. It takes any usual product, but hardly a picture.
    pub const MIN_BUFFER_BYTES: usize = 1024;

    /// A receiver without a label. Half of `buffer` holds the label, and half the next message.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if `buffer` is below [`MIN_BUFFER_BYTES`](Self::MIN_BUFFER_BYTES), or
    /// the names do not fit a reply; [`Refusal::Malformed`] if a layout's names break their limits;
    /// another refusal if the id cannot be shown.
    pub fn new(
        profile: Profile<'a>,
        abilities: &'a Abilities,
        buffer: &'a mut [u8],
    ) -> Result<Self, Refusal> {
        if buffer.len() < Self::MIN_BUFFER_BYTES {
            return Err(Refusal::TooLarge);
        }
        let half = buffer.len() / 2;
        let (inbox, rest) = buffer.split_at_mut(half);
        let ledger = Ledger::new(profile, abilities, half);
        ledger.check_setup(inbox.split_at_mut(REPLY_BYTES).0)?;
        Ok(Self {
            ledger,
            frames: Frames::new(inbox),
            kept: rest.split_at_mut(half).0,
            kept_bytes: 0,
        })
    }

    /// Offers a packet that was saved before a restart. `load` copies it into the buffer that it is
    /// given, and returns its length.
    ///
    /// Offer every saved copy, in any order: the latest whole one counts. Returns whether this one
    /// is that, so far. If it cannot be drawn, the tag shows its id, and never an older price.
    pub fn restore(&mut self, load: impl FnOnce(&mut [u8]) -> usize) -> bool {
        let length = load(self.frames.borrow_buffer());
        let is_latest = self.ledger.restore(self.frames.start(length));
        if is_latest {
            self.keep(length);
        }
        is_latest
    }

    /// Takes the next byte from the link, and at the end of a frame says what to do.
    ///
    /// A new label's packet goes to `save`, which must put it where it outlasts a power cut, without
    /// harming the one before, and return whether it did.
    pub fn push(&mut self, byte: u8, save: impl FnOnce(&[u8]) -> bool) -> Option<Action> {
        let length = self.frames.gather(byte)?;
        let packet = length.map(|length| self.frames.start(length));
        let new = match self.ledger.judge(packet) {
            Ruling::Silence => return None,
            Ruling::Reply => return Some(Action::Reply),
            Ruling::Save(new) => new,
        };
        let packet = packet.unwrap_or_default();
        let is_saved = save(packet);
        self.ledger.settle(new, is_saved);
        if !is_saved {
            return Some(Action::Reply);
        }
        self.keep(packet.len());
        Some(Action::Update)
    }

    /// What the glass is to show: the label, or the tag's id while it has none.
    pub fn content(&self) -> Content<'_> {
        let packet = self.kept.get(..self.kept_bytes);
        self.ledger.content(packet.unwrap_or_default())
    }

    /// Notes the result of an update, also of one that the tag made by itself.
    pub fn record(&mut self, glass: Glass) {
        self.ledger.record(glass);
    }

    /// The frame that answers the last one. Send it before pushing more bytes.
    pub fn reply(&mut self, now_ms: u64) -> &[u8] {
        let frame = self.frames.borrow_buffer();
        self.ledger.reply(now_ms, &mut [0; REPLY_BYTES], frame)
    }

    /// Makes the packet in the inbox the label's.
    fn keep(&mut self, packet_bytes: usize) {
        core::mem::swap(&mut self.kept, &mut self.frames.buffer);
        self.kept_bytes = packet_bytes;
    }
}
