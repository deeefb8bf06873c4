//! One run: each tag is looked at, sent its picture if it needs it, and watched for its receipt.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use image::RgbImage;

use super::AccessPoint;
use super::client::{Client, Tries, Trouble};
use super::glass::{self, Glass};
use super::job::Job;
use super::listing::Listing;
use super::record::{Record, Upload};
use super::room::Room;
use super::standing::Standing;
use crate::problem::{Error, Problem, quoted};
use crate::shop::send::delivery::{Failure, Progress};
use crate::shop::send::sender::Sender;

/// The access point converts pictures once a second.
const POLL_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_GAP: Duration = Duration::from_secs(1);
/// The radio of an ESP32-C6 access point holds no more waiting tags.
const MAX_WAITING_TAGS: usize = 250;
/// How often a picture is uploaded if it leaves the tag's queue without a receipt.
const MAX_UPLOADS: u32 = 3;
/// The same if it was never seen in the queue, when the tag most likely has it already.
const MAX_UNSEEN_UPLOADS: u32 = 2;
/// After this many tags in a row without an answer, the access point is taken to be down.
const MAX_FAILURES_IN_A_ROW: u32 = 3;

#[derive(PartialEq)]
enum Next {
    Done,
    LookAgain,
}

enum Stop {
    Tag(Failure),
    Run(Error),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Tag(failure)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Run(error)
    }
}

pub(super) struct Run<'a> {
    sender: &'a Sender,
    gap: Option<Duration>,
    client: Client,
    record: Record,
    room: Room,
    glasses: HashMap<u64, Result<Glass, Failure>>,
    stamps_pictures: bool,
    failures_in_a_row: u32,
    /// Why the access point was given up.
    outage: Option<Failure>,
}

impl<'a> Run<'a> {
    pub fn new(access_point: &AccessPoint, sender: &'a Sender) -> Result<Self, Error> {
        let path = match &access_point.record_path {
            Some(path) => path.clone(),
            None => Record::usual_path(&access_point.url)?,
        };
        Ok(Self {
            sender,
            gap: access_point.gap,
            client: Client::new(&access_point.url, sender.timeout),
            record: Record::open(&path, !sender.is_dry_run)?,
            room: Room::default(),
            glasses: HashMap::new(),
            stamps_pictures: false,
            failures_in_a_row: 0,
            outage: None,
        })
    }

    pub fn finish(mut self, jobs: Vec<Job<'_>>) -> Result<(), Error> {
        if jobs.is_empty() {
            return Ok(());
        }
        let macs: Vec<_> = jobs.iter().map(|job| job.mac).collect();
        for &mac in &macs {
            let upload = self.record.get(mac).upload;
            self.room
                .set(mac, upload.and_then(|upload| upload.bytes).unwrap_or(0));
        }
        let mut surveyed = HashMap::new();
        match self.client.stamps_pictures() {
            Ok(stamps_pictures) => {
                self.stamps_pictures = stamps_pictures;
                surveyed = self.client.survey(&macs, !self.sender.is_dry_run);
            }
            Err(failure) => self.outage = Some(failure),
        }

        let bar = self.sender.progress_bar(jobs.len(), "Uploading");
        let mut open = Vec::new();
        let mut holds_back = self.sender.wait.is_some_and(|wait| !wait.is_zero());
        for mut job in jobs {
            if holds_back && open.len() >= MAX_WAITING_TAGS {
                self.watch(&mut open, MAX_WAITING_TAGS - 1, |_| {})?;
                // Tags that never answer must not keep the rest from their prices.
                holds_back = open.len() < MAX_WAITING_TAGS;
            }
            let listing = surveyed.remove(&job.mac);
            if self.look_at(&mut job, listing)? == Next::LookAgain {
                open.push(job);
            }
            bar.inc(1);
        }
        bar.finish_and_clear();

        // The tags that came later may have shown that there is more room than the record said.
        self.look_again(&mut open, |job| job.held_bytes.is_some())?;
        let watched = open.len();
        let bar = self.sender.progress_bar(watched, "Waiting for receipts");
        self.watch(&mut open, 0, |left| {
            bar.set_position((watched - left) as u64);
        })?;
        bar.finish_and_clear();
        open.iter_mut().for_each(Job::explain_deferral);
        Ok(())
    }

    /// Looks at the open jobs in rounds, until only `goal` are left or the wait for receipts ends.
    fn watch(
        &mut self,
        open: &mut Vec<Job<'_>>,
        goal: usize,
        on_round: impl Fn(usize),
    ) -> Result<(), Error> {
        let wait = self.sender.wait.filter(|_| !self.sender.is_dry_run);
        let deadline = Instant::now() + wait.unwrap_or_default();
        while open.len() > goal && Instant::now() < deadline {
            std::thread::sleep(POLL_PAUSE.min(deadline.saturating_duration_since(Instant::now())));
            self.look_again(open, |_| true)?;
            on_round(open.len());
        }
        Ok(())
    }

