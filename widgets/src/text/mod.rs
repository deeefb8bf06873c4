//! Text that fits its box, and the fonts that it is set in.

mod accents;
mod chars;
mod file;
mod font;
mod font_set;
pub mod fonts;
mod paragraph;
mod signs;
mod style;
pub mod typeface;
mod u8g2;
mod wrap;

pub use file::FontError;
pub use font::Font;
pub use font_set::FontSet;
pub use paragraph::Text;
pub use style::FontStyle;
