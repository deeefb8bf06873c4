//! A product with its style, as a tag reads them from a message.

use super::abilities::Abilities;
use super::product::{field, texts, words};
use super::refusal::Refusal;
use super::values::Reader;
use crate::canvas::{Canvas, Widget};
use crate::error::Error;
use crate::money::wire::{read_money_style, read_size};
use crate::money::{Currency, Locale, Money, UnitPricing};
use crate::symbol::Code;
use crate::template::{Design, PriceTag, Product, Theme, Words};
use crate::text::{FontSet, fonts};

/// What [`write_product`](super::write_product) wrote, found to be sound.
///
/// It is read again for each use, since it would take ten times the RAM once it is read.
#[derive(Clone, Copy, Debug)]
pub(super) struct SentProduct<'a> {
    design: &'static Design,
    /// All that follows the design's name.
    bytes: &'a [u8],
    abilities: Abilities,
}

impl<'a> SentProduct<'a> {
    pub fn read(reader: &mut Reader<'a>, abilities: &Abilities) -> Result<Self, Refusal> {
        let sent = Self {
            design: abilities.design(reader.take()?)?,
            bytes: reader.rest(),
            abilities: *abilities,
        };
        sent.lend(&mut |_| {})?;
        Ok(sent)
    }

    pub const fn design(&self) -> &'static Design {
        self.design
    }

    pub fn product(&self) -> Option<Product<'a>> {
        let mut product = None;
        self.lend(&mut |facts| product = Some(facts.product)).ok()?;
        product
    }

    /// The names of its barcode, theme and fonts.
    pub fn needs(&self) -> impl Iterator<Item = &'static str> + use<> {
        let mut names = [None; 3];
        // `read` has found the bytes sound.
        let _ = self.lend(&mut |facts| {
            names = [
                facts.product.code.map(|code| code.symbology().id()),
                facts.theme.map(Theme::name),
                facts.font_set.map(|set| set.id),
            ];
        });
        names.into_iter().flatten()
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut drawn = Ok(());
        // `read` has found the bytes sound.
        let _ = self.lend(&mut |facts| drawn = self.design.label(&facts.price_tag()).draw(canvas));
        drawn
    }

    /// Reads the bytes in place, because a returned value would lie on the stack several times.
    fn lend(&self, borrow: &mut dyn FnMut(&Facts<'a>)) -> Result<(), Refusal> {
        let mut facts = Facts::BLANK;
        facts.read(&mut Reader::new(self.bytes), &self.abilities)?;
        borrow(&facts);
        Ok(())
    }
}

/// All that the message says. Its texts lie in the message.
struct Facts<'a> {
    product: Product<'a>,
    locale: Locale,
    words: Words<'a>,
    pricing: UnitPricing,
    theme: Option<&'static Theme>,
    font_set: Option<&'static FontSet>,
}

impl<'a> Facts<'a> {
    const BLANK: Self = Self {
        product: Product::new("", Money::new(0, Currency::EUR)),
        locale: *Currency::EUR.locale(),
        words: *Words::ENGLISH,
        pricing: UnitPricing::new(),
        theme: None,
        font_set: None,
    };

    #[inline(never)] // Its locals would stay on the stack while the label is drawn.
    fn read(&mut self, reader: &mut Reader<'a>, abilities: &Abilities) -> Result<(), Refusal> {
        let (currency, locale) = read_money_style(reader)?;
        self.locale = locale;
        self.product.price = Money::new(reader.take()?, currency);
        self.product.name = reader.take()?;
        while !reader.rest().is_empty() {
            self.read_field(reader, currency, abilities)?;
        }
        Ok(())
    }

    fn read_field(
        &mut self,
        reader: &mut Reader<'a>,
        currency: &'static Currency,
        abilities: &Abilities,
    ) -> Result<(), Refusal> {
        let product = &mut self.product;
        let money = |minor| Money::new(minor, currency);
        match reader.take()? {
            field::REGULAR_PRICE => product.regular_price = Some(money(reader.take()?)),
            field::MULTIBUY => {
                *product = product.with_multibuy(reader.take()?, money(reader.take()?));
            }
            field::DEPOSIT => product.deposit = Some(money(reader.take()?)),
            field::SIZE => product.size = Some(read_size(reader)?),
            field::SOLD_BY => product.sold_by = Some(read_size(reader)?),
            field::PIECE_WORDS => {
                *product = product.with_piece_words(reader.take()?, reader.take()?);
            }
            field::CODE => {
                let symbology = abilities.symbology(reader.take()?)?;
                product.code = Some(Code::new(symbology, reader.take()?));
            }
            field::BASIS => self.pricing = self.pricing.with_basis(read_size(reader)?),
            field::TENTHS_BELOW => {
                self.pricing = self.pricing.with_tenths_below_minor(reader.take()?);
            }
            field::THEME => self.theme = Some(abilities.theme(reader.take()?)?),
            field::FONT_SET => self.font_set = Some(abilities.font_set(reader.take()?)?),
            field::OWN_FIELDS => *product = product.with_packed_fields(reader.take()?),
            number @ field::WORDS.. => {
                read_text(&mut words(&mut self.words), number - field::WORDS, reader)?;
            }
            number @ field::TEXTS.. => {
                read_text(&mut texts(product), number - field::TEXTS, reader)?;
            }
            // Leaving it out might make the label wrong.
            _ => return Err(Refusal::Unsupported),
        }
        Ok(())
    }

    /// It has no template of its own choosing yet, since choosing at run time would link them all.
    #[inline(never)] // As for `read`.
    fn price_tag(&self) -> PriceTag<'_> {
        PriceTag::new(&self.product)
            .with_theme(self.theme.unwrap_or(Theme::CLASSIC))
            .with_fonts(self.font_set.unwrap_or(&fonts::LATIN))
            .with_locale(&self.locale)
            .with_words(&self.words)
            .with_unit_pricing(self.pricing)
    }
}

fn read_text<'a>(
    slots: &mut [&mut &'a str],
    index: u8,
    reader: &mut Reader<'a>,
) -> Result<(), Refusal> {
    let slot = slots.get_mut(usize::from(index));
    let slot = slot.ok_or(Refusal::Unsupported)?;
    **slot = reader.take()?;
    Ok(())
}
