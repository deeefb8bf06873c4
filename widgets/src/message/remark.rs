//! A label's notes and errors in a reply.
//!
//! They travel as numbers, because putting them into words would cost a tag its flash.

use super::refusal::Refusal;
use super::values::{Reader, Writer};
use crate::error::{Error, FieldError};
use crate::field::Field;
use crate::money::wire::NO_SYMBOL;
use crate::report::Note;
use crate::symbol::CodeError;

/// The numbers of the kinds. They never change.
mod kind {
    pub const SHORTENED: u8 = 0;
    pub const DROPPED: u8 = 1;
    pub const COVERED: u8 = 2;
    pub const NOT_SHOWN: u8 = 3;
    pub const BOX_FOR_GLYPH: u8 = 4;
    pub const EMOJI_LEFT_OUT: u8 = 5;
    pub const NEEDS_SHAPING: u8 = 6;
    pub const NARROW_MODULES: u8 = 7;
    pub const CODE_REPLACED: u8 = 8;
    pub const NO_REDUCTION: u8 = 9;
    pub const NO_UNIT_PRICE: u8 = 10;
    pub const CUT_OFF: u8 = 11;
    pub const LACKING: u8 = 12;
    /// Errors start here.
    pub const DOES_NOT_FIT: u8 = 128;
    pub const MISSING_GLYPH: u8 = 129;
    pub const OVERDRAWN: u8 = 130;
    pub const MISSING_FIELD: u8 = 131;
    pub const ILLEGIBLE: u8 = 132;
    pub const CODE_TOO_LONG: u8 = 133;
    pub const CODE_CHARACTER: u8 = 134;
    pub const CODE_EMPTY: u8 = 135;
    pub const CHECK_DIGIT: u8 = 136;
    pub const FIELD_TEXT: u8 = 137;
    pub const OMITTED: u8 = 138;
}

/// The number of a product's first own field. Those below it are places in [`Field::ALL`].
const FIRST_OWN_FIELD: usize = 128;

/// A note or an error, as its three values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Remark {
    kind: u8,
    field: u8,
    detail: u32,
}

impl Remark {
    fn new(kind: u8, field: Option<Field>, detail: u32) -> Self {
        let field = field.unwrap_or(Field::Other);
        let own_number = field.own_index().map(|index| FIRST_OWN_FIELD + index);
        let field = own_number.unwrap_or(field as usize) as u8;
        Self {
            kind,
            field,
            detail,
        }
    }

    pub fn of_note(note: Note) -> Self {
        let (kind, detail) = match note {
            Note::Shortened(_) => (kind::SHORTENED, 0),
            Note::Dropped(_) => (kind::DROPPED, 0),
            Note::Covered(_) => (kind::COVERED, 0),
            Note::NotShown(_) => (kind::NOT_SHOWN, 0),
            Note::MissingGlyph(_, letter) => (kind::BOX_FOR_GLYPH, letter.into()),
            Note::EmojiLeftOut(_) => (kind::EMOJI_LEFT_OUT, 0),
            Note::NeedsShaping(_) => (kind::NEEDS_SHAPING, 0),
            Note::NarrowModules {
                module_um,
                minimum_um,
            } => (kind::NARROW_MODULES, join(minimum_um, module_um)),
            Note::CodeReplaced => (kind::CODE_REPLACED, 0),
            Note::NoReduction => (kind::NO_REDUCTION, 0),
            Note::NoUnitPrice => (kind::NO_UNIT_PRICE, 0),
            Note::CutOff => (kind::CUT_OFF, 0),
            Note::Lacking(_) => (kind::LACKING, 0),
        };
        Self::new(kind, note.field(), detail)
    }

