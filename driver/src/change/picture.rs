//! The picture of one update, whether it lies in a frame or is drawn band by band.

use core::convert::Infallible;

use super::digests::{Digests, Grid};
use crate::color::Color;
use crate::frame::{Band, Frame, Rows};
use crate::panel::Spec;

pub(crate) trait Source {
    type Color: Color;
    type Error;
    fn spec(&self) -> &'static Spec;
    fn band_rows(&self) -> u16;
    /// Makes the band that starts at `first_row`, a multiple of [`Self::band_rows`].
    fn draw(&mut self, first_row: u16) -> Result<(), Self::Error>;
    /// The band that was made last.
    fn rows(&self) -> Rows<'_>;
}

impl<C: Color> Source for &Frame<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn spec(&self) -> &'static Spec {
        self.panel().spec()
    }

    fn band_rows(&self) -> u16 {
        self.spec().height
    }

    fn draw(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }

    fn rows(&self) -> Rows<'_> {
        Frame::rows(self)
    }
}

pub(crate) struct Banded<'a, 'buffer, C: Color, F> {
    pub band: &'a mut Band<'buffer, C>,
    pub draw: F,
}

impl<C: Color, E, F: FnMut(&mut Frame<'_, C>) -> Result<(), E>> Source for Banded<'_, '_, C, F> {
    type Color = C;
    type Error = E;

    fn spec(&self) -> &'static Spec {
        self.band.frame.panel().spec()
    }

    fn band_rows(&self) -> u16 {
        self.band.rows
    }

    // Inlined, the drawing function's locals would stay on the stack for the whole update.
    #[inline(never)]
    fn draw(&mut self, first_row: u16) -> Result<(), E> {
        (self.draw)(self.band.strip(first_row))
    }

    fn rows(&self) -> Rows<'_> {
        self.band.frame.rows()
    }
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

    pub fn band(&mut self, first_row: u16) -> Result<Rows<'_>, S::Error> {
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
            self.band(self.digested_rows)?;
            let Some(glass) = glass else { return Ok(true) };
            let unequal = |old: &[u32], new: &[u32], count| {
                old.iter().zip(new).take(count).any(|(old, new)| old != new)
            };
            if self.digested_rows >= spec.height {
                return Ok(unequal(&glass.rows, &self.digests.rows, usize::MAX)
                    || unequal(&glass.columns, &self.digests.columns, usize::MAX));
            }
            let finished_groups = usize::from(self.digested_rows) >> Grid::of(spec).row_shift;
            if !digest_all && unequal(&glass.rows, &self.digests.rows, finished_groups) {
                return Ok(true);
            }
        }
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
