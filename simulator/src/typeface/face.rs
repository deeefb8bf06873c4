//! One font of a TTF, OTF or collection, and its glyphs hinted to one bit.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use skrifa::{DrawMemory, Font, GlyphId, HintOptions, RasterTarget, ScalerFont};

use super::MAX_FONT_MB;
use super::raster::{Ink, Polygons};
use crate::file;
use crate::problem::Error;

const CURVE_TOLERANCE_PX: f32 = 0.02;
/// No real glyph reaches this many times its size from its origin.
const MOST_EMS: f32 = 8.0;

/// A glyph in one size.
#[derive(Debug)]
pub(super) struct Bitmap {
    pub ink: Ink,
    pub advance_px: i32,
}

pub(super) struct Face {
    pub font: Font,
    scalers: Mutex<HashMap<u8, Arc<ScalerFont>>>,
    bitmaps: Mutex<HashMap<(u8, GlyphId), Arc<Bitmap>>>,
}

/// A cache is whole even if another thread panicked while holding it.
pub(super) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Face {
    /// `index` counts the fonts of a collection from 0.
    pub fn open(path: &Path, index: u32) -> Result<Self, Error> {
        Self::parse(path, file::read(path, MAX_FONT_MB)?, index)
    }

    /// `path` is for the error.
    pub fn parse(path: &Path, bytes: Vec<u8>, index: u32) -> Result<Self, Error> {
        Font::new(bytes, index).and_then(Self::new).ok_or_else(|| {
            let cause = match index {
                0 => "it is not a TTF or OTF font with outlines; choose another file".into(),
                _ => format!("it has no font number {index}; they count from 0"),
            };
            Error::file(path, cause)
        })
    }

    /// `None` for a font without outlines, or without Unicode characters.
    pub fn new(font: Font) -> Option<Self> {
        ScalerFont::unhinted(font.clone(), None).outline_source()?;
        let is_usable = font.charmap().has_unicode() && font.units_per_em() != 0;
        is_usable.then(|| Self {
            font,
            scalers: Mutex::default(),
            bitmaps: Mutex::default(),
        })
    }

    /// The same face. If it is a variable font, its weight is set: 400 is regular and 700 bold.
    pub fn with_weight(&self, weight: u16) -> Self {
        let instance = self.font.instance_builder();
        Self {
            font: instance.variations([("wght", f32::from(weight))]).build(),
            scalers: Mutex::default(),
            bitmaps: Mutex::default(),
        }
    }

    pub fn glyph(&self, letter: char) -> Option<GlyphId> {
        let glyph = self.font.charmap().map_unicode(letter)?;
        (glyph != GlyphId::NOTDEF).then_some(glyph)
    }

    /// `None` if the glyph is damaged.
    pub fn bitmap(&self, glyph: GlyphId, size_px: u8) -> Option<Arc<Bitmap>> {
        if let Some(bitmap) = lock(&self.bitmaps).get(&(size_px, glyph)) {
            return Some(bitmap.clone());
        }
        let (polygons, advance) = outline(&self.scaler(size_px), glyph, CURVE_TOLERANCE_PX)?;
        let limit = MOST_EMS * f32::from(size_px);
        if !polygons.lies_within(limit) || advance > limit {
            return None;
        }
        let bitmap = Arc::new(Bitmap {
            ink: polygons.rasterise(),
            advance_px: advance.round() as i32,
        });
        lock(&self.bitmaps).insert((size_px, glyph), bitmap.clone());
        Some(bitmap)
    }

    fn scaler(&self, size_px: u8) -> Arc<ScalerFont> {
        let mut scalers = lock(&self.scalers);
        let scaler = scalers.entry(size_px).or_insert_with(|| {
            // A font's own hints are nowadays made for smoothed text, if it has any.
            let hinting = HintOptions::auto().with_target(RasterTarget::Mono);
            Arc::new(ScalerFont::hinted(
                self.font.clone(),
                size_px.into(),
                hinting,
            ))
        });
        scaler.clone()
    }
}

/// A glyph's outline and advance, in the scaler's units.
pub(super) fn outline(
    scaler: &ScalerFont,
    glyph: GlyphId,
    tolerance: f32,
) -> Option<(Polygons, f32)> {
    let mut polygons = Polygons::new(tolerance);
    let metrics = scaler
        .outline(glyph)?
        .draw(DrawMemory::Scratch, &mut polygons)
        .ok()?;
    let linear_advance = || scaler.linear_glyph_metrics().h_advance(glyph);
    Some((polygons, metrics.h_advance.unwrap_or_else(linear_advance)))
}

impl std::fmt::Debug for Face {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Face").finish_non_exhaustive()
    }
}