    /// `None` for an error that a sender finds without the layout, such as a quantity of zero.
    pub fn of_error(error: Error) -> Option<Self> {
        let (kind, detail) = match error {
            Error::DoesNotFit(_) => (kind::DOES_NOT_FIT, 0),
            Error::MissingGlyph(_, letter) => (kind::MISSING_GLYPH, letter.into()),
            Error::Overdrawn(_) => (kind::OVERDRAWN, 0),
            Error::MissingField(_) => (kind::MISSING_FIELD, 0),
            Error::Illegible(_) => (kind::ILLEGIBLE, 0),
            Error::Omitted(_) => (kind::OMITTED, 0),
            Error::Code(CodeError::TooLong) => (kind::CODE_TOO_LONG, 0),
            Error::Code(CodeError::Character(letter)) => (kind::CODE_CHARACTER, letter.into()),
            Error::Code(CodeError::Empty) => (kind::CODE_EMPTY, 0),
            Error::Code(CodeError::CheckDigit { expected, given }) => {
                (kind::CHECK_DIGIT, join(expected.into(), given.into()))
            }
            Error::Fields(FieldError::Text(_)) => (kind::FIELD_TEXT, 0),
            _ => return None,
        };
        Some(Self::new(kind, error.field(), detail))
    }

    /// `None` for an error, and for a note that only a later release knows.
    pub fn to_note(self) -> Option<Note> {
        let field = self.field();
        Some(match self.kind {
            kind::SHORTENED => Note::Shortened(field),
            kind::DROPPED => Note::Dropped(field),
            kind::COVERED => Note::Covered(field),
            kind::NOT_SHOWN => Note::NotShown(field),
            kind::BOX_FOR_GLYPH => Note::MissingGlyph(field, char::from_u32(self.detail)?),
            kind::EMOJI_LEFT_OUT => Note::EmojiLeftOut(field),
            kind::NEEDS_SHAPING => Note::NeedsShaping(field),
            kind::NARROW_MODULES => Note::NarrowModules {
                module_um: self.detail as u16,
                minimum_um: (self.detail >> u16::BITS) as u16,
            },
            kind::CODE_REPLACED => Note::CodeReplaced,
            kind::NO_REDUCTION => Note::NoReduction,
            kind::NO_UNIT_PRICE => Note::NoUnitPrice,
            kind::CUT_OFF => Note::CutOff,
            kind::LACKING => Note::Lacking(field),
            _ => return None,
        })
    }

    pub fn to_error(self) -> Option<Error> {
        let field = self.field();
        let letter = char::from_u32(self.detail);
        Some(match self.kind {
            kind::DOES_NOT_FIT => Error::DoesNotFit(field),
            kind::MISSING_GLYPH if NO_SYMBOL.starts_with(letter?) => Error::NeedsLocale(field),
            kind::MISSING_GLYPH => Error::MissingGlyph(field, letter?),
            kind::OMITTED => Error::Omitted(field),
            kind::OVERDRAWN => Error::Overdrawn(field),
            kind::MISSING_FIELD => Error::MissingField(field),
            kind::ILLEGIBLE => Error::Illegible(field),
            kind::CODE_TOO_LONG => CodeError::TooLong.into(),
            kind::CODE_CHARACTER => CodeError::Character(letter?).into(),
            kind::CODE_EMPTY => CodeError::Empty.into(),
            kind::CHECK_DIGIT => Error::Code(CodeError::CheckDigit {
                expected: (self.detail >> u16::BITS) as u8,
                given: self.detail as u8,
            }),
            kind::FIELD_TEXT => FieldError::Text(field).into(),
            _ => return None,
        })
    }

    pub const fn is_note(self) -> bool {
        self.kind < kind::DOES_NOT_FIT
    }

    /// One that only a later release knows counts as other text.
    fn field(self) -> Field {
        let number = usize::from(self.field);
        let field = match number.checked_sub(FIRST_OWN_FIELD) {
            Some(index) => Field::OWN.get(index),
            None => Field::ALL.get(number),
        };
        field.copied().unwrap_or(Field::Other)
    }

    pub fn write(self, writer: &mut Writer<'_>) -> Result<(), Refusal> {
        writer.put(self.kind)?;
        writer.put(self.field)?;
        writer.put(self.detail)
    }

    pub fn read(reader: &mut Reader<'_>) -> Result<Self, Refusal> {
        Ok(Self {
            kind: reader.take()?,
            field: reader.take()?,
            detail: reader.take()?,
        })
    }
}

fn join(high: u16, low: u16) -> u32 {
    u32::from(high) << u16::BITS | u32::from(low)
}
