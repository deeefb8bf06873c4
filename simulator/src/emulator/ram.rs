//! A controller's picture memory.

use std::ops::Range;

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

    /// Writes outside the RAM go nowhere.
    pub fn set(&mut self, column: usize, row: usize, byte: u8) {
        if let Some(index) = self.index(column, row) {
            (self.bytes[index], self.written[index]) = (byte, true);
        }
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
