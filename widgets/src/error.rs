//! Why a label could not be made.

use core::convert::Infallible;

use crate::money::MoneyError;
use crate::report::Field;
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
    /// A layer of a [`Stack`](crate::Stack) would cover part of the price.
    #[error("something would be drawn over the price: move it aside, or put the price last")]
    Overdrawn,
    /// The template needs a field that the product lacks.
    #[error("this template needs the {0}: add it to the product, or use another template")]
    MissingField(Field),
    /// A barcode's data is invalid.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// A price cannot be worked out.
    #[error(transparent)]
    Money(#[from] MoneyError),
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

impl<E> From<CodeError> for DrawError<E> {
    fn from(error: CodeError) -> Self {
        Self::Label(error.into())
    }
}

impl<E> From<MoneyError> for DrawError<E> {
    fn from(error: MoneyError) -> Self {
        Self::Label(error.into())
    }
}
