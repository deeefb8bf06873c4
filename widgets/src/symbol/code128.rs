//! Code 128 and GS1-128, in the fewest symbols.
//!
//! The `barcodes` crate keeps to one code set, which makes mixed data too wide for a tag.

use super::error::CodeError;
use super::gs1::{self, SEPARATOR};
use super::modules::Modules;

const MAX_CHARACTERS: usize = 64;
const GS1_MAX_CHARACTERS: usize = 48;

const SHIFT: u8 = 98;
/// Those for the sets B and C come before it.
const CHANGE_TO_A: u8 = 101;
const FNC1: u8 = 102;
/// Those for the sets B and C come after it.
const START_A: u8 = 103;
const STOP: u8 = 106;
const CHECK_MODULUS: u32 = 103;

/// The widths of each symbol's bars and spaces, as decimal digits.
const PATTERNS: [u32; 107] = [
    212222, 222122, 222221, 121223, 121322, 131222, 122213, 122312, 132212, 221213, 221312, 231212,
    112232, 122132, 122231, 113222, 123122, 123221, 223211, 221132, 221231, 213212, 223112, 312131,
    311222, 321122, 321221, 312212, 322112, 322211, 212123, 212321, 232121, 111323, 131123, 131321,
    112313, 132113, 132311, 211313, 231113, 231311, 112133, 112331, 132131, 113123, 113321, 133121,
    313121, 211331, 231131, 213113, 213311, 213131, 311123, 311321, 331121, 312113, 312311, 332111,
    314111, 221411, 431111, 111224, 111422, 121124, 121421, 141122, 141221, 112214, 112412, 122114,
    122411, 142112, 142211, 241211, 221114, 413111, 241112, 134111, 111242, 121142, 121241, 114212,
    124112, 124211, 411212, 421112, 421211, 212141, 214121, 412121, 111143, 111341, 131141, 114113,
    114311, 411113, 411311, 113141, 114131, 311141, 411131, 211412, 211214, 211232, 2331112,
];

#[derive(Clone, Copy, PartialEq)]
enum Set {
    A,
    B,
    C,
}

/// In order of preference among equally short encodings.
const SETS: [Set; 3] = [Set::C, Set::B, Set::A];

/// The next symbol in one code set, and the characters that it covers.
struct Step {
    shifted: bool,
    value: u8,
    characters: usize,
}

pub(super) fn code128(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    match data.chars().find(|c| !c.is_ascii()) {
        Some(other) => Err(CodeError::Character(other)),
        None => encode(data.as_bytes(), false, modules),
    }
}

pub(super) fn gs1_128(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    let elements = gs1::element_string(data)?;
    if elements.len() > 1 + GS1_MAX_CHARACTERS {
        return Err(CodeError::TooLong);
    }
    encode(&elements, true, modules)
}

fn encode(data: &[u8], gs1: bool, modules: &mut Modules) -> Result<(), CodeError> {
    match data.len() {
        0 => return Err(CodeError::Empty),
        1..=MAX_CHARACTERS => {}
        _ => return Err(CodeError::TooLong),
    }
    let costs = &mut [[0; 3]; MAX_CHARACTERS + 1];
    let mut encoder = Encoder { data, gs1, costs };
    encoder.count_costs();
    encoder.write(modules)
}

struct Encoder<'a> {
    data: &'a [u8],
    gs1: bool,
    /// The fewest symbols for the data from each position on, when in each set.
    costs: &'a mut [[u8; 3]],
}

impl Encoder<'_> {
    /// Works from the end, because each cost depends on later ones.
    fn count_costs(&mut self) {
        for at in (0..self.data.len()).rev() {
            let costs = [Set::A, Set::B, Set::C].map(|set| self.best(at, Some(set)).1);
            if let Some(slot) = self.costs.get_mut(at) {
                *slot = costs;
            }
        }
    }

    fn step(&self, at: usize, set: Set) -> Option<Step> {
        let (shifted, value, characters) = match (set, self.data.get(at..)?) {
            (_, [SEPARATOR, ..]) if self.gs1 => (false, FNC1, 1),
            (Set::C, [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..]) => {
                (false, (tens - b'0') * 10 + ones - b'0', 2)
            }
            (Set::C, _) | (_, []) => return None,
            (_, [control @ ..b' ', ..]) => (set == Set::B, control + 64, 1),
            (_, [printable, ..]) => (set == Set::A && *printable >= b'`', printable - b' ', 1),
        };
        Some(Step {
            shifted,
            value,
            characters,
        })
    }

    /// The set in which to encode the character at `at`, and the symbols from there on.
    fn best(&self, at: usize, current: Option<Set>) -> (Set, u8) {
        let options = SETS.into_iter().filter_map(|set| {
            let step = self.step(at, set)?;
            let rest = self.costs.get(at + step.characters)?.get(set as usize)?;
            Some((
                set,
                rest + 1 + u8::from(step.shifted) + u8::from(current != Some(set)),
            ))
        });
        // Among equals, follow the standard's advice: set C for four digits or more, else stay.
        let digits = self
            .data
            .iter()
            .skip(at)
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        let wants_c = digits >= 4 && (digits % 2 == 0 || at == 0) || (self.gs1 && at == 0);
        let rank = |set: Set| match set {
            Set::C if wants_c => 0,
            _ if current == Some(set) => 1,
            Set::B => 2,
            _ => 3,
        };
        options
            .min_by_key(|&(set, cost)| (cost, rank(set)))
            .unwrap_or((Set::B, 0))
    }

    fn write(&self, modules: &mut Modules) -> Result<(), CodeError> {
        let mut checksum = 0_u32;
        let mut position = 0_u32;
        let mut emit = |value: u8| {
            checksum += u32::from(value) * position.max(1);
            position += 1;
            push_symbol(value, modules)
        };
        let mut at = 0;
        let mut current = None;
        while at < self.data.len() {
            let (set, _) = self.best(at, current);
            match current.replace(set) {
                None => emit(START_A + set as u8)?,
                Some(previous) if previous != set => emit(CHANGE_TO_A - set as u8)?,
                Some(_) => {}
            }
            let step = self.step(at, set).ok_or(CodeError::TooLong)?;
            if step.shifted {
                emit(SHIFT)?;
            }
            emit(step.value)?;
            at += step.characters;
        }
        push_symbol((checksum % CHECK_MODULUS) as u8, modules)?;
        push_symbol(STOP, modules)
    }
}

fn push_symbol(value: u8, modules: &mut Modules) -> Result<(), CodeError> {
    let pattern = *PATTERNS.get(usize::from(value)).ok_or(CodeError::TooLong)?;
    // The stop symbol has a seventh element.
    let mut place = if value == STOP { 1_000_000 } else { 100_000 };
    let mut dark = true;
    while let Some(leading) = pattern.checked_div(place) {
        (0..leading % 10).try_for_each(|_| modules.push(dark))?;
        place /= 10;
        dark = !dark;
    }
    Ok(())
}
