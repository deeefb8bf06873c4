//! GS1 numbers and element strings.

use super::error::CodeError;

/// Stands for FNC1 in an element string, as it does in a scanner's output.
pub(super) const SEPARATOR: u8 = 0x1D;

pub(super) type Elements = heapless::Vec<u8, 128, u8>;

/// Checks that `text` is `length` digits.
pub(super) fn digits(text: &str, length: u8) -> Result<&[u8], CodeError> {
    if let Some(other) = text.chars().find(|c| !c.is_ascii_digit()) {
        return Err(CodeError::Character(other));
    }
    match text.len().min(255) as u8 {
        0 => Err(CodeError::Empty),
        given if given != length => Err(CodeError::Length {
            needed: length,
            given,
        }),
        _ => Ok(text.as_bytes()),
    }
}

/// Checks the last of some ASCII digits against the others.
pub(super) fn verify(digits: &[u8]) -> Result<(), CodeError> {
    let (last, others) = digits.split_last().ok_or(CodeError::Empty)?;
    let weighted = others.iter().rev().zip([3, 1].into_iter().cycle());
    let sum: u32 = weighted
        .map(|(digit, weight)| u32::from(digit & 0x0F) * weight)
        .sum();
    let expected = (sum * 9 % 10) as u8;
    let given = last & 0x0F;
    if expected == given {
        Ok(())
    } else {
        Err(CodeError::CheckDigit { expected, given })
    }
}

/// A verified GTIN of 8, 12, 13 or 14 digits, padded to 14.
pub(super) fn gtin14(text: &str) -> Result<[u8; 14], CodeError> {
    let length = if matches!(text.len(), 8 | 12 | 14) {
        text.len() as u8
    } else {
        13
    };
    let gtin = pad(digits(text, length)?);
    verify(&gtin).map(|()| gtin)
}

/// The verified GTIN that a UPC-E stands for, padded to 14 digits.
pub(super) fn expand_upc_e(text: &str) -> Result<[u8; 14], CodeError> {
    const O: u8 = b'0';
    let &[system @ (b'0' | b'1'), a, b, c, d, e, form, check] = digits(text, 8)? else {
        return Err(CodeError::NotUpcE);
    };
    // Each number has one short form, so the digits that a shorter one would cover are ruled out.
    let gtin = pad(&match form {
        b'0'..=b'2' => [system, a, b, form, O, O, O, O, c, d, e, check],
        b'3' if c > b'2' => [system, a, b, c, O, O, O, O, O, d, e, check],
        b'4' if d != O => [system, a, b, c, d, O, O, O, O, O, e, check],
        b'5'.. if e != O => [system, a, b, c, d, e, O, O, O, O, form, check],
        _ => return Err(CodeError::NotUpcE),
    });
    verify(&gtin).map(|()| gtin)
}

fn pad(digits: &[u8]) -> [u8; 14] {
    let mut padded = [b'0'; 14];
    padded
        .iter_mut()
        .rev()
        .zip(digits.iter().rev())
        .for_each(|(slot, digit)| *slot = *digit);
    padded
}

/// Turns `(01)...(10)...` into an element string that starts with FNC1.
pub(super) fn element_string(mut text: &str) -> Result<Elements, CodeError> {
    if text.is_empty() {
        return Err(CodeError::Empty);
    }
    let mut elements = Elements::new();
    let mut needs_separator = true;
    while !text.is_empty() {
        let (identifier, rest) = split_identifier(text).ok_or(CodeError::Gs1Syntax)?;
        let starts_element =
            |&(at, _): &(usize, &str)| rest.get(at..).and_then(split_identifier).is_some();
        let end = rest
            .match_indices('(')
            .find(starts_element)
            .map_or(rest.len(), |(at, _)| at);
        let (value, later) = rest.split_at(end);
        text = later;
        let separator: &[u8] = if needs_separator { &[SEPARATOR] } else { &[] };
        needs_separator = !check_value(identifier, value)?;
        for part in [separator, identifier.as_bytes(), value.as_bytes()] {
            elements
                .extend_from_slice(part)
                .map_err(|_| CodeError::TooLong)?;
        }
    }
    Ok(elements)
}

fn split_identifier(text: &str) -> Option<(&str, &str)> {
    let (identifier, rest) = text.strip_prefix('(')?.split_once(')')?;
    let valid =
        (2..=4).contains(&identifier.len()) && identifier.bytes().all(|b| b.is_ascii_digit());
    valid.then_some((identifier, rest))
}

/// Returns whether the value has a predefined length, and so needs no separator after it.
pub(super) fn check_value(identifier: &str, value: &str) -> Result<bool, CodeError> {
    let number = |digits: &str| {
        digits
            .bytes()
            .fold(0, |sum, digit| sum * 10 + u16::from(digit & 0x0F))
    };
    let invalid = CodeError::Gs1Value(number(identifier));
    let prefix = number(identifier.get(..2).unwrap_or_default());
    let (identifier_digits, value_digits) = match prefix {
        0 => (2, 18),
        1..=3 => (2, 14),
        4 => (2, 16),
        11..=19 => (2, 6),
        20 => (2, 2),
        31..=36 => (4, 6),
        41 => (3, 13),
        _ => {
            let allowed =
                |c: char| c.is_ascii_alphanumeric() || "!\"%&'()*+,-./:;<=>?_".contains(c);
            if let Some(other) = value.chars().find(|&c| !allowed(c)) {
                return Err(CodeError::Character(other));
            }
            let longest = if matches!(prefix, 10 | 21 | 22) {
                20
            } else {
                90
            };
            return if (1..=longest).contains(&value.len()) {
                Ok(false)
            } else {
                Err(invalid)
            };
        }
    };
    let value = digits(value, value_digits)
        .ok()
        .filter(|_| identifier.len() == identifier_digits);
    match (prefix, value.ok_or(invalid)?) {
        (0..=3 | 41, value) => verify(value)?,
        (11..=19, &[_, _, m1, m2, d1, d2]) => {
            let month = [m1, m2];
            let day = [d1, d2];
            if month < *b"01" || month > *b"12" || day > *b"31" {
                return Err(invalid);
            }
        }
        _ => {}
    }
    Ok(true)
}
