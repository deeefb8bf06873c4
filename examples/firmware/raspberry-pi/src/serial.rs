//! The Pi's serial port, with the traits of embedded-io.

use std::io;
use std::time::Duration;

use embedded_io::{ErrorType, Read, ReadReady, Write};
use serialport::SerialPort;

const BAUD: u32 = 115_200;
/// The pause between two looks at a quiet port, or at an adapter that is unplugged.
const POLL_PAUSE: Duration = Duration::from_millis(20);
const WRITE_TIMEOUT: Duration = Duration::from_secs(1);

pub struct Serial(Box<dyn SerialPort>);

impl Serial {
    pub fn open(name: &str) -> Result<Self, String> {
        let port = serialport::new(name, BAUD).timeout(WRITE_TIMEOUT).open();
        let unusable = |error| format!("cannot open {name} ({error}); enable it with raspi-config");
        port.map(Self).map_err(unusable)
    }
}

impl ErrorType for Serial {
    type Error = io::Error;
}

impl ReadReady for Serial {
    fn read_ready(&mut self) -> io::Result<bool> {
        let is_ready = self.0.bytes_to_read().is_ok_and(|count| count != 0);
        if !is_ready {
            std::thread::sleep(POLL_PAUSE);
        }
        Ok(is_ready)
    }
}

impl Read for Serial {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        io::Read::read(&mut self.0, buffer)
    }
}

impl Write for Serial {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::Write::write(&mut self.0, bytes)
    }

    /// Linux sends what it was given, however long the tag then sleeps.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
