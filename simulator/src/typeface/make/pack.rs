//! Writing a tag's font file. `docs/fonts.md` describes the format.

use std::collections::BTreeMap;

use embedded_graphics::prelude::*;
use rayon::prelude::*;

use crate::typeface::raster::Ink;
use crate::typeface::tag_files::MAGIC;

const VERSION: u8 = 1;
const TALL: u8 = 0x80;
/// A glyph is tried as a part of others if it is among the first, as the plain letters are.
const GLYPHS_TRIED_AS_PARTS: usize = 128;
/// An accent can push its letter this far to the right.
const MOST_PART_SHIFT_PX: i32 = 3;

/// A glyph with no ink left of its origin.
pub(super) struct Glyph {
    pub ink: Ink,
    pub advance_px: i32,
}

impl Glyph {
    pub fn ascent(&self) -> i32 {
        self.ink
            .bounds()
            .map_or(0, |bounds| -bounds.top_left.y)
            .max(0)
    }

    fn descent(&self) -> i32 {
        let corner = self.ink.bounds().and_then(|bounds| bounds.bottom_right());
        corner.map_or(0, |corner| corner.y + 1).max(0)
    }
}

/// One of the two ways to store a run.
#[derive(Clone, Copy)]
struct RunFormat {
    bytes: u8,
    step_bits: u32,
    /// Of the height, and of the distance from the top.
    row_bits: u32,
    width_bits: u32,
}

const SHORT_RUNS: RunFormat = RunFormat {
    bytes: 2,
    step_bits: 2,
    row_bits: 5,
    width_bits: 4,
};
const LONG_RUNS: RunFormat = RunFormat {
    bytes: 4,
    step_bits: 8,
    row_bits: 8,
    width_bits: 8,
};

fn most(bits: u32) -> u32 {
    (1 << bits) - 1
}

impl RunFormat {
    /// The runs for `ink`, and for the glyph with some number at some x that is a part of it.
    fn encode(self, ink: &Ink, part: Option<(usize, i32)>, tall_ascent: i32) -> Vec<u32> {
        let largest = Size::new(most(self.width_bits), most(self.row_bits));
        let mut shapes: Vec<(i32, u32)> = Vec::new();
        for rectangle in ink.rectangles(largest) {
            let top = (rectangle.top_left.y + tall_ascent) as u32;
            let place = top | rectangle.size.width << self.row_bits;
            shapes.push((
                rectangle.top_left.x,
                rectangle.size.height | place << self.row_bits,
            ));
        }
        shapes.extend(part.map(|(number, x)| (x, (number as u32 + 1) << self.row_bits)));
        shapes.sort_by_key(|&(x, _)| x);

        let longest_step = most(self.step_bits);
        let mut runs = Vec::new();
        let mut last_x = 0;
        for (x, shape) in shapes {
            let mut step = x.abs_diff(last_x);
            while step > longest_step {
                runs.push(longest_step);
                step -= longest_step;
            }
            runs.push(step | shape << self.step_bits);
            last_x = x;
        }
        runs
    }
}

/// The largest of `candidates` that lies wholly in `glyph`: its number and x, and the ink left over.
fn find_part(glyph: &Glyph, candidates: &[(usize, &Glyph)]) -> Option<(usize, i32, Ink)> {
    let placings = candidates
        .iter()
        .flat_map(|&(number, part)| (0..=MOST_PART_SHIFT_PX).map(move |x| (number, x, &part.ink)));
    let (number, shift, part) = placings
        .filter(|(_, shift, part)| {
            part.0
                .iter()
                .all(|&(x, y)| glyph.ink.0.contains(&(x + shift, y)))
        })
        .max_by_key(|(.., part)| part.0.len())?;
    let rest = Ink(&glyph.ink.0 - &part.shifted(shift).0);
    Some((number, shift, rest))
}

