//! Reading a font file, as `shelfink font` writes it. `docs/fonts.md` describes the format.
//!
//! A glyph is a list of rectangles, so drawing it takes a few fills and no work for each pixel.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::font::GlyphSource;

const MAGIC: [u8; 4] = *b"SHFT";
const VERSION: u8 = 1;
const HEADER_BYTES: usize = 15;
const RANGE_BYTES: usize = 6;
const CHECKSUM_BYTES: usize = 4;
/// Set in the advance of a glyph that reaches above the ascenders.
const TALL: u8 = 0x80;

/// Why some bytes cannot be used as a font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FontError {
    /// The bytes are something else, such as a TTF.
    #[error("this is not a tag font: make one with `shelfink font`")]
    NotAFont,
    /// A later release wrote the file, in this version of the format.
    #[error("the font is in version {0} of the format: update shelfink, or make the font again")]
    UnknownVersion(u8),
    /// The file ends early, contradicts itself or fails its checksum.
    #[error("the font is cut short or damaged: make it again with `shelfink font`")]
    Damaged,
}

/// The height of a font's lines, in pixels from the baseline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heights {
    pub ascent: u8,
    /// With accented capitals.
    pub tall_ascent: u8,
    pub descent: u8,
}

/// The room that a glyph needs.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub advance: u8,
    /// Room for accents is added only to text that has them.
    pub ascent: u8,
}

/// The tables of a font file.
#[derive(Clone, Copy)]
pub(super) struct FontFile {
    pub heights: Heights,
    /// Sorted: a first character, a number of characters and the number of the first glyph.
    ranges: &'static [[u8; RANGE_BYTES]],
    advances: &'static [u8],
    /// For each glyph, and once more at the end, the number of its first run.
    starts: &'static [u8],
    runs: &'static [u8],
    start_bytes: u8,
    run_bytes: u8,
}

/// A rectangle of ink, or with a height of zero another glyph that is part of this one.
struct Run {
    /// From the left edge of the run before it.
    step: u32,
    /// From the top of the tallest glyph.
    top: u32,
    width: u32,
    height: u32,
    /// The number of that other glyph plus one, or zero for a mere step.
    part: u32,
}

impl Run {
    #[inline(always)]
    fn unpack(bytes: &[u8]) -> Option<Self> {
        match *bytes {
            [low, high] => {
                let bits = u32::from(u16::from_le_bytes([low, high]));
                Some(Self {
                    step: bits & 0b11,
                    height: bits >> 2 & 0b1_1111,
                    top: bits >> 7 & 0b1_1111,
                    width: bits >> 12,
                    part: bits >> 7,
                })
            }
            [step, height, top, width] => Some(Self {
                step: step.into(),
                height: height.into(),
                top: top.into(),
                width: width.into(),
                part: u16::from_le_bytes([top, width]).into(),
            }),
            _ => None,
        }
    }
}

impl FontFile {
    pub const fn parse(bytes: &'static [u8]) -> Result<Self, FontError> {
        let Some((&MAGIC, &[version, ..])) = bytes.split_first_chunk() else {
            return Err(FontError::NotAFont);
        };
        if version != VERSION {
            return Err(FontError::UnknownVersion(version));
        }
        if let Some((content, checksum)) = bytes.split_last_chunk()
            && adler32(content) == u32::from_le_bytes(*checksum)
            && let Some(file) = Self::split(bytes)
        {
            return Ok(file);
        }
        Err(FontError::Damaged)
    }

    /// Finds the tables, and trusts the checksum. `?` cannot be used in a `const fn`.
    pub const fn split(bytes: &'static [u8]) -> Option<Self> {
        let Some((content, _)) = bytes.split_last_chunk::<CHECKSUM_BYTES>() else {
            return None;
        };
        let Some((header, rest)) = content.split_first_chunk::<HEADER_BYTES>() else {
            return None;
        };
        let heights = Heights {
            ascent: header[6],
            tall_ascent: header[7],
            descent: header[8],
        };
        let start_bytes = header[9];
        let run_bytes = header[10];
        let range_count = u16::from_le_bytes([header[11], header[12]]) as usize;
        let glyph_count = u16::from_le_bytes([header[13], header[14]]) as usize;
        let known_widths = matches!((start_bytes, run_bytes), (2 | 4, 2 | 4));
        if !known_widths || heights.ascent > heights.tall_ascent {
            return None;
        }

        let Some((ranges, rest)) = rest.split_at_checked(range_count * RANGE_BYTES) else {
            return None;
        };
        let Some((advances, rest)) = rest.split_at_checked(glyph_count) else {
            return None;
        };
        let starts_length = (glyph_count + 1) * start_bytes as usize;
        let Some((starts, runs)) = rest.split_at_checked(starts_length) else {
            return None;
        };
        Some(Self {
            heights,
            ranges: ranges.as_chunks().0,
            advances,
            starts,
            runs,
            start_bytes,
            run_bytes,
        })
    }

