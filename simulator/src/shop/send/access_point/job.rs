//! One tag's part in a run, and what is said of it.

use jiff::{SignedDuration, Timestamp};
use shelfink_widgets::Product;

use super::listing::Listing;
use super::record::Entry;
use super::room::MAX_WAITING_BYTES;
use super::standing::Standing;
use crate::problem::Problem;
use crate::shop::list::ListRow;
use crate::shop::send::delivery::{Delivery, Progress};
use crate::shop::send::mac::Mac;

const LOW_BATTERY_MV: u64 = 2400;
/// The access point gives a transfer up after about this long.
const TRANSFER_TIME: SignedDuration = SignedDuration::from_mins(25);
/// A tag that is later than this has missed several turns, even of the longest sleep.
const SILENT_AFTER: SignedDuration = SignedDuration::from_hours(2);

pub(super) struct Job<'a> {
    pub mac: Mac,
    /// `None` takes the price off the glass.
    pub product: Option<Product<'a>>,
    pub row: Option<&'a ListRow>,
    pub delivery: &'a mut Delivery,
    /// The digest of its picture, once that has been drawn.
    pub picture: Option<String>,
    pub uploads: u32,
    pub was_seen_queued: bool,
    /// The size of its JPEG, while that waits for room at the access point.
    pub held_bytes: Option<usize>,
    pub has_tried_clearing: bool,
    /// The times at which the tag was seen to ask for data and leave its queue as it was.
    fruitless_turns: Vec<Option<Timestamp>>,
}

impl<'a> Job<'a> {
    pub fn new(
        mac: Mac,
        product: Option<Product<'a>>,
        row: Option<&'a ListRow>,
        delivery: &'a mut Delivery,
    ) -> Self {
        Self {
            mac,
            product,
            row,
            delivery,
            picture: None,
            uploads: 0,
            was_seen_queued: false,
            held_bytes: None,
            has_tried_clearing: false,
            fruitless_turns: Vec::new(),
        }
    }

    pub fn warn(&mut self, code: &'static str, message: impl ToString) {
        self.delivery.note([Problem::warning(code, message)]);
    }

    pub fn note_health(&mut self, listing: &Listing) {
        self.delivery.battery_mv = listing.battery_mv;
        self.delivery.last_seen = listing.last_seen;
        if let Some(mv) = listing.battery_mv.filter(|&mv| mv < LOW_BATTERY_MV) {
            self.warn(
                "battery-low",
                format!("the tag's battery is at {mv} mV; replace it"),
            );
        }
        if listing.lateness() > SILENT_AFTER {
            self.warn("tag-silent", "the tag has not asked the access point for hours; check its battery and its signal");
        }
    }

    /// Whether to empty the tag's queue. When a transfer times out, the access point drops the
    /// picture but goes on counting it as pending, so nothing in the listing tells that it is gone.
    pub fn should_clear(&mut self, standing: Standing, entry: &Entry, listing: &Listing) -> bool {
        if listing.pending == 0 {
            self.fruitless_turns.clear();
            return false;
        }
        if self.fruitless_turns.last() != Some(&listing.last_seen) {
            self.fruitless_turns.push(listing.last_seen);
        }
        let seen_before = entry.upload.as_ref().and_then(|upload| upload.seen_before);
        let has_slept_since =
            seen_before.is_some() && seen_before == listing.last_seen.map(Timestamp::as_second);
        let is_overdue = !has_slept_since || listing.lateness() > TRANSFER_TIME;
        // If the radio sends what was cleared after all, a tag that goes back to its last picture
        // would be left on that. Any other picture follows it.
        let is_new_picture =
            standing == Standing::Blocked && entry.last_picture(listing) != self.picture.as_deref();
        let is_from_earlier_run = self.uploads == 0 && !self.has_tried_clearing;
        // The first time is from before the wait, and at the second the transfer may just have begun.
        (is_from_earlier_run && (is_overdue || is_new_picture)) || self.fruitless_turns.len() > 2
    }

    pub fn note_clearing(&mut self) {
        self.has_tried_clearing = true;
        self.fruitless_turns.clear();
    }

    /// Says why a job that is still open when the run ends was not uploaded.
    pub fn explain_deferral(&mut self) {
        let (code, cause) = match self.held_bytes {
            _ if self.delivery.progress != Progress::Deferred => return,
            Some(_) => (
                "ap-full",
                format!(
                    "{} MB of pictures wait at the access point, which has no room for more",
                    MAX_WAITING_BYTES / 1_000_000
                ),
            ),
            None => (
                "queue-busy",
                "an earlier picture still waits for the tag".to_owned(),
            ),
        };
        let message = format!(
            "{cause}, so this one was held back and the tag shows an old price; send again later, or with a longer --wait"
        );
        self.delivery.note([Problem::error(code, message)]);
    }
}
