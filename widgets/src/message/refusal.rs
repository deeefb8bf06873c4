//! Why a message was not taken, or its label not shown.

use crate::error::Error;

/// Why a tag does not take a message, or why one cannot be written. The glass stays as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refusal {
    /// A reason that only a later release knows.
    #[error("the tag gave a reason that this release does not know: update shelfink")]
    Other = 0,
    /// The framing or the checksum is wrong.
    #[error("the message was damaged on its way: check the cable and the baud rate")]
    Damaged = 1,
    /// The message is longer than the buffer for it.
    #[error("the tag has no room for the message: simplify the label, or enlarge the tag's buffer")]
    TooLarge = 2,
    /// The message is of another version of the format.
    #[error("the message is of an unknown version: update the older of the sender and the tag")]
    Version = 3,
    /// The tag has taken a later message.
    #[error("the tag has taken a later message: check that only one program sends to it")]
    OutOfDate = 4,
    /// The checksum is right, but the content breaks the format.
    #[error("the message breaks the format: check the program that wrote it")]
    Malformed = 5,
    /// The message names a template, barcode, font or field that the tag lacks.
    #[error("the tag lacks a template, barcode, font or field of the label: send a picture")]
    Unsupported = 6,
    /// The picture has not the panel's size.
    #[error("the picture has not the panel's size: draw it at the size that the tag gives")]
    WrongSize = 7,
    /// Drawing the product gives an [`Error`](crate::Error).
    #[error("the tag cannot lay the label out: try it with `shelfink render`")]
    Undrawable = 8,
    /// The tag's fonts cannot set some of the text.
    #[error("the tag's fonts cannot set some of the text: send a picture")]
    MissingGlyph = 9,
    /// The tag could not save the message, so it would lose it with its power.
    #[error("the tag could not save the label: check its supply, or replace it")]
    Storage = 10,
}

impl Refusal {
    const ALL: [Self; 11] = [
        Self::Other,
        Self::Damaged,
        Self::TooLarge,
        Self::Version,
        Self::OutOfDate,
        Self::Malformed,
        Self::Unsupported,
        Self::WrongSize,
        Self::Undrawable,
        Self::MissingGlyph,
        Self::Storage,
    ];

    pub(super) fn from_number(number: u8) -> Self {
        let known = Self::ALL.get(usize::from(number));
        known.copied().unwrap_or(Self::Other)
    }

    /// A stable kebab-case name.
    pub const fn code(self) -> &'static str {
        match self {
            Self::Other => "tag-refused",
            Self::Damaged => "message-damaged",
            Self::TooLarge => "message-too-large",
            Self::Version => "message-version",
            Self::OutOfDate => "message-out-of-date",
            Self::Malformed => "message-malformed",
            Self::Unsupported => "tag-lacks-feature",
            Self::WrongSize => "picture-wrong-size",
            Self::Undrawable => "tag-cannot-draw",
            Self::MissingGlyph => "tag-lacks-glyph",
            Self::Storage => "tag-storage",
        }
    }
}

/// A refusal, with the drawing's error if that led to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rejection {
    pub refusal: Refusal,
    pub cause: Option<Error>,
}

impl From<Refusal> for Rejection {
    fn from(refusal: Refusal) -> Self {
        let cause = None;
        Self { refusal, cause }
    }
}

impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        let refusal = match error {
            Error::MissingGlyph(..) => Refusal::MissingGlyph,
            _ => Refusal::Undrawable,
        };
        let cause = Some(error);
        Self { refusal, cause }
    }
}

/// Why a label that the tag holds is not on its glass. The tag tries again by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// The panel or its bus failed.
    #[error("the tag's panel failed, so its glass may be wrong: check its cable and its supply")]
    Panel = 0,
    /// The panel is outside its rated temperatures.
    #[error(
        "the tag is too cold or too warm to refresh, so it shows its old label until it is not"
    )]
    Temperature = 1,
}

impl Fault {
    pub(super) const fn from_number(number: u8) -> Self {
        if number == Self::Temperature as u8 {
            Self::Temperature
        } else {
            Self::Panel
        }
    }

    /// A stable kebab-case name.
    pub const fn code(self) -> &'static str {
        match self {
            Self::Panel => "driver-fault",
            Self::Temperature => "temperature-out-of-range",
        }
    }
}