/// The runs of each glyph. An accented letter refers to its plain one, where that is shorter.
fn encode_glyphs(glyphs: &[&Glyph], format: RunFormat, tall_ascent: i32) -> Vec<Vec<u32>> {
    let encode = |glyph: &Glyph, parts: &[(usize, &Glyph)]| {
        let whole = format.encode(&glyph.ink, None, tall_ascent);
        let with_part = find_part(glyph, parts)
            .map(|(number, x, rest)| format.encode(&rest, Some((number, x)), tall_ascent))
            .filter(|runs| runs.len() < whole.len());
        (with_part.is_some(), with_part.unwrap_or(whole))
    };
    let (first, others) = glyphs.split_at(glyphs.len().min(GLYPHS_TRIED_AS_PARTS));
    let mut parts = Vec::new();
    let mut encoded = Vec::new();
    for (number, &glyph) in first.iter().enumerate() {
        // The plain letters stay whole, because a glyph that has a part cannot be one.
        let is_plain = number < usize::from(b'~' - b' ');
        let (has_part, runs) = encode(glyph, if is_plain { &[] } else { &parts });
        if !has_part {
            parts.push((number, glyph));
        }
        encoded.push(runs);
    }
    encoded.par_extend(others.par_iter().map(|glyph| encode(glyph, &parts).1));
    encoded
}

/// Each stretch of consecutive characters: the first, their count and the first glyph's number.
fn ranges(letters: impl Iterator<Item = char>) -> Vec<(u32, u8, u16)> {
    let mut ranges: Vec<(u32, u8, u16)> = Vec::new();
    for (number, code) in letters.map(u32::from).enumerate() {
        match ranges.last_mut() {
            Some((first, count, _)) if *first + u32::from(*count) == code && *count < u8::MAX => {
                *count += 1;
            }
            _ => ranges.push((code, 1, number as u16)),
        }
    }
    ranges
}

fn push_number(bytes: &mut Vec<u8>, number: u32, length: u8) {
    bytes.extend(&number.to_le_bytes()[..length.into()]);
}

/// `ascent` is the height of the ascenders.
pub(super) fn font_file(
    glyphs: &BTreeMap<char, Glyph>,
    size_px: u8,
    ascent: i32,
) -> Result<Vec<u8>, String> {
    let tallest = glyphs.values().map(Glyph::ascent).max().unwrap_or(0);
    let tall_ascent = tallest.max(ascent);
    let descent = glyphs.values().map(Glyph::descent).max().unwrap_or(0);
    let height = (tall_ascent + descent) as u32;
    if height > most(LONG_RUNS.row_bits) {
        return Err(format!(
            "the glyphs span {height} rows, and 255 fit; choose a smaller size"
        ));
    }
    if let Some((letter, _)) = glyphs
        .iter()
        .find(|(_, glyph)| glyph.advance_px >= TALL.into())
    {
        return Err(format!(
            "{letter:?} is wider than 127 px; choose a smaller size"
        ));
    }
    let glyph_count = u16::try_from(glyphs.len())
        .map_err(|_| "a font holds up to 65,535 characters; choose fewer")?;

    let is_low = height <= 1 << SHORT_RUNS.row_bits;
    let format = if is_low { SHORT_RUNS } else { LONG_RUNS };
    let encoded = encode_glyphs(&Vec::from_iter(glyphs.values()), format, tall_ascent);
    let run_count: usize = encoded.iter().map(Vec::len).sum();
    let start_bytes = match run_count {
        ..0x1_0000 => 2,
        0x1_0000..0x100_0000 => 4,
        _ => return Err("the font is too large; choose fewer characters".into()),
    };
    let ranges = ranges(glyphs.keys().copied());

    let mut bytes = MAGIC.to_vec();
    bytes.extend([
        VERSION,
        size_px,
        ascent as u8,
        tall_ascent as u8,
        descent as u8,
    ]);
    bytes.extend([start_bytes, format.bytes]);
    bytes.extend((ranges.len() as u16).to_le_bytes());
    bytes.extend(glyph_count.to_le_bytes());
    for (first, count, number) in ranges {
        push_number(&mut bytes, first, 3);
        bytes.push(count);
        bytes.extend(number.to_le_bytes());
    }
    for glyph in glyphs.values() {
        let tall = if glyph.ascent() > ascent { TALL } else { 0 };
        bytes.push(glyph.advance_px as u8 | tall);
    }
    let mut start = 0;
    push_number(&mut bytes, start, start_bytes);
    for runs in &encoded {
        start += runs.len() as u32;
        push_number(&mut bytes, start, start_bytes);
    }
    for &run in encoded.iter().flatten() {
        push_number(&mut bytes, run, format.bytes);
    }
    bytes.extend(adler32(&bytes).to_le_bytes());
    Ok(bytes)
}

