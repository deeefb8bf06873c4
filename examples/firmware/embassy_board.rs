//! The clock and the serial port of the boards that run embassy.

use embassy_time::{Instant, with_deadline};
use embedded_io_async::{Read, Write};
use shelfink_examples::board::Record;
use shelfink_examples::tag::Board;

use crate::reset;

/// A deadline must fit embassy's clock, and waking once a day costs nothing.
const LONGEST_SLEEP_MS: u64 = 24 * 3_600_000;

/// A board with this buffered UART.
pub struct Serial<U>(pub U);

/// `until_ms` on embassy's clock, or a day from now if that is sooner.
pub fn deadline(until_ms: u64) -> Instant {
    Instant::from_millis(until_ms.min(Instant::now().as_millis() + LONGEST_SLEEP_MS))
}

impl<U: Read + Write> Board for Serial<U> {
    fn now_ms(&self) -> u64 {
        Instant::now().as_millis()
    }

    async fn receive(&mut self, buffer: &mut [u8], until_ms: u64) -> usize {
        match with_deadline(deadline(until_ms), self.0.read(buffer)).await {
            Ok(Ok(count)) => count,
            _ => 0,
        }
    }

    async fn send(&mut self, frame: &[u8]) {
        if self.0.write_all(frame).await.is_err() || self.0.flush().await.is_err() {
            defmt::warn!("a reply was lost");
        }
    }

    fn note_refresh(&mut self) {
        reset::with_record(Record::note_update);
    }

    fn log(&mut self, cause: &dyn core::fmt::Display) {
        defmt::error!("{}", defmt::Display2Format(cause));
    }
}
