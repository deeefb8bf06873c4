//! A 2.7" black/white label on an ESP32-C3. Each wake is a fresh boot, so the driver's state lives
//! in RTC memory, and price changes are still partial refreshes.

#![no_std]
#![no_main]

use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig};
use esp_hal::rtc_cntl::SocResetReason;
use esp_hal::rtc_cntl::sleep::{LowPower, RtcSleepConfig};
use esp_hal::spi::master::{Config, Spi};
use esp_hal::time::{Duration, Rate};
use esp_println::println;
use shelfink_driver::panels::EPD_2IN7_V2 as PANEL;
use shelfink_driver::{Epd, FourWire, Frame, Instant, Rotation, STATE_BYTES, Supply};
use shelfink_examples::board::{self, RECORD_BYTES, Record};
use shelfink_examples::shelf;

#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut STATE: [u8; STATE_BYTES] = [0; STATE_BYTES];
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut RECORD: [u8; RECORD_BYTES] = [0; RECORD_BYTES];

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let mut p = esp_hal::init(esp_hal::Config::default());
    let boot = esp_hal::time::Instant::now();
    let awake_ms = || boot.elapsed().as_millis();
    let state = &raw mut STATE;
    let saved_record = &raw mut RECORD;
    // SAFETY: there is one core, no interrupt uses these, and they are the only references.
    let (state, saved_record) = unsafe { (&mut *state, &mut *saved_record) };
    let mut record = Record::from_bytes(*saved_record);
    let has_slept = esp_hal::system::reset_reason() == Some(SocResetReason::CoreDeepSleep);
    let pause_ms = (!has_slept && !cfg!(feature = "no-pause")).then(|| record.note_reset());
    *saved_record = record.to_bytes();

    // Setting a pin up also releases the hold that it had in deep sleep.
    let output = OutputConfig::default();
    let mut chip_select = Output::new(p.GPIO5, Level::High, output);
    let mut reset = Output::new(p.GPIO3, Level::High, output);
    let mut dc = Output::new(p.GPIO4, Level::Low, output);
    let busy = Input::new(p.GPIO10, InputConfig::default());
    let config = Config::default().with_frequency(Rate::from_mhz(4));
    let spi = Spi::new(p.SPI2, config)
        .expect("4 MHz is in range")
        .with_sck(p.GPIO0.reborrow())
        .with_mosi(p.GPIO1.reborrow());
    let Ok(spi) = ExclusiveDevice::new(spi, &mut chip_select, Delay::new());
    let bus = FourWire::new(spi, &mut dc);
    let mut epd = Epd::new(PANEL, bus, &mut reset, busy, Delay::new());
    // After any other reset, such as a brown-out, the panel may have lost its RAM.
    let supply = if has_slept { Supply::Kept } else { Supply::Cut };
    if let Err(error) = epd.resume(state, supply) {
        println!("{error}");
    }

    let sleep_ms = if let Some(pause_ms) = pause_ms {
        println!("pausing for {} s after a reset", pause_ms / 1000);
        // The reset may have left the panel awake.
        if let Err(error) = epd.sleep() {
            println!("{error}");
        }
        pause_ms
    } else {
        let now = Instant::from_millis(record.now_ms(awake_ms()));
        let (product, next_change_ms) = shelf::coffee_at(now.as_millis());
        let mut buffer = [0; PANEL.frame_bytes()];
        let mut frame =
            Frame::new(PANEL, &mut buffer, Rotation::Landscape).expect("the buffer fits");
        match shelf::label(&mut frame, &product, PANEL.spec().pitch_um) {
            Ok(_) => println!("{:?}", epd.update(&frame, now)),
            Err(error) => println!("{error}"),
        }
        record.note_update();
        let due_ms = epd.next_due(now).map(Instant::as_millis);
        board::sleep_ms(record.now_ms(awake_ms()), next_change_ms, due_ms)
    };
    *state = epd.save();
    record.note_deep_sleep(awake_ms(), sleep_ms);
    *saved_record = record.to_bytes();

    // A floating RES# would wake the panel, and any floating input draws current.
    let mut clock = Output::new(p.GPIO0, Level::Low, output);
    let mut data = Output::new(p.GPIO1, Level::Low, output);
    for pin in [&mut chip_select, &mut reset, &mut dc, &mut clock, &mut data] {
        pin.set_pad_hold(true);
    }
    let mut config = RtcSleepConfig::deep();
    config.set_rtc_fastmem_pd_en(false);
    let mut power = LowPower::new(p.LPWR);
    power.set_wakeup_deadline(esp_hal::time::Instant::now() + Duration::from_millis(sleep_ms));
    power.sleep_deep(config)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    println!("{info}");
    esp_hal::system::software_reset()
}
