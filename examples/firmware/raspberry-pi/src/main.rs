//! A shelf label on a Raspberry Pi, wired as Waveshare's HAT is. It takes its labels on the serial
//! port that its argument names, and keeps the last one in a file beside the program.

mod board;
mod file_flash;
mod serial;

use std::error::Error;

use embassy_futures::block_on;
use label::PANEL;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use shelfink_driver::{Epd, FourWire};
use shelfink_widgets::message::Abilities;
use shelfink_widgets::tag::{self, AsAsync, Epaper, Id, ShelfTag, Store};

use crate::board::PiBoard;
use crate::file_flash::FileFlash;
use crate::serial::Serial;

/// What the tag draws by itself. Any other label comes as a picture.
const ABILITIES: Abilities = Abilities::ALL.with_designs(label::DESIGNS);
const SPIDEV_LIMIT_BYTES: usize = 4096;
const STORE_BYTES: usize = 256 * 1024;

fn main() -> Result<(), Box<dyn Error>> {
    let port = std::env::args().nth(1);
    let serial = Serial::open(port.as_deref().unwrap_or("/dev/serial0"))?;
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
    let mut frame = vec![0; PANEL.frame_bytes()];
    let mut screen = Epaper::new(&mut epd, &mut frame);

    // Unlike /etc/machine-id, this differs between Pis that start from copies of one card.
    let serial_number = std::fs::read("/proc/device-tree/serial-number")
        .map_err(|error| format!("cannot read the Pi's serial number: {error}"))?;
    let id = Id::of(&serial_number);
    println!("tag {}", id.as_str());
    let path = std::env::current_exe()?.with_extension("label");
    let flash = FileFlash::open(&path, STORE_BYTES)
        .map_err(|error| format!("cannot open {}: {error}", path.display()))?;
    let store = Store::new(AsAsync(flash), 0..STORE_BYTES as u32);
    let path = path.with_extension("starts");
    let mut board =
        PiBoard::open(&path).map_err(|error| format!("cannot open {}: {error}", path.display()))?;

    let profile = tag::profile(id.as_str(), PANEL);
    let mut inbox = vec![0; tag::inbox_bytes(STORE_BYTES)];
    let mut tag = ShelfTag::new(profile, &ABILITIES, store, &mut inbox)?;
    block_on(tag.run(&mut screen, &mut AsAsync(serial), &mut board))
}
