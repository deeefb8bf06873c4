//! A few rows of a frame, for boards that have no RAM for the whole of it.

use super::buffer::{BufferTooSmall, Frame};
use super::view::Rotation;
use crate::color::Color;
use crate::panel::Panel;

/// A few rows' worth of buffer, for drawing a picture in strips when a frame does not fit in RAM.
///
/// [`Epd::update_banded`](crate::Epd::update_banded) calls the drawing function once or more for
/// each strip, with a white [`Frame`] that has the panel's full size and keeps only that strip.
#[derive(Debug)]
pub struct Band<'a, C: Color> {
    pub(crate) frame: Frame<'a, C>,
    pub(crate) rows: u16,
}

impl<'a, C: Color> Band<'a, C> {
    /// Makes a band of as many rows as `buffer` holds.
    ///
    /// # Errors
    /// If `buffer` does not hold one row; see [`Panel::band_bytes`].
    #[inline(never)] // Its locals would stay on the caller's stack.
    pub fn new(
        panel: &'static Panel<C>,
        buffer: &'a mut [u8],
        rotation: Rotation,
    ) -> Result<Self, BufferTooSmall> {
        let fitting = buffer.len().checked_div(panel.band_bytes(1)).unwrap_or(0);
        let rows = fitting.min(panel.spec().height.into()).max(1) as u16;
        Ok(Self {
            frame: Frame::with_rows(panel, buffer, rotation, rows)?,
            rows,
        })
    }

    /// A white frame for the strip that starts at `first_row`.
    pub(crate) fn strip(&mut self, first_row: u16) -> &mut Frame<'a, C> {
        let rows_left = self.frame.panel.spec().height.saturating_sub(first_row);
        self.frame.move_to(first_row, self.rows.min(rows_left));
        &mut self.frame
    }
}
