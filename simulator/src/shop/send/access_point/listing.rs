//! What an access point knows of a tag.

use jiff::{SignedDuration, Timestamp};
use serde_json::Value;

use crate::shop::send::mac::Mac;

/// One entry of the access point's list.
#[derive(Clone, Debug)]
pub(super) struct Listing {
    pub mac: Mac,
    /// The number of its type.
    pub kind: u64,
    /// Of the last picture that the tag took. `None` if the tag is new or has restarted.
    pub hash: Option<String>,
    /// The pictures and commands that wait for the tag.
    pub pending: u64,
    /// How many of those the tag has ever taken.
    pub receipts: u64,
    /// The name under which the last upload was stored.
    pub file: String,
    /// That upload has not been converted yet, so it is not among the pending.
    pub is_unconverted: bool,
    pub battery_mv: Option<u64>,
    /// When the tag last asked for data.
    pub last_seen: Option<Timestamp>,
    next_turn: Option<Timestamp>,
}

impl Listing {
    /// `None` if a key is missing that the state of a delivery rests on.
    pub fn read(entry: &Value) -> Option<Self> {
        const NO_READING_MV: [u64; 2] = [0, 1337];
        let settings = entry["modecfgjson"].as_str().unwrap_or_default();
        let settings: Value = serde_json::from_str(settings).unwrap_or_default();
        let file = settings["filename"].as_str().unwrap_or_default();
        let hash = entry["hash"].as_str()?;
        let is_set = hash.bytes().any(|digit| digit != b'0');
        let battery_mv = entry["batteryMv"].as_u64();
        let time = |key: &str| {
            Timestamp::from_second(entry[key].as_i64().filter(|&seconds| seconds > 0)?).ok()
        };
        Some(Self {
            last_seen: time("lastseen"),
            next_turn: time("nextcheckin"),
            mac: Mac::parse(entry["mac"].as_str()?).ok()?,
            kind: entry["hwType"].as_u64()?,
            hash: is_set.then(|| hash.to_owned()),
            pending: entry["pending"].as_u64()?,
            receipts: entry["updatecount"].as_u64()?,
            file: file.to_owned(),
            is_unconverted: entry["nextupdate"] == 0 && !file.is_empty(),
            battery_mv: battery_mv.filter(|mv| !NO_READING_MV.contains(mv)),
        })
    }

    /// How long ago the tag should have asked again. The access point keeps the real time.
    pub fn lateness(&self) -> SignedDuration {
        let due = self.next_turn.max(self.last_seen);
        due.map_or(SignedDuration::ZERO, |due| {
            Timestamp::now().duration_since(due)
        })
    }

    /// How many pictures have entered the tag's queue since it had `receipts` and none pending.
    pub fn queued_since(&self, receipts: u64) -> u64 {
        let taken = self.receipts.saturating_sub(receipts);
        taken.saturating_add(self.pending)
    }
}
