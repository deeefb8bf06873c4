//! Why a label could not be made.

use core::convert::Infallible;

use crate::field::Field;
use crate::money::{MoneyError, SizeError};
use crate::symbol::CodeError;

/// A label that would be wrong or misleading. What was drawn so far must not be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// Something that may not be cut, such as a price or a barcode, has too little room.
    #[error("the {0} does not fit: give it more room, or leave out other fields")]
    DoesNotFit(Field),
    /// Something that may not be altered has a character that its font lacks.
    #[error("the font of the {0} lacks {1:?}: use a font that has it")]
    MissingGlyph(Field, char),
    /// A layer of a [`Stack`](crate::Stack) would cover part of an amount or a barcode.
    #[error("something would be drawn over the {0}: move it aside")]
    Overdrawn(Field),
    /// The template needs a field that the product lacks.
    #[error("this template needs the {0}: add it to the product, or use another template")]
    MissingField(Field),
    /// A barcode's data is invalid.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// A price cannot be worked out.
    #[error(transparent)]
    Money(#[from] MoneyError),
    /// A logo cannot be used.
    #[error(transparent)]
    Logo(#[from] LogoError),
    /// A pack size cannot be read.
    #[error("the pack size is unreadable: {0}")]
    Size(#[from] SizeError),
    /// On a layer of a [`Stack`](crate::Stack), an amount would have the colour of what lies behind part of it.
    #[error("the {0} would vanish in what lies behind it: move it, or give it a fill of its own")]
    Illegible(Field),
    /// A [`Recording`](crate::Recording) has too few steps for the label.
    #[error(
        "the recording is too short for this label: give it more steps, or draw the label itself"
    )]
    RecordingFull,
    /// A [`Recording`](crate::Recording) holds no label.
    #[error("the recording holds no label: record one first")]
    NotRecorded,
    /// A product's own fields, or the names of a [`Design`](crate::Design), break a limit.
    #[error(transparent)]
    Fields(#[from] FieldError),
    /// A [`Design`](crate::Design) shows an amount without this field, and so would mislead.
    #[error(
        "the layout leaves out the {0}, so the label would mislead: draw `parts.price()` and `parts.amounts()`, or mark your own text with `with_field`"
    )]
    Omitted(Field),
    /// On a tag, an amount is written without the locale that came with it.
    #[error(
        "the layout writes the {0} without its locale, so a tag would lose the currency: give it `tag.locale()`"
    )]
    NeedsLocale(Field),
}

impl Error {
    /// The field that the error names, if it names one.
    pub const fn field(&self) -> Option<Field> {
        match *self {
            Self::DoesNotFit(field)
            | Self::MissingGlyph(field, _)
            | Self::Overdrawn(field)
            | Self::MissingField(field)
            | Self::Illegible(field)
            | Self::Omitted(field)
            | Self::NeedsLocale(field)
            | Self::Fields(
                FieldError::Name(field) | FieldError::Repeated(field) | FieldError::Text(field),
            ) => Some(field),
            _ => None,
        }
    }
}

/// Which limit of a product's [own fields](crate::Product::with_fields) is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FieldError {
    /// There are more than 16.
    #[error("the product has more than 16 fields of its own: leave some out, or join them")]
    TooMany,
    /// This field's name is none.
    #[error("a field's name must have 1 to 32 bytes of letters, digits, - and _: rename it")]
    Name(Field),
    /// An earlier field has this one's name.
    #[error("the field is given twice: keep one")]
    Repeated(Field),
    /// This field's text has more than 500 bytes, or a zero byte.
    #[error("a field's text must have at most 500 bytes, and no zero byte: shorten or clean it")]
    Text(Field),
    /// The name of a [`Design`](crate::Design), or of a field that it declares, is none.
    #[error(
        "the names of a layout and its fields must have 1 to 32 bytes of letters, digits, - and _: rename them"
    )]
    DesignName,
}

/// Why a picture cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LogoError {
    /// The bytes are no BMP file.
    #[error("this is not a BMP file: convert the picture to BMP")]
    NotBmp,
    /// The file ends early or contradicts itself.
    #[error("the BMP file is cut short or damaged: export it again, uncompressed")]
    Damaged,
    /// The file is a rare kind of BMP, such as OS/2's.
    #[error("this kind of BMP is not supported: save it as an uncompressed Windows BMP")]
    Unsupported,
    /// A side is longer than 4096 pixels.
    #[error("the picture has a side of more than 4096 pixels: scale it down")]
    TooLarge,
}

/// The failure of a drawing, on a target whose error is `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DrawError<E = Infallible> {
    /// The label could not be made.
    #[error(transparent)]
    Label(#[from] Error),
    /// The target failed.
    #[error("the display failed: {0:?}")]
    Target(E),
}

impl<E> DrawError<E> {
    /// Puts the target's error outside and the label's inside, as a `Drawable` must.
    pub(crate) fn nest<T>(result: Result<T, Self>) -> Result<Result<T, Error>, E> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Self::Label(error)) => Ok(Err(error)),
            Err(Self::Target(error)) => Err(error),
        }
    }
}

macro_rules! draw_error_from {
    ($($cause:ty),+) => {$(
        impl<E> From<$cause> for DrawError<E> {
            fn from(error: $cause) -> Self {
                Self::Label(error.into())
            }
        }
    )+};
}
draw_error_from!(CodeError, MoneyError, SizeError, LogoError);
