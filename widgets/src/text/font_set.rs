//! The fonts of a whole label, by what they are for.

use super::font::Font;
use super::fonts;
use crate::field::Field;
use crate::report::Note;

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
    /// A short lower-case name, such as `greek`. It is `custom` unless one was given.
    pub id: &'static str,
    /// For a product's name.
    pub title: &'static [&'static Font],
    /// For small amounts.
    pub strong: &'static [&'static Font],
    /// For other text.
    pub body: &'static [&'static Font],
    /// For small print.
    pub small: &'static [&'static Font],
    /// What the templates take for `title` and `strong` on [large glass](crate::parts::Scale::is_large).
    pub large_title: &'static [&'static Font],
    /// The same for `body` and `small`.
    pub large_body: &'static [&'static Font],
}

impl FontSet {
    /// The built-in sets, smallest first. A program that uses this list links all their fonts.
    pub const ALL: &[&Self] = &[
        &fonts::LATIN,
        &fonts::GREEK,
        &fonts::CYRILLIC,
        &fonts::VIETNAMESE,
        &fonts::ALL_ALPHABETS,
    ];

    /// A set of four ladders.
    pub const fn new(
        title: &'static [&'static Font],
        strong: &'static [&'static Font],
        body: &'static [&'static Font],
        small: &'static [&'static Font],
    ) -> Self {
        Self {
            id: "custom",
            title,
            strong,
            body,
            small,
            large_title: title,
            large_body: body,
        }
    }

    /// Sets the ladders for large glass: those of the set, with larger fonts before them.
    #[must_use]
    pub const fn with_large(
        mut self,
        title: &'static [&'static Font],
        body: &'static [&'static Font],
    ) -> Self {
        self.large_title = title;
        self.large_body = body;
        self
    }

    /// Names the set.
    #[must_use]
    pub const fn with_id(mut self, id: &'static str) -> Self {
        self.id = id;
        self
    }

    /// The built-in set with this [`id`](Self::id).
    pub fn find(id: &str) -> Option<&'static Self> {
        let mut sets = Self::ALL.iter().copied();
        sets.find(|set| set.id.eq_ignore_ascii_case(id))
    }

    /// Whether every font of the set draws `text` without a box, and with its letters in the right
    /// order and form. An emoji does not count, as no font would draw it.
    pub fn can_draw(&self, text: &str) -> bool {
        let is_harmless = |note| matches!(note, Note::EmojiLeftOut(_));
        let ladders = [self.title, self.strong, self.body, self.small];
        let mut fonts = ladders.into_iter().flatten();
        fonts.all(|font| font.notes(text, Field::Other).all(is_harmless))
    }

    /// The smallest built-in set that can draw all these texts.
    ///
    /// ```
    /// use shelfink_widgets::FontSet;
    ///
    /// let id = |texts: &[&str]| FontSet::covering(texts).map(|set| set.id);
    /// assert_eq!(id(&["Żurek", "3,49 zł"]), Some("latin"));
    /// assert_eq!(id(&["Φέτα", "3,49 €"]), Some("greek"));
    /// assert_eq!(id(&["חלב", "6.90 ₪"]), None);
    /// ```
    pub fn covering(texts: &[impl AsRef<str>]) -> Option<&'static Self> {
        // Every built-in set has these, and most texts have no others.
        let is_plain = |text: &str| text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
        Self::ALL.iter().copied().find(|set| {
            let mut texts = texts.iter().map(AsRef::as_ref);
            texts.all(|text| is_plain(text) || set.can_draw(text))
        })
    }
}
