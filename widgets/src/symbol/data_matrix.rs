//! Square Data Matrix symbols (ECC 200) in ASCII encodation.
//!
//! The `barcodes` crate has no GS1 mode and keeps kilobytes of scratch on the stack.

use super::error::CodeError;
use super::gs1::{self, SEPARATOR};
use super::modules::Modules;
use super::placement;

/// Side, data codewords and check codewords, up to the largest size that has a single block.
const SIZES: [(u8, u8, u8); 14] = [
    (10, 3, 5),
    (12, 5, 7),
    (14, 8, 10),
    (16, 12, 12),
    (18, 18, 14),
    (20, 22, 18),
    (22, 30, 20),
    (24, 36, 24),
    (26, 44, 28),
    (32, 62, 36),
    (36, 86, 42),
    (40, 114, 48),
    (44, 144, 56),
    (48, 174, 68),
];
const MAX_CHECK_WORDS: usize = 68;

const PAD: u8 = 129;
const DIGIT_PAIRS: u8 = 130;
const FNC1: u8 = 232;
const UPPER_SHIFT: u8 = 235;
const ECI_UTF8: [u8; 2] = [241, 27];

type Codewords = heapless::Vec<u8, { 174 + MAX_CHECK_WORDS }, u8>;

pub(super) fn data_matrix(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    encode(data.as_bytes(), false, modules)
}

pub(super) fn gs1_data_matrix(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    encode(&gs1::element_string(data)?, true, modules)
}

pub(super) fn from_gtin(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    encode_gtin(gs1::gtin14(data)?, modules)
}

pub(super) fn from_upc_e(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    encode_gtin(gs1::expand_upc_e(data)?, modules)
}

fn encode_gtin(gtin: [u8; 14], modules: &mut Modules) -> Result<(), CodeError> {
    let mut elements = [0; 17];
    elements[..3].copy_from_slice(&[SEPARATOR, b'0', b'1']);
    elements[3..].copy_from_slice(&gtin);
    encode(&elements, true, modules)
}

fn encode(data: &[u8], gs1: bool, modules: &mut Modules) -> Result<(), CodeError> {
    let mut words = Codewords::new();
    push_data(&mut words, data, gs1)?;
    let side = push_padding_and_check(&mut words)?;
    placement::place(&words, side, modules);
    Ok(())
}

fn push(words: &mut Codewords, word: u8) -> Result<(), CodeError> {
    words.push(word).map_err(|_| CodeError::TooLong)
}

fn push_data(words: &mut Codewords, mut data: &[u8], gs1: bool) -> Result<(), CodeError> {
    if data.iter().any(|byte| !byte.is_ascii()) {
        for word in ECI_UTF8 {
            push(words, word)?;
        }
    }
    loop {
        let (word, rest) = match data {
            [] => return Ok(()),
            [tens @ b'0'..=b'9', ones @ b'0'..=b'9', rest @ ..] => {
                (DIGIT_PAIRS + (tens - b'0') * 10 + (ones - b'0'), rest)
            }
            [SEPARATOR, rest @ ..] if gs1 => (FNC1, rest),
            [high @ 0x80..=0xFF, rest @ ..] => {
                push(words, UPPER_SHIFT)?;
                (high - 127, rest)
            }
            [ascii, rest @ ..] => (ascii + 1, rest),
        };
        push(words, word)?;
        data = rest;
    }
}

/// Fills the smallest symbol that holds the data, and returns its side.
#[inline(never)] // Its polynomials would lie on the stack while the modules are placed.
fn push_padding_and_check(words: &mut Codewords) -> Result<u8, CodeError> {
    let used = words.len();
    if used == 0 {
        return Err(CodeError::Empty);
    }
    let fitting = SIZES
        .iter()
        .find(|&&(_, capacity, _)| used <= capacity.into());
    let &(side, capacity, check_words) = fitting.ok_or(CodeError::TooLong)?;
    for position in used + 1..=capacity.into() {
        // The standard scrambles all padding but the first, so that it makes no regular pattern.
        let scrambled = (usize::from(PAD) + 149 * position % 253) % 254 + 1;
        let is_first = position == used + 1;
        push(words, if is_first { PAD } else { scrambled as u8 })?;
    }
    let check = reed_solomon(words, check_words.into());
    for &word in check.iter().take(check_words.into()) {
        push(words, word)?;
    }
    Ok(side)
}

/// The remainder of the data divided by the polynomial with the roots 2^1 to 2^count.
fn reed_solomon(data: &[u8], count: usize) -> [u8; MAX_CHECK_WORDS + 1] {
    // Coefficients from the highest power down, without the leading 1.
    let mut generator = [0; MAX_CHECK_WORDS];
    let mut root = 1;
    for degree in 1..=count {
        root = multiply(root, 2);
        let mut higher = 1;
        for coefficient in generator.iter_mut().take(degree) {
            higher = core::mem::replace(coefficient, *coefficient ^ multiply(higher, root));
        }
    }
    let mut remainder = [0; MAX_CHECK_WORDS + 1];
    for word in data {
        let mut carry = 0;
        let factor = word ^ remainder[0];
        for (slot, &coefficient) in remainder.iter_mut().zip(&generator).take(count).rev() {
            carry = core::mem::replace(slot, carry ^ multiply(coefficient, factor));
        }
    }
    remainder
}

/// Multiplies in GF(256) with the polynomial x^8 + x^5 + x^3 + x^2 + 1.
fn multiply(mut a: u8, mut b: u8) -> u8 {
    let mut product = 0;
    while b != 0 {
        product ^= a * (b & 1);
        a = (a << 1) ^ ((a >> 7) * 0x2D);
        b >>= 1;
    }
    product
}
