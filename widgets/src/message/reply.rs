//! What a tag says to a sender.

use super::VERSION;
use super::frame::{Packet, kind};
use super::profile::Description;
use super::refusal::{Fault, Refusal};
use super::remark::Remark;
use super::values::{Reader, Writer};
use crate::error::Error;
use crate::report::Note;

/// What became of a message. For an ask or a repeat, what has become of the label that the tag holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Verdict {
    /// The refresh has ended, and the glass shows the label.
    Shown,
    /// The glass showed the label already.
    Unchanged,
    /// The tag holds the label, and will show it by itself when its panel has rested.
    Deferred {
        /// How long from the reply until then.
        wait_ms: u32,
    },
    /// The tag did not take the message.
    Refused(Refusal),
    /// The tag holds the label, but could not show it.
    Failed(Fault),
}

const SHOWN: u8 = 0;
const UNCHANGED: u8 = 1;
const DEFERRED: u8 = 2;
const REFUSED: u8 = 3;
const FAILED: u8 = 4;

impl Verdict {
    fn write(self, writer: &mut Writer<'_>) -> Result<(), Refusal> {
        let (number, detail) = match self {
            Self::Shown => (SHOWN, 0),
            Self::Unchanged => (UNCHANGED, 0),
            Self::Deferred { wait_ms } => (DEFERRED, wait_ms),
            Self::Refused(refusal) => (REFUSED, refusal as u32),
            Self::Failed(fault) => (FAILED, fault as u32),
        };
        writer.put(number)?;
        writer.put(detail)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, Refusal> {
        let number: u8 = reader.take()?;
        let detail: u32 = reader.take()?;
        let reason = u8::try_from(detail).unwrap_or(u8::MAX);
        Ok(match number {
            SHOWN => Self::Shown,
            UNCHANGED => Self::Unchanged,
            DEFERRED => Self::Deferred { wait_ms: detail },
            REFUSED => Self::Refused(Refusal::from_number(reason)),
            FAILED => Self::Failed(Fault::from_number(reason)),
            _ => return Err(Refusal::Unsupported),
        })
    }
}

/// A tag's answer to one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply<'a> {
    /// The [checksum](super::Request::checksum) of the request, unless that was damaged or too large.
    pub to: Option<u32>,
    /// What happened.
    pub verdict: Verdict,
    /// The number of the last message that the tag took, or 0.
    pub sequence: u32,
    /// The [`digest`](super::digest) of the label that the tag holds. Without one it shows its id.
    pub digest: Option<u32>,
    /// What the tag is, in the reply to an ask.
    pub description: Option<Description<'a>>,
    /// The bytes of the notes, or of a refusal's cause.
    remarks: &'a [u8],
    /// How many more notes the tag had.
    unsent_notes: u32,
}

impl<'a> Reply<'a> {
    /// Reads a reply. `None` if the packet is a request, as on a line that echoes.
    ///
    /// # Errors
    /// If it is of another version, or is malformed.
    pub fn read(packet: Packet<'a>) -> Result<Option<Self>, Refusal> {
        let (kind::REPLY, mut reader) = packet.open()? else {
            return Ok(None);
        };
        let mut reply = Self {
            to: reader.take()?,
            verdict: Verdict::read(&mut reader)?,
            sequence: reader.take()?,
            digest: reader.take()?,
            description: None,
            remarks: &[],
            unsent_notes: 0,
        };
        if reader.take::<bool>()? {
            reply.description = Some(Description::read(&mut reader)?);
        }
        reply.unsent_notes = reader.take_if_any()?;
        let count: u8 = reader.take_if_any()?;
        let start = reader.rest();
        for _ in 0..count {
            Remark::read(&mut reader)?;
        }
        let length = start.len() - reader.rest().len();
        reply.remarks = start.get(..length).unwrap_or_default();
        Ok(Some(reply))
    }

    /// The tag's notes on the label that it holds, such as a shortened name. A refusal has none.
    pub fn notes(&self) -> impl Iterator<Item = Note> + use<'a> {
        self.remarks().filter_map(Remark::to_note)
    }

    /// How many more notes there are: those that found no room, or that only a later release knows.
    pub fn unlisted_notes(&self) -> usize {
        let is_unknown = |remark: &Remark| remark.is_note() && remark.to_note().is_none();
        let unknown = self.remarks().filter(is_unknown).count();
        unknown.saturating_add(self.unsent_notes as usize)
    }

    /// Why the tag could not draw a product that it refused, if it says.
    pub fn cause(&self) -> Option<Error> {
        self.remarks().find_map(Remark::to_error)
    }

    fn remarks(&self) -> impl Iterator<Item = Remark> + use<'a> {
        let mut reader = Reader::new(self.remarks);
        core::iter::from_fn(move || Remark::read(&mut reader).ok())
    }
}

/// The values of a [`Reply`] that come before the description, as a tag writes them.
pub(super) struct ReplyHead {
    pub to: Option<u32>,
    pub verdict: Verdict,
    pub sequence: u32,
    pub digest: Option<u32>,
}

impl ReplyHead {
    pub fn write(&self, writer: &mut Writer<'_>) -> Result<(), Refusal> {
        writer.put(VERSION)?;
        writer.put(kind::REPLY)?;
        writer.put(self.to)?;
        self.verdict.write(writer)?;
        writer.put(self.sequence)?;
        writer.put(self.digest)
    }
}
