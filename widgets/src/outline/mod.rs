//! A font of polygons, filled at any size with integer arithmetic.
//!
//! Bitmap digits in every size that a label needs would not fit a tag's flash. `font` reads the
//! polygons and `fill` draws them. What to set, and how large, is decided in `price`.

mod digit;
mod fill;
mod font;

pub(crate) use digit::DigitInk;
pub(crate) use fill::{Body, MAX_CAP_PX};
pub(crate) use font::{CAP_UNITS, MAX_WIDTH_IN_CAPS, OutlineFont, Span};
