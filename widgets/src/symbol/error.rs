//! Why data cannot be a barcode.

/// Why data cannot become a barcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CodeError {
    /// There is no data.
    #[error("the barcode's data is empty: give some, or leave the barcode out")]
    Empty,
    /// The symbology cannot hold a character.
    #[error("this kind of barcode cannot hold {0:?}: remove it, or choose another kind")]
    Character(char),
    /// A number has too few or too many digits.
    #[error("the barcode has {given} digits but needs {needed}, its check digit included")]
    #[non_exhaustive]
    Length {
        /// The digits needed.
        needed: u8,
        /// The digits given, up to 255.
        given: u8,
    },
    /// A check digit does not match the digits before it.
    #[error(
        "the check digit is {given} but the other digits give {expected}: one of them is mistyped"
    )]
    #[non_exhaustive]
    CheckDigit {
        /// What the other digits give.
        expected: u8,
        /// The last digit.
        given: u8,
    },
    /// A UPC-E is not the standard short form of its number.
    #[error("these digits are not a valid UPC-E: use the 12-digit UPC-A")]
    NotUpcE,
    /// The data exceeds what this crate encodes in the symbology.
    #[error("the data is too long for this kind of barcode: shorten it, or choose another kind")]
    TooLong,
    /// GS1 data is malformed.
    #[error("GS1 data must be written like (01)04006381333931(17)271231")]
    Gs1Syntax,
    /// The value of a GS1 application identifier has the wrong length or is no date.
    #[error("the value after ({0:02}) has the wrong length or form for that GS1 identifier")]
    Gs1Value(u16),
    /// A Digital Link's domain is no web address.
    #[error("a Digital Link's domain must start with https:// or http:// and have no query")]
    Domain,
}
