//! What an access point knows of a tag.

use std::fmt;

use serde_json::Value;

use crate::problem::quoted;

/// A tag's address on the radio.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Mac(u64);

impl Mac {
    /// Reads 16 or 12 hex digits, with or without separators.
    pub fn parse(text: &str) -> Result<Self, String> {
        let digits = text.replace([':', '-', ' '], "");
        let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        match u64::from_str_radix(&digits, 16) {
            Ok(number) if is_hex && matches!(digits.len(), 12 | 16) => Ok(Self(number)),
            _ => Err(format!(
                "{} is no tag's MAC, so nothing was sent; write its 16 hex digits, and keep a spreadsheet's column as text",
                quoted(text)
            )),
        }
    }
}

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016X}", self.0)
    }
}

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
        Some(Self {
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

    /// How many pictures have entered the tag's queue since it had `receipts` and none pending.
    pub fn queued_since(&self, receipts: u64) -> u64 {
        let taken = self.receipts.saturating_sub(receipts);
        taken.saturating_add(self.pending)
    }
}
