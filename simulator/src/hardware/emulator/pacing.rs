//! The vendors' rules on how often to refresh.

use std::time::Duration;

use shelfink_driver::Refresh;

use crate::problem::Problem;

const MIN_FULL_INTERVAL: Duration = Duration::from_secs(180);
const MAX_INTERVAL: Duration = Duration::from_secs(24 * 3600);
const MAX_QUICK_IN_A_ROW: u32 = 5;
/// Drivers time an update from its start, and the refresh begins a little later.
const TOLERANCE: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
pub(super) struct Pacing {
    last_full_end: Option<Duration>,
    last_any: Option<Duration>,
    quick_in_a_row: u32,
}

impl Pacing {
    pub fn refresh(&mut self, kind: Refresh, now: Duration, duration: Duration) -> Option<Problem> {
        self.last_any = Some(now);
        if kind != Refresh::Full {
            self.quick_in_a_row += 1;
            let count = self.quick_in_a_row;
            return (count > MAX_QUICK_IN_A_ROW).then(|| {
                let message = format!("this is partial or fast refresh {count} in a row; do a full one after {MAX_QUICK_IN_A_ROW}");
                Problem::warning("too-many-partials", message)
            });
        }
        self.quick_in_a_row = 0;
        let last_end = self.last_full_end.replace(now.saturating_add(duration))?;
        let rest = now.saturating_sub(last_end);
        (rest + TOLERANCE < MIN_FULL_INTERVAL).then(|| {
            let message = format!(
                "a full refresh began {} s after the end of the last; the vendor asks for 180 s",
                rest.as_secs()
            );
            Problem::warning("refresh-too-soon", message)
        })
    }

    /// Reports each lapse once.
    pub fn idle(&mut self, now: Duration) -> Option<Problem> {
        let last = self
            .last_any
            .take_if(|last| now - *last > MAX_INTERVAL + TOLERANCE)?;
        let message =
            "24 h passed without a refresh, so the picture may burn in; refresh once a day";
        Some(Problem {
            at: Some(last + MAX_INTERVAL),
            ..Problem::warning("refresh-overdue", message)
        })
    }
}
