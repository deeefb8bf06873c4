//! The saved form of the driver's state.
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
//! | 20 | 4, 4 | The ms since the full waveform began anywhere, and on the whole glass; all ones for never |
//! | 28 | 76 x 4, 28 x 4 | Row digests, column digests |
//! | 444 | 4 | The ms that the full waveform last ran for |
//! | 448 | 1, 1, 2, 4 | Failed updates in a row; 1 if the last has a time; zero; the ms since it |
//! | 456 | 1, 1, 2, 4 | The same for partial and fast refreshes |
//! | 464 | 2 | For quick updates: how many bytes of the picture hold red, with all bits inverted; else zero |
//! | 466 | 42 | Zero: room for more |
//! | 508 | 4 | CRC-32 of all the above |
//!
//! A release writes zero in the bytes and flags that it does not know, and ignores them. So each
//! release opens the others' states.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use super::{ChipRam, Glass, Pending, Power, State};
use crate::change::RedBytes;
use crate::color::Inks;
use crate::panel::Spec;
use crate::schedule::{Backoff, Instant};

/// The length of a saved state.
pub const STATE_BYTES: usize = 512;

const MAGIC: [u8; 3] = *b"SIK";
const VERSION: u8 = 1;
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// The bits of the flags.
mod flag {
    pub const CLOCK_SEEN: u32 = 1 << 0;
    pub const GLASS_KNOWN: u32 = 1 << 1;
    pub const RAM_CURRENT: u32 = 1 << 2;
    pub const INTERRUPTED: u32 = 1 << 3;
    pub const FAILED_AGAIN: u32 = 1 << 4;
    pub const CHANGE_WAITING: u32 = 1 << 5;
    pub const STORED: u32 = 1 << 6;
    pub const AWAKE: u32 = 1 << 7;
    pub const REFRESHING: u32 = 1 << 8;
    pub const REFUSED: u32 = 1 << 9;
    pub const UNRESPONSIVE: u32 = 1 << 10;
    /// Bytes 444 to 463 are filled in.
    pub const COUNTS_FAILURES: u32 = 1 << 11;
    /// In place of `GLASS_KNOWN` for a picture in greys, whose digests do not compare with others.
    pub const GREY_GLASS_KNOWN: u32 = 1 << 12;
    /// In place of `RAM_CURRENT` with quick updates, when both RAMs hold a picture without its red.
    pub const QUICK_RAM_CURRENT: u32 = 1 << 13;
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

impl State {
    fn flags(&self, spec: &Spec) -> u32 {
        let flags = [
            (flag::CLOCK_SEEN, self.history.seen.is_some()),
            (known_flag(spec), self.glass.is_known()),
            (ram_flag(spec), self.glass.is_in_ram()),
            (flag::INTERRUPTED, self.glass == Glass::Interrupted),
            (flag::FAILED_AGAIN, self.history.failed_updates.failures > 1),
            (flag::CHANGE_WAITING, self.pending != Pending::Nothing),
            (flag::STORED, matches!(self.glass, Glass::Blanked(_))),
            (flag::AWAKE, self.power != Power::Asleep),
            (flag::REFRESHING, self.power == Power::Refreshing),
            (flag::REFUSED, self.pending == Pending::Refused),
            (flag::UNRESPONSIVE, self.power == Power::Unresponsive),
            (flag::COUNTS_FAILURES, true),
        ];
        flags
            .iter()
            .filter(|(_, is_set)| *is_set)
            .map(|(bit, _)| bit)
            .sum()
    }

    /// The history must have been loaded.
    fn set_flags(&mut self, flags: u32, spec: &Spec) {
        let has = |bit| flags & bit != 0;
        let ram = if has(ram_flag(spec)) {
            ChipRam::Current
        } else {
            ChipRam::Lost
        };
        self.glass = if has(flag::INTERRUPTED) {
            Glass::Interrupted
        } else if !has(known_flag(spec)) {
            Glass::Unknown
        } else if has(flag::STORED) {
            Glass::Blanked(ram)
        } else {
            Glass::Label(ram)
        };
        self.pending = if has(flag::REFUSED) {
            Pending::Refused
        } else if has(flag::CHANGE_WAITING) {
            Pending::Change
        } else {
            Pending::Nothing
        };
        self.power = if has(flag::REFRESHING) {
            Power::Refreshing
        } else if has(flag::UNRESPONSIVE) {
            Power::Unresponsive
        } else if has(flag::AWAKE) {
            Power::Awake
        } else {
            Power::Asleep
        };
        if has(flag::INTERRUPTED) && !has(flag::COUNTS_FAILURES) {
            self.history.failed_updates.failures = 1 + u8::from(has(flag::FAILED_AGAIN));
        }
    }

    pub fn save(&self, spec: &Spec) -> [u8; STATE_BYTES] {
        let seen_ms = self.history.seen.map_or(0, Instant::as_millis);
        let [m0, m1, m2] = MAGIC;
        let header = [
            u32::from_le_bytes([m0, m1, m2, VERSION]),
            fingerprint(spec),
            self.flags(spec) | u32::from(self.history.shortcuts) << 16,
            seen_ms as u32,
            (seen_ms >> 32) as u32,
            self.history.since_flash_ms,
            self.history.since_full_ms,
        ];
        let mut bytes = [0; STATE_BYTES];
        let (body, checksum) = bytes.split_at_mut(STATE_BYTES - 4);
        let flash_ms = [self.history.flash_ms];
        let backoffs = [self.history.failed_updates, self.history.failed_shortcuts].map(to_words);
        let red_bytes = [u32::from(!self.red_bytes.0)];
        let words = header
            .iter()
            .chain(&self.digests.rows)
            .chain(&self.digests.columns)
            .chain(&flash_ms)
            .chain(backoffs.as_flattened())
            .chain(&red_bytes);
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
        let mut next = || words.next().unwrap_or(0);
        if next() != fingerprint(spec) {
            return Err(StateError::OtherPanel);
        }
        let flags = next();
        let seen = Instant::from_millis(u64::from(next()) | u64::from(next()) << 32);
        let history = &mut self.history;
        history.shortcuts = (flags >> 16) as u16;
        history.seen = (flags & flag::CLOCK_SEEN != 0).then_some(seen);
        history.since_flash_ms = next();
        history.since_full_ms = next();
        self.digests.rows.fill_with(&mut next);
        self.digests.columns.fill_with(&mut next);
        history.flash_ms = next();
        history.failed_updates = from_words([next(), next()]);
        history.failed_shortcuts = from_words([next(), next()]);
        self.red_bytes = RedBytes(!next() as u16);
        self.set_flags(flags, spec);
        Ok(())
    }
}

fn known_flag(spec: &Spec) -> u32 {
    match spec.inks {
        Inks::Grey => flag::GREY_GLASS_KNOWN,
        _ => flag::GLASS_KNOWN,
    }
}

fn ram_flag(spec: &Spec) -> u32 {
    if spec.protocol.is_quick {
        flag::QUICK_RAM_CURRENT
    } else {
        flag::RAM_CURRENT
    }
}

fn to_words(backoff: Backoff) -> [u32; 2] {
    let counts = [backoff.failures, backoff.dated.into(), 0, 0];
    [u32::from_le_bytes(counts), backoff.age_ms]
}

fn from_words([counts, age_ms]: [u32; 2]) -> Backoff {
    let [failures, dated, ..] = counts.to_le_bytes();
    Backoff {
        failures,
        dated: dated != 0,
        age_ms,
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
