//! Asking the tags, and changing nothing on them.

use std::collections::HashMap;

use jiff::Timestamp;

use super::Shop;
use super::assign::{Assignment, Goal, assign};
use super::memory::Memory;
use super::run::{blocked, excuse_if_retired, is_silent};
use crate::problem::Error;
use crate::shop::display::TagDisplay;
use crate::shop::list::PriceList;
use crate::shop::send::{Delivery, Errand, Progress, Routes, Sender};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum State {
    Current,
    Withdrawn,
    Stale,
    NoAnswer,
}

impl State {
    pub const fn id(self) -> &'static str {
        match self {
            Self::Current => "current",
            Self::Withdrawn => "withdrawn",
            Self::Stale => "stale",
            Self::NoAnswer => "no-answer",
        }
    }
}

pub(crate) struct Status {
    pub state: State,
    /// Its product, its prices and its problems.
    pub delivery: Delivery,
    pub last_seen: Option<Timestamp>,
    /// When a run first found that it does not show what it should.
    pub stale_since: Option<Timestamp>,
    pub battery_mv: Option<u64>,
    pub battery_low_since: Option<Timestamp>,
}

impl Shop {
    pub fn status(
        &self,
        list: &PriceList,
        sender: &Sender,
        routes: &Routes,
    ) -> Result<Vec<Status>, Error> {
        let mut memory = Memory::lock_if_free(self)?;
        let now = list.settled.clock.now();
        let assignments = assign(self, list, &memory)?;
        let rulings = self.limits.judge(list, &assignments, &memory);
        let answers = ask(assignments.iter(), &memory, sender, routes)?;
        let mut all = Vec::new();
        for ((assignment, ruling), answer) in assignments.iter().zip(rulings).zip(answers) {
            let mut known = memory.tag_or_new(&assignment.tag);
            let mut delivery = answer;
            excuse_if_retired(assignment, &known, &mut delivery);
            let mut state = state_of(&delivery);
            if let Some(report) = blocked(assignment, ruling.hold) {
                // A held change to an offer that has not begun leaves the label right.
                if state == State::Withdrawn {
                    state = State::Stale;
                    delivery.progress = report.progress;
                }
                (delivery.row, delivery.sheet_row) = (report.row, report.sheet_row);
                delivery.name = report.name.clone();
                delivery.note(report.problems);
            }
            delivery.previous_price = delivery.previous_price.or(known.price());
            delivery.name = delivery
                .name
                .or(known.label.clone().map(|label| label.name));
            delivery.id = delivery.id.or(known.id.clone());
            known.observe(&delivery, now);
            all.push(Status {
                state,
                delivery,
                last_seen: known.last_seen,
                stale_since: known.stale_since.filter(|_| state >= State::Stale),
                battery_mv: known.battery_mv,
                battery_low_since: known.battery_low_since,
            });
            memory.set_tag(known)?;
        }
        Ok(all)
    }

    /// The displays of each row's tags, by the row's number. Only tags that were never seen are asked.
    pub fn displays(
        &self,
        list: &PriceList,
        sender: &Sender,
        routes: &Routes,
    ) -> Result<HashMap<usize, Vec<TagDisplay>>, Error> {
        let memory = Memory::read(self)?;
        let mut assignments = assign(self, list, &memory)?;
        assignments.retain(|assignment| assignment.goal.row().is_some());
        let remembered = |assignment: &Assignment<'_>| memory.tag(&assignment.key)?.display.clone();
        let unseen = assignments
            .iter()
            .filter(|assignment| remembered(assignment).is_none());
        let mut answers = ask(unseen, &memory, sender, routes)?.into_iter();
        let mut displays = HashMap::<_, Vec<_>>::new();
        for assignment in &assignments {
            let display = remembered(assignment).or_else(|| answers.next()?.display);
            if let Some((row, display)) = assignment.goal.row().zip(display) {
                let known = displays.entry(row.number).or_default();
                known.extend(Some(display).filter(|display| !known.contains(display)));
            }
        }
        Ok(displays)
    }
}

/// A tag that has no sound row is asked whether it shows a price at all.
fn ask<'a>(
    assignments: impl Iterator<Item = &'a Assignment<'a>>,
    memory: &Memory,
    sender: &Sender,
    routes: &Routes,
) -> Result<Vec<Delivery>, Error> {
    let errand = |assignment: &'a Assignment<'a>| Errand {
        tag: &assignment.tag,
        row: match assignment.goal {
            Goal::Row(row) => Some(row).filter(|row| row.price.is_some()),
            _ => None,
        },
        known_id: memory
            .tag(&assignment.key)
            .and_then(|known| known.id.clone()),
    };
    routes.run(
        &sender.clone().with_dry_run(true),
        assignments.map(errand).collect(),
    )
}

fn state_of(delivery: &Delivery) -> State {
    match delivery.progress {
        _ if is_silent(delivery) => State::NoAnswer,
        Progress::Unchanged | Progress::Delivered => State::Current,
        Progress::Withdrawn => State::Withdrawn,
        _ => State::Stale,
    }
}
