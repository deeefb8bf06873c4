//! A logo at the size of its box.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::Logo;
use super::inks::Inks;
use crate::canvas::{Canvas, Widget, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::scaled_into;
use crate::report::Note;

/// Smaller than this, no logo can be made out.
const LEAST_SIDE_PX: u32 = 4;

/// A logo that is as large as its box allows; see [`Logo::scaled`].
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// # fn f(bmp: &[u8]) -> Result<(), shelfink_widgets::LogoError> {
/// let heading = Row::new((Logo::from_bmp(bmp)?.scaled().max_size(32, 32), "Vino & Volt"));
/// # Ok(()) }
/// ```
///
/// When it shrinks, each pixel is the mean of those that it stands for. A run-length encoded BMP
/// cannot be read that way, and has pixels left out instead.
#[derive(Clone, Copy, Debug)]
pub struct ScaledLogo<'a>(pub(super) Logo<'a>);

/// The part of a picture of size `to` that the pixel `at` of one of size `from` becomes.
fn block(at: Point, from: Size, to: Size) -> Rectangle {
    let edge = |place: i32, from: u32, to: u32| (place as u32 * to + from / 2) / from;
    let left = edge(at.x, from.width, to.width);
    let top = edge(at.y, from.height, to.height);
    let right = edge(at.x + 1, from.width, to.width);
    let bottom = edge(at.y + 1, from.height, to.height);
    rect(left, top, right - left, bottom - top)
}

impl ScaledLogo<'_> {
    /// `None` if most of `area` is transparent.
    fn mean(&self, area: Rectangle) -> Option<Rgb888> {
        let logo = &self.0;
        let colors = area
            .points()
            .filter_map(|at| logo.color(logo.bmp.pixel(at)?));
        let mut sums = [0_u32; 3];
        let mut count = 0;
        for color in colors.filter(|&color| Some(color) != logo.transparent) {
            for (sum, channel) in sums.iter_mut().zip([color.r(), color.g(), color.b()]) {
                *sum += u32::from(channel);
            }
            count += 1;
        }
        let [red, green, blue] = sums.map(|sum| sum.checked_div(count).unwrap_or(0) as u8);
        (2 * count >= area.size.width * area.size.height).then_some(Rgb888::new(red, green, blue))
    }
}

impl Widget for ScaledLogo<'_> {
    fn measure(&self, available: Size) -> Size {
        let size = scaled_into(self.0.size(), available);
        let is_visible =
            size.width.max(size.height) >= LEAST_SIDE_PX && size.width.min(size.height) != 0;
        if is_visible { size } else { Size::zero() }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let logo = &self.0;
        let size = self.measure(canvas.size());
        let picture = Rectangle::new(Point::zero(), size);
        let area = canvas.directed(picture);
        if area.is_zero_sized() {
            canvas.note(Note::Dropped(Field::Logo));
        }
        canvas.claim(Field::Logo, area);
        if !canvas.is_visible(area) {
            return Ok(());
        }
        let inks = Inks::of(canvas);
        let mut paint = |at: Point, color| {
            let role = inks.role_for(color, logo.dither.then_some(at));
            canvas.fill(Rectangle::new(area.top_left + at, Size::new_equal(1)), role);
        };
        if size.width < logo.size().width && logo.packed_colors().is_none() {
            for at in picture.points() {
                if let Some(color) = self.mean(block(at, size, logo.size())) {
                    paint(at, color);
                }
            }
            return Ok(());
        }
        for Pixel(at, color) in logo
            .pixels()
            .filter(|pixel| Some(pixel.1) != logo.transparent)
        {
            block(at, logo.size(), size)
                .points()
                .for_each(|at| paint(at, color));
        }
        Ok(())
    }
}
