//! The Pi's clock and serial port, and its count of starts.

use std::error::Error;
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use serialport::SerialPort;
use shelfink_examples::board::Record;
use shelfink_examples::tag::Board;

const BAUD: u32 = 115_200;
/// How long a read waits, and so how late an update can be.
const READ_STEP: Duration = Duration::from_secs(1);

pub struct Serial {
    port: Box<dyn SerialPort>,
    start: Instant,
}

impl Serial {
    pub fn open(name: &str) -> Result<Self, String> {
        let port = serialport::new(name, BAUD).timeout(READ_STEP).open();
        let unusable = |error| format!("cannot open {name} ({error}); enable it with raspi-config");
        Ok(Self {
            port: port.map_err(unusable)?,
            start: Instant::now(),
        })
    }
}

impl Board for Serial {
    fn now_ms(&self) -> u64 {
        self.start.elapsed().as_millis() as u64
    }

    async fn receive(&mut self, buffer: &mut [u8], _: u64) -> usize {
        match self.port.read(buffer) {
            Ok(count @ 1..) => count,
            Err(error) if error.kind() == ErrorKind::TimedOut => 0,
            // An adapter that is unplugged fails at once. The glass still needs its daily refresh.
            _ => {
                std::thread::sleep(READ_STEP);
                0
            }
        }
    }

    async fn send(&mut self, frame: &[u8]) {
        if let Err(error) = self.port.write_all(frame) {
            self.log(&error);
        }
    }

    fn note_refresh(&mut self) {
        if let Err(error) = with_record(Record::note_update) {
            self.log(&error);
        }
    }

    fn log(&mut self, cause: &dyn std::fmt::Display) {
        eprintln!("{cause}");
    }
}

/// Changes the record in its file, where it outlasts a crash or a reboot.
pub fn with_record<T>(change: impl FnOnce(&mut Record) -> T) -> Result<T, Box<dyn Error>> {
    let path = std::env::current_exe()?.with_extension("starts");
    // A missing or damaged file means a new record.
    let bytes = std::fs::read(&path).unwrap_or_default();
    let mut record = Record::from_bytes(bytes.try_into().unwrap_or_default());
    let result = change(&mut record);
    let save = || {
        let mut file = File::create(&path)?;
        file.write_all(&record.to_bytes())?;
        file.sync_all()
    };
    save().map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(result)
}
