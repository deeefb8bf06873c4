//! The widget that is a whole label.

use embedded_graphics::prelude::*;

use super::design::Usage;
use super::kind::Template;
use super::parts::{self, DrawPart, InfoCode, Parts};
use super::plan;
use super::product::Product;
use super::theme::Theme;
use super::words::Words;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::field::Field;
use crate::money::{Locale, UnitPricing};
use crate::report::Note;
use crate::text::{FontSet, Text};

/// A finished label for a product. It fills its area and adapts to the size and the inks.
///
/// Every amount is shown whole, or drawing fails. A linear barcode that does not fit at a
/// scannable width stands upright or becomes a Data Matrix; give the pixel pitch for that to be
/// judged in millimetres.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use shelfink_widgets::*;
///
/// fn label<D: DrawTarget<Color: From<Rgb888>>>(target: &mut D) -> Result<Report, DrawError<D::Error>> {
///     let oil = Product::new("Olivenöl", Money::new(549, Currency::EUR))
///         .with_regular_price(Money::new(749, Currency::EUR));
///     let tag = PriceTag::new(&oil).with_template(Template::Loyalty).with_words(Words::GERMAN);
///     Label::new(&tag, Palette::default()).with_pitch_um(Some(176)).render(target)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PriceTag<'a> {
    pub(super) product: &'a Product<'a>,
    pub(super) template: Template,
    pub(super) locale: &'a Locale,
    pub(super) words: &'a Words<'a>,
    pub(super) pricing: UnitPricing,
    /// A copy, so that the fonts of a theme are not linked once others replace them.
    pub(super) theme: Theme,
    has_own_fonts: bool,
    /// These parts are reached through pointers, so that they are linked only with their templates.
    pub(super) draw_headline: Option<DrawPart>,
    pub(super) info: Option<&'static InfoCode>,
    /// Only while a design is drawn.
    pub(super) usage: Option<&'a Usage>,
}

impl<'a> PriceTag<'a> {
    /// A multibuy, promotion or standard label, by the product's prices. It has the classic theme,
    /// English words, and amounts as their currency is usually written.
    #[inline(always)] // This and the builders are inlined, so that what they replace is not linked.
    pub const fn new(product: &'a Product<'a>) -> Self {
        Self {
            product,
            template: Template::suiting(product),
            locale: product.price.currency().locale(),
            words: Words::ENGLISH,
            pricing: UnitPricing::new(),
            theme: *Theme::CLASSIC,
            has_own_fonts: false,
            draw_headline: None,
            info: None,
            usage: None,
        }
    }

    /// Chooses the template. A firmware links the code for `SoldOut`, `Bin` and `Info` only if
    /// they can reach this call.
    #[inline(always)]
    #[must_use]
    pub const fn with_template(mut self, template: Template) -> Self {
        self.template = template;
        self.draw_headline = if template.has_headline() {
            Some(parts::draw_headline)
        } else {
            None
        };
        self.info = if matches!(template, Template::Info) {
            Some(&parts::INFO)
        } else {
            None
        };
        self
    }

    /// Sets the look. Fonts given by [`with_fonts`](Self::with_fonts) stay.
    #[inline(always)]
    #[must_use]
    pub const fn with_theme(mut self, theme: &Theme) -> Self {
        let fonts = self.theme.fonts;
        self.theme = *theme;
        if self.has_own_fonts {
            self.theme.fonts = fonts;
        }
        self
    }

