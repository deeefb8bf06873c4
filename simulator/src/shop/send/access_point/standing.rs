//! Where a tag stands, from the access point's listing and our record.

use super::listing::Listing;
use super::record::{Entry, Receipt, Upload};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// The tag has just been found to have taken the picture.
    Delivered,
    /// It took the picture earlier, and nothing else is on its way.
    Unchanged,
    /// The picture waits at the access point.
    Waiting,
    /// Something else waits for the tag. The access point compares a new picture only with the last
    /// one delivered, so it might skip ours and leave the tag on that other one.
    Blocked,
    /// The picture has left the access point without a receipt. The transfer failed, the access
    /// point restarted or refused the JPEG, or the tag had this picture already.
    Vanished,
    /// The picture must be uploaded.
    Needed,
}

impl Entry {
    /// Notes any receipt that `listing` shows, and says where `picture` stands.
    pub fn judge(&mut self, picture: &str, listing: &Listing) -> Standing {
        let latest = self
            .upload
            .take()
            .filter(|upload| upload.is_latest(listing));
        let is_ours = latest
            .as_ref()
            .is_some_and(|upload| upload.picture == picture);
        let is_settled = listing.pending == 0 && !listing.is_unconverted;
        let receipt = latest.as_ref().and_then(|upload| upload.receipt(listing));
        let is_fresh = is_settled && receipt.is_some();
        if is_fresh {
            self.receipt = receipt;
        } else {
            self.upload = latest;
        }
        let has_picture = self.last_picture(listing) == Some(picture);
        match (is_settled, is_ours) {
            (true, _) if has_picture && is_fresh => Standing::Delivered,
            (true, _) if has_picture => Standing::Unchanged,
            (true, true) => Standing::Vanished,
            (false, true) => Standing::Waiting,
            (false, false) if listing.pending != 0 => Standing::Blocked,
            // An upload that is not converted yet is simply replaced by the next.
            _ => Standing::Needed,
        }
    }

    /// The picture that the tag took last, if that is known.
    pub fn last_picture(&self, listing: &Listing) -> Option<&str> {
        let receipt = self.receipt.as_ref()?;
        (listing.hash.as_ref() == Some(&receipt.hash)).then_some(&receipt.picture)
    }

    /// Whether the upload that ours was to replace may have been converted just before it, so that
    /// the next receipt may be for that one.
    pub fn may_have_lost_race(&self, picture: &str, before: &Listing, after: &Listing) -> bool {
        let queued = after.queued_since(before.receipts);
        let could_be_skipped = self.last_picture(before).is_none_or(|last| last == picture);
        let only_ours_is_queued = queued == 1 && !after.is_unconverted && !could_be_skipped;
        before.is_unconverted && queued != 0 && !only_ours_is_queued
    }
}

impl Upload {
    pub fn new(picture: &str, before: &Listing, bytes: usize) -> Self {
        Self {
            picture: picture.to_owned(),
            file: None,
            file_before: before.file.clone(),
            hash_before: before.hash.clone(),
            receipts_before: before.receipts,
            seen_before: before.last_seen.map(jiff::Timestamp::as_second),
            bytes: Some(bytes),
        }
    }

    /// Whether the access point took it, and nobody has uploaded since.
    fn is_latest(&self, listing: &Listing) -> bool {
        match &self.file {
            Some(file) => *file == listing.file,
            // The run was cut off before it saw the name. One new upload is then taken for ours.
            None => {
                let waiting = u64::from(listing.is_unconverted);
                let uploads = listing
                    .queued_since(self.receipts_before)
                    .saturating_add(waiting);
                listing.file != self.file_before && uploads == 1
            }
        }
    }

    /// The count alone proves nothing, since the tag's receipts for commands raise it too.
    fn receipt(&self, listing: &Listing) -> Option<Receipt> {
        let hash = listing.hash.clone()?;
        let has_moved =
            listing.receipts != self.receipts_before && listing.hash != self.hash_before;
        let picture = self.picture.clone();
        has_moved.then_some(Receipt { picture, hash })
    }
}
