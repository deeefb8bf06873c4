//! From changed digests to the rectangles that must be sent.

use super::digests::{Digests, Grid};
use crate::panel::Spec;

const MAX_RUNS: usize = 4;
/// A narrower gap costs fewer bytes than the commands for another window.
const ROW_GAP_GROUPS: u16 = 2;
const COLUMN_GAP_GROUPS: u16 = 1;

/// A rectangle of the panel: byte columns `left..right` of rows `top..bottom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub left: u16,
    pub right: u16,
    pub top: u16,
    pub bottom: u16,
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

    /// The changes between digests that differ.
    pub fn between(old: &Digests, new: &Digests, spec: &Spec) -> Self {
        let (grid, row_bytes) = (Grid::of(spec), spec.row_bytes() as u16);
        let rows = runs(
            &old.rows,
            &new.rows,
            1 << grid.row_shift,
            ROW_GAP_GROUPS,
            spec.height,
        );
        let columns = runs(
            &old.columns,
            &new.columns,
            1 << grid.column_shift,
            COLUMN_GAP_GROUPS,
            row_bytes,
        );
        // If digests collided along one axis, the place of the change is unknown.
        if rows[0].end == 0 || columns[0].end == 0 {
            Self::whole(spec)
        } else {
            Self { rows, columns }
        }
    }

    /// The number of crossings that [`Self::get`] can be asked for.
    const SLOTS: usize = MAX_RUNS * MAX_RUNS;

    /// Two changes that share neither rows nor columns make four crossings. A run of rows and a
    /// run of columns with the same delta hold the same changes, so they cross nothing else.
    #[inline(never)]
    pub fn get(&self, slot: usize) -> Option<Window> {
        let (row, column) = (
            self.rows.get(slot / MAX_RUNS)?,
            self.columns.get(slot % MAX_RUNS)?,
        );
        if row.end == 0 || column.end == 0 {
            return None;
        }
        let paired = |run: &Run, others: &Runs| {
            run.delta != 0 && others.iter().any(|other| other.delta == run.delta)
        };
        let idle =
            row.delta != column.delta && (paired(row, &self.columns) || paired(column, &self.rows));
        let (left, right) = (column.start, column.end);
        (!idle).then_some(Window {
            left,
            right,
            top: row.start,
            bottom: row.end,
        })
    }

    /// The first window from `slot` on that reaches into rows `first..end`: its slot, and that part.
    #[inline(never)]
    pub fn next_in_rows(&self, slot: usize, first: u16, end: u16) -> Option<(usize, Window)> {
        (slot..Self::SLOTS).find_map(|slot| {
            let window = self.get(slot)?;
            let (top, bottom) = (window.top.max(first), window.bottom.min(end));
            (top < bottom).then_some((
                slot,
                Window {
                    top,
                    bottom,
                    ..window
                },
            ))
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = Window> {
        (0..Self::SLOTS).filter_map(|slot| self.get(slot))
    }

    /// One window that holds all of them.
    pub fn merged(mut self) -> Self {
        for [first, others @ ..] in [&mut self.rows, &mut self.columns] {
            for run in others {
                first.end = first.end.max(core::mem::take(&mut run.end));
            }
            first.delta = 0;
        }
        self
    }

    /// Whether the windows cover at least this share of the panel.
    pub fn cover(&self, percent: u8, spec: &Spec) -> bool {
        let bytes: usize = self
            .iter()
            .map(|w| usize::from(w.right - w.left) * usize::from(w.bottom - w.top))
            .sum();
        bytes * 100 >= usize::from(percent) * spec.row_bytes() * usize::from(spec.height)
    }
}

#[inline(never)]
fn runs(old: &[u32], new: &[u32], group_size: u16, gap_groups: u16, limit: u16) -> Runs {
    let mut runs = Runs::default();
    let mut current = 0;
    for (start, (old, new)) in (0..)
        .map(|group| group * group_size)
        .zip(old.iter().zip(new))
    {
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
