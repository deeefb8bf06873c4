//! A product with its style, as a tag needs them to lay the label out.
//!
//! What every label has comes first. The rest are numbered fields, so that a label carries only
//! what it shows, and a later release can add more.

use super::abilities::Abilities;
use super::content::form;
use super::refusal::Refusal;
use super::values::{Reader, Writer};
use crate::money::wire::{pricing_parts, write_size};
use crate::money::wire::{read_money_style, read_size, write_money_style};
use crate::money::{Currency, Locale, Money, PackSize, Unit, UnitPricing};
use crate::symbol::Code;
use crate::template::{PriceTag, Product, Template, Theme, Words};
use crate::text::{FontSet, fonts};

/// The numbers of the fields. They never change.
mod field {
    pub const REGULAR_PRICE: u8 = 0;
    pub const MULTIBUY: u8 = 1;
    pub const DEPOSIT: u8 = 2;
    pub const SIZE: u8 = 3;
    pub const SOLD_BY: u8 = 4;
    pub const PIECE_WORDS: u8 = 5;
    pub const CODE: u8 = 6;
    pub const BASIS: u8 = 7;
    pub const TENTHS_BELOW: u8 = 8;
    pub const THEME: u8 = 9;
    pub const FONT_SET: u8 = 10;
    /// The first of [`texts`](super::texts).
    pub const TEXTS: u8 = 32;
    /// The first of [`words`](super::words).
    pub const WORDS: u8 = 64;
}

fn texts<'a, 'b>(product: &'b mut Product<'a>) -> [&'b mut &'a str; 6] {
    [
        &mut product.brand,
        &mut product.origin,
        &mut product.description,
        &mut product.sku,
        &mut product.valid_until,
        &mut product.location,
    ]
}

const WORD_COUNT: usize = 11;

fn words<'a, 'b>(words: &'b mut Words<'a>) -> [&'b mut &'a str; WORD_COUNT] {
    [
        &mut words.per,
        &mut words.litre,
        &mut words.piece,
        &mut words.pieces,
        &mut words.each,
        &mut words.count_for,
        &mut words.deposit,
        &mut words.until,
        &mut words.loyalty_price,
        &mut words.without_card,
        &mut words.sold_out,
    ]
}

/// Which of [`words`] the label may show.
fn needed_words(product: &Product<'_>, template: Template) -> [bool; WORD_COUNT] {
    let quantities = [product.size, product.sold_by];
    let mut units = quantities.into_iter().flatten().map(PackSize::unit);
    let is_measured = quantities.iter().any(Option::is_some);
    let may_be_liquid = units.clone().any(|unit| {
        let in_litres = PackSize::new(1, unit).total_millionths(Unit::Litre);
        in_litres.is_some()
    });
    let is_counted = units.any(|unit| unit == Unit::Piece);
    let is_multibuy = product.multibuy().is_some();
    let is_loyalty = template == Template::Loyalty;
    [
        is_measured,
        may_be_liquid,
        is_counted,
        is_counted,
        is_multibuy,
        is_multibuy,
        product.deposit.is_some(),
        !product.valid_until.is_empty(),
        is_loyalty,
        is_loyalty,
        template == Template::SoldOut,
    ]
}

/// Writes a label that the tag lays out itself. The theme and the fonts travel as their names.
///
/// # Errors
/// If `buffer` is too short, or the amounts are in different currencies. [`Refusal::Unsupported`]
/// if only a picture can carry the label: it has a logo, or a theme or fonts without a name of
/// their own.
pub fn write_product<'a>(
    tag: &PriceTag<'_>,
    is_portrait: bool,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], Refusal> {
    let mut product = *tag.product();
    let template = tag.template();
    if template != Template::Info {
        // No other template shows it, and it is long.
        product.description = "";
    }
    if product.logo.is_some() {
        return Err(Refusal::Unsupported);
    }
    let mut writer = Writer::new(buffer);
    writer.put((form::PRODUCT, is_portrait, template.id()))?;
    write_money_style(product.price.currency(), tag.locale(), &mut writer)?;
    writer.put((product.price.minor(), product.name))?;
    write_amounts(&product, &mut writer)?;
    write_quantities(&product, tag.unit_pricing(), &mut writer)?;
    if let Some(code) = product.code {
        writer.put((field::CODE, code.symbology().id(), code.data()))?;
    }
    write_look(tag, &mut writer)?;
    let needed = needed_words(&product, template);
    for (number, text) in (field::TEXTS..).zip(texts(&mut product)) {
        if !text.is_empty() {
            writer.put((number, *text))?;
        }
    }
    let mut all_words = *tag.words();
    for ((number, word), is_needed) in (field::WORDS..).zip(words(&mut all_words)).zip(needed) {
        if is_needed {
            writer.put((number, *word))?;
        }
    }
    Ok(writer.finish())
}

