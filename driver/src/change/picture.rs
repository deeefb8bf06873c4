//! The picture of one update, whether it lies in a frame or is drawn band by band.

use core::convert::Infallible;

use super::digests::{Digests, Grid};
use super::windows::Windows;
use crate::color::Color;
use crate::frame::{Band, Frame, Rows};
use crate::panel::Spec;

pub(crate) trait Source {
    type Color: Color;
    type Error;
    fn spec(&self) -> &'static Spec;
    fn band_rows(&self) -> u16;
    /// The band that starts at `first_row`, a multiple of [`Self::band_rows`].
    fn band(&mut self, first_row: u16) -> Result<Rows<'_>, Self::Error>;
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

    fn band(&mut self, _: u16) -> Result<Rows<'_>, Infallible> {
        Ok(self.rows())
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
    fn band(&mut self, first_row: u16) -> Result<Rows<'_>, E> {
        let frame = self.band.strip(first_row);
        (self.draw)(frame)?;
        Ok(frame.rows())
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
        Self { source, digests: Digests::WHITE, digested_rows: 0 }
    }

    pub fn band(&mut self, first_row: u16) -> Result<Rows<'_>, S::Error> {
        let spec = self.source.spec();
        let rows = self.source.band(first_row)?;
        if first_row == self.digested_rows {
            self.digests.add::<S::Color>(&rows, Grid::of(spec));
            self.digested_rows = rows.end;
        }
        Ok(rows)
    }

    /// Where the picture differs from the glass, or `None` if nowhere.
    ///
    /// Unless `locate` is set, drawing stops at the first difference and the answer is the whole
    /// panel. One band is always drawn, so that a failing layout does not wake the panel.
    pub fn compare(
        &mut self,
        glass: Option<&Digests>,
        locate: bool,
    ) -> Result<Option<Windows>, S::Error> {
        let spec = self.source.spec();
        let whole = Ok(Some(Windows::whole(spec)));
        loop {
            self.band(self.digested_rows)?;
            let Some(glass) = glass else { return whole };
            if self.digested_rows >= spec.height {
                let changes = Windows::between(glass, &self.digests, spec);
                return if locate || changes.is_none() { Ok(changes) } else { whole };
            }
            let finished_groups = usize::from(self.digested_rows / Grid::of(spec).rows);
            let mut groups = glass.rows.iter().zip(&self.digests.rows).take(finished_groups);
            if !locate && groups.any(|(old, new)| old != new) {
                return whole;
            }
        }
    }

    /// Before every band is drawn again: the digests then describe what was really sent.
    pub fn forget_bands(&mut self) {
        if self.source.band_rows() < self.source.spec().height {
            (self.digests, self.digested_rows) = (Digests::WHITE, 0);
        }
    }
}
