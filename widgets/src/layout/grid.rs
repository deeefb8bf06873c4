//! A table.

use core::ops::Range;

use embedded_graphics::prelude::*;

use super::children::{Children, for_each, sealed::Visit, try_each};
use crate::canvas::{Canvas, Extent, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

/// Cells in rows of `COLUMNS`. Each column is as wide as its widest cell, and each row as high as its
/// highest.
///
/// A column with a [weighted](crate::Compose::weighted) cell takes its share of the width that is
/// left. If there is too little, the widest columns give way, and the last rows.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let right = |text| Text::new(text).with_align(Align::End);
/// let table = Grid::<_, 2>::new(("Energy", right("1,046 kJ"), "Fat", right("3.5 g"))).with_gaps(8, 1);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Grid<T, const COLUMNS: usize> {
    cells: T,
    gaps: Size,
}

impl<T: Children, const COLUMNS: usize> Grid<T, COLUMNS> {
    /// Takes the cells row by row. The last row may be short.
    pub const fn new(cells: T) -> Self {
        const { assert!(COLUMNS != 0, "a grid needs a column") };
        let gaps = Size::zero();
        Self { cells, gaps }
    }

    /// Sets the space between columns, and that between rows.
    #[must_use]
    pub const fn with_gaps(mut self, across_px: u8, down_px: u8) -> Self {
        self.gaps = Size::new(across_px as u32, down_px as u32);
        self
    }

    fn with_table<R>(&self, room: Size, work: impl FnOnce(&Table<'_>) -> R) -> R {
        let room = bounded(room);
        let mut widths = [0; COLUMNS];
        let cell_count = size_columns(
            &self.cells,
            room,
            self.gaps.width,
            &mut widths,
            &mut [0; COLUMNS],
        );
        work(&Table {
            cells: &self.cells,
            cell_count,
            widths: &widths,
            gaps: self.gaps,
            room,
        })
    }
}

/// Fills in `widths`, and returns the number of cells.
fn size_columns(
    cells: &dyn Visit,
    room: Size,
    gap: u32,
    widths: &mut [u32],
    weights: &mut [u32],
) -> usize {
    let columns = widths.len();
    let free = room
        .width
        .saturating_sub(gap.saturating_mul(columns as u32 - 1));
    let mut count = 0;
    for_each(cells, |index, cell| {
        count += 1;
        let column = index % columns;
        let (Some(width), Some(weight)) = (widths.get_mut(column), weights.get_mut(column)) else {
            return;
        };
        let wanted = match cell.extent() {
            Extent::Fixed(px) => px.saturating_add(cell.surround().width),
            Extent::Percent(percent) => room.width * u32::from(percent) / 100,
            Extent::Weighted {
                weight: own,
                min_px,
                ..
            } => {
                *weight = (*weight).max(own.into());
                min_px
            }
            _ => cell.measure(Size::new(free, room.height)).width,
        };
        *width = (*width).max(wanted.min(free));
    });
    let total = |limit: u32| widths.iter().map(|&width| width.min(limit)).sum::<u32>();
    let limit = (0..=free)
        .rev()
        .find(|&limit| total(limit) <= free)
        .unwrap_or(0);
    let mut spare = free - total(limit);
    let mut all_weight: u32 = weights.iter().sum();
    for (width, weight) in widths.iter_mut().zip(weights) {
        let share = (spare * *weight).checked_div(all_weight).unwrap_or(0);
        *width = (*width).min(limit) + share;
        spare -= share;
        all_weight -= *weight;
    }
    count
}

/// A grid whose columns have their widths.
struct Table<'a> {
    cells: &'a dyn Visit,
    cell_count: usize,
    widths: &'a [u32],
    gaps: Size,
    room: Size,
}

impl Table<'_> {
    /// Calls `each` with the cells, the top and the height of every row. Returns the whole height.
    fn for_each_row(&self, each: &mut dyn FnMut(Range<usize>, u32, u32)) -> u32 {
        let mut top = 0;
        let mut bottom = 0;
        for first in (0..self.cell_count).step_by(self.widths.len()) {
            let row = first..first + self.widths.len();
            let free = self.room.height.saturating_sub(top);
            let mut height = 0;
            for_each(self.cells, |index, cell| {
                if row.contains(&index) {
                    height = height.max(
                        cell.measure(Size::new(self.width(index - first), free))
                            .height,
                    );
                }
            });
            let height = height.min(free);
            each(row, top, height);
            if height != 0 {
                bottom = top + height;
                top = bottom + self.gaps.height;
            }
        }
        bottom
    }

    fn width(&self, column: usize) -> u32 {
        self.widths.get(column).copied().unwrap_or(0)
    }

    fn left(&self, column: usize) -> u32 {
        let before = self.widths.iter().take(column);
        before.map(|width| width + self.gaps.width).sum()
    }

    fn size(&self) -> Size {
        let width = self.left(self.widths.len()) - self.gaps.width;
        match self.for_each_row(&mut |_, _, _| {}) {
            0 => Size::zero(),
            height => Size::new(width.min(self.room.width), height),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut drawn = Ok(());
        self.for_each_row(&mut |row, top, height| {
            let draw_cell = |index, cell: &dyn Widget| {
                if !row.contains(&index) {
                    return Ok(());
                }
                let column = index - row.start;
                canvas.place_apart(
                    cell,
                    rect(self.left(column), top, self.width(column), height),
                )
            };
            drawn = drawn.and_then(|()| try_each(self.cells, draw_cell));
        });
        drawn
    }
}

impl<T: Children, const COLUMNS: usize> Widget for Grid<T, COLUMNS> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.with_table(available, |table| table.size())
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.with_table(canvas.size(), |table| table.draw(canvas))
    }
}
