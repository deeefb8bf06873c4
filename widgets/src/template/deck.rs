//! What a label says, written out before anything is placed.

use super::kind::Template;
use super::price_tag::PriceTag;
use super::product::Product;
use crate::canvas::Canvas;
use crate::error::Error;
use crate::field::Field;
use crate::money::{
    Amount, Digits, Money, MoneyError, PackSize, Unit, push, push_discount, push_number,
};
use crate::report::Note;

#[derive(Debug)]
pub(super) struct Deck<'a> {
    pub product: &'a Product<'a>,
    pub tag: &'a PriceTag<'a>,
    /// What stands in the price's place. It is never `Info`, and `Standard` if the offer is none.
    pub template: Template,
    pub large_price: Money,
    pub unit_price: Option<Amount>,
    /// The price in small type: the regular one, or the only one when sold out.
    pub small_price: Option<Amount>,
    pub small_unit_price: Option<Amount>,
    pub deposit: Option<Amount>,
    pub size: Digits,
    pub basis: Digits,
    /// The discount, or for a multibuy what its deposit is taken by: "+3×".
    pub figure: heapless::String<8, u8>,
    offer_saves_nothing: bool,
    lacks_unit_price: bool,
}

impl<'a> Deck<'a> {
    pub fn new(tag: &'a PriceTag<'a>) -> Self {
        let product = tag.product;
        Self {
            product,
            tag,
            template: tag.price_template(),
            large_price: product.price,
            unit_price: None,
            small_price: None,
            small_unit_price: None,
            deposit: None,
            size: Digits::new(),
            basis: Digits::new(),
            figure: heapless::String::new(),
            offer_saves_nothing: false,
            lacks_unit_price: false,
        }
    }

    /// The number of pieces in a multibuy.
    pub fn count(&self) -> &str {
        let end = self.figure.len().saturating_sub("×".len());
        self.figure.get("+".len()..end).unwrap_or_default()
    }

    pub fn has_details(&self) -> bool {
        [self.product.brand, &self.size, self.product.origin]
            .iter()
            .any(|part| !part.is_empty())
    }

