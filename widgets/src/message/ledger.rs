//! The rules of a tag: which messages it takes, and what it answers.
//!
//! The ledger holds no packet. [`Receiver`](super::Receiver) keeps the label's in RAM, and the tag's
//! loop reads it from flash.

use super::abilities::Abilities;
use super::content::Content;
use super::frame::{self, Packet};
use super::profile::{Description, Profile};
use super::refusal::{Fault, Refusal, Rejection};
use super::remark::Remark;
use super::reply::{ReplyHead, Verdict};
use super::request::{Request, digest};
use super::values::Writer;
use crate::report::MAX_NOTES;

/// Room for a reply that names every ability. Its frame fits the shortest inbox.
pub(crate) const REPLY_BYTES: usize = 500;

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
        /// The end of the rest, on the clock that [`Receiver::reply`](super::Receiver::reply) is given.
        until_ms: u64,
    },
    /// The update failed.
    Failed(Fault),
}

/// A label that the tag holds, or would hold once it is saved.
#[derive(Clone, Debug)]
pub(crate) struct Held {
    sequence: u32,
    digest: u32,
    /// A saved label may be beyond a new firmware, or for another panel.
    is_drawable: bool,
    notes: heapless::Vec<Remark, MAX_NOTES, u8>,
    unlisted_notes: u16,
}

impl Held {
    fn new(sequence: u32, label: &[u8]) -> Self {
        Self {
            sequence,
            digest: digest(label),
            is_drawable: false,
            notes: heapless::Vec::new(),
            unlisted_notes: 0,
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
    Refusal(Rejection),
}

/// What a frame calls for.
pub(crate) enum Ruling {
    Silence,
    Reply,
    /// Save the packet, tell [`Ledger::settle`], and reply.
    Save(Held),
}

#[derive(Debug)]
pub(crate) struct Ledger<'a> {
    profile: Profile<'a>,
    abilities: &'a Abilities,
    /// The longest frame that the tag takes.
    capacity_bytes: u32,
    held: Option<Held>,
    glass: Glass,
    /// The panel has failed and not worked since, so a rest promises nothing.
    is_panel_faulty: bool,
    request: Option<u32>,
    answer: Answer,
}

impl<'a> Ledger<'a> {
    pub fn new(profile: Profile<'a>, abilities: &'a Abilities, capacity_bytes: usize) -> Self {
        Self {
            profile,
            abilities,
            capacity_bytes: capacity_bytes.try_into().unwrap_or(u32::MAX),
            held: None,
            glass: Glass::Resting { until_ms: 0 },
            is_panel_faulty: false,
            request: None,
            answer: Answer::Description,
        }
    }

    /// Checks that a new tag can show its id, and give its account of itself in `scratch`.
    pub fn check_setup(&self, scratch: &mut [u8]) -> Result<(), Refusal> {
        self.abilities.check_names()?;
        self.id_screen().check(&self.profile)?;
        let longest = ReplyHead {
            to: Some(u32::MAX),
            verdict: Verdict::Deferred { wait_ms: u32::MAX },
            sequence: u32::MAX,
            digest: Some(u32::MAX),
        };
        self.write_reply(&longest, 0, scratch).map(drop)
    }

    /// Offers a saved packet. Returns whether it is the latest whole one so far.
    pub fn restore(&mut self, packet: &[u8]) -> bool {
        let is_latest = self.offer(packet);
        if is_latest {
            self.revive(packet);
        }
        is_latest
    }

    /// Like [`restore`](Self::restore), but runs no layout, so the tag goes on showing its id.
    pub fn offer(&mut self, packet: &[u8]) -> bool {
        let Some((sequence, label)) = read_show(packet) else {
            return false;
        };
        if self
            .held
            .as_ref()
            .is_some_and(|held| !held.comes_before(sequence))
        {
            return false;
        }
        self.hold(Held::new(sequence, label));
        true
    }

    /// Makes the latest packet that was offered the label, if that is `packet` and it can be drawn.
    pub fn revive(&mut self, packet: &[u8]) {
        let Some((sequence, label)) = read_show(packet) else {
            return;
        };
        if self.held.as_ref().map(|held| held.sequence) == Some(sequence) {
            let mut held = Held::new(sequence, label);
            // One that cannot be drawn still counts, so that no older price comes back.
            let _ = self.examine(label, &mut held);
            self.hold(held);
        }
    }

    /// Judges a frame's packet, or the reason why it has none.
    pub fn judge(&mut self, packet: Result<&[u8], Refusal>) -> Ruling {
        self.request = None;
        let ruling = packet
            .map_err(Rejection::from)
            .and_then(|packet| self.take(packet));
        ruling.unwrap_or_else(|rejection| {
            self.answer = Answer::Refusal(rejection);
            Ruling::Reply
        })
    }

    /// Makes a new label the tag's, if it was saved.
    pub fn settle(&mut self, new: Held, is_saved: bool) {
        if is_saved {
            self.hold(new);
            self.answer = Answer::Update;
        } else {
            self.answer = Answer::Refusal(Refusal::Storage.into());
        }
    }

    /// What the glass is to show: the label in `packet`, or else the tag's id.
    pub fn content<'b>(&self, packet: &'b [u8]) -> Content<'b>
    where
        'a: 'b,
    {
        let label = self.label().and(read_show(packet));
        let content = label.and_then(|(_, label)| Content::read(label, self.abilities).ok());
        content.unwrap_or(self.id_screen())
    }

