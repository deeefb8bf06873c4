//! Fonts on the desktop: choosing them for a label, shaping text, and making a tag's fonts.
//!
//! ```text
//! TTF or OTF -> face -> raster -> make  -> a font file for a tag
//!                              -> shape -> a `Typeface` behind the widgets' fonts
//! ```

mod advice;
mod choice;
#[cfg(feature = "typefaces")]
mod face;
#[cfg(feature = "typefaces")]
mod make;
#[cfg(feature = "typefaces")]
mod raster;
#[cfg(feature = "typefaces")]
mod shape;
mod tag_files;

pub(crate) use advice::remedy_for_missing;
#[cfg(feature = "typefaces")]
pub(crate) use choice::design_texts;
pub use choice::{Fonts, fonts_can_draw, label_texts, tag_fonts};
#[cfg(feature = "typefaces")]
pub use make::{FontMaker, MadeFont, parse_range};

/// The largest collections of Chinese fonts are about half this.
const MAX_FONT_MB: u64 = 250;
