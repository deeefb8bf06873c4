//! A shop's logo from a PNG or BMP file, for labels of any size.

use std::io::Cursor;
use std::path::Path;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{ImageFormat, Rgb, RgbImage, imageops::FilterType};
use shelfink_widgets::{self as widgets, Canvas, Logo, Widget};

use crate::file;
use crate::problem::Error;

const MAX_FILE_MB: u64 = 4;
/// No label gives a logo more, and each label scales it anew.
const LARGEST_SIDE_PX: u32 = 256;
const TRANSPARENT: Rgb888 = Rgb888::MAGENTA;

/// A logo that shrinks to its corner of the label.
#[derive(Debug)]
pub(crate) struct FittedLogo {
    logo: Logo<'static>,
    /// A BMP is taken to be drawn for the glass, pixel by pixel.
    prefers_own_size: bool,
}

impl FittedLogo {
    /// Labels borrow their logo for ever, and a run opens only one.
    pub fn open(path: &Path, is_dithered: bool) -> Result<&'static Self, Error> {
        let bytes = file::read(path, MAX_FILE_MB)?;
        let is_png = image::guess_format(&bytes).is_ok_and(|format| format == ImageFormat::Png);
        let bmp = if is_png {
            png_to_bmp(&bytes).map_err(|error| Error::file(path, error))?
        } else {
            bytes
        };
        let logo = Logo::from_bmp(bmp.leak())
            .map_err(|error| Error::file(path, format!("{error}; a logo is a PNG or a BMP")))?;
        Ok(Box::leak(Box::new(Self {
            logo: logo.with_transparent(TRANSPARENT).with_dither(is_dithered),
            prefers_own_size: !is_png,
        })))
    }

    fn keeps_size_in(&self, room: Size) -> bool {
        self.logo.measure(room) == self.logo.size()
    }
}

fn png_to_bmp(png: &[u8]) -> Result<Vec<u8>, image::ImageError> {
    let mut image = image::load_from_memory_with_format(png, ImageFormat::Png)?;
    if image.width().max(image.height()) > LARGEST_SIDE_PX {
        image = image.resize(LARGEST_SIDE_PX, LARGEST_SIDE_PX, FilterType::Triangle);
    }
    let image = image.into_rgba8();
    let opaque = RgbImage::from_fn(image.width(), image.height(), |x, y| {
        match image[(x, y)].0 {
            [red, green, blue, alpha] if alpha > u8::MAX / 2 => Rgb([red, green, blue]),
            _ => Rgb([TRANSPARENT.r(), TRANSPARENT.g(), TRANSPARENT.b()]),
        }
    });
    let mut bmp = Cursor::new(Vec::new());
    opaque.write_to(&mut bmp, ImageFormat::Bmp)?;
    Ok(bmp.into_inner())
}

impl Widget for FittedLogo {
    fn measure(&self, available: Size) -> Size {
        // A template offers all the height that the name could have, which is too much.
        let corner = Size::new(available.width, available.height.min(available.width / 2));
        let room = if self.prefers_own_size {
            available
        } else {
            corner
        };
        match self.keeps_size_in(room) {
            true => self.logo.size(),
            false => self.logo.scaled().measure(corner),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), widgets::Error> {
        match self.keeps_size_in(canvas.size()) {
            true => self.logo.draw(canvas),
            false => self.logo.scaled().draw(canvas),
        }
    }
}
