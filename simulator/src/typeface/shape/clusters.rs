//! From a text to its clusters: the smallest pieces that a line can be cut between.

use std::convert::Infallible;
use std::ops::Range;
use std::sync::Arc;

use embedded_graphics::text::{Baseline, renderer::TextRenderer};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use harfrust::{Buffer, Direction, Script, ShapeOptions, ShaperFont};
use icu_segmenter::LineSegmenter;
use icu_segmenter::options::{LineBreakOptions, LineBreakWordOption};
use shelfink_widgets::{Field, FontStyle, Note};
use skrifa::GlyphId;
use unicode_bidi::{BidiInfo, Level};

use super::direction::Directed;
use super::library::{HanForms, Library, Wish};
use crate::typeface::face::Face;
use crate::typeface::tag_files::Slot;

/// Up to this size the strokes of bold Han and Hangul run together.
const LARGEST_CLOTTED_PX: u8 = 16;
/// A fifth of the em below the baseline is clear of ideographs, and within the line.
const UNDERLINE_DEPTHS_PER_EM: u8 = 5;
/// Every font for Chinese, Japanese or Korean has this.
const COMMON_HAN: char = '日';
const MIRRORED: [[char; 2]; 6] = [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['<', '>'],
    ['«', '»'],
    ['‹', '›'],
];

/// A letter with its marks, a ligature or a conjunct.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    /// Where it starts in the text, in bytes, and the character there.
    start: usize,
    pub letter: char,
    pub level: Level,
    pub in_right_to_left_text: bool,
    pub may_start_line: bool,
    pub advance_px: u32,
    /// From the left end of its baseline.
    pub ink: Vec<Rectangle>,
    pub missing: Option<char>,
}

impl Cluster {
    fn new(start: usize, letter: char, level: Level) -> Self {
        Self {
            start,
            letter,
            level,
            in_right_to_left_text: false,
            may_start_line: false,
            advance_px: 0,
            ink: Vec::new(),
            missing: None,
        }
    }
}

/// A stretch of text in one font, direction and script.
struct Run {
    range: Range<usize>,
    level: Level,
    script: Script,
    /// `None` for the built-in font, which also draws the box for a missing character.
    face: Option<Arc<Face>>,
}

impl Run {
    fn continues_with(&self, next: &Self) -> bool {
        let same_face = self.face.as_ref().map(Arc::as_ptr) == next.face.as_ref().map(Arc::as_ptr);
        let same_script = self.script == next.script || next.script == Script::COMMON;
        same_face && same_script && self.level == next.level
    }
}

fn script(letter: char) -> Script {
    harfrust::unicode::script(letter.into())
}

/// Joiners, and the marks and isolates of direction.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2066}'..='\u{2069}')
}

#[derive(Debug)]
pub(super) struct Shaper {
    pub library: Arc<Library>,
    pub slot: Slot,
    pub han_forms: HanForms,
}

impl Shaper {
    /// The clusters in the order of reading.
    pub fn shape(&self, directed: &Directed) -> Vec<Cluster> {
        let text = directed.text.as_str();
        let has = |wanted: Script| text.chars().any(|letter| script(letter) == wanted);
        let han_forms = if has(Script::HIRAGANA) || has(Script::KATAKANA) {
            HanForms::Japanese
        } else if has(Script::HANGUL) {
            HanForms::Korean
        } else {
            self.han_forms
        };
        let base = if directed.right_to_left {
            Level::rtl()
        } else {
            Level::ltr()
        };
        let levels = BidiInfo::new(text, Some(base)).levels;

        let mut clusters = Vec::new();
        for run in self.runs(text, &levels, han_forms) {
            let shaped = run
                .face
                .as_ref()
                .and_then(|face| self.shape_run(text, &run, face));
            clusters.extend(shaped.unwrap_or_else(|| self.built_in_run(text, &run)));
        }

        let mut options = LineBreakOptions::default();
        // Korean has spaces, and a name reads better if it breaks only there.
        options.word_option = has(Script::HANGUL).then_some(LineBreakWordOption::KeepAll);
        let mut breaks = LineSegmenter::new_lstm(options)
            .segment_str(text)
            .peekable();
        for cluster in &mut clusters {
            while breaks.next_if(|&at| at <= cluster.start).is_some() {
                cluster.may_start_line = true;
            }
            cluster.in_right_to_left_text = directed.right_to_left;
            let mut spans = directed.emphasised.iter();
            if spans.any(|span| span.contains(&cluster.start)) {
                self.underline(cluster);
            }
        }
        clusters
    }

    /// Bold would not do for emphasis: small Han has none, and nor have many fonts.
    fn underline(&self, cluster: &mut Cluster) {
        let below_px = self.slot.size_px / UNDERLINE_DEPTHS_PER_EM;
        let start = Point::new(0, below_px.into());
        let size = Size::new(cluster.advance_px, 1);
        cluster.ink.push(Rectangle::new(start, size));
    }

    pub fn ellipsis(&self) -> Cluster {
        self.built_in("...", Cluster::new(0, '.', Level::ltr()))
    }

