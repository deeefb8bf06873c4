//! Reading and writing postcard's values one after another.

use serde::{Deserialize, Serialize};

use super::refusal::Refusal;

/// The bytes that are still to be read.
pub(crate) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    #[inline(never)] // There are many calls, and a varint's code is long.
    pub fn take<T: Deserialize<'a>>(&mut self) -> Result<T, Refusal> {
        let (value, rest) = postcard::take_from_bytes(self.0).map_err(|_| Refusal::Malformed)?;
        self.0 = rest;
        Ok(value)
    }

    /// Reads the number of one of `choices`. A later release may know more of them.
    pub fn choose<T: Copy>(&mut self, choices: &[T]) -> Result<T, Refusal> {
        let number = usize::from(self.take::<u8>()?);
        choices.get(number).copied().ok_or(Refusal::Unsupported)
    }

    /// Reads a value that the first release did not write at the end of a reply.
    pub fn take_if_any<T: Deserialize<'a> + Default>(&mut self) -> Result<T, Refusal> {
        if self.0.is_empty() {
            return Ok(T::default());
        }
        self.take()
    }

    pub const fn rest(&self) -> &'a [u8] {
        self.0
    }
}

pub(super) type TakePiece<'a> = &'a mut dyn FnMut(&str);

/// A buffer, and how much of it is filled.
pub(crate) struct Writer<'a> {
    buffer: &'a mut [u8],
    length: usize,
}

impl<'a> Writer<'a> {
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, length: 0 }
    }

    #[inline(never)] // As for `Reader::take`.
    pub fn put<T: Serialize>(&mut self, value: T) -> Result<(), Refusal> {
        let free = self.buffer.get_mut(self.length..).unwrap_or_default();
        let written = postcard::to_slice(&value, free).map_err(|_| Refusal::TooLarge)?;
        self.length += written.len();
        Ok(())
    }

    /// Writes one text, of the pieces that `spell` gives. It must give the same each time.
    pub fn put_pieces(&mut self, spell: &dyn Fn(TakePiece<'_>)) -> Result<(), Refusal> {
        let mut text_bytes = 0;
        spell(&mut |piece| text_bytes += piece.len());
        let mut written = self.put(text_bytes as u32);
        spell(&mut |piece| {
            for byte in piece.bytes() {
                written = written.and_then(|()| self.put(byte));
            }
        });
        written
    }

    /// Writes the number that `choice` has among `choices`.
    pub fn put_choice<T: PartialEq>(&mut self, choice: T, choices: &[T]) -> Result<(), Refusal> {
        let number = choices.iter().position(|other| *other == choice);
        self.put(number.ok_or(Refusal::Unsupported)? as u8)
    }

    pub fn finish(self) -> &'a [u8] {
        self.buffer.get(..self.length).unwrap_or_default()
    }
}