/// The checksum of RFC 1950.
fn adler32(bytes: &[u8]) -> u32 {
    const MODULUS: u32 = 65_521;
    let mut sum = 1;
    let mut sum_of_sums = 0;
    for &byte in bytes {
        sum = (sum + u32::from(byte)) % MODULUS;
        sum_of_sums = (sum_of_sums + sum) % MODULUS;
    }
    sum_of_sums << 16 | sum
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use embedded_graphics::text::{Baseline, renderer::TextRenderer};
    use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor};
    use shelfink_widgets::{Font, FontStyle};

    use super::*;

    const BASELINE: i32 = 50;

    /// Scattered blots, so that there are long runs, single pixels and wide gaps.
    fn random_ink(side: i32, random: &mut fastrand::Rng) -> Ink {
        let mut pixels = BTreeSet::new();
        for _ in 0..random.usize(0..12) {
            let left = random.i32(0..side);
            let top = random.i32(-side..3);
            let right = random.i32(left..side);
            let bottom = random.i32(top..3);
            pixels.extend((left..=right).flat_map(|x| (top..=bottom).map(move |y| (x, y))));
        }
        Ink(pixels)
    }

    /// The display panics if a pixel is drawn twice.
    fn drawn(font: &Font, letter: char) -> (Ink, i32) {
        let mut display = MockDisplay::new();
        let style = FontStyle::new(font, BinaryColor::On);
        let start = Point::new(0, BASELINE - 1);
        let Ok(end) = style.draw_string(
            &letter.to_string(),
            start,
            Baseline::Alphabetic,
            &mut display,
        );
        let area = display.affected_area();
        let points = area
            .points()
            .filter(|&point| display.get_pixel(point).is_some());
        (
            Ink(points.map(|at| (at.x, at.y - BASELINE)).collect()),
            end.x,
        )
    }

    #[test]
    fn a_tag_draws_the_very_pixels_that_were_packed() {
        let mut random = fastrand::Rng::with_seed(2026);
        // Short runs, the largest glyphs that have them, and long runs.
        for side in [8, 29, 40] {
            let mut glyphs = BTreeMap::new();
            for letter in ('!'..='~').chain('一'..='乀').chain(['\u{20BB7}']) {
                let mut ink = random_ink(side, &mut random);
                // As an accented letter does, some hold a plain one.
                if let Some(Glyph { ink: plain, .. }) = glyphs.get(&'A').filter(|_| random.bool()) {
                    ink.0.extend(plain.shifted(random.i32(0..4)).0);
                }
                let advance_px = random.i32(1..128);
                glyphs.insert(letter, Glyph { ink, advance_px });
            }
            let tallest = glyphs.values().map(Glyph::ascent).max().unwrap();
            let bytes = font_file(&glyphs, side as u8, tallest).unwrap();
            let font = Font::from_bytes(bytes.leak()).unwrap();
            for (&letter, glyph) in &glyphs {
                assert_eq!(
                    drawn(&font, letter),
                    (glyph.ink.clone(), glyph.advance_px),
                    "{letter}"
                );
            }
        }
    }

    #[test]
    fn the_checksum_is_that_of_zlib() {
        assert_eq!(adler32(b"Wikipedia"), 0x11E6_0398);
    }
}
