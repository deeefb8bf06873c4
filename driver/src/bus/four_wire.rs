//! SPI with a D/C pin, as most boards wire a panel.

use embedded_hal::digital::{Error as _, OutputPin};

use super::hal::{DEFAULT_CHUNK_BYTES, Spi, Transport};
use crate::error::{Fault, Pin};

/// The usual wiring: an `SpiDevice` in mode 0 and a D/C pin.
///
/// The device drives chip select, so other devices can use the bus between any two writes and
/// throughout a refresh. Every write comes from RAM.
#[derive(Debug)]
pub struct FourWire<SPI, DC> {
    spi: SPI,
    dc: DC,
    chunk_bytes: usize,
    readback: bool,
}

impl<SPI, DC> FourWire<SPI, DC> {
    /// Makes a write-only bus that sends at most 255 bytes at a time.
    pub const fn new(spi: SPI, dc: DC) -> Self {
        Self {
            spi,
            dc,
            chunk_bytes: DEFAULT_CHUNK_BYTES,
            readback: false,
        }
    }

    /// Sets the longest write, at least 1. Linux's spidev allows 4096 bytes, some nRF chips 255.
    ///
    /// Reads, of up to 26 bytes, are never split: a rise of chip select ends a reply.
    pub const fn with_chunk_bytes(mut self, bytes: usize) -> Self {
        self.chunk_bytes = if bytes == 0 { 1 } else { bytes };
        self
    }

    /// Declares that SDA also reaches MISO, with a resistor between it and MOSI.
    ///
    /// Reading needs an SPI clock of at most 2.5 MHz.
    ///
    /// Chip select rises between a command and its reply, since D/C cannot change within a
    /// transaction. The datasheets keep it low there. A chip that then gives no reply makes every
    /// read fail with [`Error::NoResponse`](crate::Error::NoResponse), and gives no false value.
    /// [`ThreeWire`](crate::ThreeWire) keeps chip select low, as the datasheets do.
    pub const fn with_readback(mut self) -> Self {
        self.readback = true;
        self
    }

    /// Gives the parts back.
    pub fn release(self) -> (SPI, DC) {
        (self.spi, self.dc)
    }
}

impl<SPI, DC: OutputPin> FourWire<SPI, DC> {
    fn select<E>(&mut self, is_data: bool) -> Result<(), Fault<E>> {
        self.dc
            .set_state(is_data.into())
            .map_err(|error| Fault::Pin(Pin::DataCommand, error.kind()))
    }
}

impl<M, SPI: Spi<M>, DC: OutputPin> Transport<M> for FourWire<SPI, DC> {
    type Error = SPI::Error;

    fn can_read(&self) -> bool {
        self.readback
    }

    async fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Fault<SPI::Error>> {
        self.select(is_data)?;
        for chunk in bytes.chunks(self.chunk_bytes.max(1)) {
            self.spi.send(chunk).await.map_err(Fault::Bus)?;
        }
        Ok(())
    }

    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<SPI::Error>> {
        self.write(false, &[command]).await?;
        self.select(true)?;
        reply.fill(0xFF);
        self.spi.exchange(reply).await.map_err(Fault::Bus)
    }
}
