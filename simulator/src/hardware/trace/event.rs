//! One thing that happened on the wires.

use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Reset(Duration),
    Delay(Duration),
    Command(u8),
    Data(Vec<u8>),
    Wait,
    PowerCycle,
}

/// Joins neighbouring data and delays, and turns a loop that polls BUSY into one wait.
#[derive(Debug, Default)]
pub(crate) struct Recorder {
    events: Vec<Event>,
    /// The number of events when the host first found BUSY active.
    polling_from: Option<usize>,
}

impl Recorder {
    pub fn push(&mut self, event: Event) {
        let joinable = self.polling_from != Some(self.events.len());
        if !matches!(event, Event::Delay(_)) {
            self.polling_from = None;
        }
        match (self.events.last_mut().filter(|_| joinable), event) {
            (_, Event::Delay(Duration::ZERO)) => {}
            (Some(Event::Delay(time)), Event::Delay(more)) => *time = time.saturating_add(more),
            (Some(Event::Data(bytes)), Event::Data(more)) => bytes.extend(more),
            (_, event) => self.events.push(event),
        }
    }

    /// `idle_for` is how long ago BUSY became idle, if it has.
    pub fn poll(&mut self, idle_for: Option<Duration>) {
        let Some(idle_for) = idle_for else {
            self.polling_from.get_or_insert(self.events.len());
            return;
        };
        let polling_from = self.polling_from.take();
        self.events.truncate(polling_from.unwrap_or(usize::MAX));
        if self.events.last() != Some(&Event::Wait) {
            self.events.push(Event::Wait);
        }
        if polling_from.is_some() {
            self.push(Event::Delay(idle_for));
        }
    }

    pub fn events(&self) -> Vec<Event> {
        self.events.clone()
    }
}
