//! The desktop's stand-ins for a board's clock and its link.

use std::convert::Infallible;
use std::time::Duration;

use embedded_io_async::{ErrorType, Read, Write};
use shelfink_widgets::tag::{Board, Boot, Event, RETAINED_BYTES};

use crate::hardware::emulator::Emulator;

/// How long the tag has lain there when its first label comes, so that this is never deferred.
const FIRST_WAIT: Duration = Duration::from_secs(3600);

/// A board on the emulator's clock.
pub(super) struct DesktopBoard {
    emulator: Emulator,
    interval: Duration,
    /// The simulated time that passes before the next label.
    next_wait: Duration,
    retained: [u8; RETAINED_BYTES],
}

impl DesktopBoard {
    pub fn new(emulator: Emulator, interval: Duration) -> Self {
        Self {
            emulator,
            interval,
            next_wait: FIRST_WAIT,
            retained: [0; _],
        }
    }
}

impl Board for DesktopBoard {
    fn now_ms(&self) -> u64 {
        self.emulator.now().as_millis()
    }

    /// The waiting is done outside the loop, for a connection's next frame.
    async fn sleep_until(&mut self, _: u64) {}

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        self.retained
    }

    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]) {
        self.retained = bytes;
    }

    fn boot(&self) -> Boot {
        Boot::Planned
    }

    fn log(&mut self, event: Event<'_>) {
        if let Event::NewLabel = event {
            self.emulator.advance(self.next_wait);
            self.next_wait = self.interval;
        }
    }
}

/// One frame, and its reply. That is held back until the glass has been saved or played.
pub(super) struct Exchange<'a> {
    pub unread: &'a [u8],
    pub reply: Vec<u8>,
}

impl ErrorType for Exchange<'_> {
    type Error = Infallible;
}

impl Read for Exchange<'_> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        self.unread.read(buffer).await
    }
}

impl Write for Exchange<'_> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.reply.extend(bytes);
        Ok(bytes.len())
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