    fn runs(&self, text: &str, levels: &[Level], han_forms: HanForms) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        let mut letters = text.char_indices().peekable();
        while let Some((start, letter)) = letters.next() {
            // A mark must come from the same font as its letter.
            while letters
                .next_if(|&(_, mark)| letter != '\n' && script(mark) == Script::INHERITED)
                .is_some()
            {}
            let end = letters.peek().map_or(text.len(), |&(end, _)| end);
            let run = Run {
                range: start..end,
                level: levels[start],
                script: script(letter),
                face: self.face_for(&text[start..end], han_forms),
            };
            match runs.last_mut() {
                Some(last) if last.continues_with(&run) => last.range.end = end,
                _ => runs.push(run),
            }
        }
        runs
    }

    /// The font for a letter and its marks: the user's, the built-in one, or the system's.
    fn face_for(&self, marked: &str, han_forms: HanForms) -> Option<Arc<Face>> {
        let is_drawn = |letter: &char| !is_invisible(*letter) && !letter.is_whitespace();
        let letter = marked.chars().next().filter(is_drawn)?;
        let is_dense = ('\u{2E80}'..='\u{D7FF}').contains(&letter)
            || matches!(script(letter), Script::HAN | Script::HANGUL);
        let wish = Wish {
            bold: self.slot.bold && !(is_dense && self.slot.size_px <= LARGEST_CLOTTED_PX),
            han_forms,
        };
        self.library.own(letter, wish).or_else(|| {
            let lacking = self.built_in_lacks(marked)?;
            // Fonts for Mongolian and Yi also have `、` and `。`, in other shapes and widths.
            let han_face = is_dense
                .then(|| Library::system(COMMON_HAN, wish))
                .flatten();
            let han_face = han_face.filter(|face| face.glyph(lacking).is_some());
            han_face.or_else(|| Library::system(lacking, wish))
        })
    }

    fn built_in_lacks(&self, text: &str) -> Option<char> {
        self.slot
            .font
            .notes(text, Field::Other)
            .find_map(|note| match note {
                Note::MissingGlyph(_, letter) => Some(letter),
                _ => None,
            })
    }

    fn built_in_run(&self, text: &str, run: &Run) -> Vec<Cluster> {
        let letters = text[run.range.clone()].char_indices();
        let visible = letters.filter(|&(_, letter)| !is_invisible(letter));
        let cluster = |(offset, letter)| {
            let drawn = if run.level.is_rtl() {
                mirrored(letter)
            } else {
                letter
            };
            let cluster = Cluster::new(run.range.start + offset, letter, run.level);
            self.built_in(&drawn.to_string(), cluster)
        };
        visible.map(cluster).collect()
    }

    fn built_in(&self, text: &str, mut cluster: Cluster) -> Cluster {
        let style = FontStyle::new(self.slot.font, BinaryColor::On);
        let mut ink = Rectangles::default();
        let Ok(end) = style.draw_string(text, Point::new(0, -1), Baseline::Alphabetic, &mut ink);
        cluster.advance_px = end.x as u32;
        cluster.ink = ink.0;
        cluster.missing = self.built_in_lacks(text);
        cluster
    }

    /// `None` if the font is damaged.
    fn shape_run(&self, text: &str, run: &Run, face: &Face) -> Option<Vec<Cluster>> {
        let mut buffer = Buffer::new();
        for (offset, letter) in text[run.range.clone()].char_indices() {
            buffer.push(letter.into(), (run.range.start + offset) as u32);
        }
        buffer.set_direction(if run.level.is_rtl() {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let font = ShaperFont::new(&face.font);
        harfrust::shape(&font, &mut buffer, ShapeOptions::new()).ok()?;

        let scale = f32::from(self.slot.size_px) / f32::from(face.font.units_per_em());
        let pixels = |units: i32| (units as f32 * scale).round() as i32;
        let mut clusters: Vec<Cluster> = Vec::new();
        // The glyphs come from left to right.
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let start = info.cluster as usize;
            if clusters.last().is_none_or(|cluster| cluster.start != start) {
                clusters.push(Cluster::new(
                    start,
                    text[start..].chars().next()?,
                    run.level,
                ));
            }
            let cluster = clusters.last_mut()?;
            let glyph = GlyphId::new(info.glyph_id);
            if glyph == GlyphId::NOTDEF {
                cluster.missing = text[start..]
                    .chars()
                    .find(|&letter| face.glyph(letter).is_none());
            }
            let bitmap = face.bitmap(glyph, self.slot.size_px)?;
            let x = cluster.advance_px as i32 + pixels(position.x_offset);
            let origin = Point::new(x, -pixels(position.y_offset));
            cluster.ink.extend(
                bitmap
                    .ink
                    .columns()
                    .iter()
                    .map(|column| column.translate(origin)),
            );
            if position.x_advance != 0 {
                // Hinting changes a glyph's width, so only the kerning is taken from the shaper.
                let kerning = pixels(position.x_advance - font.glyph_h_advance(glyph));
                cluster.advance_px += (bitmap.advance_px + kerning).max(0) as u32;
            }
        }
        clusters.sort_by_key(|cluster| cluster.start);
        Some(clusters)
    }
}

/// From right to left, an opening bracket faces the other way.
fn mirrored(letter: char) -> char {
    match MIRRORED.iter().find(|pair| pair.contains(&letter)) {
        Some(&[opening, closing]) if letter == opening => closing,
        Some(&[opening, _]) => opening,
        None => letter,
    }
}

/// Keeps what is drawn on it as rectangles.
#[derive(Default)]
struct Rectangles(Vec<Rectangle>);

impl OriginDimensions for Rectangles {
    fn size(&self) -> Size {
        Size::zero()
    }
}

impl DrawTarget for Rectangles {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let squares = pixels
            .into_iter()
            .map(|Pixel(at, _)| Rectangle::new(at, Size::new_equal(1)));
        self.0.extend(squares);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, _: BinaryColor) -> Result<(), Infallible> {
        self.0.push(*area);
        Ok(())
    }
}
