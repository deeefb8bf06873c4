//! A product's fields of the user's own, and their limits.

use crate::error::FieldError;
use crate::field::Field;

const MAX_NAME_BYTES: usize = 32;
const MAX_TEXT_BYTES: usize = 500;
/// In packed fields, these stand after a name and between two fields.
const AFTER_NAME: u8 = b'=';
const BETWEEN_FIELDS: u8 = 0;

/// Whether `name` can stand for a field or a layout in a message and on the command line.
///
/// Beyond ASCII anything counts as a letter, since Unicode's tables would cost a tag its flash.
pub(crate) fn is_name(name: &str) -> bool {
    let is_allowed =
        |byte: u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
    (1..=MAX_NAME_BYTES).contains(&name.len()) && name.bytes().all(is_allowed)
}

/// What comes before and after the first `separator`, which is ASCII.
fn cut_at(text: &str, separator: u8) -> (&str, &str) {
    // The standard library's search takes ten times the flash.
    let end = text.bytes().position(|byte| byte == separator);
    let end = end.unwrap_or(text.len());
    let before = text.get(..end).unwrap_or_default();
    let after = text.get(end + 1..).unwrap_or_default();
    (before, after)
}

/// Names and texts, as a program writes them or as a message carries them.
#[derive(Clone, Copy, Debug)]
pub(super) enum OwnFields<'a> {
    Pairs(&'a [(&'a str, &'a str)]),
    Packed(&'a str),
}

impl<'a> Iterator for OwnFields<'a> {
    type Item = (&'a str, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Pairs(pairs) => pairs.split_off_first().copied(),
            Self::Packed("") => None,
            Self::Packed(packed) => {
                let (first, rest) = cut_at(packed, BETWEEN_FIELDS);
                *packed = rest;
                Some(cut_at(first, AFTER_NAME))
            }
        }
    }
}

impl<'a> OwnFields<'a> {
    /// The field of this name, in any case of its ASCII letters, and its text.
    pub fn named(self, wanted: &str) -> Option<(Field, &'a str)> {
        let mut fields = Field::OWN.iter().zip(self);
        let (&field, (_, text)) =
            fields.find(|(_, (name, _))| name.eq_ignore_ascii_case(wanted))?;
        Some((field, text))
    }

    /// The fields that have a text.
    pub fn filled(self) -> impl Iterator<Item = Field> {
        let fields = Field::OWN.iter().zip(self);
        fields.filter_map(|(&field, (_, text))| (!text.is_empty()).then_some(field))
    }

    pub fn check(self) -> Result<(), FieldError> {
        for (index, (name, text)) in self.enumerate() {
            let field = *Field::OWN.get(index).ok_or(FieldError::TooMany)?;
            if !is_name(name) {
                return Err(FieldError::Name(field));
            }
            if self.named(name).is_some_and(|(first, _)| first != field) {
                return Err(FieldError::Repeated(field));
            }
            if text.len() > MAX_TEXT_BYTES || text.bytes().any(|byte| byte == BETWEEN_FIELDS) {
                return Err(FieldError::Text(field));
            }
        }
        Ok(())
    }
}
