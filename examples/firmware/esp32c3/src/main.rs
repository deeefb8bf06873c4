//! A 2.7" black/white label on an ESP32-C3. Each wake is a fresh boot, so the driver's state lives
//! in RTC memory, and price changes are still partial refreshes.

#![no_std]
#![no_main]

use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig};
use esp_hal::rtc_cntl::sleep::{LowPower, RtcSleepConfig};
use esp_hal::rtc_cntl::{Rtc, SocResetReason};
use esp_hal::spi::master::{Config, Spi};
use esp_hal::time::{Duration, Rate};
use esp_println::println;
use shelfink_driver::panels::EPD_2IN7_V2 as PANEL;
use shelfink_driver::{Epd, FourWire, Frame, Instant, Rotation, STATE_BYTES, Supply};
use shelfink_examples::shelf;

/// Keeps a layout that fails from being tried over and over.
const RETRY_MS: u64 = 10_000;

#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut STATE: [u8; STATE_BYTES] = [0; STATE_BYTES];

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let rtc = Rtc::new(p.RTC_TIMER);
    let config = Config::default().with_frequency(Rate::from_mhz(4));
    let spi = Spi::new(p.SPI2, config)
        .expect("4 MHz is in range")
        .with_sck(p.GPIO6)
        .with_mosi(p.GPIO7);
    let mut chip_select = Output::new(p.GPIO5, Level::High, OutputConfig::default());
    let mut reset = Output::new(p.GPIO3, Level::High, OutputConfig::default());
    let dc = Output::new(p.GPIO4, Level::Low, OutputConfig::default());
    let busy = Input::new(p.GPIO10, InputConfig::default());
    chip_select.set_pad_hold(false);
    reset.set_pad_hold(false);

    let Ok(spi) = ExclusiveDevice::new(spi, &mut chip_select, Delay::new());
    let mut epd = Epd::new(
        PANEL,
        FourWire::new(spi, dc),
        &mut reset,
        busy,
        Delay::new(),
    );
    let state = &raw mut STATE;
    // SAFETY: there is one core, no interrupt uses the state, and this is the only reference.
    let state = unsafe { &mut *state };
    // After any other reset, such as a brown-out, the panel may have lost its RAM.
    let slept = esp_hal::system::reset_reason() == Some(SocResetReason::CoreDeepSleep);
    if let Err(error) = epd.resume(state, if slept { Supply::Kept } else { Supply::Cut }) {
        println!("{error}");
    }

    let now = Instant::from_millis(rtc.time_since_power_up().as_millis());
    let (product, next_change_ms) = shelf::coffee_at(now.as_millis());
    let mut buffer = [0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, &mut buffer, Rotation::Landscape).expect("the buffer fits");
    match shelf::label(&mut frame, &product, PANEL.spec().pitch_um) {
        Ok(_) => println!("{:?}", epd.update(&frame, now)),
        Err(error) => println!("{error}"),
    }
    let due_ms = epd.next_due(now).map_or(u64::MAX, Instant::as_millis);
    let sleep_ms = next_change_ms
        .min(due_ms)
        .saturating_sub(rtc.time_since_power_up().as_millis());

    *state = epd.save();

    // A floating RES# would wake the panel.
    chip_select.set_pad_hold(true);
    reset.set_pad_hold(true);
    let mut config = RtcSleepConfig::deep();
    config.set_rtc_fastmem_pd_en(false);
    let mut power = LowPower::new(p.LPWR);
    power.set_wakeup_deadline(
        esp_hal::time::Instant::now() + Duration::from_millis(sleep_ms.max(RETRY_MS)),
    );
    power.sleep_deep(config)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    println!("{info}");
    esp_hal::system::software_reset()
}
