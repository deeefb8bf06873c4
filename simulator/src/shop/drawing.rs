//! A label drawn on the desktop, for a tag of any size and inks.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use image::RgbImage;
use shelfink_driver::{AnyPanel, Rotation, panels};
use shelfink_widgets::message::{Content, Profile};
use shelfink_widgets::{self as widgets, DrawError, Label, Palette, Product, Report, Widget};

use crate::hardware::tag::Tag;
use crate::layout::{Designed, Layout};
use crate::problem::{Error, Problem, quoted};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Drawing {
    pub size: Size,
    /// Row by row.
    pub pixels: Vec<Rgb888>,
}

impl Drawing {
    pub fn of(
        widget: &dyn Widget,
        size: Size,
        palette: Palette<Rgb888>,
        pitch_um: Option<u16>,
    ) -> Result<(Self, Report), widgets::Error> {
        let mut drawing = Self::blank(size);
        let label = Label::new(widget, palette).with_pitch_um(pitch_um);
        match label.render(&mut drawing) {
            Ok(report) => Ok((drawing, report)),
            Err(DrawError::Label(error)) => Err(error),
        }
    }

    /// A product's label, and the notes on it.
    pub fn of_label(
        label: &Designed<'_>,
        size: Size,
        palette: Palette<Rgb888>,
        pitch_um: Option<u16>,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        let product = label.tag.product();
        match Self::of(label, size, palette, pitch_um) {
            Ok((drawing, report)) => Ok((drawing, Problem::from_report(&report, Some(product)))),
            Err(error) => Err(Problem::from_error(error, product)),
        }
    }

    /// Glass without a price: the tag's name as a new tag shows it, or else nothing.
    pub fn of_withdrawal(name: Option<&str>, size: Size, palette: Palette<Rgb888>) -> Self {
        let named = name.and_then(|name| Self::of(&Content::id(name), size, palette, None).ok());
        named.map_or_else(|| Self::blank(size), |(drawing, _)| drawing)
    }

    fn blank(size: Size) -> Self {
        let pixels = vec![Rgb888::WHITE; size.width as usize * size.height as usize];
        Self { size, pixels }
    }

    pub fn to_image(&self) -> RgbImage {
        let mut image = RgbImage::new(self.size.width, self.size.height);
        for (pixel, color) in image.as_chunks_mut().0.iter_mut().zip(&self.pixels) {
            *pixel = [color.r(), color.g(), color.b()];
        }
        image
    }

    /// The label of a user's generic function, which draws only on a panel's frame.
    pub fn on_panel(
        layout: &Layout,
        product: &Product<'_>,
        profile: &Profile<'_>,
        is_portrait: bool,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        const UNSENDABLE: &str = "layout-not-sendable";
        let panel = built_in_panel(profile).ok_or_else(|| {
            let panel = quoted(profile.panel);
            let message = format!(
                "the tag's panel, {panel}, is not built in, so only a template or a `Design` can be drawn for it"
            );
            Problem::error(UNSENDABLE, message)
        })?;
        let mut tag = Tag::new(panel);
        if is_portrait {
            tag.set_rotation(Rotation::Portrait);
        }
        let update = tag.show(layout, product).map_err(|error| match error {
            Error::Label(problem) => problem,
            error => Problem::error(UNSENDABLE, error),
        })?;
        let picture = tag.picture();
        let drawing = Self {
            size: picture.size(),
            pixels: picture.colors().collect(),
        };
        let mut problems = update.problems;
        problems.extend(Problem::from_omissions(product, &update.report));
        Ok((drawing, problems))
    }

    /// Whether a size that a tag or an access point gave is one that glass may have.
    pub fn is_plausible(size: Size) -> bool {
        const MAX_SIDE_PX: u32 = 4096;
        let sides = 1..=MAX_SIDE_PX;
        sides.contains(&size.width) && sides.contains(&size.height)
    }
}

pub(crate) fn built_in_panel(profile: &Profile<'_>) -> Option<AnyPanel> {
    match profile.has_greys {
        true => panels::find_grey(profile.panel).map(AnyPanel::from),
        false => panels::find(profile.panel),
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
