//! Currencies, locales and sizes in a message.
//!
//! A message says how its amounts are written, so that a tag needs no table of currencies. But
//! [`Money`](super::Money) refers to a `static` currency. So a received amount has a stand-in that
//! gives only the decimals, and the rest of the real currency travels in the received [`Locale`].

use super::currency::{Currency, Ending, MAX_SYMBOL_BYTES, MinorSign};
use super::locale::{Locale, Notation};
use super::pack_size::PackSize;
use super::unit::Unit;
use super::unit_price::UnitPricing;
use crate::message::{Reader, Refusal, Writer};

// A message gives a place in each of these lists, so they grow only at their ends.
const ENDINGS: [Ending; 4] = [Ending::Zeros, Ending::Bare, Ending::Dash, Ending::Colon];
const MINOR_SIGNS: [Option<MinorSign>; 3] = [None, Some(MinorSign::Pence), Some(MinorSign::Cent)];
const NOTATIONS: [Notation; 3] = [Notation::Usual, Notation::Full, Notation::Short];
const UNITS: [Unit; 17] = [
    Unit::Gram,
    Unit::Kilogram,
    Unit::Millilitre,
    Unit::Centilitre,
    Unit::Litre,
    Unit::Metre,
    Unit::Piece,
    Unit::Ounce,
    Unit::Pound,
    Unit::FluidOunce,
    Unit::Milligram,
    Unit::Decilitre,
    Unit::Pint,
    Unit::Quart,
    Unit::Gallon,
    Unit::ImperialPint,
    Unit::SquareMetre,
];

/// With longer marks, the largest amounts would outgrow their buffer.
const MAX_MARK_BYTES: usize = 3;
/// A minor sign counts hundredths.
const MINOR_SIGN_DECIMALS: u8 = 2;

const UNNAMED: &Locale = &Locale::new("und", '.', ',');

/// A stand-in's own symbol is no character, so no font has it. An amount that is written without
/// the received locale then stops the label, where it would have lost its currency in silence.
pub(crate) const NO_SYMBOL: &str = "\u{FFFE}";

/// By their decimals. `XXX` is ISO 4217's code for no currency.
static STAND_INS: [Option<Currency>; 4] = [
    Currency::new("XXX", NO_SYMBOL, 0, UNNAMED),
    Currency::new("XXX", NO_SYMBOL, 1, UNNAMED),
    Currency::new("XXX", NO_SYMBOL, 2, UNNAMED),
    Currency::new("XXX", NO_SYMBOL, 3, UNNAMED),
];

/// What a stand-in lacks of the currency that was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SentCurrency {
    symbol: [u8; MAX_SYMBOL_BYTES],
    symbol_bytes: u8,
    ending: Ending,
    minor_sign: Option<MinorSign>,
    is_close_to_number: bool,
}

impl SentCurrency {
    pub(super) fn symbol(&self) -> &str {
        let bytes = self.symbol.get(..self.symbol_bytes.into());
        str::from_utf8(bytes.unwrap_or_default()).unwrap_or_default()
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, Refusal> {
        let text: &str = reader.take()?;
        let mut symbol = [0; MAX_SYMBOL_BYTES];
        let used = symbol.get_mut(..text.len()).ok_or(Refusal::Unsupported)?;
        used.copy_from_slice(text.as_bytes());
        Ok(Self {
            symbol,
            symbol_bytes: text.len() as u8,
            ending: reader.choose(&ENDINGS)?,
            minor_sign: reader.choose(&MINOR_SIGNS)?,
            is_close_to_number: reader.take()?,
        })
    }
}

impl Locale {
    /// `currency`, with the habits of the one that was sent if this locale was.
    pub(super) fn with_sent_habits(&self, currency: &Currency) -> Currency {
        let mut currency = *currency;
        if let Some(sent) = &self.sent {
            currency.ending = sent.ending;
            currency.minor_sign = sent.minor_sign;
            currency.is_close_to_number = sent.is_close_to_number;
        }
        currency
    }
}

pub(crate) fn write_money_style(
    currency: &Currency,
    locale: &Locale,
    writer: &mut Writer<'_>,
) -> Result<(), Refusal> {
    writer.put((currency.decimals(), locale.symbol(currency)))?;
    writer.put_choice(currency.ending, &ENDINGS)?;
    writer.put_choice(currency.minor_sign, &MINOR_SIGNS)?;
    writer.put(currency.is_close_to_number)?;
    writer.put((locale.decimal_mark, locale.group_mark))?;
    writer.put((locale.symbol_after, locale.spaced))?;
    writer.put((locale.group_from_digits, locale.groups_in_twos))?;
    writer.put_choice(locale.notation, &NOTATIONS)
}

pub(crate) fn read_money_style(
    reader: &mut Reader<'_>,
) -> Result<(&'static Currency, Locale), Refusal> {
    let decimals: u8 = reader.take()?;
    let stand_in = STAND_INS.get(usize::from(decimals));
    let stand_in = stand_in.and_then(Option::as_ref);
    let stand_in = stand_in.ok_or(Refusal::Unsupported)?;
    let sent = SentCurrency::read(reader)?;
    if sent.minor_sign.is_some() && decimals != MINOR_SIGN_DECIMALS {
        return Err(Refusal::Malformed);
    }
    let mut locale = Locale::new(UNNAMED.tag, read_mark(reader)?, read_mark(reader)?);
    locale.symbol_after = reader.take()?;
    locale.spaced = reader.take()?;
    locale.group_from_digits = reader.take()?;
    locale.groups_in_twos = reader.take()?;
    locale.notation = reader.choose(&NOTATIONS)?;
    locale.sent = Some(sent);
    Ok((stand_in, locale))
}

fn read_mark(reader: &mut Reader<'_>) -> Result<char, Refusal> {
    let mark: char = reader.take()?;
    if mark.is_ascii_digit() || mark.len_utf8() > MAX_MARK_BYTES {
        return Err(Refusal::Malformed);
    }
    Ok(mark)
}

pub(crate) fn write_size(size: PackSize, writer: &mut Writer<'_>) -> Result<(), Refusal> {
    writer.put((size.count, size.millionths))?;
    writer.put_choice(size.unit(), &UNITS)
}

pub(crate) fn read_size(reader: &mut Reader<'_>) -> Result<PackSize, Refusal> {
    let count = reader.take()?;
    let each = PackSize::from_millionths(reader.take()?, reader.choose(&UNITS)?);
    Ok(each.times(count))
}

/// The basis, and the unit price below which tenths are shown.
pub(crate) const fn pricing_parts(pricing: UnitPricing) -> (Option<PackSize>, u64) {
    (pricing.basis, pricing.tenths_below_minor)
}
