//! A board that is wired to the loop through its traits, and can be restarted in any way.

use std::collections::VecDeque;
use std::time::Duration;

use embassy_futures::{block_on, yield_now};
use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write};
use embedded_storage_async::nor_flash::{self, NorFlash, ReadNorFlash};
use shelfink_driver::{AnyPanel, Color, Epd, FourWire, Panel, Rotation, STATE_BYTES, Supply};
use shelfink_simulator::{Emulator, Picture};
use shelfink_widgets::message::{Abilities, Frames, Reply, Request, Verdict};
use shelfink_widgets::tag::{
    self, AsAsync, Board, Boot, Epaper, Event, RETAINED_BYTES, ShelfTag, Store,
};

use crate::flash::{FLASH_BYTES, Flash};

pub struct Clock {
    emulator: Emulator,
    pub boot: Boot,
    pub retained: [u8; RETAINED_BYTES],
    pub log: Vec<String>,
}

impl Board for Clock {
    fn now_ms(&self) -> u64 {
        self.emulator.now().as_millis()
    }

    async fn sleep_until(&mut self, until_ms: u64) {
        let sleep_ms = until_ms.saturating_sub(self.now_ms());
        self.emulator.advance(Duration::from_millis(sleep_ms));
    }

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        self.retained
    }

    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]) {
        self.retained = bytes;
    }

    fn boot(&self) -> Boot {
        self.boot
    }

    fn log(&mut self, event: Event<'_>) {
        self.log.push(event.to_string());
    }
}

/// A blocking serial port.
#[derive(Default)]
pub struct Port {
    incoming: VecDeque<u8>,
    sent: Vec<u8>,
    pub is_broken: bool,
}

impl ErrorType for Port {
    type Error = ErrorKind;
}

impl ReadReady for Port {
    fn read_ready(&mut self) -> Result<bool, ErrorKind> {
        match self.is_broken {
            true => Err(ErrorKind::Other),
            false => Ok(!self.incoming.is_empty()),
        }
    }
}

impl Read for Port {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        Ok(std::io::Read::read(&mut self.incoming, buffer).unwrap())
    }
}

impl Write for Port {
    /// Takes a few bytes at a time, as a FIFO does.
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        let taken = &bytes[..bytes.len().min(7)];
        self.sent.extend(taken);
        Ok(taken.len())
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

/// A flash whose every operation is pending at first.
struct SlowFlash(AsAsync<Flash>);

impl nor_flash::ErrorType for SlowFlash {
    type Error = nor_flash::NorFlashErrorKind;
}

impl ReadNorFlash for SlowFlash {
    const READ_SIZE: usize = <AsAsync<Flash>>::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        yield_now().await;
        self.0.read(offset, bytes).await
    }

    fn capacity(&self) -> usize {
        FLASH_BYTES
    }
}

impl NorFlash for SlowFlash {
    const WRITE_SIZE: usize = <AsAsync<Flash>>::WRITE_SIZE;
    const ERASE_SIZE: usize = <AsAsync<Flash>>::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        yield_now().await;
        self.0.erase(from, to).await
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        yield_now().await;
        self.0.write(offset, bytes).await
    }
}

/// What outlasts a board's RAM. Each call starts the firmware afresh, as a wake from deep sleep does.
pub struct Bench<C: Color> {
    panel: &'static Panel<C>,
    pub emulator: Emulator,
    pub flash: Flash,
    pub clock: Clock,
    pub port: AsAsync<Port>,
    pub inbox_bytes: usize,
    pub abilities: Abilities,
    driver_state: [u8; STATE_BYTES],
    pub due_ms: u64,
}

impl<C: Color> Bench<C>
where
    &'static Panel<C>: Into<AnyPanel>,
{
    pub fn new(panel: &'static Panel<C>, boot: Boot) -> Self {
        let emulator = Emulator::new(panel);
        Self {
            panel,
            flash: Flash::new(),
            clock: Clock {
                emulator: emulator.clone(),
                boot,
                retained: [0xA5; _],
                log: Vec::new(),
            },
            emulator,
            port: AsAsync(Port::default()),
            inbox_bytes: tag::inbox_bytes(FLASH_BYTES),
            abilities: Abilities::LATIN,
            driver_state: [0; _],
            due_ms: 0,
        }
    }

    /// Runs until the link is quiet, with the async driver and a band of a few rows.
    pub fn wake(&mut self) {
        let wires = &self.emulator;
        let bus = FourWire::new(wires.spi(), wires.dc());
        let mut epd = Epd::new_async(self.panel, bus, wires.reset(), wires.busy(), wires.delay());
        if self.clock.boot == Boot::Wake {
            epd.resume(&mut self.driver_state, Supply::Kept).unwrap();
        }
        let store = Store::new(
            SlowFlash(AsAsync(self.flash.clone())),
            0..FLASH_BYTES as u32,
        );
        let profile = tag::profile("0000000042", self.panel);
        let mut inbox = vec![0; self.inbox_bytes];
        let abilities = self.abilities;
        let mut tag = ShelfTag::new(profile, &abilities, store, &mut inbox).unwrap();
        let mut band = [0; 1024];
        let mut screen = Epaper::new(&mut epd, &mut band);
        block_on(tag.run_until_quiet(&mut screen, &mut self.port, &mut self.clock));
        self.due_ms = tag.due_ms();
        self.driver_state = epd.save();
        self.clock.boot = Boot::Wake;
    }

    pub fn sleep_until_due(&mut self) {
        block_on(self.clock.sleep_until(self.due_ms));
    }

    pub fn reset(&mut self) {
        self.clock.boot = Boot::Reset;
        self.wake();
    }

    /// The verdict, the sequence number, and whether the tag has a label.
    pub fn ask(&mut self) -> (Verdict, u32, bool) {
        self.exchange(Request::Ask { nonce: 0 })
    }

    /// Sends a label after ten minutes' sleep.
    pub fn send_later(&mut self, label: &[u8]) -> Verdict {
        self.emulator.advance(Duration::from_secs(600));
        self.send(label)
    }

    pub fn send(&mut self, label: &[u8]) -> Verdict {
        let sequence = self.ask().1 + 1;
        self.exchange(Request::Show { sequence, label }).0
    }

    pub fn glass(&self) -> Picture {
        self.emulator.glass().to_drawn(Rotation::Landscape)
    }

    fn exchange(&mut self, request: Request<'_>) -> (Verdict, u32, bool) {
        self.port
            .0
            .incoming
            .extend(request.write(&mut [0; 4096]).unwrap());
        self.wake();
        let mut buffer = [0; 512];
        let mut frames = Frames::new(&mut buffer);
        let heard = self.port.0.sent.drain(..).find_map(|byte| {
            let reply = Reply::read(frames.push(byte)?.unwrap()).unwrap()?;
            Some((reply.verdict, reply.sequence, reply.digest.is_some()))
        });
        heard.unwrap()
    }
}
