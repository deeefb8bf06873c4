//! Writing a product with its style, as a tag needs them to lay the label out.
//!
//! What every label has comes first. The rest are numbered fields, so that a label carries only
//! what it shows, and a later release can add more.

use super::content::form;
use super::refusal::Refusal;
use super::values::Writer;
use crate::money::wire::{pricing_parts, write_money_style, write_size};
use crate::money::{Money, PackSize, Unit, UnitPricing};
use crate::template::own_fields::is_name;
use crate::template::{PriceTag, Product, Template, Theme, Words};
use crate::text::{FontSet, fonts};

/// The numbers of the fields. They never change.
pub(super) mod field {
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
    pub const OWN_FIELDS: u8 = 11;
    /// The first of [`texts`](super::texts).
    pub const TEXTS: u8 = 32;
    /// The first of [`words`](super::words).
    pub const WORDS: u8 = 64;
}

pub(super) fn texts<'a, 'b>(product: &'b mut Product<'a>) -> [&'b mut &'a str; 6] {
    [
        &mut product.brand,
        &mut product.origin,
        &mut product.description,
        &mut product.sku,
        &mut product.valid_until,
        &mut product.location,
    ]
}

const WORD_COUNT: usize = 12;

pub(super) fn words<'a, 'b>(words: &'b mut Words<'a>) -> [&'b mut &'a str; WORD_COUNT] {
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
        &mut words.prior_price,
    ]
}

/// Which of [`words`] a template may show.
fn needed_words(tag: &PriceTag<'_>) -> [bool; WORD_COUNT] {
    let product = tag.product();
    let template = tag.template();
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
        has_caption(tag) && matches!(template, Template::Promotion | Template::Info),
    ]
}

/// A tag of an earlier release refuses a label with this word, so it travels only where it shows.
fn has_caption(tag: &PriceTag<'_>) -> bool {
    tag.product().regular_price.is_some() && !tag.words().prior_price.is_empty()
}

/// Writes a label that the tag lays out itself, in a built-in template. The theme and the fonts
/// travel as their names.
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
    let mut writer = Writer::new(buffer);
    writer.put((form::PRODUCT, is_portrait, template.id()))?;
    write_facts(&mut product, tag, &mut writer)?;
    write_words(tag, needed_words(tag), &mut writer)?;
    Ok(writer.finish())
}

/// Like [`write_product`], for the tag's [`Design`](crate::Design) of this name. Nothing says what that shows, so
/// all of the product travels, with its own fields and every word that is not the English one.
///
/// # Errors
/// As for [`write_product`]. [`Refusal::Malformed`] if the name or the fields break their limits.
pub fn write_product_for<'a>(
    design: &str,
    tag: &PriceTag<'_>,
    is_portrait: bool,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], Refusal> {
    let mut product = *tag.product();
    if !is_name(design) || product.check_fields().is_err() {
        return Err(Refusal::Malformed);
    }
    let mut writer = Writer::new(buffer);
    writer.put((form::PRODUCT, is_portrait, design))?;
    write_facts(&mut product, tag, &mut writer)?;
    write_words(tag, translated_words(*tag.words()), &mut writer)?;
    write_own_fields(&product, &mut writer)?;
    Ok(writer.finish())
}

/// Which of [`words`] differ from the English ones, which every tag has.
fn translated_words(mut given: Words<'_>) -> [bool; WORD_COUNT] {
    let mut english = *Words::ENGLISH;
    let given = words(&mut given);
    let english = words(&mut english);
    core::array::from_fn(|index| given.get(index) != english.get(index))
}

fn write_facts(
    product: &mut Product<'_>,
    tag: &PriceTag<'_>,
    writer: &mut Writer<'_>,
) -> Result<(), Refusal> {
    if product.logo.is_some() {
        return Err(Refusal::Unsupported);
    }
    write_money_style(product.price.currency(), tag.locale(), writer)?;
    writer.put((product.price.minor(), product.name))?;
    write_amounts(product, writer)?;
    write_quantities(product, tag.pack_pricing(), writer)?;
    if let Some(code) = product.code {
        writer.put((field::CODE, code.symbology().id(), code.data()))?;
    }
    write_look(tag, writer)?;
    for (number, text) in (field::TEXTS..).zip(texts(product)) {
        if !text.is_empty() {
            writer.put((number, *text))?;
        }
    }
    Ok(())
}

fn write_words(
    tag: &PriceTag<'_>,
    needed: [bool; WORD_COUNT],
    writer: &mut Writer<'_>,
) -> Result<(), Refusal> {
    let mut all_words = *tag.words();
    for ((number, word), is_needed) in (field::WORDS..).zip(words(&mut all_words)).zip(needed) {
        if is_needed {
            writer.put((number, *word))?;
        }
    }
    Ok(())
}

/// Empty fields travel too, because notes name a field by its place among them.
fn write_own_fields(product: &Product<'_>, writer: &mut Writer<'_>) -> Result<(), Refusal> {
    if product.fields().next().is_none() {
        return Ok(());
    }
    writer.put(field::OWN_FIELDS)?;
    writer.put_pieces(&|piece| {
        for (index, (name, text)) in product.fields().enumerate() {
            let before = if index == 0 { "" } else { "\0" };
            [before, name, "=", text].into_iter().for_each(&mut *piece);
        }
    })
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
