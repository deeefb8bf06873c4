//! What one header says: its words, and any currency, unit or remark on tax among them.

use shelfink_widgets::{Currency, PackSize, Unit};

use crate::shop::list::cells::{is_currency_mark, parse_basis};
use crate::shop::list::vocabulary::{Heading, Sense, Senses, VOCABULARY, words};

/// A longer cell is a sentence, and no header.
const LONGEST_HEADER_BYTES: usize = 200;
/// Codes that are also words. They count only in brackets, or in capitals at the header's end.
const WORDLIKE_CODES: [&str; 16] = [
    "ALL", "AMD", "BAM", "BOB", "CHE", "COP", "CUP", "GEL", "KGS", "MAD", "MOP", "PEN", "RUB",
    "SOS", "TOP", "TRY",
];

/// Whether a column's prices include tax.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::shop::list) enum Tax {
    Included,
    #[default]
    Unsaid,
    Excluded,
}

#[derive(Clone, Debug, Default)]
pub(in crate::shop::list) struct Header {
    pub text: String,
    /// Ways to look the header up, from the most exact.
    keys: Vec<String>,
    senses: Senses,
    pub currency_mark: Option<String>,
    /// The quantity in `Size (ml)` or `Price per 100 g`.
    pub measure: Option<PackSize>,
    /// The header names two units, as in `kg/l`.
    pub has_two_measures: bool,
    pub tax: Tax,
    /// Nothing is left once the currency, the unit and the tax are taken out.
    pub has_no_subject: bool,
}

impl Header {
    pub fn new(text: &str) -> Self {
        let mut header = Self {
            text: text.to_owned(),
            ..Self::default()
        };
        if text.len() > LONGEST_HEADER_BYTES || text.is_empty() {
            return header;
        }
        header.currency_mark = currency_mark(text).map(str::to_owned);
        let text = without_shop(text);
        let mut rest = words(&split_camel_case(text));
        header.keys.push(rest.concat());
        header.senses = VOCABULARY.senses_in(&rest);
        let currency_words = words(header.currency_mark.as_deref().unwrap_or_default());
        rest.retain(|word| !currency_words.contains(word));
        header.take_tax(&mut rest);
        header.take_measure(&mut rest);
        // "Price in", once the currency or the unit has gone.
        let has_lost_end = header.currency_mark.is_some() || header.measure.is_some();
        while has_lost_end && rest.last().is_some_and(|word| is(word, &[Sense::Per])) {
            rest.pop();
        }
        header.has_no_subject = rest.is_empty();
        header.keys.push(rest.concat());
        rest.retain(|word| !is(word, &[Sense::Filler]));
        header.keys.push(rest.concat());
        header
    }

    /// Takes the currency and the unit from a row of units under the header.
    pub fn add_units(&mut self, cell: &str) {
        let units = Self::new(&format!("({})", cell.trim_matches(['(', ')', '[', ']'])));
        self.currency_mark = self.currency_mark.take().or(units.currency_mark);
        self.measure = self.measure.or(units.measure);
    }

    fn take_tax(&mut self, rest: &mut Vec<String>) {
        let remarks = [
            Sense::Tax,
            Sense::With,
            Sense::Without,
            Sense::Gross,
            Sense::Net,
        ];
        let names_tax = self.has(Sense::Tax);
        let is_remark = |word: &String| match names_tax {
            true => is(word, &remarks) || word.parse::<u8>().is_ok(),
            false => {
                matches!(word.as_str(), "brutto" | "netto") || is(word, &[Sense::Gross, Sense::Net])
            }
        };
        // "Net weight" has nothing to do with tax.
        if !self.has(Sense::Price) && !rest.iter().all(is_remark) {
            return;
        }
        let is_added = self.has(Sense::Without) || self.text.contains('+');
        if self.has(Sense::Net) || (names_tax && is_added) {
            self.tax = Tax::Excluded;
        } else if self.has(Sense::Gross)
            || (names_tax && self.has_any(&[Sense::With, Sense::Price]))
        {
            self.tax = Tax::Included;
        }
        if self.tax != Tax::Unsaid {
            rest.retain(|word| !is_remark(word));
        }
    }

