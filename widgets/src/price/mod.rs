//! Large type that grows to fill its box: a price, or a few words.
//!
//! This module sizes and places the pieces, and `outline` draws them.

mod digits;
mod headline;
mod raised;
mod scaling;
mod setting;
mod struck;

pub use digits::Digits;
pub use headline::Headline;
pub use raised::Price;
pub use struck::StruckPrice;
pub(crate) use struck::{draw_stroke, overshoot_px};
