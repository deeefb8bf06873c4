//! The serial port, which is polled for the few seconds that the chip is awake.

use esp_hal::Blocking;
use esp_hal::uart::Uart;
use esp_println::println;
use shelfink_examples::tag::Board;

use crate::sleep::Wake;

pub struct Serial<'a> {
    pub uart: Uart<'a, Blocking>,
    pub wake: &'a mut Wake,
}

impl Board for Serial<'_> {
    fn now_ms(&self) -> u64 {
        self.wake.now_ms()
    }

    async fn receive(&mut self, buffer: &mut [u8], until_ms: u64) -> usize {
        while !self.uart.read_ready() && self.now_ms() < until_ms {}
        self.uart.read_buffered(buffer).unwrap_or(0)
    }

    async fn send(&mut self, mut frame: &[u8]) {
        while !frame.is_empty() {
            match self.uart.write(frame) {
                Ok(count) => frame = &frame[count..],
                Err(error) => return self.log(&error),
            }
        }
        if let Err(error) = self.uart.flush() {
            self.log(&error);
        }
    }

    fn note_refresh(&mut self) {
        self.wake.note_refresh();
    }

    fn log(&mut self, cause: &dyn core::fmt::Display) {
        println!("{cause}");
    }
}
