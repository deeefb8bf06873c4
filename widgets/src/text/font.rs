//! A font: where its glyphs come from, and what is drawn for a character.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use u8g2_fonts::FontRenderer;

use super::accents::{self, Compositions};
use super::chars::NO_BREAK_SPACE;
use super::enlarged::Enlarged;
use super::file::{Cell, FontError, FontFile, Heights};
use super::signs;
use super::typeface::Typeface;
use super::u8g2::{Decoded, U8g2Font};
use crate::canvas::rect;
use crate::field::Field;
use crate::report::Note;

/// The box for a missing character is half as wide as it is high. This adds a margin on each side,
/// and keeps it from vanishing in a tiny font.
const BOX_EXTRA_PX: u8 = 3;
/// It is as high as a capital, which is about this much of an ascender.
const BOX_HEIGHT_EIGHTHS: u32 = 7;

/// A font in one size: one of the built-in [`fonts`](crate::fonts), a file made by
/// `shelfink font`, or any from `u8g2-fonts`.
///
/// ```
/// use shelfink_widgets::{Font, Text};
/// use shelfink_widgets::u8g2_fonts::fonts::u8g2_font_10x20_t_cyrillic;
///
/// static CYRILLIC: &[&Font] = &[&Font::from_u8g2::<u8g2_font_10x20_t_cyrillic>()];
/// let name = Text::new("Молоко").with_fonts(CYRILLIC);
/// ```
#[derive(Clone, Debug)]
pub struct Font {
    /// The start of a file's table of advances, which measures most text without a search.
    ascii_advances: &'static [u8],
    heights: Heights,
    /// The most that this font and its fallbacks reach from the baseline.
    tallest_ascent: u8,
    deepest_descent: u8,
    typeface: Option<&'static dyn Typeface>,
    fallback: Option<&'static Font>,
    compositions: Compositions,
    glyphs: Glyphs,
}

#[derive(Clone)]
enum Glyphs {
    File(FontFile),
    U8g2(U8g2Font),
    Enlarged(Enlarged),
    /// Behind a pointer, so that only a program that has such a font links its code.
    Other(&'static dyn GlyphSource),
}

impl Glyphs {
    fn source(&self) -> &dyn GlyphSource {
        match self {
            Self::File(file) => file,
            Self::U8g2(font) => font,
            Self::Enlarged(font) => font,
            Self::Other(source) => *source,
        }
    }
}

// A derived one would link the formatting of every source into a firmware.
impl core::fmt::Debug for Glyphs {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Glyphs")
    }
}

/// Where a font's glyphs are stored.
pub(super) trait GlyphSource: Sync + core::panic::RefUnwindSafe {
    /// The room for a glyph, in a font whose ascenders are `ascent` high.
    fn cell(&self, letter: char, ascent: u8) -> Option<Cell>;

    /// The box around the glyph's ink from the left end of its baseline, if that is stored.
    fn bounds(&self, _letter: char) -> Option<Rectangle> {
        None
    }

    /// Returns `false` if there is no such glyph.
    fn draw(&self, letter: char, origin: Point, fill: &mut dyn FnMut(Rectangle)) -> bool;
}

#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    /// `None` for a character that the font lacks.
    pub drawn_as: Option<char>,
    pub advance: u8,
    pub ascent: u8,
}

/// Some fonts' glyphs reach beyond their advance, by up to a quarter of it.
#[inline(always)]
pub(crate) const fn overhang_px(advance_px: u32) -> u32 {
    advance_px / 4
}

impl Glyph {
    #[inline(always)]
    fn found(letter: char, cell: Cell) -> Self {
        Self {
            drawn_as: Some(letter),
            advance: cell.advance,
            ascent: cell.ascent,
        }
    }
}

impl Font {
    /// A font of `u8g2-fonts` 0.8. Its glyphs are drawn as rectangles, and found through an index
    /// of 500 bytes, or up to 7 kB for thousands of glyphs.
    pub const fn from_u8g2<F: u8g2_fonts::Font>() -> Self {
        let heights = U8g2Font::new(FontRenderer::new::<F>()).heights();
        Self::from_glyphs(heights, Glyphs::Other(const { &Decoded::new::<F>() }))
    }

