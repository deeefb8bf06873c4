//! The last good message, kept through a power cut at any moment.
//!
//! There are two slots, and a new message goes into the one that does not hold the last. A slot has
//! the packet's length in four bytes, lowest first, and then the packet as it came. That has a
//! checksum and a sequence number of its own, which tell a torn copy from a whole one, and the later
//! from the earlier.

use core::ops::Range;

use embedded_storage_async::nor_flash::NorFlash;

const LENGTH_BYTES: usize = size_of::<u32>();
/// What is written or read at a time: a page of most flash chips, and a multiple of any word.
const CHUNK_BYTES: usize = 256;
const ERASED: u8 = 0xFF;

/// The longest message that a store of `store_bytes` keeps, and so the largest inbox of any use.
pub const fn inbox_bytes(store_bytes: usize) -> usize {
    (store_bytes / 2).saturating_sub(LENGTH_BYTES)
}

/// Two slots in a NOR flash, for a tag's label and the one before it.
#[derive(Debug)]
pub struct Store<F> {
    flash: F,
    range: Range<u32>,
    /// Whether the last good message is in the second half of `range`.
    uses_second_half: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    /// It has the last good message.
    Used,
    /// It has the one before, until the next comes.
    Spare,
}

impl<F: NorFlash> Store<F> {
    /// Uses `range` of the flash. Each half must be a whole number of the pages that it erases.
    pub fn new(flash: F, range: Range<u32>) -> Self {
        const { assert!(CHUNK_BYTES.is_multiple_of(F::WRITE_SIZE)) };
        const { assert!(CHUNK_BYTES.is_multiple_of(F::READ_SIZE)) };
        Self {
            flash,
            range,
            uses_second_half: true,
        }
    }

    /// The longest packet that it keeps; 0 if erasing one slot would reach beyond it.
    pub(super) fn capacity_bytes(&self) -> usize {
        let is_on_a_page = |address: u32| (address as usize).is_multiple_of(F::ERASE_SIZE);
        if is_on_a_page(self.start(Slot::Used)) && is_on_a_page(self.start(Slot::Spare)) {
            inbox_bytes(self.range.len())
        } else {
            0
        }
    }

    /// Makes the spare slot the used one.
    pub(super) fn swap(&mut self) {
        self.uses_second_half = !self.uses_second_half;
    }

    /// Returns whether `packet` was written, and reads back the same. It is within the capacity.
    pub(super) async fn save(&mut self, packet: &[u8]) -> bool {
        let start = self.start(Slot::Spare);
        let needed = (LENGTH_BYTES + packet.len()).next_multiple_of(F::ERASE_SIZE);
        let end = start + needed as u32;
        let is_saved =
            self.flash.erase(start, end).await.is_ok() && self.write(start, packet).await;
        if is_saved {
            self.swap();
        } else {
            // A refused label must not turn up after a restart. If this fails too, nothing is left to try.
            let _ = self.flash.erase(start, end).await;
        }
        is_saved
    }

    /// Erases both slots: the earlier first, so that a power cut cannot bring it back.
    pub(super) async fn clear(&mut self) {
        let slot_bytes = self.range.len() as u32 / 2;
        for slot in [Slot::Spare, Slot::Used] {
            let start = self.start(slot);
            if self.flash.erase(start, start + slot_bytes).await.is_err() {
                break;
            }
        }
    }

    /// Copies what may be a packet into `buffer`, and gives its length. `None` if the slot may hold
    /// one that cannot be had: the flash failed, or `buffer` is too short.
    pub(super) async fn load(&mut self, slot: Slot, buffer: &mut [u8]) -> Option<usize> {
        let mut address = self.start(slot);
        let mut chunk = [0; CHUNK_BYTES];
        self.flash.read(address, &mut chunk).await.ok()?;
        let length = u32::from_le_bytes(*chunk.first_chunk()?) as usize;
        if length > self.capacity_bytes() {
            return Some(0);
        }
        let packet = buffer.get_mut(..length)?;
        for (offset, byte) in (LENGTH_BYTES..).zip(packet) {
            if offset.is_multiple_of(CHUNK_BYTES) {
                address += CHUNK_BYTES as u32;
                self.flash.read(address, &mut chunk).await.ok()?;
            }
            *byte = chunk.get(offset % CHUNK_BYTES).copied().unwrap_or(ERASED);
        }
        Some(length)
    }

    fn start(&self, slot: Slot) -> u32 {
        if (slot == Slot::Used) == self.uses_second_half {
            self.range.start + self.range.len() as u32 / 2
        } else {
            self.range.start
        }
    }

    async fn write(&mut self, start: u32, packet: &[u8]) -> bool {
        let length = (packet.len() as u32).to_le_bytes();
        let mut bytes = length.iter().chain(packet).copied();
        let end = start + (LENGTH_BYTES + packet.len()) as u32;
        let mut chunk = [0; CHUNK_BYTES];
        for address in (start..end).step_by(CHUNK_BYTES) {
            let mut written = bytes.clone();
            chunk.fill_with(|| bytes.next().unwrap_or(ERASED));
            let is_sound = self.flash.write(address, &chunk).await.is_ok()
                && self.read_back(address, &mut chunk).await
                && chunk
                    .iter()
                    .all(|&byte| byte == written.next().unwrap_or(ERASED));
            if !is_sound {
                return false;
            }
        }
        true
    }

    async fn read_back(&mut self, address: u32, chunk: &mut [u8]) -> bool {
        // A read that does nothing must not pass for one that found the right bytes.
        chunk.fill(0);
        self.flash.read(address, chunk).await.is_ok()
    }
}