    /// The advances from the space on, as far as there is no gap.
    pub const fn ascii_advances(&self) -> &'static [u8] {
        if let [[b' ', 0, 0, count, 0, 0], ..] = self.ranges
            && let Some((advances, _)) = self.advances.split_at_checked(*count as usize)
        {
            return advances;
        }
        &[]
    }

    /// The room for a glyph, given its entry in the table of advances.
    #[inline(always)]
    pub fn cell_from(entry: u8, heights: Heights) -> Cell {
        Cell {
            advance: entry & !TALL,
            ascent: if entry >= TALL {
                heights.tall_ascent
            } else {
                heights.ascent
            },
        }
    }

    /// A part has no parts of its own, so no file can make this recurse without end.
    fn draw_runs(
        &self,
        number: usize,
        mut corner: Point,
        has_parts: bool,
        fill: &mut dyn FnMut(Rectangle),
    ) {
        let mut runs = self.runs_of(number).unwrap_or_default();
        while let Some((bytes, rest)) = runs.split_at_checked(self.run_bytes.into())
            && let Some(run) = Run::unpack(bytes)
        {
            runs = rest;
            corner.x = corner.x.wrapping_add_unsigned(run.step);
            if run.height != 0 {
                let top_left = Point::new(corner.x, corner.y + run.top as i32);
                fill(Rectangle::new(top_left, Size::new(run.width, run.height)));
            } else if run.part != 0 && has_parts {
                self.draw_runs(run.part as usize - 1, corner, false, fill);
            }
        }
    }

    #[inline(never)]
    fn number(&self, letter: char) -> Option<usize> {
        let code = u32::from(letter);
        let first_code = |range: &[u8; 6]| u32::from_le_bytes([range[0], range[1], range[2], 0]);
        let find_in = |range: &[u8; 6]| {
            let offset = code.wrapping_sub(first_code(range));
            let first_glyph = u16::from_le_bytes([range[4], range[5]]);
            (offset < range[3].into()).then(|| usize::from(first_glyph) + offset as usize)
        };
        // Most text is ASCII, which is the first range.
        find_in(self.ranges.first()?).or_else(|| {
            let after = self
                .ranges
                .partition_point(|range| first_code(range) <= code);
            find_in(self.ranges.get(after.checked_sub(1)?)?)
        })
    }

    fn runs_of(&self, number: usize) -> Option<&'static [u8]> {
        let start_bytes = usize::from(self.start_bytes);
        let offset = |number: usize| {
            let start = match *self.starts.get(number * start_bytes..)? {
                [low, high, ..] if start_bytes == 2 => u16::from_le_bytes([low, high]).into(),
                // No font has so many runs that the highest byte counts.
                [low, middle, high, ..] => u32::from_le_bytes([low, middle, high, 0]),
                _ => return None,
            };
            Some(start as usize * usize::from(self.run_bytes))
        };
        self.runs.get(offset(number)?..offset(number + 1)?)
    }
}

impl GlyphSource for FontFile {
    fn cell(&self, letter: char, _: u8) -> Option<Cell> {
        let entry = *self.advances.get(self.number(letter)?)?;
        Some(Self::cell_from(entry, self.heights))
    }

    fn draw(&self, letter: char, origin: Point, fill: &mut dyn FnMut(Rectangle)) -> bool {
        let Some(number) = self.number(letter) else {
            return false;
        };
        let corner = Point::new(origin.x, origin.y - i32::from(self.heights.tall_ascent));
        self.draw_runs(number, corner, true, fill);
        true
    }
}

/// The checksum of RFC 1950. It is simple enough for the compiler to work out for a large font.
const fn adler32(mut bytes: &[u8]) -> u32 {
    const MODULUS: u32 = 65_521;
    let mut sum = 1;
    let mut sum_of_sums = 0;
    while let [byte, rest @ ..] = bytes {
        sum = (sum + *byte as u32) % MODULUS;
        sum_of_sums = (sum_of_sums + sum) % MODULUS;
        bytes = rest;
    }
    sum_of_sums << 16 | sum
}
