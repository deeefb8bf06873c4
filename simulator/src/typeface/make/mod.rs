//! Making a tag's fonts from a TTF or OTF.

mod outlines;
mod pack;
mod ranges;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use shelfink_widgets::typeface::needs_shaping;

use self::pack::Glyph;
pub use self::ranges::parse_range;
use super::face::Face;
use crate::file;
use crate::problem::{Error, Problem, quoted};

/// How much of the em the ascenders take in most fonts.
const USUAL_ASCENT_PERCENT: i32 = 80;

/// Turns a desktop font into files for [`Font::from_bytes`](shelfink_widgets::Font::from_bytes).
///
/// ```no_run
/// use shelfink_simulator::{FontMaker, parse_range};
///
/// let maker = FontMaker::open("NotoSansCJK-Regular.ttc", 0)?;
/// let letters = parse_range("kana")?.into_iter().chain("牛乳".chars());
/// maker.tag_font(16, letters)?.save("japanese-16.bin")?;
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Debug)]
pub struct FontMaker {
    path: PathBuf,
    face: Face,
    /// Other fonts, and the characters that each supplies.
    lenders: Vec<(Face, BTreeSet<char>)>,
}

/// A font file, and what went into it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MadeFont {
    /// The file.
    pub bytes: Vec<u8>,
    /// The characters in it, in order.
    pub letters: Vec<char>,
    /// Those asked for that the source lacks, or has only as accents without a width.
    pub missing: Vec<char>,
}

impl MadeFont {
    /// Warnings about the characters that were left out, or that a tag cannot set.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        if !self.missing.is_empty() {
            let count = self.missing.len();
            let letters = quoted(&String::from_iter(&self.missing));
            let message = format!("the source lacks {count} of the characters: {letters}");
            problems.push(Problem::warning("missing-glyph", message));
        }
        if let Some(letter) = self.letters.iter().find(|&&letter| needs_shaping(letter)) {
            let message = format!(
                "a tag cannot order or join letters such as {letter:?}; draw those labels on the desktop, with --font"
            );
            problems.push(Problem::warning("needs-shaping", message));
        }
        problems
    }

    /// Writes the file.
    ///
    /// # Errors
    /// If it cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::write(path.as_ref(), &self.bytes)
    }
}

impl FontMaker {
    /// The sizes that a font can have, in pixels to the em.
    pub const SIZES_PX: std::ops::RangeInclusive<u8> = 6..=96;

    /// Opens a font. `index` counts the fonts of a collection from 0.
    ///
    /// # Errors
    /// If the file cannot be read, or holds no such font.
    pub fn open(path: impl AsRef<Path>, index: u32) -> Result<Self, Error> {
        let path = path.as_ref();
        Ok(Self {
            face: Face::open(path, index)?,
            path: path.to_owned(),
            lenders: Vec::new(),
        })
    }

    /// Sets the weight of a variable font: 400 is regular and 700 bold.
    #[must_use]
    pub fn with_weight(mut self, weight: u16) -> Self {
        self.face = self.face.with_weight(weight);
        self
    }

    /// Has [`tag_font`](Self::tag_font) take these characters from another font: a sign that this
    /// one lacks, or one whose strokes run together in this weight.
    #[must_use]
    pub fn with_borrowed(mut self, lender: Self, letters: impl IntoIterator<Item = char>) -> Self {
        let letters = letters.into_iter().collect();
        self.lenders.push((lender.face, letters));
        self
    }

    /// A bitmap font of `letters`, hinted for `size_px` pixels to the em.
    ///
    /// # Errors
    /// If the source has none of the letters, or the font would be too large for the format.
    pub fn tag_font(
        &self,
        size_px: u8,
        letters: impl IntoIterator<Item = char>,
    ) -> Result<MadeFont, Error> {
        if !Self::SIZES_PX.contains(&size_px) {
            let sizes = Self::SIZES_PX;
            let message = format!("choose a size from {} to {} px", sizes.start(), sizes.end());
            return Err(Error::Input(message));
        }
        let make = |letter| self.glyph(letter, size_px);
        // Lines are as high as the ascenders, also in a font that is made without them.
        let ascents = ('!'..='~').filter_map(make).map(|glyph| glyph.ascent());
        // A source for one other script may have no more of ASCII than a hyphen.
        let ascent = make('l')
            .and(ascents.max())
            .unwrap_or(i32::from(size_px) * USUAL_ASCENT_PERCENT / 100);
        self.make(letters, make, |glyphs| {
            pack::font_file(glyphs, size_px, ascent)
        })
    }

    /// The polygons of the large prices. Only `shelfink-widgets` itself reads this format.
    ///
    /// # Errors
    /// If the source has no capital H or none of the letters, or the font would be too large.
    #[doc(hidden)]
    pub fn outline_font(&self, letters: impl IntoIterator<Item = char>) -> Result<MadeFont, Error> {
        let tracer = outlines::Tracer::new(&self.face).ok_or_else(|| {
            Error::file(&self.path, "it has no H to measure; choose another font")
        })?;
        self.make(letters, |letter| tracer.trace(letter), outlines::font_file)
    }

    fn make<G: Send>(
        &self,
        letters: impl IntoIterator<Item = char>,
        make_glyph: impl Fn(char) -> Option<G> + Sync,
        write: impl FnOnce(&BTreeMap<char, G>) -> Result<Vec<u8>, String>,
    ) -> Result<MadeFont, Error> {
        let wanted: BTreeSet<char> = letters
            .into_iter()
            .filter(|letter| !letter.is_control())
            .collect();
        let glyphs: BTreeMap<char, G> = wanted
            .par_iter()
            .filter_map(|&letter| Some((letter, make_glyph(letter)?)))
            .collect();
        if glyphs.is_empty() {
            let cause = "it has none of those characters; choose another font or range";
            return Err(Error::file(&self.path, cause));
        }
        Ok(MadeFont {
            bytes: write(&glyphs).map_err(Error::Input)?,
            letters: glyphs.keys().copied().collect(),
            missing: wanted
                .into_iter()
                .filter(|letter| !glyphs.contains_key(letter))
                .collect(),
        })
    }

    fn glyph(&self, letter: char, size_px: u8) -> Option<Glyph> {
        let mut lenders = self.lenders.iter();
        let lender = lenders.find(|(_, letters)| letters.contains(&letter));
        let face = lender.map_or(&self.face, |(face, _)| face);
        let bitmap = face.bitmap(face.glyph(letter)?, size_px)?;
        let is_accent =
            bitmap.advance_px <= 0 || harfrust::unicode::combining_class(letter.into()) != 0;
        if is_accent {
            return None;
        }
        let Some(bounds) = bitmap.ink.bounds() else {
            // The hinted space is so narrow that "1 kg" would read as one word.
            let least_px = i32::from(size_px.div_ceil(4));
            return Some(Glyph {
                ink: bitmap.ink.clone(),
                advance_px: bitmap.advance_px.max(least_px),
            });
        };
        // Ink stays inside the advance, with a clear column after it: letters never touch or get cut.
        let with_gap = bounds.size.width as i32 + 1;
        let left = bounds.top_left.x.min(bitmap.advance_px - with_gap).max(0);
        Some(Glyph {
            ink: bitmap.ink.shifted(left - bounds.top_left.x),
            advance_px: bitmap.advance_px.max(left + with_gap),
        })
    }
}
