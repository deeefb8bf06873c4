//! Choosing the fonts for a label: a tag's own where they will do, and the desktop's otherwise.

use std::path::Path;

use shelfink_widgets::{FontSet, Locale, PriceTag, Template};

use super::MAX_FONT_MB;
#[cfg(feature = "typefaces")]
use super::shape::ShapedSets;
use super::tag_files::{self, TagFile};
use crate::file;
use crate::problem::Error;

/// Every text that a label may show: the product's own, the fixed words, and the price with its
/// symbol.
pub fn label_texts(tag: &PriceTag<'_>) -> Vec<String> {
    let product = tag.product();
    let price = product.price.format(tag.locale());
    let (piece, pieces) = product.piece_words().unwrap_or_default();
    // A text that stays off the label must not cost it the tag's own fonts.
    let only_on = |template, text| if tag.template() == template { text } else { "" };
    let texts = [
        product.name,
        product.brand,
        product.origin,
        only_on(Template::Info, product.description),
        product.sku,
        product.valid_until,
        only_on(Template::Bin, product.location),
        piece,
        pieces,
        price.as_str(),
    ];
    let texts = texts.into_iter().chain(tag.words().iter());
    let present = texts.filter(|text| !text.is_empty());
    present.map(String::from).collect()
}

/// Every text that any layout may show.
pub(crate) fn design_texts(tag: &PriceTag<'_>) -> Vec<String> {
    let product = tag.product();
    let fields = product.fields().map(|(_, text)| text);
    let others = fields.chain([product.description, product.location]);
    let mut texts = label_texts(tag);
    // A line break needs no glyph.
    texts.extend(others.flat_map(str::lines).map(String::from));
    texts
}

/// Whether a tag that has these fonts can draw this label itself: without a box, and with every
/// letter in its right place and form. If not, send the tag a picture.
///
/// ```
/// use shelfink_simulator::fonts_can_draw;
/// use shelfink_widgets::{Currency, Money, PriceTag, Product, fonts};
///
/// let feta = Product::new("Φέτα", Money::new(349, Currency::EUR));
/// assert!(fonts_can_draw(&fonts::GREEK, &PriceTag::new(&feta)));
/// assert!(!fonts_can_draw(&fonts::LATIN, &PriceTag::new(&feta)));
/// ```
pub fn fonts_can_draw(fonts: &FontSet, tag: &PriceTag<'_>) -> bool {
    label_texts(tag).iter().all(|text| fonts.can_draw(text))
}

/// The smallest built-in set with which a tag can draw this label. Where there is none, the label
/// must be drawn on a desktop, or with a font made for it.
///
/// ```
/// use shelfink_simulator::tag_fonts;
/// use shelfink_widgets::{Currency, Money, PriceTag, Product};
///
/// let id = |name| {
///     let product = Product::new(name, Money::new(149, Currency::EUR));
///     tag_fonts(&PriceTag::new(&product)).map(|set| set.id)
/// };
/// assert_eq!(id("Кисело мляко"), Some("cyrillic"));
/// assert_eq!(id("牛乳"), None);
/// ```
pub fn tag_fonts(tag: &PriceTag<'_>) -> Option<&'static FontSet> {
    FontSet::covering(&label_texts(tag))
}

/// Where the fonts of labels come from. By default each label gets the smallest built-in set that
/// can draw it, and the system's fonts if there is none.
///
/// A font set lives as long as the program, so open a `Fonts` once and copy it.
///
/// ```
/// use shelfink_simulator::Fonts;
/// use shelfink_widgets::{Currency, Money, PriceTag, Product};
///
/// let feta = Product::new("Φέτα", Money::new(349, Currency::EUR));
/// let set = Fonts::default().choose(&PriceTag::new(&feta));
/// assert_eq!(set.id, "greek");
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Fonts(Source);

#[derive(Clone, Copy, Debug, Default)]
enum Source {
    #[default]
    Automatic,
    /// What a tag with just this set would show.
    Tag(&'static FontSet),
    #[cfg(feature = "typefaces")]
    Desktop(&'static ShapedSets),
}

impl Fonts {
    /// Draws every label in these files: either TTF and OTF fonts, or tag fonts made by
    /// `shelfink font`. What they lack comes from the built-in fonts, and behind a TTF or OTF also
    /// from the system's. No files give the default.
    ///
    /// # Errors
    /// If a file is unreadable or no font, or if the two kinds are mixed.
    pub fn open(paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let mut tag_files = Vec::new();
        let mut desktop_files = Vec::new();
        for path in paths.iter().map(AsRef::as_ref) {
            let bytes = file::read(path, MAX_FONT_MB)?;
            if bytes.starts_with(tag_files::MAGIC) {
                tag_files.push(TagFile::parse(path, bytes)?);
            } else {
                desktop_files.push((path, bytes));
            }
        }
        match (tag_files::set_of(&tag_files), desktop_files.first()) {
            (None, None) => Ok(Self::default()),
            (Some(set), None) => Ok(set.into()),
            (None, Some(_)) => Self::desktop(desktop_files),
            (Some(_), Some((path, _))) => Err(Error::file(
                path,
                "it is not a tag font, as the others are; give fonts of one kind",
            )),
        }
    }

    #[cfg(feature = "typefaces")]
    fn desktop(files: Vec<(&Path, Vec<u8>)>) -> Result<Self, Error> {
        let sets = ShapedSets::parse(files)?;
        Ok(Self(Source::Desktop(Box::leak(Box::new(sets)))))
    }

    #[cfg(not(feature = "typefaces"))]
    fn desktop(_: Vec<(&Path, Vec<u8>)>) -> Result<Self, Error> {
        let message =
            "this build reads only tag fonts; for a TTF or OTF, build with the feature `typefaces`";
        Err(Error::Input(message.into()))
    }

    /// The fonts for one label.
    pub fn choose(&self, tag: &PriceTag<'_>) -> &'static FontSet {
        self.covering(tag, label_texts)
    }

    /// The same for a layout of the user's own, which may show any of the product's texts.
    pub(crate) fn choose_for_design(&self, tag: &PriceTag<'_>) -> &'static FontSet {
        self.covering(tag, design_texts)
    }

    fn covering(
        &self,
        tag: &PriceTag<'_>,
        texts: fn(&PriceTag<'_>) -> Vec<String>,
    ) -> &'static FontSet {
        match self.0 {
            Source::Automatic => {
                FontSet::covering(&texts(tag)).unwrap_or_else(|| system_fonts(tag.locale()))
            }
            Source::Tag(set) => set,
            #[cfg(feature = "typefaces")]
            Source::Desktop(sets) => sets.for_locale(tag.locale()),
        }
    }
}

/// The same set for every label.
impl From<&'static FontSet> for Fonts {
    fn from(set: &'static FontSet) -> Self {
        Self(Source::Tag(set))
    }
}

#[cfg(feature = "typefaces")]
fn system_fonts(locale: &Locale) -> &'static FontSet {
    static SETS: std::sync::LazyLock<ShapedSets> = std::sync::LazyLock::new(ShapedSets::default);
    SETS.for_locale(locale)
}

#[cfg(not(feature = "typefaces"))]
fn system_fonts(_: &Locale) -> &'static FontSet {
    &shelfink_widgets::fonts::ALL_ALPHABETS
}
