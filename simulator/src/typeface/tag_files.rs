//! A font set in the shape of the built-in ones, and one made of a user's tag fonts.

use std::path::Path;

use shelfink_widgets::{Font, FontSet, fonts};

use crate::problem::Error;

/// How a tag's font file starts.
pub(super) const MAGIC: &[u8] = b"SHFT";
const SIZE_OFFSET: usize = 5;

/// The sizes of the fonts in a built-in set's ladders for large glass. The others are their ends.
const BOLD_PX: [u8; 9] = [72, 60, 48, 40, 32, 24, 20, 16, 13];
const REGULAR_PX: [u8; 6] = [45, 34, 26, 20, 15, 13];
/// The largest that small glass has.
const USUAL_BOLD_PX: u8 = 24;
const USUAL_REGULAR_PX: u8 = 15;

/// One of the fonts of a built-in set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub font: &'static Font,
    pub size_px: u8,
    pub bold: bool,
}

impl Slot {
    fn is_large(self) -> bool {
        self.size_px
            > if self.bold {
                USUAL_BOLD_PX
            } else {
                USUAL_REGULAR_PX
            }
    }
}

fn slots(set: &FontSet) -> Vec<Slot> {
    let slot = |bold| {
        move |(&font, size_px)| Slot {
            font,
            size_px,
            bold,
        }
    };
    let bold = set.large_title.iter().zip(BOLD_PX).map(slot(true));
    let regular = set.large_body.iter().zip(REGULAR_PX).map(slot(false));
    bold.chain(regular).collect()
}

/// A built-in set with each font replaced. It is never freed.
pub(super) fn font_set(model: &FontSet, replace: impl Fn(Slot) -> Font) -> &'static FontSet {
    let fonts = slots(model).into_iter().map(|slot| leak(replace(slot)));
    let (bold, regular) = Vec::from_iter(fonts).leak().split_at(BOLD_PX.len());
    let end =
        |ladder: &'static [&'static Font], like: &[&Font]| &ladder[ladder.len() - like.len()..];
    let set = FontSet::new(
        end(bold, model.title),
        end(bold, model.strong),
        end(regular, model.body),
        end(regular, model.small),
    );
    Box::leak(Box::new(set.with_large(bold, regular)))
}

fn leak(font: Font) -> &'static Font {
    Box::leak(Box::new(font))
}

/// A font made by `shelfink font`.
pub(super) struct TagFile {
    font: &'static Font,
    size_px: u8,
}

impl TagFile {
    /// `path` is for the error. The bytes are never freed.
    pub fn parse(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let bytes = bytes.leak();
        let font = Font::from_bytes(bytes).map_err(|error| Error::file(path, error))?;
        Ok(Self {
            font: Box::leak(Box::new(font)),
            size_px: bytes[SIZE_OFFSET],
        })
    }
}

/// Each Latin font gives way to the largest file that is no larger; the first of small glass, to the
/// largest of all. On large glass that file is enlarged. Where every file is too large the Latin font
/// stays, so that amounts still fit, and the smallest file supplies what it lacks. `None` if there are
/// no files.
pub(super) fn set_of(files: &[TagFile]) -> Option<&'static FontSet> {
    let smallest = files.iter().min_by_key(|file| file.size_px)?;
    let latin = slots(&fonts::LATIN);
    Some(font_set(&fonts::LATIN, |slot| {
        let is_first = slot.bold && slot.size_px == USUAL_BOLD_PX;
        let fitting = files
            .iter()
            .filter(|file| is_first || file.size_px <= slot.size_px);
        let Some(file) = fitting.max_by_key(|file| file.size_px) else {
            return slot.font.clone().with_fallback(smallest.font);
        };
        let same_weight = latin.iter().filter(|other| other.bold == slot.bold);
        let nearest = same_weight.min_by_key(|other| other.size_px.abs_diff(file.size_px));
        let font = file
            .font
            .clone()
            .with_fallback(nearest.unwrap_or(&slot).font);
        match slot.size_px / file.size_px.max(1) {
            factor @ 2.. if slot.is_large() => leak(font).enlarged(factor),
            _ => font,
        }
    }))
}
