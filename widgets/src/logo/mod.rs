//! Pictures on a label. This file reads BMPs, `graphic` takes those of embedded-graphics, and `inks`
//! finds an ink for each pixel.

mod graphic;
mod inks;
mod scaled;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use tinybmp::{DynamicRawColors, ParseError, RawBmp};

pub use self::graphic::{ComposeGraphic, Graphic, GraphicColor};
use self::inks::Inks;
pub use self::scaled::ScaledLogo;
use crate::canvas::{Canvas, Widget};
use crate::error::{Error, LogoError};
use crate::field::Field;
use crate::report::Note;

const MAX_SIDE_PX: u32 = 4096;
/// Shorter headers are OS/2's.
const WINDOWS_HEADER_BYTES: u32 = 40;
const MAX_PALETTE_COLORS: u32 = 1 << 16;

// Offsets in a BMP file, and the compression that means "channel masks follow".
const HEADER_LENGTH: usize = 14;
const WIDTH: usize = 18;
const HEIGHT: usize = 22;
const COMPRESSION: usize = 30;
const PALETTE_LENGTH: usize = 46;
const CHANNEL_MASKS: usize = 54;
const BIT_FIELDS: u32 = 3;

/// A BMP picture at its own size, in the nearest inks or dithered.
///
/// A picture in pure white, black, red and yellow stays exact on a display that has those.
/// On one with greys, shades are drawn in those. A picture that does not fit its area is left out
/// and reported.
///
/// ```
/// use shelfink_widgets::{Logo, LogoError};
///
/// assert_eq!(Logo::from_bmp(b"GIF89a").err(), Some(LogoError::NotBmp));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Logo<'a> {
    bmp: RawBmp<'a>,
    masks: [u32; 3],
    transparent: Option<Rgb888>,
    dither: bool,
}

impl<'a> Logo<'a> {
    /// Reads a BMP file, and checks that every pixel is there.
    ///
    /// # Errors
    /// If the file is no BMP, damaged, too large or of an unsupported kind.
    pub fn from_bmp(bytes: &'a [u8]) -> Result<Self, LogoError> {
        let word = |at: usize| {
            let field = bytes
                .get(at..)
                .and_then(<[u8]>::first_chunk)
                .ok_or(LogoError::Damaged);
            field.map(|field| u32::from_le_bytes(*field))
        };
        if !bytes.starts_with(b"BM") {
            return Err(LogoError::NotBmp);
        }
        if word(HEADER_LENGTH)? < WINDOWS_HEADER_BYTES {
            return Err(LogoError::Unsupported);
        }
        // tinybmp multiplies these without checking, which could overflow on a 32-bit MCU.
        if word(WIDTH)?.max((word(HEIGHT)? as i32).unsigned_abs()) > MAX_SIDE_PX {
            return Err(LogoError::TooLarge);
        }
        if word(PALETTE_LENGTH)? > MAX_PALETTE_COLORS {
            return Err(LogoError::Damaged);
        }
        let bmp = RawBmp::from_slice(bytes).map_err(|error| match error {
            ParseError::UnexpectedEndOfFile | ParseError::InvalidImageDimensions => {
                LogoError::Damaged
            }
            _ => LogoError::Unsupported,
        })?;
        // tinybmp overlooks the masks after a 40-byte header, so all colours are worked out here.
        let masks = match bmp.header().bpp.bits() {
            _ if word(COMPRESSION)? == BIT_FIELDS => [
                word(CHANNEL_MASKS)?,
                word(CHANNEL_MASKS + 4)?,
                word(CHANNEL_MASKS + 8)?,
            ],
            16 => [0x7C00, 0x03E0, 0x001F],
            _ => [0xFF_0000, 0xFF00, 0xFF],
        };
        let logo = Self {
            bmp,
            masks,
            transparent: None,
            dither: false,
        };
        let Size { width, height } = logo.size();
        let count = (width * height) as usize;
        // A packed row with a pixel too many would skew all rows after it.
        let has_excess = logo
            .packed_colors()
            .is_some_and(|mut colors| colors.nth(count).is_some());
        let complete = logo.pixels().count() == count && !has_excess;
        if complete {
            Ok(logo)
        } else {
            Err(LogoError::Damaged)
        }
    }

    /// Leaves the pixels of this colour undrawn.
    #[must_use]
    pub const fn with_transparent(self, key: Rgb888) -> Self {
        Self {
            transparent: Some(key),
            ..self
        }
    }

    /// Renders shades as patterns of the inks.
    #[must_use]
    pub const fn with_dither(self, dither: bool) -> Self {
        Self { dither, ..self }
    }

    /// Makes the picture as large or as small as its box, in its own proportions.
    pub const fn scaled(self) -> ScaledLogo<'a> {
        ScaledLogo(self)
    }

    /// The picture's size.
    pub const fn size(&self) -> Size {
        self.bmp.header().image_size
    }

    /// The picture in its own colours.
    pub fn pixels(&self) -> impl Iterator<Item = Pixel<Rgb888>> {
        // tinybmp's own iterator turns plain pictures upside down, and ends packed ones after a row.
        let mut packed = self.packed_colors();
        let bottom = self.size().height as i32 - 1;
        Rectangle::new(Point::zero(), self.size())
            .points()
            .map_while(move |at| {
                let (at, raw) = match &mut packed {
                    Some(colors) => (Point::new(at.x, bottom - at.y), colors.next()?),
                    None => (at, self.bmp.pixel(at)?),
                };
                Some(Pixel(at, self.color(raw)?))
            })
    }

    /// The colours of a run-length encoded picture, from the bottom row up.
    fn packed_colors(&self) -> Option<DynamicRawColors<'_>> {
        let mut colors = self.bmp.colors();
        match &mut colors {
            DynamicRawColors::Bpp4Rle(runs) => runs.start_row(),
            DynamicRawColors::Bpp8Rle(runs) => runs.start_row(),
            _ => return None,
        }
        Some(colors)
    }

    fn color(&self, raw: u32) -> Option<Rgb888> {
        if self.bmp.header().bpp.bits() <= 8 {
            return self.bmp.color_table()?.get(raw);
        }
        let [red, green, blue] = self.masks.map(|mask| {
            // Only the top eight bits of a wider channel matter.
            let shift = mask
                .trailing_zeros()
                .max(24_u32.saturating_sub(mask.leading_zeros()))
                .min(31);
            let value = (raw & mask) >> shift;
            let full = mask >> shift;
            (value * 255 + full / 2).checked_div(full).unwrap_or(0) as u8
        });
        Some(Rgb888::new(red, green, blue))
    }
}

impl OriginDimensions for Logo<'_> {
    fn size(&self) -> Size {
        self.bmp.header().image_size
    }
}

impl Widget for Logo<'_> {
    fn measure(&self, available: Size) -> Size {
        if self.size().component_min(available) == self.size() {
            self.size()
        } else {
            Size::zero()
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let area = canvas.directed(Rectangle::new(Point::zero(), self.measure(canvas.size())));
        if area.is_zero_sized() {
            canvas.note(Note::Dropped(Field::Logo));
        }
        canvas.claim(Field::Logo, area);
        if canvas.is_visible(area) {
            let inks = Inks::of(canvas);
            for Pixel(at, color) in self.pixels() {
                if Some(color) != self.transparent {
                    let role = inks.role_for(color, self.dither.then_some(at));
                    canvas.fill(Rectangle::new(area.top_left + at, Size::new_equal(1)), role);
                }
            }
        }
        Ok(())
    }
}
