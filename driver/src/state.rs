//! What the driver knows between updates, and its saved form.
//!
//! Version 1, little-endian:
//!
//! | Offset | Bytes | Content |
//! |---|---|---|
//! | 0 | 3 | `SIK` |
//! | 3 | 1 | The version |
//! | 4 | 4 | CRC-32 of the panel's id, width, height and bytes a row |
//! | 8 | 2 | Flags |
//! | 10 | 2 | Refreshes since the last whole one |
//! | 12 | 8 | The last clock reading, in ms |
//! | 20 | 4, 4 | The ms since the full waveform ran anywhere, and on the whole glass; all ones for never |
//! | 28 | 76 x 4, 28 x 4 | Row digests, column digests |
//! | 444 | 64 | Zero: room for later versions |
//! | 508 | 4 | CRC-32 of all the above |

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use crate::change::Digests;
use crate::panel::Spec;
use crate::schedule::{History, Instant};

/// The length of a saved state.
pub const STATE_BYTES: usize = 512;

const MAGIC: [u8; 3] = *b"SIK";
const VERSION: u8 = 1;
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// What happened to the panel's supply while the MCU slept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The panel stayed powered, so its RAM still holds the picture.
    Kept,
    /// The panel lost power, or may have. The next change takes a full refresh.
    Cut,
}

/// Why a saved state was not used. The driver starts afresh, with a full refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StateError {
    /// The bytes are damaged, or no state, as on the first boot.
    #[error("the saved state is missing or damaged: the next update is a full refresh")]
    Corrupt,
    /// The state was saved by a later release.
    #[error("the saved state has the unknown version {0}: the next update is a full refresh")]
    Version(u8),
    /// The state was saved for another panel.
    #[error("the saved state is for another panel: the next update is a full refresh")]
    OtherPanel,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    /// The digests describe the glass.
    pub glass_known: bool,
    /// The chip's RAM holds what is on the glass.
    pub ram_current: bool,
    /// An update began and did not finish.
    pub interrupted: bool,
    /// So did the repair after it.
    pub failed_again: bool,
    /// A change was deferred or refused.
    pub change_waiting: bool,
    /// The glass was blanked for storage.
    pub stored: bool,
    /// The panel may not be asleep.
    pub awake: bool,
    /// A refresh may be under way.
    pub refreshing: bool,
    /// The last update failed before it sent any of the picture.
    pub refused: bool,
    pub history: History,
    pub digests: Digests,
}

impl State {
    /// All its bytes are zero, so it is built in place and takes no flash.
    pub const fn fresh() -> Self {
        Self {
            glass_known: false,
            ram_current: false,
            interrupted: false,
            failed_again: false,
            change_waiting: false,
            stored: false,
            awake: false,
            refreshing: false,
            refused: false,
            history: History::NONE,
            digests: Digests::WHITE,
        }
    }

    pub fn save(&self, spec: &Spec) -> [u8; STATE_BYTES] {
        let flags = [
            self.history.seen.is_some(),
            self.glass_known,
            self.ram_current,
            self.interrupted,
            self.failed_again,
            self.change_waiting,
            self.stored,
            self.awake,
            self.refreshing,
            self.refused,
        ];
        let flags = flags
            .iter()
            .rev()
            .fold(0, |bits, &flag| bits << 1 | u32::from(flag));
        let seen_ms = self.history.seen.map_or(0, Instant::as_millis);
        let [m0, m1, m2] = MAGIC;
        let header = [
            u32::from_le_bytes([m0, m1, m2, VERSION]),
            fingerprint(spec),
            flags | u32::from(self.history.shortcuts) << 16,
            seen_ms as u32,
            (seen_ms >> 32) as u32,
            self.history.since_flash_ms.unwrap_or(u32::MAX),
            self.history.since_full_ms.unwrap_or(u32::MAX),
        ];
        let mut bytes = [0; STATE_BYTES];
        let (body, checksum) = bytes.split_at_mut(STATE_BYTES - 4);
        let words = header
            .iter()
            .chain(&self.digests.rows)
            .chain(&self.digests.columns);
        for (slot, word) in body.as_chunks_mut().0.iter_mut().zip(words) {
            *slot = word.to_le_bytes();
        }
        checksum.copy_from_slice(&CRC.checksum(body).to_le_bytes());
        bytes
    }

    /// Leaves `self` as it was on an error.
    pub fn load(&mut self, bytes: &[u8], spec: &Spec) -> Result<(), StateError> {
        match bytes.split_first_chunk() {
            Some((&MAGIC, [VERSION, ..])) => {}
            Some((&MAGIC, [version, ..])) => return Err(StateError::Version(*version)),
            _ => return Err(StateError::Corrupt),
        }
        let (body, _) = bytes
            .get(..STATE_BYTES)
            .and_then(|state| state.split_last_chunk())
            .filter(|(body, checksum)| CRC.checksum(body) == u32::from_le_bytes(**checksum))
            .ok_or(StateError::Corrupt)?;
        let mut words = body
            .as_chunks()
            .0
            .iter()
            .skip(1)
            .map(|word| u32::from_le_bytes(*word));
        let [
            panel,
            flags,
            seen_low,
            seen_high,
            since_flash_ms,
            since_full_ms,
        ] = core::array::from_fn(|_| words.next().unwrap_or(0));
        if panel != fingerprint(spec) {
            return Err(StateError::OtherPanel);
        }
        let clock_seen;
        [
            clock_seen,
            self.glass_known,
            self.ram_current,
            self.interrupted,
            self.failed_again,
            self.change_waiting,
            self.stored,
            self.awake,
            self.refreshing,
            self.refused,
        ] = core::array::from_fn(|bit| flags >> bit & 1 == 1);
        let seen = Instant::from_millis(u64::from(seen_high) << 32 | u64::from(seen_low));
        let (seen, shortcuts) = (clock_seen.then_some(seen), (flags >> 16) as u16);
        let [since_flash_ms, since_full_ms] = [since_flash_ms, since_full_ms].map(Some);
        self.history = History {
            seen,
            since_flash_ms,
            since_full_ms,
            shortcuts,
        };
        let digests = self
            .digests
            .rows
            .iter_mut()
            .chain(&mut self.digests.columns);
        digests.zip(words).for_each(|(digest, word)| *digest = word);
        Ok(())
    }
}

fn fingerprint(spec: &Spec) -> u32 {
    let mut digest = CRC.digest();
    digest.update(spec.id.as_bytes());
    for number in [spec.width, spec.height, spec.row_bytes() as u16] {
        digest.update(&number.to_le_bytes());
    }
    digest.finalize()
}