    /// Wraps a renderer of `u8g2-fonts` 0.8. [`from_u8g2`](Self::from_u8g2) draws the same pixels
    /// faster.
    pub const fn new(renderer: FontRenderer) -> Self {
        let font = U8g2Font::new(renderer);
        Self::from_glyphs(font.heights(), Glyphs::U8g2(font))
    }

    /// Reads a file made by `shelfink font`, in place. In a `static` the compiler checks the file.
    ///
    /// ```
    /// use shelfink_widgets::{Font, FontError, fonts};
    ///
    /// static GREEK: Font = match Font::from_bytes(include_bytes!("../../fonts/greek-bold-16.bin")) {
    ///     Ok(font) => font.with_fallback(&fonts::BOLD_16),
    ///     Err(_) => panic!("make the font again"),
    /// };
    /// assert_eq!(Font::from_bytes(b"OTTO and so on").err(), Some(FontError::NotAFont));
    /// ```
    ///
    /// # Errors
    /// If the bytes are not such a file, or not all of it.
    pub const fn from_bytes(bytes: &'static [u8]) -> Result<Self, FontError> {
        match FontFile::parse(bytes) {
            Ok(file) => Ok(Self::from_file(file)),
            Err(error) => Err(error),
        }
    }

    /// This font with each pixel as a square of `factor` pixels, for big glass. It takes next to no
    /// flash, but a font that was made in that size is sharper. A typeface is not enlarged.
    pub const fn enlarged(&'static self, factor: u8) -> Self {
        let heights = Heights {
            ascent: self.heights.ascent.saturating_mul(factor),
            tall_ascent: self.tallest_ascent.saturating_mul(factor),
            descent: self.deepest_descent.saturating_mul(factor),
        };
        let glyphs = Glyphs::Enlarged(Enlarged { font: self, factor });
        let mut font = Self::from_glyphs(heights, glyphs);
        font.compositions = self.compositions;
        font
    }

    pub(super) const fn from_file(file: FontFile) -> Self {
        let mut font = Self::from_glyphs(file.heights, Glyphs::File(file));
        font.ascii_advances = file.ascii_advances();
        font
    }

    const fn from_glyphs(heights: Heights, glyphs: Glyphs) -> Self {
        Self {
            ascii_advances: &[],
            heights,
            tallest_ascent: heights.tall_ascent,
            deepest_descent: heights.descent,
            typeface: None,
            fallback: None,
            compositions: accents::OTHER_ALPHABETS,
            glyphs,
        }
    }

    /// For a font that has no other letters, and so needs no other accents.
    pub(super) const fn latin_only(mut self) -> Self {
        self.compositions = &[];
        self
    }

    /// Takes the characters that this font lacks from `fallback`, or from the fallbacks of that.
    /// It replaces an earlier fallback.
    #[must_use]
    pub const fn with_fallback(mut self, fallback: &'static Font) -> Self {
        if fallback.tallest_ascent > self.tallest_ascent {
            self.tallest_ascent = fallback.tallest_ascent;
        }
        if fallback.deepest_descent > self.deepest_descent {
            self.deepest_descent = fallback.deepest_descent;
        }
        if self.compositions.is_empty() {
            self.compositions = fallback.compositions;
        }
        self.fallback = Some(fallback);
        self
    }

    /// Has `typeface` lay out and draw all text. A line is never lower than one of this font, so
    /// a layout keeps its proportions.
    #[must_use]
    pub const fn with_typeface(mut self, typeface: &'static dyn Typeface) -> Self {
        self.typeface = Some(typeface);
        self
    }

