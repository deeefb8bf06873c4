//! Reading a pack's size from a cell or from a product's name.

use shelfink_widgets::{PackSize, SizeError, Unit};

use super::quantity::{Item, Pack, leading_unit, scan};
use crate::shop::list::vocabulary::{Sense, VOCABULARY, words};

/// From this number on, `32L` is as likely a waist or chest with a long fit as a volume.
const SMALLEST_LONG_FIT: u8 = 26;
/// `16 oz (454 g)` says one thing twice, each rounded.
const SAME_WITHIN_PERCENT: u64 = 2;
const LONGEST_SIZE_BYTES: usize = 80;
const LONGEST_NAME_BYTES: usize = 500;

/// Reads a cell that holds one size and nothing else.
pub(in crate::shop::list) fn parse_size(cell: &str) -> Result<Pack, SizeError> {
    if cell.len() > LONGEST_SIZE_BYTES {
        return Err(SizeError::Number);
    }
    let mut items = scan(&with_decimals(cell));
    let is_multipack = items.iter().any(|item| item.has(Sense::Several));
    items.retain(|item| {
        let is_punctuation = matches!(item, Item::Sign('(' | ')' | '℮' | '/' | ',' | '='));
        !is_punctuation && !item.has(Sense::Container) && !item.has(Sense::Pack)
    });
    match &items[..] {
        // "Sixpack 330 ml" may give the size of one or of all.
        [Item::Pack(pack)] if is_multipack && !pack.is_counted() && pack.size.count() == 1 => {
            Err(SizeError::Number)
        }
        [Item::Pack(pack)] => Ok(*pack),
        [Item::Pack(pack), Item::Pack(again)] if is_same(pack.size, again.size) => Ok(*pack),
        [Item::Containers(count)] => Ok(Pack::of(PackSize::new((*count).into(), Unit::Piece))),
        [Item::Faulty(error), ..] => Err(*error),
        [Item::Number(_), ..] => Err(SizeError::Unit),
        [Item::Word(..)] => {
            let dozen = leading_unit(&items).map(|(unit, _)| unit);
            let is_several = |unit: &Pack| unit.is_counted() && unit.size != one(Unit::Piece);
            dozen.filter(is_several).ok_or(SizeError::Number)
        }
        _ => Err(SizeError::Number),
    }
}

fn one(unit: Unit) -> PackSize {
    PackSize::new(1, unit)
}

/// `1/2 gal` as `.5 gal`.
fn with_decimals(cell: &str) -> String {
    for (fraction, decimals) in [("1/2 ", ".5 "), ("1/4 ", ".25 "), ("3/4 ", ".75 ")] {
        if let Some(rest) = cell.strip_prefix(fraction) {
            return format!("{decimals}{rest}");
        }
    }
    cell.to_owned()
}

fn is_same(first: PackSize, second: PackSize) -> bool {
    let unit = first.unit();
    let amounts = first
        .total_millionths(unit)
        .zip(second.total_millionths(unit));
    amounts.is_some_and(|(a, b)| a.abs_diff(b) <= a / 100 * SAME_WITHIN_PERCENT)
}

/// Reads the quantity that a price is for: `kg`, `per 100 g`, `/lb` or `each`.
pub(in crate::shop::list) fn parse_basis(cell: &str) -> Option<PackSize> {
    if cell.len() > LONGEST_SIZE_BYTES {
        return None;
    }
    let mut items = scan(cell);
    items.retain(|item| !matches!(item, Item::Sign('(' | ')' | '[' | ']' | '/')));
    let introduction = items.iter().take_while(|item| item.has(Sense::Per));
    whole_basis(&items[introduction.count()..])
}

fn whole_basis(items: &[Item]) -> Option<PackSize> {
    match (items, leading_unit(items)) {
        ([Item::Pack(pack)], _) => Some(pack.size),
        (_, Some((unit, used))) if used == items.len() => Some(unit.size),
        _ => None,
    }
}

/// `32L`, `12M` for a child of twelve months, or `XL`.
pub(in crate::shop::list) fn is_garment_size(size: &str) -> bool {
    let number_before = |letter| size.strip_suffix(letter)?.parse::<u8>().ok();
    let is_long_fit = number_before('L').is_some_and(|fit| fit >= SMALLEST_LONG_FIT);
    let is_lettered = matches!(size.trim_start_matches('X'), "S" | "M" | "L");
    is_long_fit || is_lettered || number_before('M').is_some()
}

