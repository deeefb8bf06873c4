//! The mapping from drawing coordinates to places in a buffer.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::panel::Spec;

/// Which way up the picture is drawn.
///
/// The angles are for glass whose chip has it upright, as most do. On glass that
/// [lies wide](crate::Panel::with_wide_glass), portrait and landscape change places, so that
/// landscape is still wider than tall.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The chip's own orientation.
    #[default]
    Portrait,
    /// The picture is turned 90° clockwise on the glass.
    Landscape,
    /// Turned 180°.
    PortraitFlipped,
    /// Turned 270° clockwise.
    LandscapeFlipped,
}

impl Rotation {
    /// The size to draw in, on upright glass of size `native`. [`Spec::size_in`] suits any glass.
    pub const fn size(self, native: Size) -> Size {
        match self {
            Self::Portrait | Self::PortraitFlipped => native,
            Self::Landscape | Self::LandscapeFlipped => Size::new(native.height, native.width),
        }
    }
}

/// A non-empty rectangle, counted from the top left corner of a [`View`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Clipped {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

/// The part of the picture that a buffer holds.
///
/// A pixel's index in its plane is linear in x and y for every rotation, so drawing code never
/// branches on the rotation.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub left: i32,
    pub top: i32,
    pub width: u32,
    pub height: u32,
    pub origin: i32,
    pub step_x: i32,
    pub step_y: i32,
    /// The bytes in a row of a plane.
    pub stride: usize,
    /// The width if the picture's rows run down the buffer's columns, and otherwise 0.
    pub turned_width: u32,
}

impl View {
    pub fn new(spec: &Spec, rotation: Rotation, first_row: u16, rows: u16) -> Self {
        let stride = (spec.row_bytes() * spec.inks.pixels_per_byte()) as i32;
        let columns = i32::from(spec.width);
        let above = i32::from(first_row);
        let rows = i32::from(rows);
        let below = i32::from(spec.height) - above - rows;
        let last_column = columns - 1;
        let last_row = (rows - 1).wrapping_mul(stride);
        let (left, top, origin, step_x, step_y) = match rotation {
            Rotation::Portrait => (0, above, 0, 1, stride),
            Rotation::Landscape => (above, 0, last_column, stride, -1),
            Rotation::PortraitFlipped => {
                (0, below, last_row.wrapping_add(last_column), -1, -stride)
            }
            Rotation::LandscapeFlipped => (below, 0, last_row, -stride, 1),
        };
        let Size { width, height } = rotation.size(Size::new(columns as u32, rows as u32));
        let turned = matches!(rotation, Rotation::Landscape | Rotation::LandscapeFlipped);
        Self {
            left,
            top,
            width,
            height,
            origin,
            step_x,
            step_y,
            stride: spec.row_bytes(),
            turned_width: if turned { width } else { 0 },
        }
    }

    #[inline(always)]
    pub fn index(&self, x: u32, y: u32) -> usize {
        let along_x = self.step_x.wrapping_mul(x as i32);
        self.origin
            .wrapping_add(along_x)
            .wrapping_add(self.step_y.wrapping_mul(y as i32)) as usize
    }

    #[inline(always)]
    pub fn clip(&self, area: &Rectangle) -> Option<Clipped> {
        let (x, width) = clip_span(area.top_left.x, area.size.width, self.left, self.width)?;
        let (y, height) = clip_span(area.top_left.y, area.size.height, self.top, self.height)?;
        Some(Clipped {
            x,
            y,
            width,
            height,
        })
    }
}

#[inline(always)]
fn clip_span(start: i32, length: u32, view_start: i32, view_length: u32) -> Option<(u32, u32)> {
    let distance = start.abs_diff(view_start);
    let (offset, length) = if start < view_start {
        (0, length.checked_sub(distance)?)
    } else {
        (distance, length)
    };
    let length = length.min(view_length.checked_sub(offset)?);
    (length != 0).then_some((offset, length))
}
