//! The flags that say how labels look.

use std::path::PathBuf;

use clap::Args;
use shelfink_driver::Rotation;
use shelfink_widgets::{
    Design, FontSet, Locale, Notation, PackSize, PriceTag, Template, Theme, UnitPricing, Words,
};

use super::choices::{AUTOMATIC, Choices};
use super::font_choice::FontChoice;
use super::values;
use crate::shop::logo::FittedLogo;
use crate::{Error, Layout};

#[derive(Args, Clone)]
#[command(next_help_heading = "Label")]
pub struct StyleArgs {
    // Its help names the project's layouts, so `Program` writes that.
    #[arg(long, value_name = "NAME")]
    pub template: Option<String>,
    /// The look: classic, bold or market [default: classic]
    #[arg(long, value_name = "NAME", value_parser = values::theme)]
    pub theme: Option<&'static Theme>,
    #[command(flatten)]
    pub fonts: FontChoice,
    /// How amounts are written, such as de-DE [default: by the currency]
    #[arg(long, value_parser = values::locale)]
    pub locale: Option<&'static Locale>,
    /// usual (2499 Ft, 29:-, 45p), full (always all decimals) or short (never zeros as a fraction)
    #[arg(long, value_parser = values::notation)]
    pub notation: Option<Notation>,
    /// The language of the fixed words, such as de or el [default: by --locale, or en]
    #[arg(long, value_parser = values::language)]
    pub language: Option<&'static Words<'static>>,
    /// What a struck price is, such as "lowest in 30 days"
    #[arg(long, value_name = "TEXT")]
    pub was_caption: Option<String>,
    /// The basis of unit prices, such as "100 g" [default: kg, litre, m or piece]
    #[arg(long, value_name = "SIZE")]
    pub per: Option<PackSize>,
    /// Show tenths of a cent in unit prices below this many cents
    #[arg(long, value_name = "MINOR_UNITS")]
    pub tenths_below: Option<u64>,
    /// A PNG or BMP for the top right corner, scaled to fit; in a BMP, magenta (ff00ff) is transparent
    #[arg(long, value_name = "FILE")]
    pub logo: Option<PathBuf>,
    /// Dither the logo
    #[arg(long)]
    pub dither: bool,
    /// Draw in portrait
    #[arg(long)]
    pub portrait: bool,
}

impl StyleArgs {
    /// Refuses a flag that does nothing without another, which a shop file may have brought.
    pub fn check(&self) -> Result<(), Error> {
        let lacking = match self {
            Self {
                notation: Some(_),
                locale: None,
                ..
            } => "--notation needs --locale",
            Self {
                dither: true,
                logo: None,
                ..
            } => "--dither needs --logo",
            _ => return Ok(()),
        };
        Err(Error::Input(lacking.into()))
    }

    pub fn open_logo(&self) -> Result<Option<&'static FittedLogo>, Error> {
        let open = |path| FittedLogo::open(path, self.dither);
        self.logo.as_deref().map(open).transpose()
    }

    pub fn rotation(&self) -> Rotation {
        if self.portrait {
            Rotation::Portrait
        } else {
            Rotation::Landscape
        }
    }

    /// The locale that was asked for, in the notation that was asked for.
    pub fn locale(&self) -> Option<&'static Locale> {
        let locale = self.locale?;
        Some(match self.notation {
            // Labels borrow their locale for ever, and a run makes only a few.
            Some(notation) => Box::leak(Box::new(locale.with_notation(notation))),
            None => locale,
        })
    }

    /// The layout that `--template` names. `None` chooses a template by each product's prices.
    pub fn design(&self, choices: &Choices) -> Result<Option<&'static Design>, Error> {
        choices.design(self.template.as_deref())
    }

    /// `layout`, with those that a list's rows may name in its place.
    pub fn for_list(&self, layout: Layout, choices: &Choices) -> Layout {
        let designs = choices.all_designs().map(Some).chain([None]);
        layout.with_alternatives(designs.map(|design| self.layout(design)))
    }

    pub fn layout(&self, design: Option<&'static Design>) -> Layout {
        let Some(design) = design else {
            return self.styled(false, None);
        };
        let template = design.template();
        self.styled(template.is_none(), template)
            .with_design(design)
    }

    /// The settings alone, for a layout that only the tag has.
    pub fn for_tag_layout(&self) -> Layout {
        self.styled(true, None)
    }

    fn styled(&self, is_users_own: bool, template: Option<Template>) -> Layout {
        let language = self.language.or_else(|| Words::find(self.locale?.tag()));
        let words = self.captioned(language.unwrap_or(Words::ENGLISH));
        let english = self.captioned(Words::ENGLISH);
        // A locale alone must not cost a shop its labels, where its fonts have only its names.
        let may_be_english =
            self.language.is_none() && FontSet::covering(&[words.sold_out]).is_none();
        let pricing = UnitPricing::new().with_tenths_below_minor(self.tenths_below.unwrap_or(0));
        let per = self.per;
        let locale = self.locale();
        let theme = self.theme.unwrap_or(Theme::CLASSIC);
        let fonts = self.fonts.opened;
        Layout::price_tag(AUTOMATIC, move |tag| {
            let tag = locale.map_or(tag, |locale| tag.with_locale(locale));
            let pricing = per.map_or(pricing, |basis| {
                pricing.with_basis(basis.in_locale(tag.locale()))
            });
            let tag = tag.with_words(words).with_unit_pricing(pricing);
            let tag = template.map_or(tag, |template| tag.with_template(template));
            // The fonts come last, as they depend on all that the label says.
            let dress = |tag: PriceTag<'_>| {
                if is_users_own {
                    fonts.choose_for_design(&tag)
                } else {
                    fonts.choose(&tag)
                }
            };
            let lacks_words = || !words.iter().all(|word| dress(tag).can_draw(word));
            let tag = if may_be_english && lacks_words() {
                tag.with_words(english)
            } else {
                tag
            };
            tag.with_theme(theme).with_fonts(dress(tag))
        })
    }

    fn captioned(&self, words: &'static Words<'static>) -> &'static Words<'static> {
        let Some(caption) = &self.was_caption else {
            return words;
        };
        // As for the locale.
        let words = Box::leak(Box::new(*words));
        words.prior_price = caption.clone().leak();
        words
    }
}