/// What a product's name says about its quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::shop::list) enum Named {
    Nothing,
    /// A quantity that may not be the pack's content.
    Doubtful,
    Pack(Pack),
    /// "Carrots, per kg".
    SoldBy(PackSize),
}

impl Named {
    pub fn pack(self) -> Option<Pack> {
        match self {
            Self::Pack(pack) => Some(pack),
            _ => None,
        }
    }
}

/// Takes a size from a name only if nothing in the name puts it in doubt.
pub(in crate::shop::list) fn size_in_name(name: &str) -> Named {
    if name.len() > LONGEST_NAME_BYTES {
        return Named::Nothing;
    }
    let mut items = scan(&with_unit_last(name));
    items.retain(|item| !matches!(item, Item::Sign('(' | ')' | ',' | '℮')));
    if let Some(basis) = sold_by(&items) {
        return Named::SoldBy(basis);
    }
    // Milligrams are a medicine's strength, and metres a thing's length.
    let is_content = |pack: Pack| !matches!(pack.size.unit(), Unit::Milligram | Unit::Metre);
    // The 120 g of a sheet of 8 x 12 m is its weight by the square metre.
    let is_length =
        |item: &Item| matches!(item, Item::Pack(pack) if pack.size.unit() == Unit::Metre);
    let mut packs = items
        .iter()
        .enumerate()
        .filter_map(|(at, item)| match item {
            Item::Pack(pack) if is_content(*pack) => Some((at, *pack)),
            _ => None,
        });
    let Some((at, pack)) = packs.next() else {
        return Named::Nothing;
    };
    let is_only_one = packs.all(|(_, other)| is_same(pack.size, other.size));
    let before = &items[..at];
    let after = &items[at + 1..];
    let is_doubtful = !is_only_one
        || pack.size.total_millionths(pack.size.unit()) == Some(0)
        || is_part_of_more(before, after)
        || (!pack.is_counted() && hints_at_several(&items))
        || (!pack.is_counted() && items.iter().any(is_length))
        || (pack.is_counted() && (is_remark(name) || has_lone_ordinal(name)))
        || has_false_size(name);
    if is_doubtful {
        Named::Doubtful
    } else {
        Named::Pack(pack)
    }
}

/// A weight at the name's end that has no number, or follows "per".
fn sold_by(items: &[Item]) -> Option<PackSize> {
    let [.., before, last] = items else {
        return None;
    };
    let basis = whole_basis(std::slice::from_ref(last))?;
    let is_introduced = matches!(before, Item::Sign('/')) || before.has(Sense::Per);
    let follows_quantity = matches!(
        items,
        [.., Item::Pack(_) | Item::Number(_), Item::Sign('/'), _]
    );
    let is_sold_by = match last {
        // Other small words stand before a pack's size too.
        Item::Pack(_) => before.has(Sense::OnlyPer) && basis.unit() != Unit::Piece,
        _ if basis == one(Unit::Kilogram) => !follows_quantity,
        _ => is_introduced && !follows_quantity && basis == one(Unit::Pound),
    };
    is_sold_by.then_some(basis)
}

/// `4-9 kg`, `max 5 kg`, `80 g/m²`, `500 g + 20%` and `1 500 g`.
fn is_part_of_more(before: &[Item], after: &[Item]) -> bool {
    let is_bound_to_left = match before {
        [
            ..,
            Item::Number(_) | Item::Pack(_),
            Item::Sign('-' | '–' | '/' | '+'),
        ] => true,
        [.., Item::Sign('<' | '>' | '~' | '±' | '/') | Item::Times] => true,
        [.., Item::Number(digits)] => digits.len() == 1,
        [.., word] => word.has(Sense::Limit),
        [] => false,
    };
    let is_bound_to_right = matches!(
        after,
        [Item::Sign('+' | '/') | Item::Times, ..] | [Item::Sign('-' | '–'), Item::Number(_), ..]
    );
    is_bound_to_left || is_bound_to_right
}

