//! The built-in fonts, named by weight and size in pixels, and ladders of them.
//!
//! They derive from Roboto Condensed and cover Western and Central European letters, common
//! punctuation and currency signs. Each takes 4 to 8 kB of flash, and only if it is used.

use super::font::Font;
use super::font_set::FontSet;

/// Bold, 24 px.
pub static BOLD_24: Font = Font::built_in(include_bytes!("../../fonts/bold-24.bin"));
/// Bold, 20 px.
pub static BOLD_20: Font = Font::built_in(include_bytes!("../../fonts/bold-20.bin"));
/// Bold, 16 px.
pub static BOLD_16: Font = Font::built_in(include_bytes!("../../fonts/bold-16.bin"));
/// Bold, 13 px.
pub static BOLD_13: Font = Font::built_in(include_bytes!("../../fonts/bold-13.bin"));
/// Regular, 15 px.
pub static REGULAR_15: Font = Font::built_in(include_bytes!("../../fonts/regular-15.bin"));
/// Regular, 13 px.
pub static REGULAR_13: Font = Font::built_in(include_bytes!("../../fonts/regular-13.bin"));

/// For a product's name: bold, from 24 px down.
pub static TITLE: &[&Font] = &[&BOLD_24, &BOLD_20, &BOLD_16, &BOLD_13];
/// For small amounts: bold, from 16 px down.
pub static STRONG: &[&Font] = &[&BOLD_16, &BOLD_13];
/// For other text: regular, from 15 px down.
pub static BODY: &[&Font] = &[&REGULAR_15, &REGULAR_13];
/// For small print: regular, 13 px.
pub static SMALL: &[&Font] = &[&REGULAR_13];

/// The four ladders above: the default of the templates.
pub static LATIN: FontSet = FontSet::new(TITLE, STRONG, BODY, SMALL);
