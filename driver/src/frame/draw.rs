//! The `DrawTarget` of a frame.

use core::convert::Infallible;

use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};

use super::buffer::Frame;
use super::fill::{Column, Planes, blend, fill_block};
use super::view::Clipped;
use crate::color::Color;

/// Covers the largest panel whichever way it is turned.
const ANY_PANEL: Rectangle = Rectangle::new(Point::zero(), Size::new_equal(u16::MAX as u32));

impl<C: Color> OriginDimensions for Frame<'_, C> {
    fn size(&self) -> Size {
        self.rotation.size(self.panel.spec().size())
    }
}

impl<C: Color> DrawTarget for Frame<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        // Glyphs and shapes come row by row, so most pixels only lengthen the run before them.
        let mut start = Point::zero();
        let mut end_x = 0;
        let mut run_color = C::WHITE;
        for Pixel(point, color) in pixels {
            if color != run_color || point.x != end_x || point.y != start.y {
                self.fill_run(start, end_x, run_color);
                start = point;
                run_color = color;
            }
            end_x = point.x.wrapping_add(1);
        }
        self.fill_run(start, end_x, run_color);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = C>,
    {
        if let Some(visible) = self.view.clip(area) {
            self.copy(area, visible, &mut colors.into_iter());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        self.fill_area(area, color);
        Ok(())
    }

    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        let spec = self.panel.spec();
        let padded = usize::from(spec.width) != spec.row_bytes() * C::INKS.pixels_per_byte();
        if padded && color != C::WHITE {
            // The padding of a row stays white, so that equal pictures have equal bytes.
            return self.fill_solid(&ANY_PANEL, color);
        }
        self.fill_planes(color);
        Ok(())
    }
}

/// A [`Band`](crate::Band)'s frame has only the pixels of its strip.
impl<C: Color> GetPixel for Frame<'_, C> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let Clipped { x, y, .. } = self.view.clip(&Rectangle::new(point, Size::new(1, 1)))?;
        let (at, mask) = locate::<C>(self.view.index(x, y));
        let holds = |color: &C| {
            let mut planes = self.planes.iter().zip(color.patterns());
            planes.all(|(plane, bits)| plane.get(at).is_none_or(|byte| (byte ^ bits) & mask == 0))
        };
        C::EVERY.iter().copied().find(holds)
    }
}

impl<C: Color> Frame<'_, C> {
    /// The part of the picture that this frame keeps: a [`Band`](crate::Band)'s strip, or else all.
    pub fn band(&self) -> Rectangle {
        let corner = Point::new(self.view.left, self.view.top);
        Rectangle::new(corner, Size::new(self.view.width, self.view.height))
    }

    fn fill_area(&mut self, area: &Rectangle, color: C) {
        let Some(Clipped {
            x,
            y,
            width,
            height,
        }) = self.view.clip(area)
        else {
            return;
        };
        let view = &self.view;
        // The corner that comes first in the buffer depends on which way the axes run.
        let first_x = if view.step_x < 0 { x + width - 1 } else { x };
        let first_y = if view.step_y < 0 { y + height - 1 } else { y };
        let first_pixel = view.index(first_x, first_y);
        let (across, rows) = if view.turned_width != 0 {
            (height, width)
        } else {
            (width, height)
        };
        let bits = 8 / C::INKS.pixels_per_byte();
        let first_bit = first_pixel * bits;
        let width_bits = across as usize * bits;
        fill_block(
            &mut self.planes,
            first_bit,
            width_bits,
            rows as usize,
            view.stride,
            color,
        );
    }

    /// Fills a row of the picture from `start` up to `end_x`.
    #[inline(never)]
    fn fill_run(&mut self, start: Point, end_x: i32, color: C) {
        let view = &self.view;
        // Left of the view or above it, these wrap to large numbers.
        let y = start.y.wrapping_sub(view.top) as u32;
        if y >= view.height {
            return;
        }
        let x = start.x.wrapping_sub(view.left) as u32;
        let end = end_x.wrapping_sub(view.left) as u32;
        if end > view.turned_width || x >= end {
            return self.fill_other_run(x, end, y, color);
        }
        // In landscape, a run that needs no clipping goes down a column of bytes with one mask.
        let (first, mask) = locate::<C>(view.index(if view.step_x < 0 { end - 1 } else { x }, y));
        let stride = view.stride;
        let length = (end - x) as usize;
        Column {
            first,
            end: first + length * stride,
            stride,
            mask,
        }
        .fill(&mut self.planes, color);
    }

    /// Kept apart, so that the usual run is not slowed by what this one needs.
    #[inline(never)]
    fn fill_other_run(&mut self, x: u32, end: u32, y: u32, color: C) {
        let start = Point::new(
            self.view.left.wrapping_add_unsigned(x),
            self.view.top + y as i32,
        );
        self.fill_area(
            &Rectangle::new(start, Size::new(end.wrapping_sub(x), 1)),
            color,
        );
    }

    /// Gathers the pixels that share a byte and writes them together.
    fn copy(&mut self, area: &Rectangle, visible: Clipped, colors: &mut impl Iterator<Item = C>) {
        let view = self.view;
        let hidden_left = (view.left + visible.x as i32).abs_diff(area.top_left.x) as usize;
        let hidden_above = (view.top + visible.y as i32).abs_diff(area.top_left.y);
        if (0..hidden_above).any(|_| colors.nth(area.size.width as usize - 1).is_none()) {
            return;
        }
        let mut skip = hidden_left;
        let planes = &mut self.planes;
        let mut at = 0;
        let mut mask = 0;
        let mut bits = [0; 2];
        'rows: for y in visible.y..visible.y + visible.height {
            if skip != 0 && colors.nth(skip - 1).is_none() {
                break;
            }
            skip = (area.size.width - visible.width) as usize;
            for x in visible.x..visible.x + visible.width {
                let Some(color) = colors.next() else {
                    break 'rows;
                };
                let (pixel_at, pixel_mask) = locate::<C>(view.index(x, y));
                if pixel_at != at {
                    write::<C>(planes, at, mask, bits);
                    at = pixel_at;
                    mask = 0;
                }
                mask |= pixel_mask;
                let [first, second] = &mut bits;
                let [first_pattern, second_pattern] = color.patterns();
                blend(first, pixel_mask, first_pattern);
                blend(second, pixel_mask, second_pattern);
            }
        }
        write::<C>(planes, at, mask, bits);
    }
}

/// The byte that holds a pixel, and the pixel's bits in it.
#[inline(always)]
fn locate<C: Color>(index: usize) -> (usize, u8) {
    let per_byte = C::INKS.pixels_per_byte();
    let bits = 8 / per_byte;
    (
        index / per_byte,
        !(0xFF_u8 >> bits) >> (index % per_byte * bits),
    )
}

#[inline(always)]
fn write<C: Color>([first, second]: &mut Planes<'_>, at: usize, mask: u8, bits: [u8; 2]) {
    let [first_bits, second_bits] = bits;
    let Some(byte) = first.get_mut(at) else {
        return;
    };
    blend(byte, mask, first_bits);
    if C::INKS.planes() == 2
        && let Some(byte) = second.get_mut(at)
    {
        blend(byte, mask, second_bits);
    }
}
