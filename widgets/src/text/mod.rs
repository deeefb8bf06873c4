//! Text that fits its box.

mod chars;
mod font;
pub mod fonts;
mod paragraph;
mod wrap;

pub use font::Font;
pub use paragraph::Text;