    /// The typeface behind this font. Text in such a font may run from right to left, and then
    /// cannot be set word by word, as a `TextBox` does: use [`Text`](crate::Text).
    pub const fn typeface(&self) -> Option<&'static dyn Typeface> {
        self.typeface
    }

    /// The pixels that a line reserves below its baseline, for aligning different fonts.
    pub const fn descent_px(&self) -> u32 {
        self.deepest_descent as u32
    }

    /// The height of a line without accented capitals.
    pub const fn line_px(&self) -> u32 {
        self.ascent_px() + self.descent_px()
    }

    /// The height of the ascenders.
    pub(super) const fn ascent_px(&self) -> u32 {
        self.heights.ascent as u32
    }

    /// The height of accented capitals.
    pub(super) const fn tallest_ascent_px(&self) -> u32 {
        self.tallest_ascent as u32
    }

    pub(super) const fn compositions(&self) -> Compositions {
        self.compositions
    }

    #[inline(always)]
    pub(crate) fn glyph(&self, letter: char) -> Glyph {
        let index = (letter as usize).wrapping_sub(' ' as usize);
        match self.ascii_advances.get(index) {
            Some(&entry) => Glyph::found(letter, FontFile::cell_from(entry, self.heights)),
            None => self.uncommon(letter),
        }
    }

    /// Whether the character is drawn as itself, or as one that means the same.
    pub(super) fn has(&self, letter: char) -> bool {
        self.uncommon(letter).drawn_as.is_some()
    }

    #[inline(never)]
    fn uncommon(&self, letter: char) -> Glyph {
        // Some fonts have pictures in the places of these.
        let is_printable = letter >= ' ' && letter != NO_BREAK_SPACE;
        if is_printable && let Some(cell) = self.find(letter) {
            return Glyph::found(letter, cell);
        }
        if let Some(plain) = signs::plain_form(letter)
            && let Some(cell) = self.find(plain)
        {
            return Glyph::found(plain, cell);
        }
        Glyph {
            drawn_as: None,
            advance: self.heights.ascent / 2 + BOX_EXTRA_PX,
            ascent: self.heights.ascent,
        }
    }

    #[inline(never)]
    pub(super) fn find(&self, letter: char) -> Option<Cell> {
        let mut font = self;
        loop {
            let cell = font.glyphs.source().cell(letter, font.heights.ascent);
            if cell.is_some() {
                return cell;
            }
            font = font.fallback?;
        }
    }

    /// What tells this font from the others of a set.
    pub(crate) fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    /// Calls `fill` for each run of ink. `origin` is the left end of the glyph's baseline.
    pub(crate) fn draw(&self, glyph: Glyph, origin: Point, fill: &mut dyn FnMut(Rectangle)) {
        let Some(letter) = glyph.drawn_as else {
            return draw_box(glyph, origin, fill);
        };
        let mut next = Some(self);
        while let Some(font) = next {
            let is_drawn = font.glyphs.source().draw(letter, origin, fill);
            next = font.fallback.filter(|_| !is_drawn);
        }
    }

    /// Calls `each` with rectangles that together reach as far as the letter's ink does.
    pub(crate) fn outline(&self, letter: char, each: &mut dyn FnMut(Rectangle)) {
        // Decoding a large glyph takes thousands of instructions.
        match self.glyphs.source().bounds(letter) {
            Some(bounds) => each(bounds),
            None => self.draw(self.glyph(letter), Point::zero(), each),
        }
    }

    /// The note for a character that is not drawn as it should be, though no box shows it.
    pub(super) fn unseen_fault(&self, letter: char, field: Field) -> Option<Note> {
        if letter < signs::FIRST_SHAPED {
            return None;
        }
        if signs::is_emoji(letter) && !self.has(letter) {
            return Some(Note::EmojiLeftOut(field));
        }
        let is_unshaped = signs::needs_shaping(letter) && self.typeface.is_none();
        (is_unshaped && self.has(letter)).then_some(Note::NeedsShaping(field))
    }
}

/// What stands for a character that the font lacks.
#[inline(never)]
fn draw_box(glyph: Glyph, origin: Point, fill: &mut dyn FnMut(Rectangle)) {
    let width = u32::from(glyph.advance) - 2;
    let height = u32::from(glyph.ascent) * BOX_HEIGHT_EIGHTHS / 8;
    let side = height.saturating_sub(2);
    let corner = origin - Point::new(0, height as i32);
    fill(rect(1, 0, width, 1).translate(corner));
    fill(rect(1, 1, 1, side).translate(corner));
    fill(rect(width, 1, 1, side).translate(corner));
    fill(rect(1, side + 1, width, 1).translate(corner));
}
