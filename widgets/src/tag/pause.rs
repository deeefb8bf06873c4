//! The pause after a reset, and the record of resets in a board's retained memory.
//!
//! The record has the pause's end in eight bytes, the resets in a row, the refreshes since the last,
//! the tries at the saved label that never ended, a zero, and the 32-bit FNV-1a hash of all those.
//! Numbers have their lowest byte first.

use super::board::{Board, Boot, Event, RETAINED_BYTES};

/// The vendors' rest between refreshes, since one may have run just before the reset.
const FIRST_PAUSE_MS: u64 = 180_000;
/// The longest pause is then 6.4 h, like the driver's own after a fault.
const MAX_DOUBLINGS: u8 = 7;
/// A board that gets through this many refreshes without a reset is taken to be well again.
const REFRESHES_TO_RECOVER: u8 = 3;
/// One reset while the saved label is laid out may be chance.
const MAX_UNFINISHED_RESTORES: u8 = 2;

/// Notes how the board began, and returns when the panel may be driven.
pub(super) fn begin(board: &mut impl Board) -> u64 {
    let mut record = Record::from_bytes(board.retained());
    let now_ms = board.now_ms();
    match board.boot() {
        Boot::Wake => {
            // No pause is longer than this, whatever became of the clock.
            let latest_ms = now_ms.saturating_add(pause_ms(u8::MAX));
            record.pause_end_ms = record.pause_end_ms.min(latest_ms);
        }
        Boot::Planned => record.pause_end_ms = 0,
        Boot::Reset => {
            let pause_ms = pause_ms(record.resets);
            record.pause_end_ms = now_ms.saturating_add(pause_ms);
            record.resets = record.resets.saturating_add(1);
            record.refreshes_since_reset = 0;
            board.log(Event::Pausing { pause_ms });
        }
    }
    board.retain(record.to_bytes());
    record.pause_end_ms
}

/// Counts a refresh that the board came through without a reset.
pub(super) fn note_refresh(board: &mut impl Board) {
    let mut record = Record::from_bytes(board.retained());
    record.refreshes_since_reset = record.refreshes_since_reset.saturating_add(1);
    if record.refreshes_since_reset >= REFRESHES_TO_RECOVER {
        record.resets = 0;
    }
    board.retain(record.to_bytes());
}

/// Counts a try at laying the saved label out. Returns `false` if too many have ended in a reset.
pub(super) fn begin_restore(board: &mut impl Board) -> bool {
    let mut record = Record::from_bytes(board.retained());
    record.unfinished_restores = record.unfinished_restores.saturating_add(1);
    board.retain(record.to_bytes());
    record.unfinished_restores <= MAX_UNFINISHED_RESTORES
}

pub(super) fn end_restore(board: &mut impl Board) {
    let mut record = Record::from_bytes(board.retained());
    record.unfinished_restores = 0;
    board.retain(record.to_bytes());
}

fn pause_ms(earlier_resets: u8) -> u64 {
    FIRST_PAUSE_MS << earlier_resets.min(MAX_DOUBLINGS)
}

#[derive(Clone, Copy, Default)]
struct Record {
    pause_end_ms: u64,
    resets: u8,
    refreshes_since_reset: u8,
    unfinished_restores: u8,
}

impl Record {
    /// Bytes that are no record, as after a loss of power, give a new one.
    fn from_bytes(bytes: [u8; RETAINED_BYTES]) -> Self {
        let [end @ .., _, _, _, _, _, _, _, _] = bytes;
        let record = Self {
            pause_end_ms: u64::from_le_bytes(end),
            resets: bytes[8],
            refreshes_since_reset: bytes[9],
            unfinished_restores: bytes[10],
        };
        if record.to_bytes() == bytes {
            record
        } else {
            Self::default()
        }
    }

    fn to_bytes(self) -> [u8; RETAINED_BYTES] {
        let mut bytes = [0; RETAINED_BYTES];
        bytes[..8].copy_from_slice(&self.pause_end_ms.to_le_bytes());
        bytes[8] = self.resets;
        bytes[9] = self.refreshes_since_reset;
        bytes[10] = self.unfinished_restores;
        let hash = fnv_1a(&bytes[..12]);
        bytes[12..].copy_from_slice(&hash.to_le_bytes());
        bytes
    }
}

fn fnv_1a(bytes: &[u8]) -> u32 {
    const OFFSET_BASIS: u32 = 0x811C_9DC5;
    const PRIME: u32 = 0x0100_0193;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| {
        (hash ^ u32::from(byte)).wrapping_mul(PRIME)
    })
}
