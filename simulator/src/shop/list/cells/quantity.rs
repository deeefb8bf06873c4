//! Finding the quantities in a text: `6 cans x 330 ml`, `8 rolls`, `1 lb 4 oz`.

use shelfink_widgets::{PackSize, SizeError, Unit};

use super::digits::plain_digits;
use crate::shop::list::vocabulary::{Noun, Sense, Senses, VOCABULARY, fold};

pub(super) const MILLION: u64 = 1_000_000;
const MAX_DECIMALS: usize = 6;
const OUNCES_IN_A_POUND: u64 = 16;

/// What a pack holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::shop::list) struct Pack {
    pub size: PackSize,
    /// What the pieces are, such as rolls.
    pub noun: Option<Noun>,
}

impl Pack {
    pub fn of(size: PackSize) -> Self {
        Self { size, noun: None }
    }

    pub fn is_counted(self) -> bool {
        self.size.unit() == Unit::Piece
    }

    /// `count` of these packs.
    pub fn times(self, count: u16) -> Option<Self> {
        let size = self.size.times(self.size.count().checked_mul(count)?);
        Some(Self { size, ..self })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Pack(Pack),
    /// A number with a unit that it does not suit.
    Faulty(SizeError),
    Number(String),
    /// A number of cans or other containers.
    Containers(u16),
    Times,
    Word(String, Senses),
    Sign(char),
}

impl Item {
    pub fn has(&self, sense: Sense) -> bool {
        matches!(self, Self::Word(_, senses) if senses.has(sense))
    }

    fn count(&self) -> Option<u16> {
        match self {
            Self::Number(digits) => digits.parse().ok(),
            Self::Containers(count) => Some(*count),
            Self::Pack(pack) => {
                u16::try_from(pack.size.total_millionths(Unit::Piece)? / MILLION).ok()
            }
            _ => None,
        }
    }
}

/// The text's items, with each quantity as one.
pub(super) fn scan(text: &str) -> Vec<Item> {
    let tokens = tokenise(text);
    let mut items = Vec::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let (item, used) = match first {
            Item::Number(number) => with_unit(number, after).unwrap_or((first.clone(), 0)),
            _ => (first.clone(), 0),
        };
        rest = &after[used..];
        items.push(item);
        while join_last(&mut items) {}
    }
    items
}

fn tokenise(text: &str) -> Vec<Item> {
    // Folding would turn 1½ into 11⁄2.
    let mut text = plain_digits(text).into_owned();
    for (fraction, decimals) in [("½", ".5"), ("¼", ".25"), ("¾", ".75")] {
        if text.contains(fraction) {
            text = text.replace(&format!(" {fraction}"), fraction);
            text = text.replace(fraction, decimals);
        }
    }
    let text = fold(&text);
    let mut tokens = Vec::new();
    let mut rest = text.as_str();
    let mut is_after_word = false;
    while let Some(first) = rest.chars().next() {
        // The point in `Pepperm.14 g` ends a word, and that in `.75 l` starts a number.
        let starts_fraction = !is_after_word && is_mark_before_digit(rest);
        let mut length = first.len_utf8();
        if first.is_ascii_digit() || starts_fraction {
            length = number_length(rest);
            tokens.push(Item::Number(rest[..length].to_owned()));
        } else if first.is_alphabetic() {
            length = word_length(rest);
            tokens.push(word(&rest[..length], &rest[length..]));
        } else if matches!(first, '×' | '*') {
            tokens.push(Item::Times);
        } else if rest.starts_with("- ") {
            // A dash between parts of a name, which unlike the hyphen in `6-pack` joins nothing.
            tokens.push(Item::Sign('–'));
        } else if !first.is_whitespace() && first != '.' {
            tokens.push(Item::Sign(first));
        }
        is_after_word = first.is_alphabetic() || first == '%';
        rest = &rest[length..];
    }
    tokens
}

fn is_mark_before_digit(text: &str) -> bool {
    matches!(text.as_bytes(), [b'.' | b',', b'0'..=b'9', ..])
}

fn number_length(text: &str) -> usize {
    let is_end =
        |&at: &usize| !text.as_bytes()[at].is_ascii_digit() && !is_mark_before_digit(&text[at..]);
    (0..text.len()).find(is_end).unwrap_or(text.len())
}

fn word_length(text: &str) -> usize {
    let length = text.find(|c: char| !c.is_alphabetic());
    let (word, rest) = text.split_at(length.unwrap_or(text.len()));
    let is_square_metre = word == "m" && rest.starts_with('2') && number_length(rest) == 1;
    if is_square_metre && !rest[1..].starts_with(char::is_alphabetic) {
        return "m2".len();
    }
    // The x in `330mlx6` is no part of the unit.
    let unit = word
        .strip_suffix('x')
        .filter(|unit| VOCABULARY.unit(unit).is_some());
    match unit {
        Some(unit) if rest.starts_with(|c: char| c.is_ascii_digit()) => unit.len(),
        _ => word.len(),
    }
}