    fn look_again(
        &mut self,
        open: &mut Vec<Job<'_>>,
        is_due: impl Fn(&Job<'_>) -> bool,
    ) -> Result<(), Error> {
        for mut job in std::mem::take(open) {
            let lacks_room = job.held_bytes.is_some_and(|bytes| !self.room.has(bytes))
                && self.room.taken_by(job.mac) == 0;
            if lacks_room || !is_due(&job) || self.look_at(&mut job, None)? == Next::LookAgain {
                open.push(job);
            }
        }
        Ok(())
    }

    /// Takes a job as far as it goes now. `surveyed` is a listing that may be some minutes old.
    fn look_at(&mut self, job: &mut Job<'_>, surveyed: Option<Listing>) -> Result<Next, Error> {
        let step = match &self.outage {
            Some(failure) => Err(Stop::Tag(failure.clone())),
            None => self.step(job, surveyed),
        };
        match step {
            Ok(next) => {
                self.failures_in_a_row = 0;
                Ok(next)
            }
            Err(Stop::Tag(failure)) => {
                if failure
                    .cause
                    .as_ref()
                    .is_some_and(|cause| cause.code == "ap-failed")
                {
                    self.failures_in_a_row += 1;
                }
                if self.failures_in_a_row >= MAX_FAILURES_IN_A_ROW {
                    self.outage.get_or_insert_with(|| failure.clone());
                }
                job.delivery.fail(failure);
                Ok(Next::Done)
            }
            Err(Stop::Run(error)) => Err(error),
        }
    }

    fn step(&mut self, job: &mut Job<'_>, surveyed: Option<Listing>) -> Result<Next, Stop> {
        if let Some(listing) = surveyed
            && let Some(progress) = finished(self.judge(job, &listing)?)
        {
            job.delivery.reach(progress);
            return Ok(Next::Done);
        }
        let mut listing = self.client.listing(job.mac)?;
        loop {
            let standing = self.judge(job, &listing)?;
            let entry = self.record.get(job.mac);
            if !self.sender.is_dry_run && job.should_clear(standing, &entry, &listing) {
                self.client.clear(job.mac);
                job.note_clearing();
                listing = self.client.listing(job.mac)?;
                continue;
            }
            let has_another_picture = entry.last_picture(&listing).is_some();
            let (progress, next) = match standing {
                Standing::Delivered => (Progress::Delivered, Next::Done),
                Standing::Unchanged => (Progress::Unchanged, Next::Done),
                Standing::Waiting => {
                    job.was_seen_queued |= listing.pending != 0;
                    (Progress::Uploaded, Next::LookAgain)
                }
                _ if self.sender.is_dry_run => {
                    self.encode(job, &listing)?;
                    (Progress::WouldSend, Next::Done)
                }
                Standing::Blocked => (Progress::Deferred, Next::LookAgain),
                Standing::Vanished
                    if !job.was_seen_queued
                        && !has_another_picture
                        && job.uploads >= MAX_UNSEEN_UPLOADS =>
                {
                    let message = "the access point passed nothing on: either the tag has this \
                        picture already, or the access point dropped it; look at the tag";
                    job.warn("no-receipt", message);
                    (Progress::Uploaded, Next::Done)
                }
                _ if job.uploads >= MAX_UPLOADS => return Err(undelivered().into()),
                Standing::Vanished | Standing::Needed => {
                    let jpeg = self.encode(job, &listing)?;
                    job.held_bytes = Some(jpeg.len()).filter(|&bytes| !self.room.has(bytes));
                    if job.held_bytes.is_none() {
                        listing = self.upload(job, &jpeg, listing)?;
                        continue;
                    }
                    job.delivery.bytes = 0;
                    (Progress::Deferred, Next::LookAgain)
                }
            };
            job.delivery.reach(progress);
            return Ok(next);
        }
    }

    fn judge(&mut self, job: &mut Job<'_>, listing: &Listing) -> Result<Standing, Stop> {
        let picture = self.picture(job, listing)?;
        let mut entry = self.record.get(job.mac);
        let standing = entry.judge(&picture, listing);
        if !listing.is_unconverted {
            self.room.set(job.mac, 0);
            entry
                .upload
                .iter_mut()
                .for_each(|upload| upload.bytes = None);
        }
        self.record.set(&entry)?;
        Ok(standing)
    }

    /// The digest of the job's picture. The first call also notes what is amiss with the tag.
    fn picture(&mut self, job: &mut Job<'_>, listing: &Listing) -> Result<String, Failure> {
        if let Some(picture) = &job.picture {
            return Ok(picture.clone());
        }
        job.note_health(listing);
        job.delivery.display = Some(self.glass(listing.kind)?.display);
        if self.stamps_pictures {
            let message = "the access point prints the time over a corner of the label, which may \
                hide a price or a barcode; turn that off in its settings";
            job.warn("ap-timestamp", message);
        }
        let digest = glass::digest(&self.draw(job, listing)?);
        Ok(job.picture.insert(digest).clone())
    }

    fn glass(&mut self, kind: u64) -> Result<Glass, Failure> {
        if let Some(known) = self.glasses.get(&kind) {
            return known.clone();
        }
        let refuse = |code, message: String| Failure::new(Progress::Refused, code, message);
        let glass = match self.client.tag_type(kind)? {
            Some(description) => Glass::read(&description).ok_or_else(|| {
                let message =
                    format!("a tag of type {kind:02X} has no pixels to draw on; check the MAC");
                refuse("tag-has-no-glass", message)
            }),
            None => Err(refuse(
                "tag-type-unknown",
                format!(
                    "the access point lacks the tag's type, {kind:02X}, and would draw nothing; open its page in a browser once, and send again"
                ),
            )),
        };
        self.glasses.entry(kind).or_insert(glass).clone()
    }

    fn draw(&mut self, job: &mut Job<'_>, listing: &Listing) -> Result<RgbImage, Failure> {
        let glass = self.glass(listing.kind)?;
        let Some(product) = &job.product else {
            return Ok(glass.without_price(&job.mac.to_string()));
        };
        let sender = self.sender.for_row(job.row);
        let label = sender
            .layout
            .designed(product)
            .filter(|_| sender.tag_layout.is_none());
        let drawn = glass.draw(
            &label.ok_or_else(|| unsendable_layout(&sender))?,
            sender.is_portrait,
        );
        let (image, notes) = drawn.map_err(|problem| Failure::no_label(Some(problem)))?;
        job.delivery.note(notes);
        Ok(image)
    }

    fn encode(&mut self, job: &mut Job<'_>, listing: &Listing) -> Result<Vec<u8>, Failure> {
        let image = self.draw(job, listing)?;
        let jpeg = self.glass(listing.kind)?.jpeg(&image);
        let jpeg = jpeg.map_err(|problem| Failure::no_label(Some(problem)))?;
        job.delivery.bytes = jpeg.len();
        job.delivery.is_picture = true;
        Ok(jpeg)
    }

    /// Uploads until the listing shows a new file, or that the tag's queue is no longer empty.
    fn upload(
        &mut self,
        job: &mut Job<'_>,
        jpeg: &[u8],
        mut before: Listing,
    ) -> Result<Listing, Stop> {
        // A JPEG that is replaced before its conversion stays in the flash.
        let bytes = self.room.taken_by(job.mac) + jpeg.len();
        self.room.set(job.mac, bytes);
        let picture = self.picture(job, &before)?;
        let mut entry = self.record.get(job.mac);
        let mut tries = Tries::default();
        loop {
            let mut upload = Upload::new(&picture, &before, bytes);
            // Written first, so that the next run can go on if this one is cut off.
            entry.upload = Some(upload.clone());
            self.record.set(&entry)?;
            let started = Instant::now();
            let answer = self.client.upload(job.mac, jpeg);
            std::thread::sleep(self.gap.unwrap_or(started.elapsed().min(LONGEST_GAP)));

            let after = self.client.listing(job.mac)?;
            let is_taken = after.file != before.file;
            let is_traceable = is_taken && !entry.may_have_lost_race(&picture, &before, &after);
            upload.file = Some(after.file.clone());
            entry.upload = is_traceable.then_some(upload);
            self.record.set(&entry)?;
            if is_taken {
                job.uploads += 1;
                return Ok(after);
            }
            let silence =
                || Trouble::new("it said nothing against the picture, but did not keep it");
            tries.pause_after(answer.err().unwrap_or_else(silence))?;
            // A slow upload may have arrived during the pause.
            let latest = self.client.listing(job.mac)?;
            if latest.file != before.file || latest.pending != 0 {
                entry.upload = Some(Upload::new(&picture, &before, bytes));
                self.record.set(&entry)?;
                job.uploads += 1;
                return Ok(latest);
            }
            before = latest;
        }
    }
}

fn finished(standing: Standing) -> Option<Progress> {
    match standing {
        Standing::Delivered => Some(Progress::Delivered),
        Standing::Unchanged => Some(Progress::Unchanged),
        _ => None,
    }
}

fn unsendable_layout(sender: &Sender) -> Failure {
    let message = match &sender.tag_layout {
        Some(name) => format!("there is no layout {} here, and an access point's tags take only pictures", quoted(name)),
        None => "only a template or a `Design` can be drawn for an access point's tags; make the layout one of those".to_owned(),
    };
    Failure::no_label(Some(Problem::error("layout-not-sendable", message)))
}

fn undelivered() -> Failure {
    let message = format!(
        "the picture was uploaded {MAX_UPLOADS} times and the tag never took it, so it still shows its old price; check its battery and its signal"
    );
    Failure::new(Progress::NoAnswer, "not-delivered", message)
}
