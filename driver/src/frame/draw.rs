//! The `DrawTarget` of a frame.

use core::convert::Infallible;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::buffer::Frame;
use super::fill::{Block, blend};
use super::view::Clipped;
use crate::color::Color;

impl<C: Color> OriginDimensions for Frame<'_, C> {
    fn size(&self) -> Size {
        self.rotation.size(self.panel.spec().size())
    }
}

impl<C: Color> DrawTarget for Frame<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let view = self.view;
        let mut planes = self.planes_mut();
        for Pixel(point, color) in pixels {
            // Left of the view or above it, these wrap to large numbers.
            let x = point.x.wrapping_sub(view.left) as u32;
            let y = point.y.wrapping_sub(view.top) as u32;
            if x < view.width && y < view.height {
                let (at, mask) = locate::<C>(view.index(x, y));
                write::<C>(&mut planes, at, mask, color.patterns());
            }
        }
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
        let Some(Clipped { x, y, width, height }) = self.view.clip(area) else { return Ok(()) };
        let view = &self.view;
        // The corner that comes first in the buffer depends on which way the axes run.
        let first_x = if view.step_x < 0 { x + width - 1 } else { x };
        let first_y = if view.step_y < 0 { y + height - 1 } else { y };
        let first_pixel = view.index(first_x, first_y);
        let (across, rows) =
            if view.step_x.unsigned_abs() == 1 { (width, height) } else { (height, width) };
        let bits = 8 / C::INKS.pixels_per_byte();
        let stride = self.row_bytes();
        let block = Block::new(first_pixel * bits, across as usize * bits, rows as usize, stride);
        let ([first, second], [first_pattern, second_pattern]) =
            (self.planes_mut(), color.patterns());
        block.fill(first, first_pattern);
        if C::INKS.planes() == 2 {
            block.fill(second, second_pattern);
        }
        Ok(())
    }

    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        let padded =
            !usize::from(self.panel.spec().width).is_multiple_of(C::INKS.pixels_per_byte());
        if padded && color != C::WHITE {
            // The padding of a row stays white, so that equal pictures have equal bytes.
            return self.fill_solid(&self.bounding_box(), color);
        }
        self.fill_planes(color);
        Ok(())
    }
}

impl<C: Color> Frame<'_, C> {
    #[inline(always)]
    fn row_bytes(&self) -> usize {
        usize::from(self.panel.spec().width).div_ceil(C::INKS.pixels_per_byte())
    }

    /// Gathers the pixels that share a byte and writes them together.
    fn copy(&mut self, area: &Rectangle, visible: Clipped, colors: &mut impl Iterator<Item = C>) {
        let view = self.view;
        let hidden_left = (view.left + visible.x as i32).abs_diff(area.top_left.x) as usize;
        let hidden_above = (view.top + visible.y as i32).abs_diff(area.top_left.y) as usize;
        let mut skip =
            hidden_above.saturating_mul(area.size.width as usize).saturating_add(hidden_left);
        let mut planes = self.planes_mut();
        let (mut at, mut mask, mut bits) = (0, 0, [0; 2]);
        'rows: for y in visible.y..visible.y + visible.height {
            if skip != 0 && colors.nth(skip - 1).is_none() {
                break;
            }
            skip = (area.size.width - visible.width) as usize;
            for x in visible.x..visible.x + visible.width {
                let Some(color) = colors.next() else { break 'rows };
                let (pixel_at, pixel_mask) = locate::<C>(view.index(x, y));
                if pixel_at != at {
                    write::<C>(&mut planes, at, mask, bits);
                    (at, mask) = (pixel_at, 0);
                }
                mask |= pixel_mask;
                let ([first, second], [first_pattern, second_pattern]) =
                    (&mut bits, color.patterns());
                blend(first, pixel_mask, first_pattern);
                blend(second, pixel_mask, second_pattern);
            }
        }
        write::<C>(&mut planes, at, mask, bits);
    }
}

/// The byte that holds a pixel, and the pixel's bits in it.
#[inline(always)]
fn locate<C: Color>(index: usize) -> (usize, u8) {
    let per_byte = C::INKS.pixels_per_byte();
    let bits = 8 / per_byte;
    (index / per_byte, !(0xFF_u8 >> bits) >> (index % per_byte * bits))
}

#[inline(always)]
fn write<C: Color>([first, second]: &mut [&mut [u8]; 2], at: usize, mask: u8, bits: [u8; 2]) {
    let [first_bits, second_bits] = bits;
    let Some(byte) = first.get_mut(at) else { return };
    blend(byte, mask, first_bits);
    if C::INKS.planes() == 2
        && let Some(byte) = second.get_mut(at)
    {
        blend(byte, mask, second_bits);
    }
}
