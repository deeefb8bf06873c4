//! Finding packets in a stream of bytes.
//!
//! A packet ends in its CRC-32. COBS rids it of zeros, so that a zero can stand before and after
//! it: whatever damage came earlier, the next zero is a clean start.

use cobs::CobsEncoder;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use super::VERSION;
use super::refusal::Refusal;
use super::values::Reader;

pub(super) const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const DELIMITER: u8 = 0;

/// The second byte of a packet.
pub(super) mod kind {
    pub const ASK: u8 = 0;
    pub const SHOW: u8 = 1;
    pub const REPLY: u8 = 2;
}

/// A [`Request`](super::Request) or a [`Reply`](super::Reply) whose checksum is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packet<'a> {
    body: &'a [u8],
    checksum: u32,
}

impl<'a> Packet<'a> {
    pub(super) fn check(bytes: &'a [u8]) -> Result<Self, Refusal> {
        let (body, checksum) = bytes.split_last_chunk().ok_or(Refusal::Damaged)?;
        let checksum = u32::from_le_bytes(*checksum);
        if CRC.checksum(body) == checksum {
            Ok(Self { body, checksum })
        } else {
            Err(Refusal::Damaged)
        }
    }

    /// The checksum, by which a reply names its request.
    pub const fn checksum(self) -> u32 {
        self.checksum
    }

    /// The packet's kind, and a reader for what follows it.
    pub(super) fn open(self) -> Result<(u8, Reader<'a>), Refusal> {
        let mut reader = Reader::new(self.body);
        if reader.take::<u8>()? != VERSION {
            return Err(Refusal::Version);
        }
        Ok((reader.take()?, reader))
    }
}

/// Gathers the bytes of a link into packets. A sender reads its replies with it.
///
/// ```
/// use shelfink_widgets::message::{Frames, Refusal, Request};
///
/// let ask = Request::Ask { nonce: 7 };
/// let mut wire = [0; 16];
/// let mut buffer = [0; 512];
/// let mut frames = Frames::new(&mut buffer);
/// for &byte in ask.write(&mut wire)? {
///     if let Some(packet) = frames.push(byte) {
///         assert_eq!(Request::read(packet?)?, Some(ask));
///     }
/// }
/// # Ok::<(), Refusal>(())
/// ```
#[derive(Debug)]
pub struct Frames<'a> {
    pub(super) buffer: &'a mut [u8],
    /// The bytes since the last zero, also those that found no room.
    seen: usize,
    /// The longest frame that is taken, if the buffer has room for it.
    capacity_bytes: usize,
}

impl<'a> Frames<'a> {
    /// Takes frames of as many bytes as `buffer` has, not counting the zeros around them.
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            buffer,
            seen: 0,
            capacity_bytes: usize::MAX,
        }
    }

    /// Takes no longer frames than this, however long the buffer is.
    #[cfg(feature = "tag")]
    pub(crate) const fn with_capacity(mut self, capacity_bytes: usize) -> Self {
        self.capacity_bytes = capacity_bytes;
        self
    }

    /// Takes the next byte. At the end of a frame, gives its packet or why there is none.
    pub fn push(&mut self, byte: u8) -> Option<Result<Packet<'_>, Refusal>> {
        let length = self.gather(byte)?;
        Some(length.and_then(|length| Packet::check(self.start(length))))
    }

    /// At the end of a frame, leaves its unchecked packet in the buffer and gives its length.
    pub(crate) fn gather(&mut self, byte: u8) -> Option<Result<usize, Refusal>> {
        if byte != DELIMITER {
            if let Some(slot) = self.buffer.get_mut(self.seen) {
                *slot = byte;
            }
            self.seen = self.seen.saturating_add(1);
            return None;
        }
        let seen = core::mem::take(&mut self.seen);
        if seen == 0 {
            return None;
        }
        let frame = self
            .buffer
            .get_mut(..seen)
            .filter(|_| seen <= self.capacity_bytes);
        let frame = frame.ok_or(Refusal::TooLarge);
        Some(frame.and_then(|frame| cobs::decode_in_place(frame).map_err(|_| Refusal::Damaged)))
    }

    pub(crate) fn start(&self, length: usize) -> &[u8] {
        self.buffer.get(..length).unwrap_or_default()
    }

    /// The buffer, for another use. Any frame under way is lost.
    pub(crate) fn borrow_buffer(&mut self) -> &mut [u8] {
        self.seen = 0;
        self.buffer
    }
}

pub(super) fn checksum(parts: &[&[u8]]) -> u32 {
    let mut digest = CRC.digest();
    for part in parts {
        digest.update(part);
    }
    digest.finalize()
}

/// Writes `parts` as one packet, between its zeros.
pub(super) fn write<'a>(parts: &[&[u8]], buffer: &'a mut [u8]) -> Result<&'a [u8], Refusal> {
    let (first, rest) = buffer.split_first_mut().ok_or(Refusal::TooLarge)?;
    *first = DELIMITER;
    let checksum = checksum(parts).to_le_bytes();
    let mut encoder = CobsEncoder::new(rest);
    // The encoder takes an empty slice for more to come, and would then leave a gap.
    for part in parts.iter().filter(|part| !part.is_empty()) {
        encoder.push(part).map_err(|_| Refusal::TooLarge)?;
    }
    encoder.push(&checksum).map_err(|_| Refusal::TooLarge)?;
    let end = 1 + encoder.finalize();
    *buffer.get_mut(end).ok_or(Refusal::TooLarge)? = DELIMITER;
    buffer.get(..=end).ok_or(Refusal::TooLarge)
}
