//! A font set in the shape of the built-in ones, and one made of a user's tag fonts.

use std::path::Path;

use shelfink_widgets::{Font, FontSet, fonts};

use crate::problem::Error;

/// How a tag's font file starts.
pub(super) const MAGIC: &[u8] = b"SHFT";
const SIZE_OFFSET: usize = 5;

/// One of the six fonts of a built-in set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub font: &'static Font,
    pub size_px: u8,
    pub bold: bool,
}

fn slots(set: &FontSet) -> Vec<Slot> {
    let slot = |bold| {
        move |(&font, size_px)| Slot {
            font,
            size_px,
            bold,
        }
    };
    let bold = set.title.iter().zip([24, 20, 16, 13]).map(slot(true));
    let regular = set.body.iter().zip([15, 13]).map(slot(false));
    bold.chain(regular).collect()
}

/// A built-in set with each font replaced. It is never freed.
pub(super) fn font_set(model: &FontSet, replace: impl Fn(Slot) -> Font) -> &'static FontSet {
    let leak = |slot| -> &'static Font { Box::leak(Box::new(replace(slot))) };
    let fonts = Vec::from_iter(slots(model).into_iter().map(leak)).leak();
    let (title, body) = fonts.split_at(model.title.len());
    let strong = &title[title.len() - model.strong.len()..];
    let small = &body[body.len() - model.small.len()..];
    Box::leak(Box::new(FontSet::new(title, strong, body, small)))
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

/// Each Latin font gives way to the largest file that is no larger; the first, to the largest of
/// all. Where every file is too large the Latin font stays, so that amounts still fit, and the
/// smallest file supplies what it lacks. `None` if there are no files.
pub(super) fn set_of(files: &[TagFile]) -> Option<&'static FontSet> {
    let smallest = files.iter().min_by_key(|file| file.size_px)?;
    let latin = slots(&fonts::LATIN);
    Some(font_set(&fonts::LATIN, |slot| {
        let is_first = slot.size_px == latin[0].size_px;
        let fitting = files
            .iter()
            .filter(|file| is_first || file.size_px <= slot.size_px);
        let Some(file) = fitting.max_by_key(|file| file.size_px) else {
            return slot.font.clone().with_fallback(smallest.font);
        };
        let same_weight = latin.iter().filter(|other| other.bold == slot.bold);
        let nearest = same_weight.min_by_key(|other| other.size_px.abs_diff(file.size_px));
        file.font
            .clone()
            .with_fallback(nearest.unwrap_or(&slot).font)
    }))
}
