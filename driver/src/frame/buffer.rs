//! A frame: a caller's buffer, and the rows of the panel that it stands for.

use super::fill::Planes;
use super::view::{Rotation, View};
use crate::color::Color;
use crate::panel::{Panel, Spec};

/// A buffer is shorter than its panel needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[error(
    "the buffer has {given} bytes but needs {needed}: size it with `frame_bytes` or `band_bytes`"
)]
#[non_exhaustive]
pub struct BufferTooSmall {
    /// The bytes needed.
    pub needed: usize,
    /// The bytes given.
    pub given: usize,
}

/// A picture for one panel, drawn with embedded-graphics into a buffer that the caller owns.
///
/// Drawing outside the panel is clipped.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use shelfink_driver::{Frame, Rotation, TriColor, panels::EPD_2IN66B as PANEL};
///
/// let mut buffer = [0; PANEL.frame_bytes()];
/// let mut frame = Frame::new(PANEL, &mut buffer, Rotation::Landscape)?;
/// assert_eq!(frame.size(), Size::new(296, 152));
/// frame.fill_solid(&Rectangle::new(Point::zero(), Size::new(296, 30)), TriColor::Red)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Frame<'a, C: Color> {
    pub(super) panel: &'static Panel<C>,
    /// The second is empty on panels that have one plane.
    pub(super) planes: Planes<'a>,
    /// How the picture is turned on the glass: see [`Spec::turn`].
    pub(super) rotation: Rotation,
    pub(super) view: View,
    first_row: u16,
    rows: u16,
}

impl<'a, C: Color> Frame<'a, C> {
    /// Makes a white frame.
    ///
    /// # Errors
    /// If `buffer` is shorter than [`Panel::frame_bytes`].
    pub fn new(
        panel: &'static Panel<C>,
        buffer: &'a mut [u8],
        rotation: Rotation,
    ) -> Result<Self, BufferTooSmall> {
        Self::with_rows(panel, buffer, rotation, panel.spec().height)
    }

    pub(super) fn with_rows(
        panel: &'static Panel<C>,
        buffer: &'a mut [u8],
        rotation: Rotation,
        rows: u16,
    ) -> Result<Self, BufferTooSmall> {
        let rotation = panel.spec().turn(rotation);
        let needed = panel.band_bytes(rows);
        let given = buffer.len();
        let buffer = buffer
            .get_mut(..needed)
            .ok_or(BufferTooSmall { needed, given })?;
        let view = View::new(panel.spec(), rotation, 0, rows);
        let planes = buffer.split_at_mut(needed / C::INKS.planes()).into();
        let mut frame = Self {
            panel,
            planes,
            rotation,
            view,
            first_row: 0,
            rows,
        };
        frame.fill_planes(C::WHITE);
        Ok(frame)
    }

    /// The panel that this frame is for.
    pub fn panel(&self) -> &'static Panel<C> {
        self.panel
    }

    /// Makes the buffer stand for other rows of the panel, all white.
    pub(super) fn move_to(&mut self, first_row: u16, rows: u16) {
        self.first_row = first_row;
        self.rows = rows;
        self.view = View::new(self.panel.spec(), self.rotation, first_row, rows);
        self.fill_planes(C::WHITE);
    }

    pub(super) fn fill_planes(&mut self, color: C) {
        for (plane, pattern) in self.planes.iter_mut().zip(color.patterns()) {
            plane.fill(pattern);
        }
    }

    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows {
            first: self.first_row,
            end: self.first_row + self.rows,
            row_bytes: self.panel.spec().row_bytes(),
            planes: [self.planes[0], self.planes[1]],
        }
    }
}

impl<C: Color> core::fmt::Debug for Frame<'_, C> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Frame")
            .field("panel", &self.panel.spec().id)
            .field("rotation", &self.panel.spec().turn(self.rotation))
            .finish_non_exhaustive()
    }
}

/// Consecutive rows of a picture, as they go on the wire.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub first: u16,
    pub end: u16,
    pub row_bytes: usize,
    planes: [&'a [u8]; 2],
}

impl<'a> Rows<'a> {
    /// A whole picture of one plane.
    pub fn of_black_white(spec: &Spec, plane: &'a [u8]) -> Self {
        Self {
            first: 0,
            end: spec.height,
            row_bytes: spec.row_bytes(),
            planes: [plane, &[]],
        }
    }

    /// The bytes of the panel's rows `first..end` in one plane.
    pub fn bytes(&self, plane: usize, first: u16, end: u16) -> &'a [u8] {
        let offset = |row: u16| usize::from(row.saturating_sub(self.first)) * self.row_bytes;
        let plane = self.planes.get(plane).copied().unwrap_or_default();
        plane.get(offset(first)..offset(end)).unwrap_or_default()
    }
}
