//! What a firmware can draw, and so what it links.

use super::refusal::Refusal;
use crate::symbol::Symbology;
use crate::template::{Template, Theme};
use crate::text::{FontSet, fonts};

/// The barcodes, themes and fonts that a tag draws itself. Only these take flash. A label that
/// needs others is sent to it as a picture.
///
/// Every tag has all templates, the classic theme and the Latin fonts.
///
/// ```
/// use shelfink_widgets::{Symbology, Theme, fonts, message::Abilities};
///
/// static GREEK_GROCER: Abilities = Abilities::LATIN
///     .with_symbologies(&[Symbology::EAN13, Symbology::EAN8])
///     .with_themes(&[Theme::MARKET])
///     .with_font_sets(&[&fonts::GREEK]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    symbologies: &'static [&'static Symbology],
    themes: &'static [&'static Theme],
    font_sets: &'static [&'static FontSet],
}

impl Abilities {
    /// The built-in themes, the Latin fonts, and the barcodes of retail: EAN and UPC.
    pub const LATIN: Self = Self {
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
        symbologies: Symbology::ALL,
        themes: Theme::ALL,
        font_sets: FontSet::ALL,
    };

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

    pub(super) fn for_each_name(&self, visit: &mut dyn FnMut(&str)) {
        for template in Template::ALL {
            visit(template.id());
        }
        for symbology in self.symbologies {
            visit(symbology.id());
        }
        for theme in self.themes {
            visit(theme.name());
        }
        for set in self.font_sets {
            visit(set.id);
        }
    }

    pub(super) fn template(&self, name: &str) -> Result<Template, Refusal> {
        find(Template::ALL, |template| template.id() == name)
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