/// `6-pack`, `6 cans`, `x6`, `6/1` and `2+1`: the size may be that of only one.
fn hints_at_several(items: &[Item]) -> bool {
    let is_hint = |item: &Item| match item {
        Item::Word(word, _) => (item.has(Sense::Pack) && word.len() > 2) || word.ends_with("pack"),
        Item::Containers(_) | Item::Faulty(_) => true,
        _ => false,
    };
    let is_pair = |pair: &[Item]| {
        matches!(
            pair,
            [Item::Times, Item::Number(_)] | [Item::Number(_), Item::Times]
        )
    };
    let is_sum = |three: &[Item]| {
        matches!(
            three,
            [Item::Number(_), Item::Sign('+' | '/'), Item::Number(_)]
        )
    };
    items.iter().any(is_hint) || items.windows(2).any(is_pair) || items.windows(3).any(is_sum)
}

/// A count in brackets after other words, as in `(box of 10 pcs)`, often tells how goods are
/// delivered to the shop.
fn is_remark(name: &str) -> bool {
    let remarks = name.split('(').skip(1);
    let mut remarks = remarks.filter_map(|rest| rest.split(')').next());
    remarks.any(|remark| {
        let has_count = scan(remark)
            .iter()
            .any(|item| matches!(item, Item::Pack(_)));
        has_count && !remark.starts_with(|c: char| c.is_ascii_digit())
    })
}

/// `6er Pack` is a count, but `1er Cru` and `80er Jahre` are not.
fn has_lone_ordinal(name: &str) -> bool {
    let words = words(name);
    let is_ordinal = |word: &str| {
        word.strip_suffix("er")
            .is_some_and(|number| number.parse::<u32>().is_ok())
    };
    let Some(at) = words.iter().position(|word| is_ordinal(word)) else {
        return false;
    };
    let next = words.get(at + 1).map(|word| VOCABULARY.senses_of(word));
    !next.is_some_and(|senses| senses.has_any(&[Sense::Pack, Sense::Container]))
}

/// A model's number does not take the next word for its unit either, as in `PG-540 L`.
fn has_false_size(name: &str) -> bool {
    let words: Vec<_> = name.split([' ', ',', '(', ')', '[', ']']).collect();
    let is_model = |word: &str| {
        word.starts_with(char::is_uppercase)
            && word.ends_with(|c: char| c.is_ascii_digit())
            && !word.contains(char::is_lowercase)
    };
    let models = words
        .windows(2)
        .filter(|pair| is_model(pair[0]) && pair[1].chars().all(char::is_alphabetic));
    words.iter().any(|word| is_no_size_of_its_own(word))
        || models
            .map(<[&str]>::concat)
            .any(|word| is_no_size_of_its_own(&word))
}

/// Whether a word only seems to hold a size: `FX412G`, `208-G`, `720p`, `1st`, `5G` or `32L`.
fn is_no_size_of_its_own(word: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, rest) = word.split_at(word.find(is_digit).unwrap_or(word.len()));
    let (number, after) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(rest.len()));
    let is_joined = before.trim_end_matches('-').ends_with(char::is_alphabetic)
        && !before.eq_ignore_ascii_case("x");
    let has_suffix = after.len() == 2 && after.starts_with('-') && after != "-p";
    let is_ordinal = after.eq_ignore_ascii_case("st") && number.ends_with('1');
    let is_network = after == "G" && matches!(number, "2" | "3" | "4" | "5");
    let is_other_thing = is_joined
        || has_suffix
        || is_ordinal
        || is_network
        || after == "p"
        || is_garment_size(word);
    is_other_thing && scan(word).iter().any(|item| matches!(item, Item::Pack(_)))
}

/// Italy writes `Riso kg 2`. Capitals in a name that has small letters are a model, as in `ML 350`.
fn with_unit_last(name: &str) -> String {
    let (rest, number) = name.split_at(
        name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',')
            .len(),
    );
    let Some((start, unit)) = rest.trim_end_matches([' ', '.']).rsplit_once(' ') else {
        return name.to_owned();
    };
    let is_model = unit.starts_with(char::is_uppercase)
        && unit.to_uppercase() == unit
        && name.contains(char::is_lowercase);
    let is_set_off = rest.ends_with([' ', '.']) && !start.ends_with(|c: char| c.is_ascii_digit());
    let is_unit = VOCABULARY.says(unit, Sense::UnitFirst) && (unit.len() > 1 || number.len() > 1);
    match is_unit && is_set_off && !is_model && !number.is_empty() {
        true => format!("{start} {number} {unit}"),
        false => name.to_owned(),
    }
}
