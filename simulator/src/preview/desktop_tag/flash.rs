//! The desktop tag's flash: in memory, or in a file.

use std::io::{Cursor, Read, Seek, SeekFrom, Write};

use embedded_storage_async::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use shelfink_widgets::tag::Store;

const ERASED: u8 = 0xFF;
/// A slot starts with the length of its packet.
const LENGTH_BYTES: usize = 4;

pub(super) trait Medium: Read + Write + Seek {}

impl<T: Read + Write + Seek> Medium for T {}

pub(super) struct Flash {
    medium: Box<dyn Medium>,
    bytes: usize,
}

/// The content of a new flash for messages of up to `capacity_bytes`.
pub(super) fn blank(capacity_bytes: usize) -> Vec<u8> {
    vec![ERASED; 2 * (LENGTH_BYTES + capacity_bytes)]
}

impl Flash {
    pub fn new(medium: impl Medium + 'static, bytes: usize) -> Self {
        let medium = Box::new(medium);
        Self { medium, bytes }
    }

    pub fn in_memory(capacity_bytes: usize) -> Self {
        let content = blank(capacity_bytes);
        let bytes = content.len();
        Self::new(Cursor::new(content), bytes)
    }

    pub fn into_store(self) -> Store<Self> {
        let end = self.bytes.try_into().unwrap_or(u32::MAX);
        Store::new(self, 0..end)
    }

    /// Goes to `offset`, and says how many of `wanted` bytes lie in its slot. The store works in
    /// whole pages, and these slots may end within one.
    fn seek(&mut self, offset: u32, wanted: usize) -> Result<usize, NorFlashErrorKind> {
        let moved = self.medium.seek(SeekFrom::Start(offset.into()));
        moved.map_err(|_| NorFlashErrorKind::Other)?;
        let slot_bytes = self.bytes / 2;
        Ok(wanted.min(slot_bytes - offset as usize % slot_bytes))
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let count = self.seek(offset, bytes.len())?;
        bytes.fill(ERASED);
        let read = self.medium.read_exact(&mut bytes[..count]);
        read.map_err(|_| NorFlashErrorKind::Other)
    }

    fn capacity(&self) -> usize {
        self.bytes
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 1;
    const ERASE_SIZE: usize = 1;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.write(from, &vec![ERASED; (from..to).len()]).await
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        let count = self.seek(offset, bytes.len())?;
        let written = self.medium.write_all(&bytes[..count]);
        written.map_err(|_| NorFlashErrorKind::Other)
    }
}
