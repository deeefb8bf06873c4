use embedded_graphics::prelude::*;

use super::arrange::{Arrangement, has_room_for_digits};
use super::code_slot::CodeSlot;
use super::deck::Deck;
use super::hero::Hero;
use super::product::Product;
use super::space::Space;
use super::style::{Style, Template};
use super::words::Words;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::money::{Locale, UnitPricing};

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
    pub(crate) product: &'a Product<'a>,
    pub(crate) style: Style<'a>,
}

impl<'a> PriceTag<'a> {
    /// A multibuy, promotion or standard label, by the product's prices. It has English words,
    /// and amounts as their currency is usually written.
    pub const fn new(product: &'a Product<'a>) -> Self {
        let style = Style {
            template: Template::suiting(product),
            locale: product.price.currency().locale(),
            words: Words::ENGLISH,
            pricing: UnitPricing::new(),
        };
        Self { product, style }
    }

    /// Chooses the template.
    pub const fn with_template(mut self, template: Template) -> Self {
        self.style.template = template;
        self
    }

    /// Sets how amounts are written.
    pub const fn with_locale(mut self, locale: &'a Locale) -> Self {
        self.style.locale = locale;
        self
    }

    /// Sets the fixed words.
    pub const fn with_words(mut self, words: &'a Words<'a>) -> Self {
        self.style.words = words;
        self
    }

    /// Sets the rules for unit prices.
    pub const fn with_unit_pricing(mut self, pricing: UnitPricing) -> Self {
        self.style.pricing = pricing;
        self
    }

    /// The product.
    pub const fn product(&self) -> &'a Product<'a> {
        self.product
    }

    /// How amounts are written.
    pub const fn locale(&self) -> &'a Locale {
        self.style.locale
    }

    /// The fixed words.
    pub const fn words(&self) -> &'a Words<'a> {
        self.style.words
    }

    /// The rules for unit prices.
    pub const fn unit_pricing(&self) -> UnitPricing {
        self.style.pricing
    }
}

impl Widget for PriceTag<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut deck = Deck::new(self.product, &self.style);
        deck.write(canvas)?;
        let slot = match self.product.code {
            Some(code) => CodeSlot::find(code, has_room_for_digits(&deck, canvas.size()), canvas)?,
            None => None,
        };
        let code_space = draw_around(slot.as_ref(), &deck, canvas)?;
        canvas.place(&slot, code_space.area())
    }
}

/// Draws all but the barcode, and returns the place for that.
#[inline(never)] // Its locals would lie on the stack while the deck and the barcode are worked out.
fn draw_around(
    slot: Option<&CodeSlot<'_>>,
    deck: &Deck<'_>,
    canvas: &mut Canvas<'_>,
) -> Result<Space, Error> {
    let mut parts = Arrangement::new(deck, slot.map(|slot| (slot.posture, slot.size)));
    parts.fit(canvas.size());
    canvas.fill(canvas.bounds(), Role::Paper);
    let hero = Hero {
        deck,
        margin: parts.hero_margin as u8,
        align: parts.hero_align,
    };
    canvas.place(&hero, parts.hero_space.area())?;
    parts.facts.draw(canvas, parts.facts_space)?;
    canvas.place(&parts.small_print, parts.small_print_space.area())?;
    parts.header.draw(deck, canvas).map(|()| parts.code_space)
}
