//! Bringing one of our tags up to date. The tag, and no file here, says what it shows.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use shelfink_widgets::Product;
use shelfink_widgets::message::{Description, Refusal, Reply, Request, Verdict};

use super::address::Address;
use super::delivery::{Delivery, Failure, Progress};
use super::link::{Link, LinkError, frame_of};
use super::plan::{Form, Goods, Plan};
use super::routes::plain_id;
use super::sender::Sender;
use super::unanswered::Unanswered;
use crate::problem::{Problem, quoted};
use crate::shop::display::TagDisplay;

/// How often a link is opened for one tag, if it fails or another sender gets in between.
const MAX_TRIES: u32 = 3;
const RETRY_PAUSE: Duration = Duration::from_millis(200);
/// However short the wait for receipts, a tag gets this long to answer.
const LEAST_PATIENCE: Duration = Duration::from_secs(3);
/// Beyond its refresh, a tag must draw the label and save it.
const DRAWING_TIME: Duration = Duration::from_secs(10);
/// The zeros around a frame, which a tag's capacity leaves out.
const DELIMITERS: usize = 2;

enum Setback {
    /// Another try may do better.
    Passing(Failure),
    Final(Failure),
}

impl From<LinkError> for Setback {
    fn from(error: LinkError) -> Self {
        match error {
            LinkError::Unopened(ref cause) if cause.kind() == std::io::ErrorKind::TimedOut => {
                Self::Final(error.into())
            }
            LinkError::Unopened(_) | LinkError::Broken(_) => Self::Passing(error.into()),
            _ => Self::Final(error.into()),
        }
    }
}

impl Sender {
    /// Brings the tag at `address` up to date, and says in `delivery` how that went.
    pub(super) fn deliver(&self, address: &Address, goods: Goods<'_>, delivery: &mut Delivery) {
        delivery.wait = None;
        if let Err(failure) = retry(|| self.try_to_deliver(address, goods, delivery)) {
            delivery.fail(failure);
        }
    }

    /// The id of the tag at `address`.
    pub(super) fn identify(
        &self,
        address: &Address,
        delivery: &mut Delivery,
    ) -> Result<String, Failure> {
        retry(|| {
            let mut link = Link::open(address, self.patience(self.timeout))?;
            self.ask(&mut link, delivery, |_, tag| Ok(tag.profile.id.to_owned()))
        })
    }

    /// `usual`, or the time given for receipts if that is shorter.
    fn patience(&self, usual: Duration) -> Duration {
        self.wait
            .map_or(usual, |wait| wait.max(LEAST_PATIENCE).min(usual))
    }

    fn ask<T>(
        &self,
        link: &mut Link,
        delivery: &mut Delivery,
        read: impl FnOnce(&Reply<'_>, &Description<'_>) -> Result<T, Failure>,
    ) -> Result<T, Setback> {
        let nonce = RandomState::new().hash_one(()) as u32;
        let patience = self.patience(self.timeout);
        let answer = link.exchange(Request::Ask { nonce }, patience, |reply| {
            match (reply.description, reply.verdict) {
                (Some(description), _) => {
                    delivery.id = Some(description.profile.id.to_owned());
                    delivery.display = Some(TagDisplay::of(&description.profile));
                    read(&reply, &description)
                }
                (None, Verdict::Refused(refusal)) => Err(Failure::refused(refusal)),
                (None, _) => Err(LinkError::Foreign.into()),
            }
        })?;
        answer.value.map_err(Setback::Final)
    }

