//! A label drawn on the desktop, for a tag of any size and inks.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_widgets::{DrawError, Label, Palette, Widget};

use crate::problem::Problem;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Drawing {
    pub size: Size,
    /// Row by row.
    pub pixels: Vec<Rgb888>,
}

impl Drawing {
    /// The drawing, and the notes on it.
    pub fn of(
        widget: &dyn Widget,
        size: Size,
        palette: Palette<Rgb888>,
        pitch_um: Option<u16>,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        let pixels = vec![Rgb888::WHITE; size.width as usize * size.height as usize];
        let mut drawing = Self { size, pixels };
        let label = Label::new(widget, palette).with_pitch_um(pitch_um);
        match label.render(&mut drawing) {
            Ok(report) => Ok((drawing, Problem::from_report(&report))),
            Err(DrawError::Label(error)) => Err(error.into()),
        }
    }

    /// Whether a size that a tag or an access point gave is one that glass may have.
    pub fn is_plausible(size: Size) -> bool {
        const MAX_SIDE_PX: u32 = 4096;
        let sides = 1..=MAX_SIDE_PX;
        sides.contains(&size.width) && sides.contains(&size.height)
    }
}

impl OriginDimensions for Drawing {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Drawing {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        for Pixel(point, color) in pixels {
            self.fill_solid(&Rectangle::new(point, Size::new_equal(1)), color)?;
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let area = area.intersection(&self.bounding_box());
        if area.is_zero_sized() {
            return Ok(());
        }
        for y in area.rows() {
            let start = y as usize * self.size.width as usize + area.top_left.x as usize;
            self.pixels[start..][..area.size.width as usize].fill(color);
        }
        Ok(())
    }
}
