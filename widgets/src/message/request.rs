//! What a sender says to a tag.

use super::VERSION;
use super::frame::{self, Packet, kind};
use super::refusal::Refusal;
use super::values::Writer;

/// The version, the kind and the longest varint of 32 bits.
const HEAD_BYTES: usize = 7;

/// A message to a tag, which answers each with a [`Reply`](super::Reply).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request<'a> {
    /// Asks what the tag is and what it shows.
    Ask {
        /// Any number. A new one each time sets the reply apart from late replies to earlier asks.
        nonce: u32,
    },
    /// Gives the tag a label.
    Show {
        /// One more than the [`sequence`](super::Reply::sequence) of the tag's last reply. It wraps.
        sequence: u32,
        /// What [`write_product`](super::write_product) or [`write_picture`](super::write_picture)
        /// wrote.
        label: &'a [u8],
    },
}

impl<'a> Request<'a> {
    /// Writes the frame to send, with its zeros.
    ///
    /// # Errors
    /// If `buffer` is too short. It needs the label's bytes, one in 254 more, and 14.
    pub fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Refusal> {
        frame::write(&self.parts(&mut [0; HEAD_BYTES]), buffer)
    }

    /// The checksum of the request's packet, which its reply gives [`to`](super::Reply::to).
    pub fn checksum(&self) -> u32 {
        frame::checksum(&self.parts(&mut [0; HEAD_BYTES]))
    }

    /// Reads a request. `None` if the packet is a reply, as on a line that echoes.
    ///
    /// # Errors
    /// If it is of another version or an unknown kind, or is malformed.
    pub fn read(packet: Packet<'a>) -> Result<Option<Self>, Refusal> {
        let (kind, mut reader) = packet.open()?;
        match kind {
            kind::ASK => Ok(Some(Self::Ask {
                nonce: reader.take()?,
            })),
            kind::SHOW => Ok(Some(Self::Show {
                sequence: reader.take()?,
                label: reader.rest(),
            })),
            kind::REPLY => Ok(None),
            _ => Err(Refusal::Unsupported),
        }
    }

    fn parts<'b>(&'b self, head: &'b mut [u8; HEAD_BYTES]) -> [&'b [u8]; 2] {
        let (kind, number, rest) = match *self {
            Self::Ask { nonce } => (kind::ASK, nonce, [].as_slice()),
            Self::Show { sequence, label } => (kind::SHOW, sequence, label),
        };
        let mut writer = Writer::new(head);
        // `HEAD_BYTES` is room enough for any head.
        let _ = writer.put((VERSION, kind, number));
        [writer.finish(), rest]
    }
}

/// The CRC-32 by which a tag's [`Reply`](super::Reply) says which label it holds.
pub fn digest(label: &[u8]) -> u32 {
    frame::checksum(&[label])
}
