//! The tag's end of a link: which messages it takes, and what it answers.

use super::abilities::Abilities;
use super::content::Content;
use super::frame::{self, Frames, Packet};
use super::profile::{Description, Profile};
use super::refusal::{Fault, Refusal};
use super::reply::{Reply, Verdict};
use super::request::{Request, digest};
use super::values::Writer;

/// Room for a reply that names every ability.
const REPLY_BYTES: usize = 448;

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

/// How the last update of the panel went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Glass {
    /// A refresh has ended.
    Refreshed,
    /// No refresh was needed.
    Unchanged,
    /// The panel must rest first.
    Resting {
        /// The end of the rest, on the clock that [`Receiver::reply`] is given.
        until_ms: u64,
    },
    /// The update failed.
    Failed(Fault),
}

/// The label that the tag holds.
#[derive(Clone, Copy, Debug)]
struct Held {
    sequence: u32,
    digest: u32,
    /// Where the label lies in its packet.
    start: usize,
    end: usize,
    /// A saved label may be beyond a new firmware, or for another panel.
    is_drawable: bool,
}

impl Held {
    fn new(sequence: u32, label: &[u8], packet_bytes: usize) -> Self {
        let end = packet_bytes - size_of::<u32>();
        Self {
            sequence,
            digest: digest(label),
            start: end - label.len(),
            end,
            is_drawable: true,
        }
    }

    /// The numbers wrap, so the half that lies ahead counts as later.
    fn comes_before(&self, sequence: u32) -> bool {
        sequence.wrapping_sub(self.sequence).cast_signed() > 0
    }
}

/// What the next reply is to say.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Answer {
    Description,
    Repeat,
    Update,
    Refusal(Refusal),
}

/// Takes a link's bytes, holds the last good label, and writes the replies.
///
/// A message becomes the label only if it is whole, later than the last, drawable on this glass, and
/// saved. Any other leaves the label as it was. The [module](super) has an example.
#[derive(Debug)]
pub struct Receiver<'a> {
    profile: Profile<'a>,
    abilities: &'a Abilities,
    frames: Frames<'a>,
    /// The packet of the label. It trades places with the buffer of `frames`.
    kept: &'a mut [u8],
    held: Option<Held>,
    glass: Glass,
    /// The panel has failed and not worked since, so a rest promises nothing.
    is_panel_faulty: bool,
    request: Option<u32>,
    answer: Answer,
}

impl<'a> Receiver<'a> {
    /// The shortest buffer. It takes any usual product, but hardly a picture.
    pub const MIN_BUFFER_BYTES: usize = 1024;