fn word(text: &str, after: &str) -> Item {
    let runs_into_digits = after.starts_with(|c: char| c.is_ascii_digit());
    match text {
        // A Latin x, and a Cyrillic one.
        "x" | "х" => Item::Times,
        // The G in `250G4` is part of a code. `1lb4oz` is a weight.
        _ if runs_into_digits && text != "lb" => {
            Item::Word(format!("{text}#"), VOCABULARY.senses_of(text))
        }
        _ => Item::Word(text.to_owned(), VOCABULARY.senses_of(text)),
    }
}

/// One of the unit that the tokens start with, and how many tokens that takes.
pub(super) fn leading_unit(tokens: &[Item]) -> Option<(Pack, usize)> {
    let look_up = |key: &str| {
        let counted = VOCABULARY.noun(key).map(|noun| Pack {
            size: PackSize::new(1, Unit::Piece),
            noun: Some(noun),
        });
        VOCABULARY.unit(key).map(Pack::of).or(counted)
    };
    if let [Item::Word(first, _), Item::Word(second, _), ..] = tokens
        && let Some(unit) = look_up(&format!("{first}{second}"))
    {
        return Some((unit, 2));
    }
    match tokens {
        [Item::Word(word, _), ..] => Some((look_up(word)?, 1)),
        _ => None,
    }
}

/// A number and the words after it as one item, and how many tokens those words take.
fn with_unit(number: &str, after: &[Item]) -> Option<(Item, usize)> {
    let hyphens = usize::from(matches!(after, [Item::Sign('-'), ..]));
    let after = &after[hyphens..];
    let is_pack = after.first()?.has(Sense::Pack);
    let pieces = is_pack.then_some((Pack::of(PackSize::new(1, Unit::Piece)), 1));
    if let Some((unit, used)) = leading_unit(after).or(pieces) {
        let item = multiply(number, unit.size)
            .map_or_else(Item::Faulty, |size| Item::Pack(Pack { size, ..unit }));
        return Some((item, hyphens + used));
    }
    let count = number.parse().ok()?;
    let is_container = after.first()?.has(Sense::Container);
    is_container.then_some((Item::Containers(count), hyphens + 1))
}

/// `number` times `one`, which may itself be several units, such as a dozen.
fn multiply(number: &str, one: PackSize) -> Result<PackSize, SizeError> {
    let unit = one.unit();
    let decimals = number
        .rsplit_once(['.', ','])
        .map_or(0, |(_, rest)| rest.len());
    let number = match number.replace(',', ".").parse::<f64>() {
        // A spreadsheet's 0.30000000000000004.
        Ok(noisy) if decimals > MAX_DECIMALS => format!("{noisy:.MAX_DECIMALS$}"),
        _ => number.to_owned(),
    };
    let size: PackSize = format!("{number} {}", unit.symbol()).parse()?;
    let units_in_one = one.total_millionths(unit).unwrap_or(0) / MILLION;
    let millionths = size.total_millionths(unit).unwrap_or(0) * units_in_one;
    if unit == Unit::Piece && !millionths.is_multiple_of(MILLION) {
        return Err(SizeError::Number);
    }
    Ok(PackSize::from_millionths(millionths, unit))
}

/// Joins the last items if they are one quantity, and says whether it did.
fn join_last(items: &mut Vec<Item>) -> bool {
    let Some((pack, used)) = joined(items) else {
        return false;
    };
    items.truncate(items.len() - used);
    items.push(Item::Pack(pack));
    true
}

fn joined(items: &[Item]) -> Option<(Pack, usize)> {
    if let [.., Item::Pack(pounds), Item::Pack(ounces)] = items
        && [pounds.size.unit(), ounces.size.unit()] == [Unit::Pound, Unit::Ounce]
        && let Some(rest) = ounces.size.total_millionths(Unit::Ounce)
        && rest < OUNCES_IN_A_POUND * MILLION
    {
        let total = pounds
            .size
            .total_millionths(Unit::Ounce)?
            .checked_add(rest)?;
        return Some((Pack::of(PackSize::from_millionths(total, Unit::Ounce)), 2));
    }
    let [.., left, link, right] = items else {
        return None;
    };
    let is_times = matches!(link, Item::Times);
    let is_of = link.has(Sense::Joiner);
    let pack = match (left, right) {
        (Item::Pack(pack), _) if is_times && !pack.is_counted() => pack.times(right.count()?),
        // In `Size 2 of 500 g` the number counts nothing.
        (Item::Number(_), Item::Pack(_)) if !is_times => None,
        (Item::Word(..), Item::Number(_)) if is_of && left.has(Sense::Pack) => {
            Some(Pack::of(PackSize::new(right.count()?.into(), Unit::Piece)))
        }
        (_, Item::Pack(pack)) if is_times || is_of => pack.times(left.count()?),
        _ => None,
    };
    Some((pack?, 3))
}
