//! A shelf label on a Raspberry Pi, wired as Waveshare's HAT is. It takes its labels on the serial
//! port that its argument names, and keeps the last one in a file beside the program.

mod file_flash;
mod serial;

use std::error::Error;

use embassy_futures::block_on;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use shelfink_driver::{Epd, FourWire};
use shelfink_examples::board::Record;
use shelfink_examples::tag::{self, Board, Display, Id, Pause, ShelfTag, Store};
use shelfink_widgets::message::Abilities;

use crate::file_flash::FileFlash;
use crate::serial::{Serial, with_record};

include!(concat!(env!("OUT_DIR"), "/panel.rs"));

const SPIDEV_LIMIT_BYTES: usize = 4096;
const STORE_BYTES: usize = 256 * 1024;

fn main() -> Result<(), Box<dyn Error>> {
    let port = std::env::args().nth(1);
    let mut board = Serial::open(port.as_deref().unwrap_or("/dev/serial0"))?;
    let mut spi = SpidevDevice::open("/dev/spidev0.0").map_err(|error| {
        format!("cannot open /dev/spidev0.0 ({error}); enable SPI with raspi-config")
    })?;
    spi.configure(
        &SpidevOptions::new()
            .max_speed_hz(4_000_000)
            .mode(SpiModeFlags::SPI_MODE_0)
            .build(),
    )?;
    let mut gpio = Chip::new("/dev/gpiochip0")?;
    let mut pin =
        |number, direction| CdevPin::new(gpio.get_line(number)?.request(direction, 1, "shelfink")?);
    // Newer HATs switch the panel's supply with this pin.
    let _power = pin(18, LineRequestFlags::OUTPUT)?;
    let bus =
        FourWire::new(spi, pin(25, LineRequestFlags::OUTPUT)?).with_chunk_bytes(SPIDEV_LIMIT_BYTES);
    let reset = pin(17, LineRequestFlags::OUTPUT)?;
    let busy = pin(24, LineRequestFlags::INPUT)?;
    let mut epd = Epd::new(PANEL, bus, reset, busy, Delay);

    // Unlike /etc/machine-id, this differs between Pis that start from copies of one card.
    let serial_number = std::fs::read("/proc/device-tree/serial-number")
        .map_err(|error| format!("cannot read the Pi's serial number: {error}"))?;
    let id = Id::of(&serial_number);
    println!("tag {}", id.as_str());
    let path = std::env::current_exe()?.with_extension("label");
    let flash = FileFlash::open(&path, STORE_BYTES)
        .map_err(|error| format!("cannot open {}: {error}", path.display()))?;
    let store = Store::new(flash, 0..STORE_BYTES as u32);
    let mut messages = vec![0; tag::buffer_bytes(STORE_BYTES)];
    let profile = tag::profile(id.as_str(), PANEL);
    let mut tag = ShelfTag::new(profile, &Abilities::ALL, &mut messages, store)?;

    // The last run may have left the panel awake.
    if let Err(error) = epd.sleep() {
        board.log(&error);
    }
    if !cfg!(feature = "no-pause") {
        let until_ms = board.now_ms() + with_record(Record::note_reset)?;
        println!("pausing for {} s after a start", until_ms / 1000);
        block_on(tag.serve_until(until_ms, &mut board, &mut Pause { until_ms }));
    }
    let mut display = Display {
        panel: PANEL,
        epd: &mut epd,
        buffer: &mut vec![0; PANEL.frame_bytes()],
    };
    block_on(tag.serve_until(u64::MAX, &mut board, &mut display));
    Ok(())
}
