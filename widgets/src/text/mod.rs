//! Text that fits its box, and the fonts that it is set in.
//!
//! ```text
//! widget -> fit (which font, how many lines) -> lines (drawing them)
//!           both through wrap (line breaks) -> chars (what is drawn) -> font -> file or u8g2
//! ```

mod accents;
mod chars;
mod file;
mod fit;
mod font;
mod font_set;
pub mod fonts;
mod formatted;
mod lines;
pub(crate) mod markup;
mod signs;
mod style;
pub mod typeface;
mod u8g2;
mod widget;
mod wrap;

pub use file::FontError;
pub use font::Font;
pub(crate) use font::overhang_px;
pub use font_set::FontSet;
pub use formatted::Formatted;
pub use style::FontStyle;
pub use widget::Text;