    fn try_to_deliver(
        &self,
        address: &Address,
        goods: Goods<'_>,
        delivery: &mut Delivery,
    ) -> Result<(), Setback> {
        let mut link = Link::open(address, self.patience(self.timeout))?;
        let plan = self.ask(&mut link, delivery, |reply, description| {
            check_id(description.profile.id, goods.known_id)?;
            Plan::new(self, goods, reply, description)
        })?;
        delivery.note(plan.notes.iter().cloned());
        let unanswered = Unanswered::of(delivery.id.as_deref().unwrap_or_default());
        if plan.is_shown && (self.is_dry_run || !unanswered.is(plan.next_sequence)) {
            // If it was sent before, the link broke before the reply, or the label was deferred.
            let was_sent = delivery.bytes != 0;
            delivery.reach(if was_sent {
                Progress::Shown
            } else {
                Progress::Unchanged
            });
            return Ok(());
        }
        let mut failure = Failure::refused(Refusal::TooLarge);
        for form in &plan.forms {
            let (verdict, cause) = self.show(&mut link, &plan, form, goods.product, delivery)?;
            match verdict {
                Verdict::Refused(Refusal::OutOfDate) => {
                    return Err(Setback::Passing(Failure::refused(Refusal::OutOfDate)));
                }
                Verdict::Refused(Refusal::Storage) => {
                    return Err(Setback::Final(Failure::refused(Refusal::Storage)));
                }
                Verdict::Refused(refusal) => failure = Failure::refused_for(refusal, cause),
                verdict => return self.conclude(verdict, delivery).map_err(Setback::Final),
            }
        }
        Err(Setback::Final(failure))
    }

    /// Gives the tag's verdict, and why it could not draw a product that it refused.
    fn show(
        &self,
        link: &mut Link,
        plan: &Plan,
        form: &Form,
        product: Option<&Product<'_>>,
        delivery: &mut Delivery,
    ) -> Result<(Verdict, Option<Problem>), LinkError> {
        let request = Request::Show {
            sequence: plan.next_sequence,
            label: &form.label,
        };
        let bytes = frame_of(request).len();
        if bytes - DELIMITERS > plan.capacity_bytes {
            return Ok((Verdict::Refused(Refusal::TooLarge), None));
        }
        delivery.bytes = bytes;
        delivery.is_picture = form.is_picture;
        if self.is_dry_run {
            return Ok((Verdict::Shown, None));
        }
        let patience = self.patience(plan.refresh + DRAWING_TIME);
        let unanswered = Unanswered::of(delivery.id.as_deref().unwrap_or_default());
        let was_unanswered = unanswered.is(plan.next_sequence);
        unanswered.note(plan.next_sequence);
        let answer = link.exchange(request, patience, |reply| {
            delivery.note(plan.notes_in(&reply, product));
            (reply.verdict, plan.cause_in(&reply, product))
        })?;
        // A refusal leaves the number free for an earlier run's label.
        if !was_unanswered || !matches!(answer.value, (Verdict::Refused(_), _)) {
            unanswered.clear();
        }
        Ok(match answer.value {
            // The reply that said "shown" was lost.
            (Verdict::Unchanged, _) if answer.was_repeated && !plan.is_shown => {
                (Verdict::Shown, None)
            }
            other => other,
        })
    }

    fn conclude(&self, verdict: Verdict, delivery: &mut Delivery) -> Result<(), Failure> {
        let progress = match verdict {
            _ if self.is_dry_run => Progress::WouldSend,
            Verdict::Shown => Progress::Shown,
            Verdict::Unchanged => Progress::Unchanged,
            Verdict::Deferred { wait_ms } => {
                delivery.wait = Some(Duration::from_millis(wait_ms.into()));
                Progress::Deferred
            }
            Verdict::Failed(fault) => {
                let message = format!("{fault}; it has the new label, and will try again itself");
                return Err(Failure::new(Progress::Refused, fault.code(), message));
            }
            _ => return Err(LinkError::Foreign.into()),
        };
        delivery.reach(progress);
        Ok(())
    }
}

fn check_id(found: &str, known: Option<&str>) -> Result<(), Failure> {
    let Some(known) = known.filter(|known| plain_id(known) != plain_id(found)) else {
        return Ok(());
    };
    let message = format!(
        "the tag here is {} and no longer {}, so nothing was sent; put that one back, or pair this address again",
        quoted(found),
        quoted(known)
    );
    Err(Failure::new(Progress::Refused, "tag-changed", message))
}

fn retry<T>(mut attempt: impl FnMut() -> Result<T, Setback>) -> Result<T, Failure> {
    let mut tries = 1;
    loop {
        match attempt() {
            Ok(value) => return Ok(value),
            Err(Setback::Passing(_)) if tries < MAX_TRIES => {
                std::thread::sleep(RETRY_PAUSE * tries);
            }
            Err(Setback::Passing(failure) | Setback::Final(failure)) => return Err(failure),
        }
        tries += 1;
    }
}
