//! The picture of one update, and how it compares with the glass.

use super::digests::{Digests, Grid};
use super::source::Source;
use crate::frame::Rows;

/// The picture to show, or the one that it replaces.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Version {
    New,
    Old,
}

/// A source that digests its rows the first time they are asked for.
pub(crate) struct Picture<S> {
    pub source: S,
    pub digests: Digests,
    digested_rows: u16,
}

impl<S: Source> Picture<S> {
    pub fn new(source: S) -> Self {
        Self {
            source,
            digests: Digests::WHITE,
            digested_rows: 0,
        }
    }

    pub fn band(&mut self, version: Version, first_row: u16) -> Result<Rows<'_>, S::Error> {
        if S::HAS_OLD && version == Version::Old {
            self.source.draw_old(first_row)
        } else {
            self.new_band(first_row)
        }
    }

    fn new_band(&mut self, first_row: u16) -> Result<Rows<'_>, S::Error> {
        let spec = self.source.spec();
        self.source.draw(first_row)?;
        let rows = self.source.rows();
        if first_row == self.digested_rows {
            self.digests.add::<S::Color>(&rows, Grid::of(spec));
            self.digested_rows = rows.end;
        }
        Ok(rows)
    }

    /// Whether the picture differs from the glass, as it does from an unknown one.
    ///
    /// Drawing stops at the first difference, unless `digest_all` is set. One band is always
    /// drawn, so that a failing layout does not wake the panel.
    pub fn differs(&mut self, glass: Option<&Digests>, digest_all: bool) -> Result<bool, S::Error> {
        let spec = self.source.spec();
        loop {
            self.new_band(self.digested_rows)?;
            let Some(glass) = glass else { return Ok(true) };
            if self.digested_rows >= spec.height {
                return Ok(unequal(&glass.rows, &self.digests.rows)
                    || unequal(&glass.columns, &self.digests.columns));
            }
            let finished_groups = usize::from(self.digested_rows) >> Grid::of(spec).row_shift;
            let finished = glass.rows.get(..finished_groups).unwrap_or_default();
            if !digest_all && unequal(finished, &self.digests.rows) {
                return Ok(true);
            }
        }
    }

    /// Whether the caller's old picture is the one on the glass. One that cannot be drawn is not.
    #[inline(never)] // Its digests would stay on the stack.
    pub fn old_equals(&mut self, glass: &Digests) -> bool {
        let spec = self.source.spec();
        let mut digests = Digests::WHITE;
        let mut first_row = 0;
        while first_row < spec.height {
            let Ok(rows) = self.source.draw_old(first_row) else {
                return false;
            };
            digests.add::<S::Color>(&rows, Grid::of(spec));
            first_row = rows.end;
        }
        digests == *glass
    }

    /// Before every band is drawn again: the digests then describe what was really sent.
    pub fn forget_bands(&mut self) {
        if self.source.band_rows() < self.source.spec().height {
            self.digests.rows.fill(0);
            self.digests.columns.fill(0);
            self.digested_rows = 0;
        }
    }
}

/// As far as the shorter goes. Comparing slices would link `memcmp`.
#[inline(never)]
fn unequal(old: &[u32], new: &[u32]) -> bool {
    old.iter().zip(new).any(|(old, new)| old != new)
}
