//! Flags that several commands share.

use std::path::PathBuf;

use clap::Args;
use shelfink_driver::{AnyPanel, Rotation};
use shelfink_widgets::{
    Design, FontSet, Locale, Notation, PackSize, PriceTag, Template, Theme, UnitPricing, Words,
};

use super::choices::{AUTOMATIC, Choices};
use super::font_choice::FontChoice;
use super::{panels, values};
use crate::{Emulator, Error, Layout, Look, PingPong, Tag};

#[derive(Args)]
#[command(next_help_heading = "Label")]
pub struct StyleArgs {
    // Its help names the project's layouts, so `Program` writes that.
    #[arg(long, value_name = "NAME")]
    pub template: Option<String>,
    /// The look: classic, bold or market
    #[arg(long, value_name = "NAME", value_parser = values::theme, default_value = "classic")]
    theme: &'static Theme,
    #[command(flatten)]
    fonts: FontChoice,
    /// How amounts are written, such as de-DE [default: by the currency]
    #[arg(long, value_parser = values::locale)]
    locale: Option<&'static Locale>,
    /// usual (2499 Ft, 29:-, 45p), full (always all decimals) or short (never zeros as a fraction)
    #[arg(long, value_parser = values::notation, requires = "locale")]
    notation: Option<Notation>,
    /// The language of the fixed words, such as de or el [default: by --locale, or en]
    #[arg(long, value_parser = values::language)]
    language: Option<&'static Words<'static>>,
    /// What a struck price is, such as "lowest in 30 days"
    #[arg(long, value_name = "TEXT")]
    was_caption: Option<String>,
    /// The basis of unit prices, such as "100 g" [default: kg, litre, m or piece]
    #[arg(long, value_name = "SIZE")]
    per: Option<PackSize>,
    /// Show tenths of a cent in unit prices below this many cents
    #[arg(long, value_name = "MINOR_UNITS", default_value_t = 0)]
    tenths_below: u64,
    /// Draw in portrait
    #[arg(long)]
    pub portrait: bool,
}

impl StyleArgs {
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
        let pricing = UnitPricing::new().with_tenths_below_minor(self.tenths_below);
        let per = self.per;
        let locale = self.locale();
        let theme = self.theme;
        let fonts = self.fonts.0;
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

#[derive(Args)]
#[command(next_help_heading = "Emulator")]
pub struct GlassArgs {
    /// What the chip does with its RAMs after a partial refresh: swap, copy or off
    #[arg(long, value_name = "MODE", value_parser = values::ping_pong, default_value = "swap")]
    pub ping_pong: PingPong,
    /// The temperature in °C [default: 25]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    pub temperature: Option<i8>,
}

#[derive(Args)]
pub struct TagArgs {
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel, required = true)]
    panel: Option<AnyPanel>,
    /// Use the panel's four greys
    #[arg(long, alias = "gray")]
    grey: bool,
    #[command(flatten)]
    glass: GlassArgs,
    /// Write the bus trace to this file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

impl TagArgs {
    pub fn tag(&self, choices: &Choices) -> Result<Tag, Error> {
        let mut tag = Tag::new(panels::choose(choices.panel(self.panel), self.grey)?);
        tag.emulator().set_ping_pong(self.glass.ping_pong);
        if let Some(celsius) = self.glass.temperature {
            tag.set_temperature(celsius);
        }
        if self.trace.is_some() {
            tag.emulator().record();
        }
        Ok(tag)
    }

    pub fn save_trace(&self, tag: &Tag) -> Result<(), Error> {
        self.trace
            .as_ref()
            .map_or(Ok(()), |path| tag.emulator().trace().save(path))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The PNG of the glass to write
    #[arg(long, value_name = "F.png")]
    out: PathBuf,
    /// Make that picture lifelike, not pixel for pixel
    #[arg(long)]
    photo: bool,
    /// Also write an animation of the last refresh
    #[arg(long, value_name = "F.gif")]
    gif: Option<PathBuf>,
    /// The magnification of --photo and --gif
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..=8))]
    zoom: u32,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

impl OutputArgs {
    pub fn save(&self, emulator: &Emulator, rotation: Rotation) -> Result<(), Error> {
        let look = Look::new(rotation).with_zoom(self.zoom);
        if self.photo {
            look.save_photo(emulator, &self.out)
        } else {
            emulator.glass().to_drawn(rotation).save(&self.out)
        }?;
        self.gif
            .as_ref()
            .map_or(Ok(()), |path| look.save_gif(emulator, path))
    }
}
