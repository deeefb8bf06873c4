//! Text that fits its box, and the fonts that it is set in.

mod chars;
mod font;
mod font_set;
pub mod fonts;
mod paragraph;
mod style;
pub mod typeface;
mod wrap;

pub use font::Font;
pub use font_set::FontSet;
pub use paragraph::Text;
pub use style::FontStyle;
