//! Bringing all of a shop's tags up to date.

use jiff::Timestamp;

use super::Shop;
use super::assign::{Assignment, Goal, assign};
use super::limits::Ruling;
use super::memory::{GivenLabel, KnownTag, Memory, Stage};
use crate::problem::{Error, Problem};
use crate::shop::list::{ListRow, PriceList};
use crate::shop::send::{Delivery, Errand, Progress, Routes, Sender};

/// What is done for one tag.
enum Step<'a> {
    Show(&'a ListRow),
    Withdraw,
    /// Its label cannot change, but shows an offer that is over. No price is better than that.
    EndOffer(Box<Delivery>),
    /// Nothing is sent.
    Report(Box<Delivery>),
}

impl Shop {
    /// Gives a delivery for each tag. `is_confirmed` lets go what the limits would hold.
    pub fn send(
        &self,
        list: &PriceList,
        memory: &mut Memory,
        sender: &Sender,
        routes: &Routes,
        is_confirmed: bool,
    ) -> Result<Vec<Delivery>, Error> {
        let now = list.settled.clock.now();
        let assignments = assign(self, list, memory)?;
        let mut deliveries = Delivery::of_lost_tags(list);
        if assignments.is_empty() && deliveries.is_empty() {
            let message = "the shop has no tags yet; give each its product with `shelfink pair`";
            return Err(Error::Input(message.into()));
        }
        let mut steps = Vec::new();
        for (assignment, ruling) in
            assignments
                .iter()
                .zip(self.limits.judge(list, &assignments, memory))
        {
            let Ruling { hold, prices } = ruling;
            let hold = hold.filter(|_| !is_confirmed);
            if let Some(prices) = prices.filter(|_| hold.is_none()) {
                memory.accept(prices)?;
            }
            let known = memory.tag_or_new(&assignment.tag);
            let step = choose_step(assignment, hold, &known, now);
            // Saved first, so that a run which is cut off forgets no tag that it gave a price.
            memory.set_tag(before_step(&known, &step))?;
            steps.push((known, step));
        }
        memory.sync()?;

        let errands = assignments
            .iter()
            .zip(&steps)
            .filter_map(|(assignment, (known, step))| {
                let row = match step {
                    Step::Show(row) => Some(*row),
                    Step::Withdraw | Step::EndOffer(_) => None,
                    Step::Report(_) => return None,
                };
                Some(Errand {
                    tag: &assignment.tag,
                    row,
                    known_id: known.id.clone(),
                })
            });
        let mut results = routes.run(sender, errands.collect())?.into_iter();
        for (assignment, (known, step)) in assignments.iter().zip(steps) {
            let mut result = if matches!(step, Step::Report(_)) {
                None
            } else {
                results.next()
            };
            if let Some(delivery) = &mut result {
                excuse_if_retired(assignment, &known, delivery);
            }
            let (known, delivery) = after_step(known, step, result, now);
            memory.set_tag(known)?;
            deliveries.push(delivery);
        }
        memory.sync()?;
        Ok(deliveries)
    }
}

/// The delivery of a tag that must keep its label, and why.
pub(super) fn blocked(assignment: &Assignment<'_>, hold: Option<Problem>) -> Option<Delivery> {
    let mut delivery = Delivery::for_row(&assignment.tag, assignment.goal.row());
    match (&assignment.goal, hold) {
        (Goal::Contested(_, cause), _) => delivery.end(Progress::Refused, Some(cause.clone())),
        (Goal::Row(row), _) if row.price.is_none() => delivery.end(Progress::NoLabel, None),
        (_, Some(hold)) => delivery.end(Progress::Held, Some(hold)),
        _ => return None,
    }
    Some(delivery)
}

/// A retired tag need not answer.
pub(super) fn excuse_if_retired(
    assignment: &Assignment<'_>,
    known: &KnownTag,
    delivery: &mut Delivery,
) {
    let is_retired = assignment.is_retired(known.stage);
    if is_retired && (is_silent(delivery) || delivery.has_problem("tag-changed")) {
        *delivery = Delivery::for_row(&assignment.tag, None);
        delivery.progress = Progress::Withdrawn;
    }
}

pub(super) fn is_silent(delivery: &Delivery) -> bool {
    delivery.progress == Progress::NoAnswer
        || delivery.has_problem("tag-silent")
        || delivery.has_problem("tag-unknown")
}

fn choose_step<'a>(
    assignment: &Assignment<'a>,
    hold: Option<Problem>,
    known: &KnownTag,
    now: Timestamp,
) -> Step<'a> {
    let offer_end = known.label.as_ref().and_then(|label| label.ends);
    match (blocked(assignment, hold), &assignment.goal) {
        (Some(report), _) if offer_end.is_some_and(|end| end <= now) => {
            Step::EndOffer(report.into())
        }
        (Some(report), _) => Step::Report(report.into()),
        (None, Goal::Row(row)) => Step::Show(row),
        (None, _) => Step::Withdraw,
    }
}

fn before_step(known: &KnownTag, step: &Step<'_>) -> KnownTag {
    let mut known = known.clone();
    match step {
        Step::Show(row) => {
            known.is_in_doubt |= known.price() != row.price;
            known.stage = Stage::Priced;
        }
        Step::Withdraw if known.stage == Stage::Priced => known.stage = Stage::Withdrawing,
        _ => {}
    }
    known
}

/// `known` is the tag as it was before the run.
fn after_step(
    known: KnownTag,
    step: Step<'_>,
    result: Option<Delivery>,
    now: Timestamp,
) -> (KnownTag, Delivery) {
    let mut next = before_step(&known, &step);
    let mut delivery = match (step, result) {
        (Step::Show(row), Some(delivery)) => {
            if !delivery.has_failed() {
                next.label = GivenLabel::of(row);
                next.is_in_doubt = false;
            } else if delivery.bytes == 0 {
                next = known.clone();
            }
            delivery
        }
        (Step::EndOffer(mut report), Some(delivery)) => {
            report
                .problems
                .retain(|problem| problem.code != "old-price");
            let outcome = delivery.progress;
            let message =
                format!("the offer on the tag is over, so its price is to come off: {outcome}");
            report.problems.push(Problem::error("offer-over", message));
            next.is_in_doubt = true;
            *report
        }
        (Step::Report(report), _) => *report,
        (_, result) => result.unwrap_or_else(|| Delivery::for_row(&known.tag, None)),
    };
    if delivery.progress == Progress::Withdrawn {
        next.stage = Stage::Withdrawn;
    }
    delivery.previous_price = delivery.previous_price.or(known.price());
    delivery.name = delivery.name.or(known.label.map(|label| label.name));
    delivery.id = delivery.id.or(known.id);
    next.observe(&delivery, now);
    (next, delivery)
}
