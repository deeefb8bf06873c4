//! Virtual time for futures: the clock jumps to the earliest deadline that any of them waits for.

use std::cell::RefCell;
use std::future::poll_fn;
use std::task::Poll;
use std::time::Duration;

#[derive(Debug, Default)]
pub(super) struct Alarms {
    deadlines: RefCell<Vec<Duration>>,
}

struct Pending<'a> {
    alarms: &'a Alarms,
    deadline: Duration,
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        let mut deadlines = self.alarms.deadlines.borrow_mut();
        if let Some(index) = deadlines.iter().position(|&other| other == self.deadline) {
            deadlines.swap_remove(index);
        }
    }
}

impl Alarms {
    /// Ends once no other future waits for an earlier time, and never without a deadline.
    ///
    /// It is pending at least once. That lets a test drop a future at every await. Before the clock
    /// may jump, it must be the earliest in two polls in a row, which lets a racing future set its
    /// alarm or its next one.
    pub async fn turn_of(&self, deadline: Option<Duration>, now: impl Fn() -> Duration) {
        let _pending = deadline.map(|deadline| {
            self.deadlines.borrow_mut().push(deadline);
            Pending {
                alarms: self,
                deadline,
            }
        });
        let mut was_polled = false;
        let mut was_earliest = false;
        poll_fn(|context| {
            let earliest = self.deadlines.borrow().iter().min().copied();
            let is_earliest = deadline.is_some() && earliest == deadline;
            let has_passed = deadline.is_some_and(|deadline| deadline <= now());
            if (was_polled && has_passed) || (was_earliest && is_earliest) {
                return Poll::Ready(());
            }
            was_polled = true;
            was_earliest = is_earliest;
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }
}
