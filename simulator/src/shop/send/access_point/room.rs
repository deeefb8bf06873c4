//! The access point's flash, which holds each JPEG until its tag is due.
//!
//! Once that is nearly full, the access point converts nothing, and only a conversion or a restart
//! frees any. It does not tell how much is left, so the JPEGs are counted here.

use std::collections::HashMap;

use crate::shop::send::mac::Mac;

/// Of the usual 6.9 MiB, this leaves enough for its own pages and for converted pictures.
pub(super) const MAX_WAITING_BYTES: usize = 4_000_000;

#[derive(Default)]
pub(super) struct Room {
    by_tag: HashMap<Mac, usize>,
    taken_bytes: usize,
}

impl Room {
    pub fn taken_by(&self, mac: Mac) -> usize {
        self.by_tag.get(&mac).copied().unwrap_or(0)
    }

    pub fn set(&mut self, mac: Mac, bytes: usize) {
        self.taken_bytes -= self.by_tag.insert(mac, bytes).unwrap_or(0);
        self.taken_bytes = self.taken_bytes.saturating_add(bytes);
    }

    pub fn has(&self, bytes: usize) -> bool {
        self.taken_bytes == 0 || self.taken_bytes.saturating_add(bytes) <= MAX_WAITING_BYTES
    }
}
