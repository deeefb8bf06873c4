//! The Pi's clock, and a file for what must outlast a crash or a reboot.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::time::Instant;

use shelfink_widgets::tag::{Board, Boot, Event, RETAINED_BYTES};

pub struct PiBoard {
    start: Instant,
    file: File,
}

impl PiBoard {
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        Ok(Self {
            start: Instant::now(),
            file: options.open(path)?,
        })
    }
}

impl Board for PiBoard {
    fn now_ms(&self) -> u64 {
        self.start.elapsed().as_millis() as u64
    }

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        let mut bytes = [0; RETAINED_BYTES];
        // A new or damaged file is like memory that lost its power.
        let _ = self.file.read_exact_at(&mut bytes, 0);
        bytes
    }

    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]) {
        let written = self.file.write_all_at(&bytes, 0);
        if let Err(error) = written.and_then(|()| self.file.sync_all()) {
            eprintln!("cannot write the count of starts: {error}");
        }
    }

    fn boot(&self) -> Boot {
        if cfg!(feature = "no-pause") {
            Boot::Planned
        } else {
            Boot::Reset
        }
    }

    fn log(&mut self, event: Event<'_>) {
        eprintln!("{event}");
    }
}
