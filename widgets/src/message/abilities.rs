//! What a firmware can draw, and so what it links.

use super::refusal::Refusal;
use super::values::TakePiece;
use crate::symbol::Symbology;
use crate::template::{Design, Theme};
use crate::text::{FontSet, fonts};

/// The layouts, barcodes, themes and fonts that a tag draws itself. Only these take flash. A label
/// that needs others is sent to it as a picture.
///
/// Every tag has the classic theme and the Latin fonts.
///
/// ```
/// use shelfink_widgets::{Design, Symbology, Theme, fonts, message::Abilities};
///
/// static GREEK_GROCER: Abilities = Abilities::LATIN
///     .with_designs(&[Design::STANDARD, Design::PROMOTION])
///     .with_symbologies(&[Symbology::EAN13, Symbology::EAN8])
///     .with_themes(&[Theme::MARKET])
///     .with_font_sets(&[&fonts::GREEK]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    designs: &'static [Design],
    symbologies: &'static [&'static Symbology],
    themes: &'static [&'static Theme],
    font_sets: &'static [&'static FontSet],
}

impl Abilities {
    /// The built-in templates and themes, the Latin fonts, and the barcodes of retail: EAN and UPC.
    pub const LATIN: Self = Self {
        designs: Design::TEMPLATES,
        symbologies: &[
            Symbology::EAN13,
            Symbology::EAN8,
            Symbology::UPC_A,
            Symbology::UPC_E,
        ],
        themes: Theme::ALL,
        font_sets: &[&fonts::LATIN],
    };

    /// All that is built in.
    pub const ALL: Self = Self {
        designs: Design::TEMPLATES,
        symbologies: Symbology::ALL,
        themes: Theme::ALL,
        font_sets: FontSet::ALL,
    };

    /// Replaces the layouts. A message chooses one by its [`name`](Design::name).
    #[must_use]
    pub const fn with_designs(mut self, designs: &'static [Design]) -> Self {
        self.designs = designs;
        self
    }

    /// Replaces the barcodes.
    #[must_use]
    pub const fn with_symbologies(mut self, symbologies: &'static [&'static Symbology]) -> Self {
        self.symbologies = symbologies;
        self
    }

    /// Replaces the themes. A message chooses one by its [`name`](Theme::name).
    #[must_use]
    pub const fn with_themes(mut self, themes: &'static [&'static Theme]) -> Self {
        self.themes = themes;
        self
    }

    /// Replaces the font sets. A message chooses one by its [`id`](FontSet::id).
    #[must_use]
    pub const fn with_font_sets(mut self, font_sets: &'static [&'static FontSet]) -> Self {
        self.font_sets = font_sets;
        self
    }

    /// Gives the pieces of [`Description::abilities`](super::Description::abilities).
    pub(super) fn spell_names(&self, piece: TakePiece<'_>) {
        let mut name = |name| {
            piece(name);
            piece(" ");
        };
        for design in self.designs {
            if design.template().is_some() {
                name(design.name());
            }
        }
        for symbology in self.symbologies {
            name(symbology.id());
        }
        for theme in self.themes {
            name(theme.name());
        }
        for set in self.font_sets {
            name(set.id);
        }
    }

    /// Gives the pieces of a text such as `wine stock rating,bakery,`.
    pub(super) fn spell_own_designs(&self, piece: TakePiece<'_>) {
        for design in self.designs {
            if design.template().is_none() {
                piece(design.name());
                for field in design.fields() {
                    piece(" ");
                    piece(field);
                }
                piece(",");
            }
        }
    }

    /// A name with a space or a comma would garble the tag's account of itself.
    pub(super) fn check_names(&self) -> Result<(), Refusal> {
        let checked = self.designs.iter().try_for_each(Design::check_names);
        checked.map_err(|_| Refusal::Malformed)
    }

    pub(super) fn design(&self, name: &str) -> Result<&'static Design, Refusal> {
        let is_named = |design: &&Design| design.name().eq_ignore_ascii_case(name);
        let found = self.designs.iter().find(is_named);
        found.ok_or(Refusal::Unsupported)
    }

    pub(super) fn symbology(&self, name: &str) -> Result<&'static Symbology, Refusal> {
        find(self.symbologies, |symbology| symbology.id() == name)
    }

    pub(super) fn theme(&self, name: &str) -> Result<&'static Theme, Refusal> {
        find(self.themes, |theme| theme.name() == name)
    }

    pub(super) fn font_set(&self, name: &str) -> Result<&'static FontSet, Refusal> {
        find(self.font_sets, |set| set.id == name)
    }
}

fn find<T: Copy>(known: &[T], is_named: impl Fn(&T) -> bool) -> Result<T, Refusal> {
    let found = known.iter().copied().find(is_named);
    found.ok_or(Refusal::Unsupported)
}
