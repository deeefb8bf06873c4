//! Blocking ports and flash chips, for a loop that is written once, as async code.

use embassy_futures::yield_now;
use embedded_io::{Read, ReadReady, Write};
use embedded_storage::nor_flash::{self, NorFlash, ReadNorFlash};

/// Gives a blocking serial port (`embedded-io`) or flash (`embedded-storage`) the async traits.
///
/// A port is polled until it has bytes, so that the loop can keep its deadlines meanwhile.
#[derive(Debug)]
pub struct AsAsync<T>(pub T);

impl<T: embedded_io::ErrorType> embedded_io::ErrorType for AsAsync<T> {
    type Error = T::Error;
}

impl<T: Read + ReadReady> embedded_io_async::Read for AsAsync<T> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, T::Error> {
        while !self.0.read_ready()? {
            yield_now().await;
        }
        self.0.read(buffer)
    }
}

impl<T: Write> embedded_io_async::Write for AsAsync<T> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, T::Error> {
        self.0.write(bytes)
    }

    async fn flush(&mut self) -> Result<(), T::Error> {
        self.0.flush()
    }
}

impl<T: nor_flash::ErrorType> nor_flash::ErrorType for AsAsync<T> {
    type Error = T::Error;
}

impl<T: ReadNorFlash> embedded_storage_async::nor_flash::ReadNorFlash for AsAsync<T> {
    const READ_SIZE: usize = T::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), T::Error> {
        self.0.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<T: NorFlash> embedded_storage_async::nor_flash::NorFlash for AsAsync<T> {
    const WRITE_SIZE: usize = T::WRITE_SIZE;
    const ERASE_SIZE: usize = T::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), T::Error> {
        self.0.erase(from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), T::Error> {
        self.0.write(offset, bytes)
    }
}
