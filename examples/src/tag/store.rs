//! The last good message, kept through a power cut at any moment.
//!
//! There are two slots, and a new message goes into the one that does not hold the last. A slot has
//! the packet's length in four bytes, lowest first, and then the packet as it came. That has a
//! checksum and a sequence number of its own, by which the receiver tells a torn copy from a whole
//! one, and the later from the earlier.

use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;
use shelfink_widgets::message::Receiver;

const LENGTH_BYTES: usize = size_of::<u32>();
/// What is written or read at a time: a page of most flash chips, and a multiple of any word.
const CHUNK_BYTES: usize = 256;
const ERASED: u8 = 0xFF;

/// The largest buffer for a receiver whose every message fits a store of `store_bytes`.
pub const fn buffer_bytes(store_bytes: usize) -> usize {
    store_bytes - 2 * LENGTH_BYTES
}

/// Two slots in a NOR flash.
#[derive(Debug)]
pub struct Store<F> {
    flash: F,
    slot_bytes: u32,
    /// The start of the slot with the last good message, and that of the other.
    used: u32,
    spare: u32,
}

impl<F: NorFlash> Store<F> {
    /// Uses `range` of the flash. Each half must be a whole number of the pages that it erases.
    pub fn new(flash: F, range: Range<u32>) -> Self {
        const { assert!(CHUNK_BYTES.is_multiple_of(F::WRITE_SIZE)) };
        const { assert!(CHUNK_BYTES.is_multiple_of(F::READ_SIZE)) };
        let slot_bytes = range.len() as u32 / 2;
        Self {
            flash,
            slot_bytes,
            used: range.start + slot_bytes,
            spare: range.start,
        }
    }

    /// Gives `receiver` the latest whole message, if there is one.
    pub(super) fn restore(&mut self, receiver: &mut Receiver<'_>) {
        for slot in [self.used, self.spare] {
            let is_latest = receiver.restore(|buffer| self.read(slot, buffer).unwrap_or(0));
            if is_latest && slot == self.spare {
                self.swap();
            }
        }
    }

    /// Returns whether `packet` was written, and reads back the same.
    pub(super) fn save(&mut self, packet: &[u8]) -> bool {
        let needed = (LENGTH_BYTES + packet.len()).next_multiple_of(F::ERASE_SIZE) as u32;
        if needed > self.slot_bytes {
            return false;
        }
        let pages = self.spare..self.spare + needed;
        let is_saved = self.flash.erase(pages.start, pages.end).is_ok() && self.write(packet);
        if is_saved {
            self.swap();
        } else {
            // A refused label must not turn up after a restart. If this fails too, nothing is left to try.
            let _ = self.flash.erase(pages.start, pages.end);
        }
        is_saved
    }

    fn swap(&mut self) {
        core::mem::swap(&mut self.used, &mut self.spare);
    }

    fn write(&mut self, packet: &[u8]) -> bool {
        let length = (packet.len() as u32).to_le_bytes();
        let mut bytes = length.iter().chain(packet).copied();
        let end = self.spare + (LENGTH_BYTES + packet.len()) as u32;
        (self.spare..end).step_by(CHUNK_BYTES).all(|address| {
            let chunk: [u8; CHUNK_BYTES] = core::array::from_fn(|_| bytes.next().unwrap_or(ERASED));
            let mut read_back = [0; CHUNK_BYTES];
            self.flash.write(address, &chunk).is_ok()
                && self.flash.read(address, &mut read_back).is_ok()
                && read_back == chunk
        })
    }

    /// Copies what may be a packet into `buffer`, and gives its length.
    fn read(&mut self, slot: u32, buffer: &mut [u8]) -> Option<usize> {
        let mut chunk = [0; CHUNK_BYTES];
        self.flash.read(slot, &mut chunk).ok()?;
        let length = u32::from_le_bytes(*chunk.first_chunk()?) as usize;
        for (offset, byte) in (LENGTH_BYTES..).zip(buffer.get_mut(..length)?) {
            if offset.is_multiple_of(CHUNK_BYTES) {
                self.flash.read(slot + offset as u32, &mut chunk).ok()?;
            }
            *byte = chunk[offset % CHUNK_BYTES];
        }
        Some(length)
    }
}
