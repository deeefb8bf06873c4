//! Pictures in a panel's inks.

use std::io::Cursor;
use std::path::Path;

use embedded_graphics::primitives::Rectangle;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{ImageReader, Limits, RgbImage};
use shelfink_driver::{Color, QuadColor, Rotation, Spec};

use crate::file;
use crate::problem::Error;

const MAX_FILE_MB: u64 = 64;
const MAX_SIDE_PX: u32 = 4096;

/// All that a pixel of any glass can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shade {
    White,
    Black,
    Red,
    Yellow,
    LightGrey,
    DarkGrey,
}

impl Shade {
    /// In the order of their discriminants.
    pub const ALL: [Self; 6] = [
        Self::White,
        Self::Black,
        Self::Red,
        Self::Yellow,
        Self::LightGrey,
        Self::DarkGrey,
    ];

    pub fn nearest_ink(self) -> QuadColor {
        match self {
            Self::White | Self::LightGrey => QuadColor::White,
            Self::Black | Self::DarkGrey => QuadColor::Black,
            Self::Red => QuadColor::Red,
            Self::Yellow => QuadColor::Yellow,
        }
    }

    pub fn is_grey(self) -> bool {
        matches!(self, Self::LightGrey | Self::DarkGrey)
    }

    pub fn color(self) -> Rgb888 {
        match self {
            Self::LightGrey => Rgb888::new(0xAA, 0xAA, 0xAA),
            Self::DarkGrey => Rgb888::new(0x55, 0x55, 0x55),
            ink => ink.nearest_ink().into(),
        }
    }

    /// Only the exact greys are kept; any other colour becomes the nearest ink.
    fn of_color(color: Rgb888) -> Self {
        let mut greys = [Self::LightGrey, Self::DarkGrey].into_iter();
        let grey = greys.find(|grey| grey.color() == color);
        grey.unwrap_or_else(|| QuadColor::from(color).into())
    }
}

impl From<QuadColor> for Shade {
    fn from(ink: QuadColor) -> Self {
        match ink {
            QuadColor::White => Self::White,
            QuadColor::Black => Self::Black,
            QuadColor::Red => Self::Red,
            QuadColor::Yellow => Self::Yellow,
        }
    }
}

/// A grid of white, black, red, yellow and grey pixels. It is also a `DrawTarget`.
#[derive(Clone, Eq)]
pub struct Picture {
    size: Size,
    /// For a grey pixel, the nearer of black and white.
    pub(crate) inks: Vec<QuadColor>,
    is_grey: Vec<bool>,
    /// The panel, as long as this is its glass and unturned.
    glass_of: Option<&'static Spec>,
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.inks == other.inks && self.is_grey == other.is_grey
    }
}

impl Picture {
    /// A white picture.
    pub fn new(size: Size) -> Self {
        let count = size.width as usize * size.height as usize;
        Self {
            size,
            inks: vec![QuadColor::White; count],
            is_grey: vec![false; count],
            glass_of: None,
        }
    }

    pub(crate) fn white_glass(spec: &'static Spec) -> Self {
        Self {
            glass_of: Some(spec),
            ..Self::new(spec.size())
        }
    }

    /// Reads a PNG or BMP file, turning each pixel into the nearest of the four inks. The
    /// greys 555555 and aaaaaa are kept.
    ///
    /// # Errors
    /// If the file is unreadable, above 64 MB, or has a side of more than 4096 pixels.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let image = open_rgb(path.as_ref())?;
        let mut picture = Self::new(image.dimensions().into());
        for (index, &image::Rgb([r, g, b])) in image.pixels().enumerate() {
            picture.set_shade(index, Shade::of_color(Rgb888::new(r, g, b)));
        }
        Ok(picture)
    }

    /// Writes a PNG in pure white, black, red and yellow, and the greys 555555 and aaaaaa.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let mut image = RgbImage::new(self.size.width, self.size.height);
        for (pixel, color) in image.as_chunks_mut().0.iter_mut().zip(self.colors()) {
            *pixel = [color.r(), color.g(), color.b()];
        }
        file::write_png(path.as_ref(), &image)
    }

    /// The pixels, row by row. A grey one is given as the nearer of black and white.
    pub fn pixels(&self) -> &[QuadColor] {
        &self.inks
    }

    /// The pixels, row by row, greys included.
    pub fn colors(&self) -> impl Iterator<Item = Rgb888> {
        (0..self.inks.len()).map(|index| self.shade(index).color())
    }

    /// The pixel at `point`, if that is inside, as [`pixels`](Self::pixels) has it.
    pub fn pixel(&self, point: Point) -> Option<QuadColor> {
        self.index(point).map(|index| self.inks[index])
    }

    /// A picture of the glass, turned the way up that it was drawn with `rotation`.
    pub fn to_drawn(&self, rotation: Rotation) -> Self {
        let rotation = self.glass_of.map_or(rotation, |spec| spec.turn(rotation));
        Self {
            size: rotation.size(self.size),
            inks: turned(&self.inks, self.size, rotation),
            is_grey: turned(&self.is_grey, self.size, rotation),
            glass_of: None,
        }
    }

    /// Draws the picture at the top left of `target`, in the nearest inks that it has.
    ///
    /// # Errors
    /// The target's.
    pub fn draw_on<D: DrawTarget<Color: Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.fill_contiguous(&self.bounding_box(), self.colors().map(Into::into))
    }

    pub(crate) fn shade(&self, index: usize) -> Shade {
        match (self.inks[index], self.is_grey[index]) {
            (QuadColor::White, true) => Shade::LightGrey,
            (QuadColor::Black, true) => Shade::DarkGrey,
            (ink, _) => ink.into(),
        }
    }

    pub(crate) fn set_shade(&mut self, index: usize, shade: Shade) {
        self.inks[index] = shade.nearest_ink();
        self.is_grey[index] = shade.is_grey();
    }

    /// The colour at `point`, if that is inside.
    pub(crate) fn shade_at(&self, point: Point) -> Option<Shade> {
        self.index(point).map(|index| self.shade(index))
    }

    fn index(&self, Point { x, y }: Point) -> Option<usize> {
        let inside = (x as u32) < self.size.width && (y as u32) < self.size.height;
        inside.then(|| y as usize * self.size.width as usize + x as usize)
    }
}