    /// A receiver without a label. Half of `buffer` holds the label, and half the next message.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if `buffer` is below [`MIN_BUFFER_BYTES`](Self::MIN_BUFFER_BYTES), or
    /// the names do not fit a reply; another refusal if the id cannot be shown.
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
        let receiver = Self {
            profile,
            abilities,
            frames: Frames::new(inbox),
            kept: rest.split_at_mut(half).0,
            held: None,
            glass: Glass::Resting { until_ms: 0 },
            is_panel_faulty: false,
            request: None,
            answer: Answer::Description,
        };
        receiver.content().check(&profile)?;
        receiver.check_reply_fits()?;
        Ok(receiver)
    }

    /// Offers a packet that was saved before a restart. `load` copies it into the buffer that it is
    /// given, and returns its length.
    ///
    /// Offer every saved copy, in any order: the latest whole one counts. Returns whether this one
    /// is that, so far. If it cannot be drawn, the tag shows its id, and never an older price.
    pub fn restore(&mut self, load: impl FnOnce(&mut [u8]) -> usize) -> bool {
        let length = load(self.frames.borrow_buffer());
        let request = Packet::check(self.frames.start(length)).and_then(Request::read);
        let Ok(Some(Request::Show { sequence, label })) = request else {
            return false;
        };
        if self.held.is_some_and(|held| !held.comes_before(sequence)) {
            return false;
        }
        let held = Held {
            is_drawable: self.check(label).is_ok(),
            ..Held::new(sequence, label, length)
        };
        self.hold(held);
        true
    }

    /// Takes the next byte from the link, and at the end of a frame says what to do.
    ///
    /// A new label's packet goes to `save`, which must put it where it outlasts a power cut, without
    /// harming the one before, and return whether it did.
    pub fn push(&mut self, byte: u8, save: impl FnOnce(&[u8]) -> bool) -> Option<Action> {
        let length = self.frames.gather(byte)?;
        self.request = None;
        let answer = length.and_then(|length| self.take(length, save));
        self.answer = answer.unwrap_or_else(|refusal| Some(Answer::Refusal(refusal)))?;
        Some(match self.answer {
            Answer::Update => Action::Update,
            _ => Action::Reply,
        })
    }

    /// What the glass is to show: the label, or the tag's id while it has none.
    pub fn content(&self) -> Content<'_> {
        let held = self.held.filter(|held| held.is_drawable);
        let label = held.and_then(|held| self.kept.get(held.start..held.end));
        let content = label.and_then(|label| Content::read(label, self.abilities).ok());
        content.unwrap_or(Content::id(self.profile.id))
    }

    /// Notes the result of an update, also of one that the tag made by itself.
    pub fn record(&mut self, glass: Glass) {
        self.glass = glass;
        match glass {
            Glass::Failed(Fault::Panel) => self.is_panel_faulty = true,
            Glass::Refreshed | Glass::Unchanged => self.is_panel_faulty = false,
            _ => {}
        }
    }

    /// The frame that answers the last one. Send it before pushing more bytes.
    pub fn reply(&mut self, now_ms: u64) -> &[u8] {
        let reply = Reply {
            to: self.request,
            verdict: self.verdict(now_ms),
            sequence: self.held.map_or(0, |held| held.sequence),
            digest: self
                .held
                .and_then(|held| held.is_drawable.then_some(held.digest)),
            description: None,
        };
        let mut packet = [0; REPLY_BYTES];
        // `new` has checked that the longest reply fits.
        let packet = self.write_reply(&reply, &mut packet).unwrap_or_default();
        frame::write(&[packet], self.frames.borrow_buffer()).unwrap_or_default()
    }

    /// Judges the packet in the buffer. `None` is for one that gets no reply.
    fn take(
        &mut self,
        length: usize,
        save: impl FnOnce(&[u8]) -> bool,
    ) -> Result<Option<Answer>, Refusal> {
        let bytes = self.frames.start(length);
        let packet = Packet::check(bytes)?;
        self.request = Some(packet.checksum());
        let (sequence, label) = match Request::read(packet)? {
            None => return Ok(None),
            Some(Request::Ask { .. }) => return Ok(Some(Answer::Description)),
            Some(Request::Show { sequence, label }) => (sequence, label),
        };
        let new = Held::new(sequence, label, length);
        if let Some(held) = self.held.filter(|held| !held.comes_before(sequence)) {
            let is_repeat = held.sequence == sequence && held.digest == new.digest;
            return if is_repeat && held.is_drawable {
                Ok(Some(Answer::Repeat))
            } else {
                Err(Refusal::OutOfDate)
            };
        }
        self.check(label)?;
        if !save(bytes) {
            return Err(Refusal::Storage);
        }
        self.hold(new);
        Ok(Some(Answer::Update))
    }

    fn check(&self, label: &[u8]) -> Result<(), Refusal> {
        Content::read(label, self.abilities)?.check(&self.profile)
    }

    fn hold(&mut self, held: Held) {
        core::mem::swap(&mut self.kept, &mut self.frames.buffer);
        self.held = Some(held);
        self.glass = Glass::Resting { until_ms: 0 };
    }

    fn verdict(&self, now_ms: u64) -> Verdict {
        match (self.answer, self.glass) {
            (Answer::Refusal(refusal), _) => Verdict::Refused(refusal),
            (Answer::Update, Glass::Refreshed) => Verdict::Shown,
            (_, Glass::Refreshed | Glass::Unchanged) => Verdict::Unchanged,
            (_, Glass::Resting { .. }) if self.is_panel_faulty => Verdict::Failed(Fault::Panel),
            (_, Glass::Resting { until_ms }) => {
                let wait_ms = until_ms.saturating_sub(now_ms);
                let wait_ms = wait_ms.try_into().unwrap_or(u32::MAX);
                Verdict::Deferred { wait_ms }
            }
            (_, Glass::Failed(fault)) => Verdict::Failed(fault),
        }
    }

    fn write_reply<'b>(
        &self,
        reply: &Reply<'_>,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], Refusal> {
        let mut writer = Writer::new(buffer);
        reply.write_head(&mut writer)?;
        let describes = self.answer == Answer::Description;
        writer.put(describes)?;
        if describes {
            let capacity_bytes = self.kept.len().try_into().unwrap_or(u32::MAX);
            Description::write(&self.profile, capacity_bytes, self.abilities, &mut writer)?;
        }
        Ok(writer.finish())
    }

    #[inline(never)] // Its buffer would stay on the stack.
    fn check_reply_fits(&self) -> Result<(), Refusal> {
        let longest = Reply {
            to: Some(u32::MAX),
            verdict: Verdict::Deferred { wait_ms: u32::MAX },
            sequence: u32::MAX,
            digest: Some(u32::MAX),
            description: None,
        };
        self.write_reply(&longest, &mut [0; REPLY_BYTES]).map(drop)
    }
}
