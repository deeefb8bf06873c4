use crate::money::{Amount, Digits, Locale, PackSize, Unit};

/// The fixed words of the templates.
///
/// ```
/// use shelfink_widgets::Words;
///
/// const OURS: Words<'static> = {
///     let mut words = *Words::ENGLISH;
///     words.loyalty_price = "MEMBERS PAY";
///     words
/// };
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Words<'a> {
    /// Before the basis of a unit price: "per".
    pub per: &'a str,
    /// After `per`: "litre".
    pub litre: &'a str,
    /// After `per`, or a count of one: "piece".
    pub piece: &'a str,
    /// After a count: "pcs".
    pub pieces: &'a str,
    /// After the single price of a multibuy: "each".
    pub each: &'a str,
    /// After the count of a multibuy: "FOR".
    pub count_for: &'a str,
    /// After the deposit: "deposit".
    pub deposit: &'a str,
    /// Before the last day of an offer: "until".
    pub until: &'a str,
    /// Above a loyalty price: "CLUB PRICE".
    pub loyalty_price: &'a str,
    /// After the price for others: "without card".
    pub without_card: &'a str,
    /// "SOLD OUT".
    pub sold_out: &'a str,
}

macro_rules! languages {
    ($fields:tt $($name:ident = $tag:literal: $words:tt;)+) => {
        impl Words<'static> {
            $(#[doc = concat!("The words for `", $tag, "`.")] pub const $name: &'static Self = &languages!($fields = $words);)+

            /// The built-in words for a language such as `de`, or for a locale such as `de-CH`.
            pub fn find(tag: &str) -> Option<&'static Self> {
                let language = tag.split(['-', '_']).next()?;
                let mut known = [$(($tag, Self::$name)),+].into_iter();
                known.find(|(tag, _)| tag.eq_ignore_ascii_case(language)).map(|(_, words)| words)
            }
        }
    };
    ([$($field:ident),+] = [$($word:literal),+]) => { Self { $($field: $word),+ } };
}

languages! {
    [per, litre, piece, pieces, each, count_for, deposit, until, loyalty_price, without_card, sold_out]
    ENGLISH = "en": ["per", "litre", "piece", "pcs", "each", "FOR", "deposit", "until", "CLUB PRICE", "without card", "SOLD OUT"];
    GERMAN = "de": ["je", "Liter", "Stück", "Stück", "einzeln", "FÜR", "Pfand", "bis", "KARTENPREIS", "ohne Karte", "AUSVERKAUFT"];
    FRENCH = "fr": ["par", "litre", "pièce", "pièces", "l’unité", "POUR", "consigne", "jusqu’au", "PRIX CARTE", "sans carte", "ÉPUISÉ"];
    DUTCH = "nl": ["per", "liter", "stuk", "stuks", "per stuk", "VOOR", "statiegeld", "t/m", "KAARTPRIJS", "zonder kaart", "UITVERKOCHT"];
    SWEDISH = "sv": ["per", "liter", "styck", "st", "styck", "FÖR", "pant", "t.o.m.", "MEDLEMSPRIS", "utan kort", "SLUTSÅLD"];
    POLISH = "pl": ["za", "litr", "szt.", "szt.", "za sztukę", "ZA", "kaucja", "do", "CENA Z KARTĄ", "bez karty", "WYPRZEDANE"];
}

impl Words<'_> {
    /// What follows [`per`](Self::per) in a unit price: "kg", "litre" or "100 g".
    pub fn basis(&self, basis: PackSize, locale: &Locale) -> Amount {
        Amount::from_text(self.basis_digits(basis, locale))
    }

    pub(super) fn basis_digits(&self, basis: PackSize, locale: &Locale) -> Digits {
        let word = match basis.unit() {
            Unit::Litre => self.litre,
            Unit::Piece => self.piece,
            unit => unit.symbol(),
        };
        let single = Digits::try_from(word).ok().filter(|_| basis.is_one_unit());
        single.unwrap_or_else(|| basis.to_digits(locale, self.pieces))
    }
}
