//! A 2.7" tri-colour label on a Raspberry Pi, wired as Waveshare's HAT is.

use std::error::Error;
use std::fs::File;
use std::io::Write;
use std::time::Duration;

use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Epd, FourWire, Frame, Instant, Rotation};
use shelfink_examples::board::{self, Record};
use shelfink_examples::shelf;

const SPIDEV_LIMIT_BYTES: usize = 4096;

fn main() -> Result<(), Box<dyn Error>> {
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
    let (reset, busy) = (
        pin(17, LineRequestFlags::OUTPUT)?,
        pin(24, LineRequestFlags::INPUT)?,
    );
    let mut epd = Epd::new(PANEL, bus, reset, busy, Delay);
    let mut buffer = vec![0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, &mut buffer, Rotation::Landscape)?;

    // The last run may have left the panel awake.
    if let Err(error) = epd.sleep() {
        eprintln!("{error}");
    }
    if !cfg!(feature = "no-pause") {
        let pause = Duration::from_millis(with_record(Record::note_reset)?);
        println!("pausing for {} s after a start", pause.as_secs());
        std::thread::sleep(pause);
    }

    let start = std::time::Instant::now();
    loop {
        let now = Instant::from_millis(start.elapsed().as_millis() as u64);
        let (product, next_change_ms) = shelf::coffee_at(now.as_millis());
        shelf::label(&mut frame, &product, PANEL.spec().pitch_um)?;
        match epd.update(&frame, now) {
            Ok(outcome) => println!("{outcome:?}"),
            Err(error) => eprintln!("{error}"),
        }
        with_record(Record::note_update)?;
        let due_ms = epd.next_due(now).map(Instant::as_millis);
        let sleep_ms = board::sleep_ms(start.elapsed().as_millis() as u64, next_change_ms, due_ms);
        std::thread::sleep(Duration::from_millis(sleep_ms));
    }
}

/// Changes the record in its file, where it outlasts a crash or a reboot.
fn with_record<T>(change: impl FnOnce(&mut Record) -> T) -> Result<T, Box<dyn Error>> {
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
