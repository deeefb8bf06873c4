//! A controller's picture memory.

use std::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// A rectangle of a RAM, in byte columns and rows.
#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Region {
    pub fn bytes(&self) -> usize {
        self.columns.len() * self.rows.len()
    }

    pub fn to_pixels(&self, pixels_per_byte: u32) -> Rectangle {
        let left = self.columns.start as u32 * pixels_per_byte;
        let width = self.columns.len() as u32 * pixels_per_byte;
        let corner = Point::new(left as i32, self.rows.start as i32);
        Rectangle::new(corner, Size::new(width, self.rows.len() as u32))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ram {
    columns: usize,
    bytes: Vec<u8>,
    written: Vec<bool>,
}

impl Ram {
    /// RAM as it powers up.
    pub fn noise(columns: usize, rows: usize, noise: &mut fastrand::Rng) -> Self {
        let mut bytes = vec![0; columns * rows];
        noise.fill(&mut bytes);
        Self {
            columns,
            written: vec![false; bytes.len()],
            bytes,
        }
    }

    pub fn lose(&mut self, noise: &mut fastrand::Rng) {
        noise.fill(&mut self.bytes);
        self.written.fill(false);
    }

    /// Addresses outside the RAM read as zero.
    pub fn get(&self, column: usize, row: usize) -> u8 {
        self.index(column, row).map_or(0, |index| self.bytes[index])
    }

    /// The pixel at `x` of a row that has a bit for each.
    pub fn bit(&self, x: usize, row: usize) -> bool {
        self.get(x / 8, row) << (x % 8) & 0x80 != 0
    }

    /// Writes outside the RAM go nowhere.
    pub fn set(&mut self, column: usize, row: usize, byte: u8) {
        if let Some(index) = self.index(column, row) {
            self.bytes[index] = byte;
            self.written[index] = true;
        }
    }

    /// Goes on filling a region row by row, after `done` bytes. Returns whether these are the
    /// first bytes that do not fit.
    pub fn stream(&mut self, region: &Region, done: usize, bytes: &[u8]) -> bool {
        let width = region.columns.len();
        for (index, &byte) in (done..region.bytes()).zip(bytes) {
            let column = region.columns.start + index % width;
            self.set(column, region.rows.start + index / width, byte);
        }
        (done..done + bytes.len()).contains(&region.bytes())
    }

    pub fn holds(&self, region: &Region) -> bool {
        let columns = region.columns.start..region.columns.end.min(self.columns);
        let mut rows = region.rows.clone();
        rows.all(|row| self.is_written(columns.clone(), row))
    }

    pub fn is_written(&self, mut columns: Range<usize>, row: usize) -> bool {
        columns.all(|column| {
            self.index(column, row)
                .is_none_or(|index| self.written[index])
        })
    }

    fn index(&self, column: usize, row: usize) -> Option<usize> {
        Some(row * self.columns + column)
            .filter(|&index| column < self.columns && index < self.bytes.len())
    }
}
