//! Text that fits its box, and the fonts that it is set in.
//!
//! ```text
//! widget -> fit (which font, how many lines) -> line -> wrap (where it ends)
//!        -> draw (each line in its place)    -> write (glyph after glyph) -> font -> file or u8g2
//! ```

mod accents;
mod chars;
mod draw;
mod enlarged;
mod file;
mod fit;
mod font;
mod font_set;
pub mod fonts;
mod formatted;
mod line;
pub(crate) mod markup;
mod signs;
mod style;
pub mod typeface;
mod u8g2;
mod widget;
mod wrap;
mod write;

pub use file::FontError;
pub use font::Font;
pub(crate) use font::overhang_px;
pub use font_set::FontSet;
pub use formatted::Formatted;
pub(crate) use line::ELLIPSIS;
pub use style::FontStyle;
pub use widget::Text;
pub(crate) use wrap::LONGEST_UNIT;
