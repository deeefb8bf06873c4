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

impl Window {
    pub fn rows(self) -> u16 {
        self.bottom - self.top
    }

    /// The window's columns of a whole row.
    pub fn part_of(self, row: &[u8]) -> &[u8] {
        row.get(self.left.into()..self.right.into())
            .unwrap_or_default()
    }

    /// The left, right, top and bottom edges in pixels, inclusive and high byte first, and then a 1.
    /// The chips that take a single window all want it so.
    pub fn to_command_data(self, pixels_per_byte: u16) -> [u8; 9] {
        let edges = [
            self.left * pixels_per_byte,
            self.right * pixels_per_byte - 1,
            self.top,
            self.bottom - 1,
        ];
        let mut data = [0x01; 9];
        for (slot, edge) in data.as_chunks_mut().0.iter_mut().zip(edges) {
            *slot = edge.to_be_bytes();
        }
        data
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

    /// Narrows the whole panel down to the changes between digests that differ. On a chip that
    /// does not keep its RAM, one window holds them all.
    pub fn narrow(&mut self, old: &Digests, new: &Digests, spec: &Spec) {
        let grid = Grid::of(spec);
        let runs = if spec.protocol.keeps_ram { MAX_RUNS } else { 1 };
        let rows = Axis {
            group_size: 1 << grid.row_shift,
            gap_groups: ROW_GAP_GROUPS,
            length: spec.height,
        };
        let columns = Axis {
            group_size: 1 << grid.column_shift,
            gap_groups: COLUMN_GAP_GROUPS,
            length: spec.row_bytes() as u16,
        };
        rows.find_runs(&old.rows, &new.rows, self.rows.split_at_mut(runs).0);
        let [first, ..] = &mut self.rows;
        if first.end - first.start > spec.protocol.max_window_rows {
            first.start = 0;
            first.end = spec.height;
            return;
        }
        columns.find_runs(
            &old.columns,
            &new.columns,
            self.columns.split_at_mut(runs).0,
        );
    }

    /// The number of crossings that [`Self::get`] can be asked for.
    const SLOTS: usize = MAX_RUNS * MAX_RUNS;

    /// Two changes that share neither rows nor columns make four crossings. A run of rows and a
    /// run of columns with the same delta hold the same changes, so they cross nothing else.
    #[inline(never)]
    pub fn get(&self, slot: usize) -> Option<Window> {
        let row = self.rows.get(slot / MAX_RUNS)?;
        let column = self.columns.get(slot % MAX_RUNS)?;
        if row.end == 0 || column.end == 0 {
            return None;
        }
        let paired = |run: &Run, others: &Runs| {
            run.delta != 0 && others.iter().any(|other| other.delta == run.delta)
        };
        let idle =
            row.delta != column.delta && (paired(row, &self.columns) || paired(column, &self.rows));
        let left = column.start;
        let right = column.end;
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
            let top = window.top.max(first);
            let bottom = window.bottom.min(end);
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

    #[inline(never)]
    pub fn count(&self) -> u8 {
        self.iter().count() as u8
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Window> {
        (0..Self::SLOTS).filter_map(|slot| self.get(slot))
    }

    /// Whether the windows cover at least this share of the panel.
    pub fn cover(&self, percent: u8, spec: &Spec) -> bool {
        let bytes: usize = self
            .iter()
            .map(|w| usize::from(w.right - w.left) * usize::from(w.rows()))
            .sum();
        bytes * 100 >= usize::from(percent) * spec.row_bytes() * usize::from(spec.height)
    }
}

/// The rows or the byte columns of a panel.
struct Axis {
    group_size: u16,
    gap_groups: u16,
    length: u16,
}

impl Axis {
    /// `runs` span the whole axis at first, and stay so if digests collided all along it. The last
    /// takes in all changes that come after it.
    #[inline(never)]
    fn find_runs(&self, old: &[u32], new: &[u32], runs: &mut [Run]) {
        let mut count = 0;
        let mut last_end = 0;
        let starts = (0..).map(|group| group * self.group_size);
        for (start, (old, new)) in starts.zip(old.iter().zip(new)) {
            if old == new || start >= self.length {
                continue;
            }
            let is_apart = count == 0 || start > last_end + self.gap_groups * self.group_size;
            if is_apart && let Some(run) = runs.get_mut(count) {
                run.start = start;
                count += 1;
            }
            last_end = self.length.min(start + self.group_size);
            if let Some(run) = runs.get_mut(count.wrapping_sub(1)) {
                run.end = last_end;
                run.delta = run.delta.wrapping_add(new.wrapping_sub(*old));
            }
        }
    }
}
