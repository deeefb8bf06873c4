//! A type of tag, and a JPEG from which the access point gets back every pixel.

use crc::{CRC_64_XZ, Crc};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::codecs::jpeg::JpegEncoder;
use image::{ImageFormat, RgbImage, imageops};
use serde_json::Value;
use shelfink_widgets::Palette;
use shelfink_widgets::message::Profile;

use crate::layout::Designed;
use crate::problem::Problem;
use crate::shop::display::TagDisplay;
use crate::shop::drawing::Drawing;

/// The encoder writes baseline JPEG without subsampling. The first quality that is exact is used.
const QUALITIES: [u8; 2] = [90, 100];
static DIGEST: Crc<u64> = Crc::<u64>::new(&CRC_64_XZ);

#[derive(Clone, Debug)]
pub(super) struct Glass {
    size: Size,
    palette: Palette<Rgb888>,
    pub display: TagDisplay,
    /// Every colour that the access point may choose.
    inks: Vec<[u8; 3]>,
}

impl Glass {
    /// Reads a file of `/tagtypes`. `None` if the type has no pixels.
    pub fn read(description: &Value) -> Option<Self> {
        let side = |key: &str| u32::try_from(description[key].as_u64()?).ok();
        let size = Size::new(side("width")?, side("height")?);
        let table = &description["colortable"];
        let has_colors = description["bpp"] != 1;
        let ink = |name: &str| read_color(&table[name]).filter(|_| has_colors);
        let white = ink("white").unwrap_or([255; 3]);
        let black = ink("black").unwrap_or([0; 3]);
        let names = table.as_object().into_iter().flat_map(|table| table.keys());
        let mut inks = vec![white, black];
        inks.extend(names.filter_map(|name| ink(name)));
        let rgb = |[red, green, blue]: [u8; 3]| Rgb888::new(red, green, blue);
        let mut profile = Profile::new("", "", size);
        profile.accent = rgb(ink("red").unwrap_or(black));
        profile.highlight = rgb(ink("yellow").unwrap_or(white));
        let palette = Palette::new(rgb(white), rgb(black))
            .with_accent(profile.accent)
            .with_highlight(profile.highlight);
        Drawing::is_plausible(size).then_some(Self {
            size,
            palette,
            display: TagDisplay::of(&profile),
            inks,
        })
    }

    /// The picture at exactly the type's size, and the notes on it. The pitch is not published.
    pub fn draw(
        &self,
        label: &Designed<'_>,
        is_portrait: bool,
    ) -> Result<(RgbImage, Vec<Problem>), Problem> {
        let Size { width, height } = self.size;
        // The access point's own quarter turns do not swap the sides.
        let must_turn = is_portrait && width >= height;
        let size = if must_turn {
            Size::new(height, width)
        } else {
            self.size
        };
        let (drawing, notes) = Drawing::of_label(label, size, self.palette, None)?;
        let mut image = drawing.to_image();
        if must_turn {
            image = imageops::rotate270(&image);
        }
        Ok((image, notes))
    }

    pub fn without_price(&self, name: &str) -> RgbImage {
        Drawing::of_withdrawal(Some(name), self.size, self.palette).to_image()
    }

    pub fn jpeg(&self, image: &RgbImage) -> Result<Vec<u8>, Problem> {
        let mut jpegs = QUALITIES.into_iter().filter_map(|quality| {
            let mut jpeg = Vec::new();
            let mut encoder = JpegEncoder::new_with_quality(&mut jpeg, quality);
            encoder.encode_image(image).ok()?;
            Some(jpeg)
        });
        jpegs
            .find(|jpeg| self.survives(image, jpeg))
            .ok_or_else(|| {
                let message = "this type's inks are too alike to survive a JPEG; use another tag";
                Problem::error("jpeg-inexact", message)
            })
    }

    fn survives(&self, image: &RgbImage, jpeg: &[u8]) -> bool {
        let Ok(decoded) = image::load_from_memory_with_format(jpeg, ImageFormat::Jpeg) else {
            return false;
        };
        let decoded = decoded.into_rgb8();
        let mut pairs = decoded.as_chunks().0.iter().zip(image.as_chunks().0);
        pairs.all(|(&got, sent)| got == *sent || self.nearest_ink(got) == Some(sent))
    }

    fn nearest_ink(&self, color: [u8; 3]) -> Option<&[u8; 3]> {
        // The access point's weights for red, green and blue, in hundredths.
        const WEIGHTS: [u32; 3] = [300, 547, 153];
        self.inks.iter().min_by_key(|ink| {
            let term = |at: usize| WEIGHTS[at] * u32::from(ink[at].abs_diff(color[at])).pow(2);
            term(0) + term(1) + term(2)
        })
    }
}

/// The name of a picture in the record.
pub(super) fn digest(image: &RgbImage) -> String {
    let (width, height) = image.dimensions();
    format!("{width}x{height}-{:016x}", DIGEST.checksum(image))
}

fn read_color(value: &Value) -> Option<[u8; 3]> {
    let channel = |index: usize| u8::try_from(value[index].as_u64()?).ok();
    Some([channel(0)?, channel(1)?, channel(2)?])
}
