//! SPI without a D/C pin: a ninth bit before each byte says whether it is a command.

use super::hal::{Spi, Transport};
use crate::error::Fault;

/// Eight 9-bit words fill nine bytes exactly.
const WORDS: usize = 32;
const PACKED_BYTES: usize = WORDS * 9 / 8;

/// The wiring without a D/C pin: each byte is preceded by a ninth bit that marks it as data.
///
/// **Tie the panel's D/C pin low**, and strap BS1 high on an SSD168x, or BS0 low on the 3" (G).
///
/// The words are packed into bytes, so an ordinary 8-bit SPI peripheral can send them. A transfer
/// is at most 36 bytes and comes from RAM.
///
/// A transfer ends with up to seven spare bits, and the driver relies on the chip dropping them
/// when chip select rises. The datasheets say that a word is taken on every ninth clock, and
/// nothing of an unfinished one. So try the [`TestCard`](crate::TestCard) before trusting this bus.
#[derive(Debug)]
pub struct ThreeWire<SPI> {
    spi: SPI,
    chunk_words: usize,
    readback: bool,
}

impl<SPI> ThreeWire<SPI> {
    /// Makes a write-only bus.
    pub const fn new(spi: SPI) -> Self {
        Self {
            spi,
            chunk_words: WORDS,
            readback: false,
        }
    }

    /// Lowers the longest write, down to the 2 bytes of one word. Reads are never split.
    pub const fn with_chunk_bytes(mut self, bytes: usize) -> Self {
        self.chunk_words = match bytes {
            0..2 => 1,
            2..PACKED_BYTES => bytes * 8 / 9,
            _ => WORDS,
        };
        self
    }

    /// Declares that SDA also reaches MISO, with a resistor between it and MOSI.
    ///
    /// Reading needs an SPI clock of at most 2.5 MHz.
    pub const fn with_readback(mut self) -> Self {
        self.readback = true;
        self
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.spi
    }
}

impl<M, SPI: Spi<M>> Transport<M> for ThreeWire<SPI> {
    type Error = SPI::Error;

    fn can_read(&self) -> bool {
        self.readback
    }

    async fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Fault<SPI::Error>> {
        for chunk in bytes.chunks(self.chunk_words.max(1)) {
            let mut buffer = [0; PACKED_BYTES];
            let packed = pack(chunk.iter().map(|&byte| (is_data, byte)), &mut buffer);
            self.spi.send(packed).await.map_err(Fault::Bus)?;
        }
        Ok(())
    }

    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<SPI::Error>> {
        // The command takes one word.
        if reply.len() >= WORDS {
            return Err(Fault::Overflow);
        }
        let mut buffer = [0; PACKED_BYTES];
        let words = [(false, command)]
            .into_iter()
            .chain(reply.iter().map(|_| (true, 0xFF)));
        let packed = pack(words, &mut buffer);
        self.spi.exchange(packed).await.map_err(Fault::Bus)?;
        for (word, byte) in (1..).zip(reply) {
            if let Some(&[high, low]) = packed.get(word * 9 / 8..word * 9 / 8 + 2) {
                *byte = (u16::from_be_bytes([high, low]) >> (7 - word % 8)) as u8;
            }
        }
        Ok(())
    }
}

fn pack(words: impl Iterator<Item = (bool, u8)>, buffer: &mut [u8]) -> &mut [u8] {
    let mut length = 0;
    for (index, (is_data, byte)) in words.enumerate() {
        let word = u16::from_be_bytes([is_data.into(), byte]) << (7 - index % 8);
        let at = index * 9 / 8;
        if let Some([high, low]) = buffer.get_mut(at..at + 2) {
            *high |= (word >> 8) as u8;
            *low = word as u8;
            length = at + 2;
        }
    }
    buffer.get_mut(..length).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_packed_flag_first_without_gaps() {
        let mut buffer = [0; PACKED_BYTES];
        let packed = pack([(false, 0x24), (true, 0x81)].into_iter(), &mut buffer);
        // 0 00100100, 1 10000001, and six spare bits.
        assert_eq!(packed, [0b0001_0010, 0b0110_0000, 0b0100_0000]);
    }
}