/// Turns a grid from the glass's orientation to the one that it was drawn in.
pub(crate) fn turned<T: Copy>(cells: &[T], native: Size, rotation: Rotation) -> Vec<T> {
    let width = native.width as usize;
    let height = native.height as usize;
    let mut turned = Vec::with_capacity(cells.len());
    match rotation {
        Rotation::Portrait | Rotation::PortraitFlipped => turned.extend(cells),
        Rotation::Landscape | Rotation::LandscapeFlipped => {
            for column in (0..width).rev() {
                turned.extend((0..height).map(|row| cells[row * width + column]));
            }
        }
    }
    if matches!(
        rotation,
        Rotation::PortraitFlipped | Rotation::LandscapeFlipped
    ) {
        turned.reverse();
    }
    turned
}

/// Where an area of the glass lies in a grid that was [`turned`].
pub(crate) fn turned_area(area: Rectangle, native: Size, rotation: Rotation) -> Rectangle {
    let near = area.top_left;
    let far = Point::zero() + native - area.size - near;
    let top_left = match rotation {
        Rotation::Portrait => near,
        Rotation::Landscape => Point::new(near.y, far.x),
        Rotation::PortraitFlipped => far,
        Rotation::LandscapeFlipped => Point::new(far.y, near.x),
    };
    Rectangle::new(top_left, rotation.size(area.size))
}

/// Transparent pixels count as lying on white.
pub(crate) fn open_rgb(path: &Path) -> Result<RgbImage, Error> {
    let bytes = file::read(path, MAX_FILE_MB)?;
    let mut reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|error| Error::file(path, error))?;
    let mut limits = Limits::default();
    limits.max_image_width = Some(MAX_SIDE_PX);
    limits.max_image_height = Some(MAX_SIDE_PX);
    reader.limits(limits);
    let rgba = reader.decode().map_err(|error| match error {
        image::ImageError::Limits(_) => Error::file(
            path,
            format!("a side is above the limit of {MAX_SIDE_PX} pixels; scale it down"),
        ),
        _ => Error::file(
            path,
            format!("it is no readable picture ({error}); save it as PNG or BMP"),
        ),
    })?;
    let rgba = rgba.into_rgba8();
    Ok(RgbImage::from_fn(rgba.width(), rgba.height(), |x, y| {
        let [r, g, b, alpha] = rgba[(x, y)].0.map(u32::from);
        [r, g, b]
            .map(|channel| (255 - (255 - channel) * alpha / 255) as u8)
            .into()
    }))
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Picture {
    type Color = QuadColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<QuadColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(point, ink) in pixels {
            if let Some(index) = self.index(point) {
                self.set_shade(index, ink.into());
            }
        }
        Ok(())
    }
}

/// The size and how many pixels have each ink, which keeps failed assertions readable.
impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let count = |ink| {
            let shades = (0..self.inks.len()).map(|index| self.shade(index));
            shades.filter(|&shade| shade == ink).count()
        };
        let [_, black, red, yellow, light, dark] = Shade::ALL.map(count);
        write!(
            f,
            "Picture({}: {black} black, {red} red, {yellow} yellow, {light} light, {dark} dark)",
            self.size
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_area_turns_with_its_pixels() {
        use Rotation::*;
        let native = Size::new(7, 9);
        let area = Rectangle::new(Point::new(1, 2), Size::new(2, 3));
        let mask = |size, area: Rectangle| -> Vec<_> {
            Rectangle::new(Point::zero(), size)
                .points()
                .map(|at| area.contains(at))
                .collect()
        };
        for rotation in [Portrait, Landscape, PortraitFlipped, LandscapeFlipped] {
            assert_eq!(
                mask(rotation.size(native), turned_area(area, native, rotation)),
                turned(&mask(native, area), native, rotation)
            );
        }
    }
}
