//! A file in the place of a flash chip, so that the Pi keeps its label as the other boards do.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};

pub struct FileFlash {
    file: File,
    bytes: usize,
}

impl FileFlash {
    pub fn open(path: &Path, bytes: usize) -> io::Result<Self> {
        let mut options = File::options();
        let file = options
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path)?;
        file.set_len(bytes as u64)?;
        // The file's name must be on the card too, before a label counts as saved.
        File::open(path.parent().unwrap_or(path))?.sync_all()?;
        Ok(Self { file, bytes })
    }
}

fn reported(error: io::Error) -> NorFlashErrorKind {
    eprintln!("the file of the label failed: {error}");
    NorFlashErrorKind::Other
}

impl ErrorType for FileFlash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for FileFlash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.file
            .read_exact_at(bytes, offset.into())
            .map_err(reported)
    }

    fn capacity(&self) -> usize {
        self.bytes
    }
}

impl NorFlash for FileFlash {
    const WRITE_SIZE: usize = 1;
    /// A block of the file system.
    const ERASE_SIZE: usize = 4096;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.write(from, &vec![0xFF; (from..to).len()])
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.file
            .write_all_at(bytes, offset.into())
            .map_err(reported)?;
        self.file.sync_data().map_err(reported)
    }
}