    /// Each step writes its text in place and is kept out of line, so that no more than one copy
    /// of a text lies on the stack.
    #[inline(never)]
    pub fn write(&mut self) -> Result<(), Error> {
        let product = self.product;
        if let Some(size) = &product.size {
            write_quantity(&mut self.size, self.tag, size)
                .ok_or(Error::DoesNotFit(Field::Details))?;
        }
        if self.template == Template::Bin {
            if product.location.is_empty() && product.sku.is_empty() {
                return Err(Error::MissingField(Field::Location));
            }
            return Ok(());
        }
        self.write_deposit()?;
        let (packs, small_price) = self.write_offer()?;
        if let Some(price) = small_price {
            self.write_small_price(price);
        }
        if let Some(quantity) = &product.sold_by {
            // This refuses a quantity of zero.
            self.tag.pricing.apply(product.price, *quantity)?;
            return self.write_basis(quantity, Field::SoldBy);
        }
        self.write_unit_price(self.large_price, packs, Field::UnitPrice)?;
        if let Some(price) = small_price.filter(|_| self.template.has_banner()) {
            self.write_unit_price(price, 1, Field::RegularUnitPrice)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn write_deposit(&mut self) -> Result<(), Error> {
        if let Some(deposit) = self.product.deposit {
            deposit.check_currency(self.product.price)?;
            self.deposit = Some(deposit.format(self.tag.locale));
        }
        Ok(())
    }

    #[inline(never)]
    fn write_small_price(&mut self, price: Money) {
        self.small_price = Some(price.format_price(self.tag.locale));
    }

    /// Writes what follows "per": "kg", "100 g" or "wash".
    #[inline(never)]
    fn write_basis(&mut self, basis: &PackSize, field: Field) -> Result<(), Error> {
        let written = match self.product.piece_words {
            Some((one, _)) if basis.unit() == Unit::Piece && basis.is_one_unit() => {
                self.basis.clear();
                self.basis.push_str(one).ok()
            }
            Some(_) if basis.unit() == Unit::Piece => {
                write_quantity(&mut self.basis, self.tag, basis)
            }
            _ => {
                self.basis = self.tag.words.basis_digits(*basis, self.tag.locale);
                Some(())
            }
        };
        written.ok_or(Error::DoesNotFit(field))
    }

    /// Returns how many pieces the large price buys, and the price to show in small type.
    fn write_offer(&mut self) -> Result<(u8, Option<Money>), Error> {
        let price = self.product.price;
        match self.template {
            Template::Promotion | Template::Loyalty => {
                let regular = self
                    .product
                    .regular_price
                    .ok_or(Error::MissingField(Field::RegularPrice))?;
                if let Some(percent) = price.discount_percent(regular)? {
                    push_discount(&mut self.figure, percent);
                }
                if price.minor() < regular.minor() {
                    return Ok((1, Some(regular)));
                }
            }
            Template::Multibuy => {
                let (count, total) = self
                    .product
                    .multibuy
                    .ok_or(Error::MissingField(Field::Multibuy))?;
                total.check_currency(price)?;
                if count == 0 {
                    return Err(MoneyError::ZeroQuantity.into());
                }
                let singly = price.minor().checked_mul(count.into());
                if singly.is_none_or(|singly| total.minor() < singly) {
                    push(&mut self.figure, "+");
                    push_number(&mut self.figure, count.into(), 0, None);
                    push(&mut self.figure, "×");
                    self.large_price = total;
                    return Ok((count, Some(price)));
                }
            }
            Template::SoldOut => return Ok((1, Some(price))),
            Template::Standard | Template::Bin | Template::Info => return Ok((1, None)),
        }
        self.offer_saves_nothing = true;
        self.template = Template::Standard;
        Ok((1, None))
    }

    /// `field` tells which of the two unit prices it is.
    #[inline(never)]
    fn write_unit_price(&mut self, price: Money, packs: u8, field: Field) -> Result<(), Error> {
        let Some(size) = self.product.size else {
            return Ok(());
        };
        match self.tag.pack_pricing().apply_to_packs(price, size, packs) {
            Ok(unit_price) if !unit_price.is_zero() || price.minor() == 0 => {
                let text = match field {
                    Field::UnitPrice => &mut self.unit_price,
                    _ => &mut self.small_unit_price,
                };
                *text = Some(unit_price.format(self.tag.locale));
                self.write_basis(&unit_price.basis(), Field::UnitPrice)
            }
            _ => {
                self.lacks_unit_price = true;
                Ok(())
            }
        }
    }

    /// Reports what the product has and the label does not say.
    #[inline(never)]
    pub fn note_omissions(&self, canvas: &mut Canvas<'_>) {
        let product = self.product;
        let asked = self.tag.price_template();
        let compares = matches!(asked, Template::Promotion | Template::Loyalty);
        let mut note_if = |holds: bool, note: Note| {
            if holds {
                canvas.note(note);
            }
        };
        note_if(
            product.regular_price.is_some() && !compares,
            Note::NotShown(Field::RegularPrice),
        );
        note_if(
            product.multibuy.is_some() && asked != Template::Multibuy,
            Note::NotShown(Field::Multibuy),
        );
        note_if(
            product.deposit.is_some() && asked == Template::Bin,
            Note::NotShown(Field::Deposit),
        );
        note_if(
            !product.location.is_empty() && asked != Template::Bin,
            Note::NotShown(Field::Location),
        );
        note_if(self.offer_saves_nothing, Note::NoReduction);
        note_if(self.lacks_unit_price, Note::NoUnitPrice);
    }
}

/// Writes "750 ml", or "40 washes". `None` if the word is too long.
#[inline(never)]
fn write_quantity(text: &mut Digits, tag: &PriceTag<'_>, size: &PackSize) -> Option<()> {
    *text = size.to_digits(tag.locale, "");
    if size.unit() != Unit::Piece {
        return Some(());
    }
    let usual_words = (tag.words.piece, tag.words.pieces);
    let (one, many) = tag.product.piece_words.unwrap_or(usual_words);
    text.push_str(if size.is_one_unit() { one } else { many })
        .ok()
}
