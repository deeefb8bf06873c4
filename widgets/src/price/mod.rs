//! Large type that grows to fill its box: a price, or a few words.
//!
//! This module sizes and places the pieces, and `outline` draws them.

mod headline;
mod raised;
mod scaling;
mod setting;

pub use headline::Headline;
pub use raised::Price;
