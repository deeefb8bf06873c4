//! What a label says, written out before anything is placed.

use super::product::Product;
use super::style::{Style, Template};
use crate::canvas::Canvas;
use crate::error::Error;
use crate::money::{Amount, Digits, Money, MoneyError, PackSize, Unit, push_discount, push_number};
use crate::report::{Field, Note};

pub(super) struct Deck<'a> {
    pub product: &'a Product<'a>,
    pub style: &'a Style<'a>,
    /// Standard, if the offer turned out to be none.
    pub template: Template,
    pub large_price: Money,
    pub unit_price: Option<Amount>,
    /// The price in small type: the regular one, or the only one when sold out.
    pub small_price: Option<Amount>,
    pub small_unit_price: Option<Amount>,
    pub deposit: Option<Amount>,
    pub size: Digits,
    pub basis: Digits,
    /// The discount, or the count of a multibuy.
    pub figure: heapless::String<8, u8>,
}

impl<'a> Deck<'a> {
    pub fn new(product: &'a Product<'a>, style: &'a Style<'a>) -> Self {
        Self {
            product,
            style,
            template: style.template,
            large_price: product.price,
            unit_price: None,
            small_price: None,
            small_unit_price: None,
            deposit: None,
            size: Digits::new(),
            basis: Digits::new(),
            figure: heapless::String::new(),
        }
    }

    /// Whether the large price has a colour of its own, which runs to the label's edge.
    pub fn has_fill(&self) -> bool {
        self.template != Template::Standard
    }

    pub fn has_details(&self) -> bool {
        [self.product.brand, &self.size, self.product.origin]
            .iter()
            .any(|part| !part.is_empty())
    }

    /// The height of the banner and the unit price that an offer has beside its price.
    pub fn offer_px(&self) -> u32 {
        match self.template {
            Template::Multibuy | Template::Loyalty if !self.basis.is_empty() => 32,
            Template::Multibuy | Template::Loyalty => 17,
            _ => 0,
        }
    }

    #[inline(never)]
    pub fn write(&mut self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let product = self.product;
        let locale = self.style.locale;
        self.note_unused(canvas);
        if let Some(size) = product.size {
            self.size = self.quantity(size, Field::Details)?;
        }
        if self.template == Template::Bin {
            let has_heading = !product.location.is_empty() || !product.sku.is_empty();
            return if has_heading {
                Ok(())
            } else {
                Err(Error::MissingField(Field::Location))
            };
        }
        if let Some(deposit) = product.deposit {
            deposit.check_currency(product.price)?;
            self.deposit = Some(deposit.format(locale));
        }
        let (packs, small_price) = self.write_offer(canvas)?;
        self.small_price = small_price.map(|price| price.format(locale));
        if let Some(quantity) = product.sold_by {
            // This refuses a quantity of zero.
            self.style.pricing.apply(product.price, quantity)?;
            self.basis = self.basis(quantity, Field::SoldBy)?;
            return Ok(());
        }
        self.unit_price = self.unit_price_of(self.large_price, packs, canvas)?;
        if let (Template::Multibuy | Template::Loyalty, Some(price)) = (self.template, small_price)
        {
            self.small_unit_price = self.unit_price_of(price, 1, canvas)?;
        }
        Ok(())
    }

    /// "750 ml", or "40 washes".
    fn quantity(&self, size: PackSize, field: Field) -> Result<Digits, Error> {
        let words = self.style.words;
        let (one, many) = self
            .product
            .piece_words
            .unwrap_or((words.piece, words.pieces));
        let mut text = size.to_digits(self.style.locale, "");
        if size.unit() == Unit::Piece {
            let word = if size.is_one_unit() { one } else { many };
            text.push_str(word).map_err(|_| Error::DoesNotFit(field))?;
        }
        Ok(text)
    }

    /// What follows "per": "kg", "100 g" or "wash".
    fn basis(&self, basis: PackSize, field: Field) -> Result<Digits, Error> {
        match self.product.piece_words {
            Some((one, _)) if basis == PackSize::new(1, Unit::Piece) => {
                Digits::try_from(one).map_err(|_| Error::DoesNotFit(field))
            }
            Some(_) if basis.unit() == Unit::Piece => self.quantity(basis, field),
            _ => Ok(self.style.words.basis_digits(basis, self.style.locale)),
        }
    }

    /// Returns how many pieces the large price buys, and the price to show in small type.
    fn write_offer(&mut self, canvas: &mut Canvas<'_>) -> Result<(u8, Option<Money>), Error> {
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
                if total
                    .minor()
                    .checked_div(count.into())
                    .ok_or(MoneyError::ZeroQuantity)?
                    < price.minor()
                {
                    push_number(&mut self.figure, count.into(), 0, None);
                    self.large_price = total;
                    return Ok((count, Some(price)));
                }
            }
            Template::SoldOut => return Ok((1, Some(price))),
            Template::Standard | Template::Bin => return Ok((1, None)),
        }
        canvas.note(Note::NoReduction);
        self.template = Template::Standard;
        Ok((1, None))
    }

    fn unit_price_of(
        &mut self,
        price: Money,
        packs: u8,
        canvas: &mut Canvas<'_>,
    ) -> Result<Option<Amount>, Error> {
        let Some(size) = self.product.size else {
            return Ok(None);
        };
        match self.style.pricing.apply_to_packs(price, size, packs) {
            Ok(unit_price) if !unit_price.is_zero() || price.minor() == 0 => {
                self.basis = self.basis(unit_price.basis(), Field::UnitPrice)?;
                Ok(Some(unit_price.format(self.style.locale)))
            }
            _ => {
                canvas.note(Note::NoUnitPrice);
                Ok(None)
            }
        }
    }

    fn note_unused(&self, canvas: &mut Canvas<'_>) {
        let (product, template) = (self.product, self.template);
        let compares = matches!(template, Template::Promotion | Template::Loyalty);
        for (field, unused) in [
            (
                Field::RegularPrice,
                product.regular_price.is_some() && !compares,
            ),
            (
                Field::Multibuy,
                product.multibuy.is_some() && template != Template::Multibuy,
            ),
            (
                Field::Deposit,
                product.deposit.is_some() && template == Template::Bin,
            ),
            (
                Field::Location,
                !product.location.is_empty() && template != Template::Bin,
            ),
            (Field::Description, !product.description.is_empty()),
        ] {
            if unused {
                canvas.note(Note::NotShown(field));
            }
        }
    }
}
