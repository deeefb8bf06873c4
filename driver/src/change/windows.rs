//! From changed digests to the rectangles that must be sent.

use super::digests::{Digests, Grid};
use crate::panel::Spec;

const MAX_RUNS: usize = 4;
/// A narrower gap costs fewer bytes than the commands for another window.
const ROW_GAP_GROUPS: u16 = 3;
const COLUMN_GAP_GROUPS: u16 = 1;

/// A rectangle of the panel: byte columns `left..right` of rows `top..bottom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub left: u16,
    pub right: u16,
    pub top: u16,
    pub bottom: u16,
}

impl Window {
    /// The part that lies in rows `first..end`, if any.
    pub fn within_rows(self, first: u16, end: u16) -> Option<Self> {
        let (top, bottom) = (self.top.max(first), self.bottom.min(end));
        (top < bottom).then_some(Self { top, bottom, ..self })
    }
}

/// Neighbouring changed rows or columns, and the sum of the changes to their digests.
#[derive(Clone, Copy, Default)]
struct Run {
    start: u16,
    end: u16,
    delta: u32,
}

/// Unused runs are empty.
type Runs = [Run; MAX_RUNS];

/// The crossings of changed rows and changed columns that may hold a change.
#[derive(Clone, Copy, Default)]
pub(crate) struct Windows {
    rows: Runs,
    columns: Runs,
}

impl Windows {
    pub fn whole(spec: &Spec) -> Self {
        let mut windows = Self::default();
        windows.rows[0].end = spec.height;
        windows.columns[0].end = spec.row_bytes() as u16;
        windows
    }

    /// `None` if nothing changed.
    pub(super) fn between(old: &Digests, new: &Digests, spec: &Spec) -> Option<Self> {
        let (grid, row_bytes) = (Grid::of(spec), spec.row_bytes() as u16);
        let rows = runs(&old.rows, &new.rows, grid.rows, ROW_GAP_GROUPS, spec.height);
        let columns = runs(&old.columns, &new.columns, grid.columns, COLUMN_GAP_GROUPS, row_bytes);
        match (rows[0].end, columns[0].end) {
            (0, 0) => None,
            // Digests collided along one axis, so the place of the change is unknown.
            (0, _) | (_, 0) => Some(Self::whole(spec)),
            _ => Some(Self { rows, columns }),
        }
    }

    /// The number of crossings that [`Self::get`] can be asked for.
    pub const SLOTS: usize = MAX_RUNS * MAX_RUNS;

    /// Two changes that share neither rows nor columns make four crossings. A run of rows and a
    /// run of columns with the same delta hold the same changes, so they cross nothing else.
    #[inline(never)]
    pub fn get(&self, slot: usize) -> Option<Window> {
        let (row, column) = (self.rows.get(slot / MAX_RUNS)?, self.columns.get(slot % MAX_RUNS)?);
        if row.end == 0 || column.end == 0 {
            return None;
        }
        let paired = |run: &Run, others: &Runs| {
            run.delta != 0 && others.iter().any(|other| other.delta == run.delta)
        };
        let idle =
            row.delta != column.delta && (paired(row, &self.columns) || paired(column, &self.rows));
        let (left, right) = (column.start, column.end);
        (!idle).then_some(Window { left, right, top: row.start, bottom: row.end })
    }

    pub fn iter(&self) -> impl Iterator<Item = Window> {
        (0..Self::SLOTS).filter_map(|slot| self.get(slot))
    }

    /// The smallest window that holds all of them.
    pub fn envelope(&self) -> Window {
        let end = |runs: &Runs| runs.iter().map(|run| run.end).max().unwrap_or(0);
        let (left, top) = (self.columns[0].start, self.rows[0].start);
        Window { left, right: end(&self.columns), top, bottom: end(&self.rows) }
    }

    /// The share of the panel that the windows cover.
    pub fn percent_of(&self, spec: &Spec) -> u8 {
        let bytes: usize = self
            .iter()
            .map(|w| usize::from(w.right - w.left) * usize::from(w.bottom - w.top))
            .sum();
        (bytes * 100 / (spec.row_bytes() * usize::from(spec.height)).max(1)) as u8
    }
}

#[inline(never)]
fn runs(old: &[u32], new: &[u32], group_size: u16, gap_groups: u16, limit: u16) -> Runs {
    let mut runs = Runs::default();
    let mut current = 0;
    for (start, (old, new)) in (0..).map(|group| group * group_size).zip(old.iter().zip(new)) {
        if old == new || start >= limit {
            continue;
        }
        let last_end = runs.get(current).map_or(0, |run| run.end);
        if last_end != 0 && start > last_end + gap_groups * group_size && current + 1 < MAX_RUNS {
            current += 1;
        }
        if let Some(run) = runs.get_mut(current) {
            if run.end == 0 {
                run.start = start;
            }
            run.end = limit.min(start + group_size);
            run.delta = run.delta.wrapping_add(new.wrapping_sub(*old));
        }
    }
    runs
}