    /// Sets the fonts of every text, in the place of the theme's.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(mut self, fonts: &'static FontSet) -> Self {
        self.theme.fonts = fonts;
        self.has_own_fonts = true;
        self
    }

    /// Sets how amounts are written.
    #[inline(always)]
    #[must_use]
    pub const fn with_locale(mut self, locale: &'a Locale) -> Self {
        self.locale = locale;
        self
    }

    /// Sets the fixed words.
    #[inline(always)]
    #[must_use]
    pub const fn with_words(mut self, words: &'a Words<'a>) -> Self {
        self.words = words;
        self
    }

    /// Sets the rules for unit prices.
    #[inline(always)]
    #[must_use]
    pub const fn with_unit_pricing(mut self, pricing: UnitPricing) -> Self {
        self.pricing = pricing;
        self
    }

    /// The product.
    pub const fn product(&self) -> &'a Product<'a> {
        self.product
    }

    /// The template.
    pub const fn template(&self) -> Template {
        self.template
    }

    /// The look, with the fonts that are in use.
    pub const fn theme(&self) -> &Theme {
        &self.theme
    }

    /// The fonts that are in use.
    pub const fn fonts(&self) -> &'static FontSet {
        self.theme.fonts
    }

    /// How amounts are written.
    pub const fn locale(&self) -> &'a Locale {
        self.locale
    }

    /// The fixed words.
    pub const fn words(&self) -> &'a Words<'a> {
        self.words
    }

    /// The rules for unit prices, as they were given.
    pub const fn unit_pricing(&self) -> UnitPricing {
        self.pricing
    }

    /// The rules that this label follows: in Britain, a pack in ounces or pints is priced by the
    /// kilogram or the litre.
    pub fn pack_pricing(&self) -> UnitPricing {
        let currency = self.product.price.currency();
        let is_british = currency.code() == "GBP" || self.locale.tag().ends_with("-GB");
        match self.product.size {
            Some(size) if is_british => self.pricing.metric_for(size),
            _ => self.pricing,
        }
    }

    /// Whether the label is read from the right: its words are Hebrew or Arabic, or they are the
    /// English ones and the name is. The templates are then mirrored. For a layout of your own, give this to
    /// [`mirrored`](crate::Compose::mirrored).
    pub fn is_right_to_left(&self) -> bool {
        let word = self.words.sold_out;
        let is_english = word == Words::ENGLISH.sold_out;
        let text = if is_english { self.product.name } else { word };
        let font = self.fonts().title.first();
        font.is_some_and(|font| font.runs_right_to_left(text))
    }

    /// The text of one of the product's [own fields](Product::with_fields); empty if it has none of
    /// this name. A field that a [`Design`](crate::Design) never asks for is noted as not shown.
    pub fn field(&self, name: &str) -> &'a str {
        let Some((field, text)) = self.product.fields.named(name) else {
            return "";
        };
        if let Some(Usage { asked_fields, .. }) = self.usage {
            asked_fields.set(asked_fields.get() | bit_of(field));
        }
        text
    }

    /// What notes and errors call that field, for a widget's `with_field`.
    pub fn field_id(&self, name: &str) -> Field {
        let found = self.product.fields.named(name);
        found.map_or(Field::Other, |(field, _)| field)
    }

    /// That field as a [`Text`] in the theme's fonts, under its own name in notes. It takes no room
    /// if the product lacks the field.
    pub fn field_text(&self, name: &str) -> Text<'a> {
        Text::new(self.field(name))
            .with_fonts(self.fonts().body)
            .with_field(self.field_id(name))
    }

    /// Notes each of the product's own fields that has a text, and no bit in `asked`.
    #[inline(never)] // Its locals would lie on the stack while the label is drawn.
    pub(super) fn note_unshown_fields(&self, asked: u16, canvas: &mut Canvas<'_>) {
        for field in self.product.fields.filled() {
            if asked & bit_of(field) == 0 {
                canvas.note(Note::NotShown(field));
            }
        }
    }

    /// Notes where the product's description and own fields do not go with the template.
    #[inline(never)] // As for `note_unshown_fields`.
    fn note_unused_texts(&self, canvas: &mut Canvas<'_>) {
        match (
            self.template == Template::Info,
            self.product.description.is_empty(),
        ) {
            (true, true) => canvas.note(Note::Lacking(Field::Description)),
            (false, false) => canvas.note(Note::NotShown(Field::Description)),
            _ => {}
        }
        // A design may show them beside the template.
        if self.usage.is_none() {
            self.note_unshown_fields(0, canvas);
        }
    }

    /// The widgets that this tag is made of, for arranging them another way; see [`parts`].
    /// The label's size and pixel pitch decide how large the text and the barcode are.
    ///
    /// # Errors
    /// If the template lacks a field, a price cannot be worked out or the barcode's data is invalid.
    pub fn parts(&self, label: Size, pitch_um: Option<u16>) -> Result<Parts<'_>, Error> {
        let mut parts = Parts::blank(self, label);
        parts.write(pitch_um)?;
        Ok(parts)
    }

    /// The template that decides what stands in the price's place.
    pub(super) fn price_template(&self) -> Template {
        match self.template {
            Template::Info => Template::suiting(self.product),
            template => template,
        }
    }
}

fn bit_of(field: Field) -> u16 {
    field.own_index().map_or(0, |index| 1 << index)
}

impl Widget for PriceTag<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        // It is filled in place, because a returned value would lie on the stack twice.
        let mut parts = Parts::blank(self, canvas.size());
        parts.write(canvas.pitch_um())?;
        parts.is_on_paper = canvas.is_blank();
        if canvas.ground() != Some(Role::Paper) {
            canvas.fill(canvas.bounds(), Role::Paper);
        }
        canvas.set_background(Role::Paper);
        let is_mirrored = canvas.is_mirrored() || self.is_right_to_left();
        canvas.in_direction(is_mirrored, |canvas| plan::draw(canvas, &parts))?;
        self.note_unused_texts(canvas);
        Ok(())
    }
}
