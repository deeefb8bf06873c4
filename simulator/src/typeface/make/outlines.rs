//! Writing the font of polygons that large prices are filled from. `docs/fonts.md` describes it.

use std::collections::BTreeMap;

use embedded_graphics::prelude::*;
use skrifa::ScalerFont;

use crate::typeface::face::{Face, outline};

/// The height of a capital, in the file's units.
const CAP_UNITS: f32 = 1024.0;
/// Round shapes overshoot flat ones by up to this, which at a few dozen pixels only leaves a pimple.
const OVERSHOOT_UNITS: f32 = 20.0;
/// Keeps every coordinate within 16 bits.
const MOST_UNITS: f32 = 8.0 * CAP_UNITS;

/// How exactly a glyph is kept. Digits are drawn largest, and symbols at under half their size.
struct Precision {
    /// Vertices lie on a grid of two to this power.
    grid_bits: u8,
    tolerance_units: f32,
}

impl Precision {
    fn of(letter: char) -> Self {
        let (grid_bits, tolerance_units) = match letter {
            '0'..='9' => (1, 4.0),
            'A'..='Z' => (2, 6.0),
            _ => (3, 12.0),
        };
        Self {
            grid_bits,
            tolerance_units,
        }
    }
}

/// A glyph whose vertices are in steps of its grid.
pub(super) struct Traced {
    contours: Vec<Vec<Point>>,
    grid_bits: u8,
    advance_units: i32,
}

impl Traced {
    /// One coordinate of every vertex, in units.
    fn units(&self, axis: usize) -> impl Iterator<Item = i32> {
        let vertices = self.contours.iter().flatten();
        vertices.map(move |vertex| vertex[axis] << self.grid_bits)
    }
}

pub(super) struct Tracer<'a> {
    face: &'a Face,
    scaler: ScalerFont,
    /// From the source's units to the file's.
    scale: f32,
}

impl<'a> Tracer<'a> {
    pub fn new(face: &'a Face) -> Option<Self> {
        let scaler = ScalerFont::unhinted(face.font.clone(), None);
        let (capital, _) = outline(&scaler, face.glyph('H')?, 1.0)?;
        let height = capital
            .contours
            .iter()
            .flatten()
            .map(|&[_, y]| y)
            .reduce(f32::max)?;
        (height > 0.0).then(|| Self {
            face,
            scaler,
            scale: CAP_UNITS / height,
        })
    }

    pub fn trace(&self, letter: char) -> Option<Traced> {
        let precision = Precision::of(letter);
        let tolerance = precision.tolerance_units / self.scale;
        let (polygons, advance) = outline(&self.scaler, self.face.glyph(letter)?, tolerance)?;
        if !polygons.lies_within(MOST_UNITS / self.scale) {
            return None;
        }
        let units = |axis: usize| {
            let vertices = polygons.contours.iter().flatten();
            vertices.map(move |vertex| vertex[axis] * self.scale)
        };
        let overhang = units(0).fold(0.0, f32::min);
        let low = units(1).reduce(f32::min).unwrap_or(0.0);
        let high = units(1).reduce(f32::max).unwrap_or(0.0);
        let is_flattened = letter.is_alphanumeric()
            && -OVERSHOOT_UNITS < low
            && low < high
            && high < CAP_UNITS + OVERSHOOT_UNITS;
        let (floor, stretch) = if is_flattened {
            (
                low.max(0.0),
                (high.min(CAP_UNITS) - low.max(0.0)) / (high - low),
            )
        } else {
            (low, 1.0)
        };

        let grid = f32::from(1_u8 << precision.grid_bits);
        let on_grid = |&[x, y]: &[f32; 2]| {
            let x = x * self.scale - overhang;
            let y = floor + (y * self.scale - low) * stretch;
            Point::new((x / grid).round() as i32, (y / grid).round() as i32)
        };
        let contours = polygons.contours.iter();
        Some(Traced {
            contours: contours
                .map(|contour| contour.iter().map(on_grid).collect())
                .collect(),
            grid_bits: precision.grid_bits,
            advance_units: (advance * self.scale).round() as i32,
        })
    }
}

/// The steps around a contour and back to its start, each short enough for a byte an axis.
fn steps(contour: &[Point]) -> Vec<[u8; 2]> {
    let mut steps = Vec::new();
    for (&from, &to) in contour.iter().zip(contour.iter().cycle().skip(1)) {
        let edge = to - from;
        let longest = edge.x.unsigned_abs().max(edge.y.unsigned_abs());
        let pieces = longest.div_ceil(i8::MAX as u32) as i32;
        for piece in 0..pieces {
            let step = edge * (piece + 1) / pieces - edge * piece / pieces;
            steps.push([step.x as u8, step.y as u8]);
        }
    }
    steps
}

pub(super) fn font_file(glyphs: &BTreeMap<char, Traced>) -> Result<Vec<u8>, String> {
    let too_large = |_| "the outlines are too many or too intricate; choose fewer characters";
    let mut directory = vec![u8::try_from(glyphs.len()).map_err(too_large)?];
    let mut records: Vec<[u8; 2]> = Vec::new();
    for (&letter, glyph) in glyphs {
        let start = records.len();
        for contour in &glyph.contours {
            let steps = steps(contour);
            records.push([
                u8::try_from(steps.len()).map_err(too_large)?,
                glyph.grid_bits,
            ]);
            records.push((contour[0].x as i16).to_le_bytes());
            records.push((contour[0].y as i16).to_le_bytes());
            records.extend(steps);
        }
        let code = u16::try_from(u32::from(letter)).map_err(too_large)?;
        directory.extend(code.to_le_bytes());
        for number in [
            glyph.units(0).fold(glyph.advance_units, i32::max),
            start as i32,
            (records.len() - start) as i32,
            glyph.units(1).min().unwrap_or(0),
            glyph.units(1).max().unwrap_or(0),
        ] {
            directory.extend(i16::try_from(number).map_err(too_large)?.to_le_bytes());
        }
    }
    Ok([&directory, records.as_flattened()].concat())
}