fn write_look(tag: &PriceTag<'_>, writer: &mut Writer<'_>) -> Result<(), Refusal> {
    let theme = tag.theme();
    let name = theme.name();
    // A tag would take a changed copy of a built-in theme for the original.
    let is_misnamed =
        Theme::find(name).is_some() && theme.built_in().map(Theme::name) != Some(name);
    let unnamed_fonts = FontSet::new(&[], &[], &[], &[]);
    if is_misnamed || tag.fonts().id == unnamed_fonts.id {
        return Err(Refusal::Unsupported);
    }
    if name != Theme::CLASSIC.name() {
        writer.put((field::THEME, name))?;
    }
    if tag.fonts().id != fonts::LATIN.id {
        writer.put((field::FONT_SET, tag.fonts().id))?;
    }
    Ok(())
}

fn write_amounts(product: &Product<'_>, writer: &mut Writer<'_>) -> Result<(), Refusal> {
    let minor = |amount: Money| match amount.check_currency(product.price) {
        Ok(()) => Ok(amount.minor()),
        Err(_) => Err(Refusal::Undrawable),
    };
    if let Some(price) = product.regular_price {
        writer.put((field::REGULAR_PRICE, minor(price)?))?;
    }
    if let Some((count, total)) = product.multibuy() {
        writer.put((field::MULTIBUY, count, minor(total)?))?;
    }
    if let Some(deposit) = product.deposit {
        writer.put((field::DEPOSIT, minor(deposit)?))?;
    }
    Ok(())
}

fn write_quantities(
    product: &Product<'_>,
    pricing: UnitPricing,
    writer: &mut Writer<'_>,
) -> Result<(), Refusal> {
    let (basis, tenths_below_minor) = pricing_parts(pricing);
    let sizes = [
        (field::SIZE, product.size),
        (field::SOLD_BY, product.sold_by),
        (field::BASIS, basis),
    ];
    for (number, size) in sizes {
        if let Some(size) = size {
            writer.put(number)?;
            write_size(size, writer)?;
        }
    }
    if tenths_below_minor != 0 {
        writer.put((field::TENTHS_BELOW, tenths_below_minor))?;
    }
    if let Some((one, many)) = product.piece_words() {
        writer.put((field::PIECE_WORDS, one, many))?;
    }
    Ok(())
}

/// What [`write_product`] wrote. Its texts lie in the message.
#[derive(Clone, Copy, Debug)]
pub(super) struct SentProduct<'a> {
    product: Product<'a>,
    template: Template,
    locale: Locale,
    words: Words<'a>,
    pricing: UnitPricing,
    theme: Option<&'static Theme>,
    font_set: Option<&'static FontSet>,
}

impl<'a> SentProduct<'a> {
    pub fn read(reader: &mut Reader<'a>, abilities: &Abilities) -> Result<Self, Refusal> {
        let template = abilities.template(reader.take()?)?;
        let (currency, locale) = read_money_style(reader)?;
        let price = Money::new(reader.take()?, currency);
        let mut sent = Self {
            product: Product::new(reader.take()?, price),
            template,
            locale,
            words: *Words::ENGLISH,
            pricing: UnitPricing::new(),
            theme: None,
            font_set: None,
        };
        while !reader.rest().is_empty() {
            sent.read_field(reader, currency, abilities)?;
        }
        Ok(sent)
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

    pub fn price_tag(&self) -> PriceTag<'_> {
        PriceTag::new(&self.product)
            .with_template(self.template)
            .with_theme(self.theme.unwrap_or(Theme::CLASSIC))
            .with_fonts(self.font_set.unwrap_or(&fonts::LATIN))
            .with_locale(&self.locale)
            .with_words(&self.words)
            .with_unit_pricing(self.pricing)
    }

    pub fn needs(&self) -> impl Iterator<Item = &'static str> + use<> {
        let symbology = self.product.code.map(|code| code.symbology().id());
        let theme = self.theme.map(Theme::name);
        let font_set = self.font_set.map(|set| set.id);
        let names = [Some(self.template.id()), symbology, theme, font_set];
        names.into_iter().flatten()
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
