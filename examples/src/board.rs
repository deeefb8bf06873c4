//! What every board does around the driver: keeping time through deep sleep, pausing after a
//! reset, and choosing when to wake.
//!
//! A weak cell sags under the panel's booster and resets the MCU, which loses the driver's state and
//! so its pacing. Without a pause the glass would be flashed at every start. The chips cannot tell
//! such a brown-out from a new cell, so every start but a wake from deep sleep gets the pause.

/// The length of a saved [`Record`].
pub const RECORD_BYTES: usize = 16;

/// The vendors' rest between refreshes, since one may have run just before the reset.
const FIRST_PAUSE_MS: u64 = 180_000;
/// The longest pause is then 6.4 h, like the driver's own after a fault.
const MAX_DOUBLINGS: u8 = 7;
/// A board that gets through this many updates without a reset is taken to be well again.
const UPDATES_TO_RECOVER: u8 = 3;
/// Keeps a layout that fails from being tried over and over.
const LEAST_SLEEP_MS: u64 = 10_000;

/// What a board keeps in memory that outlasts a reset.
///
/// ```
/// use shelfink_examples::board::{RECORD_BYTES, Record};
///
/// let mut retained = [0; RECORD_BYTES];
/// let pauses_ms = [(); 3].map(|()| {
///     let mut record = Record::from_bytes(retained);
///     let pause_ms = record.note_reset();
///     retained = record.to_bytes();
///     pause_ms
/// });
/// assert_eq!(pauses_ms, [180_000, 360_000, 720_000]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The clock at the start of this boot, or of the next once the sleep has been noted.
    boot_ms: u64,
    resets: u8,
    updates_since_reset: u8,
}

impl Record {
    /// Reads a record. Bytes that are none, as after a loss of power, give a new one.
    pub fn from_bytes(bytes: [u8; RECORD_BYTES]) -> Self {
        let [boot_ms @ .., resets, updates_since_reset, _, _, _, _, _, _] = bytes;
        let record = Self {
            boot_ms: u64::from_le_bytes(boot_ms),
            resets,
            updates_since_reset,
        };
        if record.to_bytes() == bytes {
            record
        } else {
            Self::default()
        }
    }

    /// The record with a checksum.
    pub fn to_bytes(self) -> [u8; RECORD_BYTES] {
        let mut bytes = [0; RECORD_BYTES];
        let (body, checksum) = bytes.split_at_mut(RECORD_BYTES - 4);
        body[..8].copy_from_slice(&self.boot_ms.to_le_bytes());
        body[8] = self.resets;
        body[9] = self.updates_since_reset;
        checksum.copy_from_slice(&fnv_1a(body).to_le_bytes());
        bytes
    }

    /// Counts a start that was no wake from deep sleep, and returns how many milliseconds to leave
    /// the panel alone. Save the record before pausing.
    pub fn note_reset(&mut self) -> u64 {
        let pause_ms = FIRST_PAUSE_MS << self.resets.min(MAX_DOUBLINGS);
        self.resets = self.resets.saturating_add(1);
        self.updates_since_reset = 0;
        pause_ms
    }

    /// Counts an update that returned, whatever its result: the driver paces its own failures.
    pub fn note_update(&mut self) {
        self.updates_since_reset = self.updates_since_reset.saturating_add(1);
        if self.updates_since_reset >= UPDATES_TO_RECOVER {
            self.resets = 0;
        }
    }

    /// The clock of a board that starts afresh at each wake, `awake_ms` after this one.
    pub const fn now_ms(&self, awake_ms: u64) -> u64 {
        self.boot_ms.saturating_add(awake_ms)
    }

    /// Moves the clock on to the end of the deep sleep that is about to begin.
    ///
    /// Each sleep adds its own length. A reading of a sleep timer's whole count would move with
    /// each new calibration of its oscillator, by more the longer the board has run.
    pub const fn note_deep_sleep(&mut self, awake_ms: u64, sleep_ms: u64) {
        self.boot_ms = self.now_ms(awake_ms).saturating_add(sleep_ms);
    }
}

/// How long to sleep from `now_ms`: until the price changes or the driver is due.
pub fn sleep_ms(now_ms: u64, change_ms: u64, due_ms: Option<u64>) -> u64 {
    let wake_ms = due_ms.map_or(change_ms, |due_ms| due_ms.min(change_ms));
    wake_ms.saturating_sub(now_ms).max(LEAST_SLEEP_MS)
}

/// The 32-bit FNV-1a hash, which needs no table.
fn fnv_1a(bytes: &[u8]) -> u32 {
    const OFFSET_BASIS: u32 = 0x811C_9DC5;
    const PRIME: u32 = 0x0100_0193;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| {
        (hash ^ u32::from(byte)).wrapping_mul(PRIME)
    })
}