    /// Whether the tag has a label, and `packet` is not its own.
    #[cfg(feature = "tag")]
    pub fn has_lost_label(&self, packet: &[u8]) -> bool {
        let found = read_show(packet).map(|(_, label)| digest(label));
        self.label().is_some_and(|held| found != Some(held.digest))
    }

    /// Goes back to the id. The sequence number stays.
    #[cfg(feature = "tag")]
    pub fn give_up_label(&mut self) {
        if let Some(held) = &mut self.held {
            held.is_drawable = false;
        }
    }

    pub fn record(&mut self, glass: Glass) {
        self.glass = glass;
        match glass {
            Glass::Failed(Fault::Panel) => self.is_panel_faulty = true,
            Glass::Refreshed | Glass::Unchanged => self.is_panel_faulty = false,
            _ => {}
        }
    }

    /// Writes the frame that answers the last one into `frame`, and its packet into `scratch`.
    pub fn reply<'b>(&self, now_ms: u64, scratch: &mut [u8], frame: &'b mut [u8]) -> &'b [u8] {
        let head = ReplyHead {
            to: self.request,
            verdict: self.verdict(now_ms),
            sequence: self.held.as_ref().map_or(0, |held| held.sequence),
            digest: self.label().map(|held| held.digest),
        };
        // `check_setup` has found that a reply fits without its notes.
        let mut lengths = (0..=MAX_NOTES)
            .rev()
            .map(|most_notes| self.write_reply(&head, most_notes, scratch));
        let length = lengths.find_map(Result::ok).unwrap_or(0);
        let packet = scratch.get(..length).unwrap_or_default();
        frame::write(&[packet], frame).unwrap_or_default()
    }

    /// The label, unless the tag shows its id.
    fn label(&self) -> Option<&Held> {
        self.held.as_ref().filter(|held| held.is_drawable)
    }

    fn id_screen(&self) -> Content<'a> {
        Content::id(self.profile.id)
    }

    fn take(&mut self, packet: &[u8]) -> Result<Ruling, Rejection> {
        let packet = Packet::check(packet)?;
        self.request = Some(packet.checksum());
        let (sequence, label) = match Request::read(packet)? {
            None => return Ok(Ruling::Silence),
            Some(Request::Ask { .. }) => {
                self.answer = Answer::Description;
                return Ok(Ruling::Reply);
            }
            Some(Request::Show { sequence, label }) => (sequence, label),
        };
        let mut new = Held::new(sequence, label);
        if let Some(held) = self
            .held
            .as_ref()
            .filter(|held| !held.comes_before(sequence))
        {
            let is_repeat = held.sequence == sequence && held.digest == new.digest;
            if !is_repeat || !held.is_drawable {
                return Err(Refusal::OutOfDate.into());
            }
            self.answer = Answer::Repeat;
            return Ok(Ruling::Reply);
        }
        self.examine(label, &mut new)?;
        Ok(Ruling::Save(new))
    }

    /// Lays `label` out, and tells `held` how that went.
    fn examine(&self, label: &[u8], held: &mut Held) -> Result<(), Rejection> {
        let content = Content::read(label, self.abilities)?;
        content.examine(&self.profile, &mut |report| {
            held.unlisted_notes = report.unlisted_notes() as u16;
            for &note in report.notes() {
                // A report has no more notes than this has room for.
                let _ = held.notes.push(Remark::of_note(note));
            }
        })?;
        held.is_drawable = true;
        Ok(())
    }

    fn hold(&mut self, held: Held) {
        self.held = Some(held);
        self.glass = Glass::Resting { until_ms: 0 };
    }

    fn verdict(&self, now_ms: u64) -> Verdict {
        match (self.answer, self.glass) {
            (Answer::Refusal(rejection), _) => Verdict::Refused(rejection.refusal),
            // The flash lost it between the save and the update.
            (Answer::Update, _) if self.label().is_none() => Verdict::Refused(Refusal::Storage),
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

    /// Returns the packet's length.
    fn write_reply(
        &self,
        head: &ReplyHead,
        most_notes: usize,
        buffer: &mut [u8],
    ) -> Result<usize, Refusal> {
        let mut writer = Writer::new(buffer);
        head.write(&mut writer)?;
        let describes = self.answer == Answer::Description;
        writer.put(describes)?;
        if describes {
            Description::write(
                &self.profile,
                self.capacity_bytes,
                self.abilities,
                &mut writer,
            )?;
        }
        self.write_remarks(most_notes, &mut writer)?;
        Ok(writer.finish().len())
    }

    fn write_remarks(&self, most_notes: usize, writer: &mut Writer<'_>) -> Result<(), Refusal> {
        let cause;
        let (remarks, unlisted) = match (self.answer, self.label()) {
            (Answer::Refusal(rejection), _) => {
                cause = rejection.cause.and_then(Remark::of_error);
                (cause.as_slice(), 0)
            }
            (_, Some(held)) => (held.notes.as_slice(), held.unlisted_notes),
            _ => ([].as_slice(), 0),
        };
        let sent = remarks.get(..most_notes).unwrap_or(remarks);
        let unsent = remarks.len() - sent.len();
        writer.put(unsent as u32 + u32::from(unlisted))?;
        writer.put(sent.len() as u8)?;
        sent.iter().try_for_each(|remark| remark.write(writer))
    }
}

/// The sequence number and the label of a whole packet that has them.
fn read_show(packet: &[u8]) -> Option<(u32, &[u8])> {
    match Packet::check(packet).and_then(Request::read) {
        Ok(Some(Request::Show { sequence, label })) => Some((sequence, label)),
        _ => None,
    }
}
