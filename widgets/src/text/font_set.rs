//! The fonts of a whole label, by what they are for.

use super::font::Font;

/// A ladder of fonts for each kind of text on a label. Each ladder runs from large to small.
///
/// The built-in sets are in [`fonts`](crate::fonts). A ladder may have any number of fonts.
///
/// ```
/// use shelfink_widgets::{Font, FontSet, Text, fonts};
///
/// static BOLD: &[&Font] = &[&fonts::BOLD_16, &fonts::BOLD_13];
/// static PLAIN: &[&Font] = &[&fonts::REGULAR_13];
/// static COMPACT: FontSet = FontSet::new(BOLD, BOLD, PLAIN, PLAIN);
///
/// let name = Text::new("Rye bread").with_fonts(COMPACT.title);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FontSet {
    /// For a product's name.
    pub title: &'static [&'static Font],
    /// For small amounts.
    pub strong: &'static [&'static Font],
    /// For other text.
    pub body: &'static [&'static Font],
    /// For small print.
    pub small: &'static [&'static Font],
}

impl FontSet {
    /// A set of four ladders.
    pub const fn new(
        title: &'static [&'static Font],
        strong: &'static [&'static Font],
        body: &'static [&'static Font],
        small: &'static [&'static Font],
    ) -> Self {
        Self {
            title,
            strong,
            body,
            small,
        }
    }
}