    fn take_measure(&mut self, rest: &mut Vec<String>) {
        if self.has(Sense::PerKilogram) {
            self.measure = Some(PackSize::new(1, Unit::Kilogram));
        }
        let mut end = rest.len();
        while end > 0 {
            let is_last = end == rest.len();
            let found = (end.saturating_sub(2)..end).find_map(|start| {
                let phrase = rest[start..end].join(" ");
                let is_introduced = is(&rest[start], &[Sense::Per]);
                let measure = parse_basis(&phrase).filter(|_| !is_introduced)?;
                // "Pack size" and "Weight unit" name no quantity, and a lone letter is often a name.
                let is_meant = match measure.unit() {
                    Unit::Piece => is_last && (self.has(Sense::Price) || self.text.ends_with(')')),
                    _ => is_last || phrase.len() > 1,
                };
                is_meant.then_some((start, measure))
            });
            let Some((start, measure)) = found else {
                end -= 1;
                continue;
            };
            self.has_two_measures |= self.measure.is_some_and(|other| other != measure);
            self.measure = Some(measure);
            rest.drain(start..end);
            end = start;
        }
    }

    pub fn has(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    pub fn has_any(&self, senses: &[Sense]) -> bool {
        self.senses.has_any(senses)
    }

    /// How well the vocabulary knows the whole header as `heading`, from 0 for the best.
    pub fn rank(&self, heading: Heading) -> Option<usize> {
        let mut keys = self.keys.iter();
        keys.find_map(|key| VOCABULARY.rank(key, heading))
    }

    /// Whether it is the heading as it stands, with no unit or currency taken out.
    pub fn is_exactly(&self, heading: Heading) -> bool {
        let whole = self.keys.first();
        whole.is_some_and(|key| VOCABULARY.rank(key, heading).is_some())
    }

    pub fn is(&self, heading: Heading) -> bool {
        self.rank(heading).is_some()
    }

    /// Whether it is a price of any kind: "Cost price", or just "incl. VAT".
    pub fn names_a_price(&self) -> bool {
        self.has(Sense::Price) || (self.has_no_subject && self.tax != Tax::Unsaid)
    }

    /// The weight, volume or length that the header names.
    pub fn continuous_measure(&self) -> Option<PackSize> {
        self.measure.filter(|measure| measure.unit() != Unit::Piece)
    }

    /// "Price per kg", "€/l" or "Grundpreis".
    pub fn names_a_unit_price(&self) -> bool {
        let is_priced = self.has(Sense::Price) || self.currency_mark.is_some();
        let is_per = self.has_no_subject && self.has(Sense::OnlyPer);
        let is_one_word = words(&self.text).len() == 1;
        let has_measure = self.continuous_measure().is_some();
        (has_measure && (is_priced || is_per))
            || (self.has(Sense::UnitPrice) && (is_priced || is_one_word))
    }

    /// "Unit price" or "Price per piece": per kilogram in some lists, the price itself in others.
    pub fn names_a_vague_price(&self) -> bool {
        let is_vague = self.has(Sense::VaguePrice) || self.measure.is_some();
        self.has(Sense::Price) && is_vague && !self.names_a_unit_price()
    }

    /// Whether a header such as `Promo %` or `Price (¢)` rules out whole amounts of money.
    pub fn counts_something_else(&self) -> bool {
        self.is_percent() || self.text.contains(['#', '¢'])
    }

    /// "Price incl. 19% VAT" is still a price.
    pub fn is_percent(&self) -> bool {
        (self.text.contains('%') || self.has(Sense::Percent)) && self.tax == Tax::Unsaid
    }

    pub fn is_about_offers(&self) -> bool {
        self.has_any(&[Sense::Offer, Sense::Discount])
    }

    /// `price_cents`.
    pub fn is_in_minor_units(&self) -> bool {
        (self.has(Sense::Minor) || self.text.contains('¢')) && !self.is_percent()
    }

    /// Whether nothing in it rules out that its numbers change what the shopper pays.
    pub fn may_bear_on_price(&self) -> bool {
        let is_priced =
            self.names_a_price() || self.has_any(&[Sense::Offer, Sense::Discount, Sense::Tax]);
        let is_unrelated =
            self.has_any(&[Sense::Unrelated, Sense::Date]) || self.continuous_measure().is_some();
        let is_explained =
            self.is_not_for_the_shopper() || self.tax == Tax::Excluded || self.names_a_unit_price();
        !is_explained && (is_priced || !is_unrelated)
    }

    /// What the shop pays, or what others charge.
    pub fn is_not_for_the_shopper(&self) -> bool {
        self.has_any(&[Sense::Cost, Sense::Reference]) || self.is(Heading::Harmless)
    }
}

fn is(word: &str, senses: &[Sense]) -> bool {
    VOCABULARY.senses_of(word).has_any(senses)
}

/// A till's export puts the shop's name in square brackets: `Price [Corner Shop]`.
fn without_shop(header: &str) -> &str {
    match bracketed(header) {
        Some((before, remark))
            if header.ends_with(']') && !before.is_empty() && !holds_units(remark) =>
        {
            before
        }
        _ => header,
    }
}

/// Whether the text is only currencies and units, such as `€/kg`.
pub(in crate::shop::list) fn holds_units(text: &str) -> bool {
    let mut parts = text
        .trim_matches(['(', ')', '[', ']'])
        .split('/')
        .map(str::trim);
    parts.all(|part| part == "%" || is_currency_mark(part) || parse_basis(part).is_some())
}

/// A header's own words, and the remark in brackets at its end.
fn bracketed(header: &str) -> Option<(&str, &str)> {
    let (before, remark) = header.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
    Some((before, remark.trim()))
}

/// `unitPrice` and `vkNetto` are two words, and `MwSt` is one.
fn split_camel_case(text: &str) -> String {
    let mut split = String::with_capacity(text.len());
    for letter in text.chars() {
        let word = split
            .rsplit(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or("");
        let is_whole =
            word.chars().count() >= 3 || (word.len() == 2 && word.starts_with(char::is_lowercase));
        if letter.is_uppercase() && word.ends_with(char::is_lowercase) && is_whole {
            split.push(' ');
        }
        split.push(letter);
    }
    split
}

/// The currency in `Price (EUR)`, `price_usd`, `Cena zł` or `€/kg`.
fn currency_mark(header: &str) -> Option<&str> {
    let is_divider = |c: char| c.is_whitespace() || "()[]/,_:-".contains(c);
    let parts: Vec<_> = header
        .split(is_divider)
        .filter(|part| !part.is_empty())
        .collect();
    let remark = bracketed(header).map_or("", |(_, remark)| remark);
    let is_meant = |part: &&str| {
        let is_set_apart = remark.split('/').next().map(str::trim) == Some(*part);
        let is_last = parts.last() == Some(part) && parts.len() > 1;
        let upper = part.to_uppercase();
        if WORDLIKE_CODES.contains(&upper.as_str()) {
            return (is_set_apart || is_last) && upper == *part;
        }
        // Short symbols are words too, and "per ft" is no forint.
        let is_plain_word = part.chars().all(|c| c.is_ascii_alphabetic() || c == '.');
        let is_symbol_word = is_plain_word && Currency::find(part).is_none();
        let is_well_placed =
            is_set_apart || (is_last && *part != "ft") || header.contains(&format!("{part}/"));
        is_currency_mark(part) && (!is_symbol_word || is_well_placed)
    };
    let sign = || header.matches(['€', '£', '$', '¥', '₹', '円']).next();
    parts.iter().copied().find(is_meant).or_else(sign)
}

/// The code in a title such as "Prices in SEK".
pub(super) fn code_in_title(title: &str) -> Option<&str> {
    let is_code = |word: &&str| is_currency_code(word) && !WORDLIKE_CODES.contains(word);
    let code = title.split(|c: char| !c.is_alphabetic()).find(is_code)?;
    VOCABULARY
        .senses_in(&words(title))
        .has(Sense::Price)
        .then_some(code)
}

pub(super) fn is_currency_code(word: &str) -> bool {
    word.len() == 3
        && word.bytes().all(|letter| letter.is_ascii_uppercase())
        && is_currency_mark(word)
}
