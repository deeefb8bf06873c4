//! A shelf label on an ESP32-C3, which a sender wakes from deep sleep. Each wake is a fresh boot, so
//! the driver's state lives in RTC memory, and price changes are still partial refreshes.

#![no_std]
#![no_main]

mod sleep;

use embassy_futures::block_on;
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig};
use esp_hal::spi::master::{Config, Spi};
use esp_hal::time::Rate;
use esp_hal::uart::{self, Uart};
use esp_println::println;
use esp_storage::FlashStorage;
use label::PANEL;
use shelfink_driver::{Epd, FourWire, Supply};
use shelfink_widgets::message::Abilities;
use shelfink_widgets::tag::{self, AsAsync, Epaper, Id, ShelfTag, Store};

use crate::sleep::Wake;

/// What the tag draws by itself. Any other label comes as a picture.
const ABILITIES: Abilities = Abilities::ALL.with_designs(label::DESIGNS);
/// The partition `nvs` of espflash's default table, which nothing else here uses.
const STORE_START: u32 = 0x9000;
const STORE_BYTES: usize = 0x6000;

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let mut p = esp_hal::init(esp_hal::Config::default());
    let mut wake = Wake::new(p.RTC_TIMER);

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
    let supply = if wake.has_slept {
        Supply::Kept
    } else {
        Supply::Cut
    };
    if let Err(error) = epd.resume(wake.driver_state(), supply) {
        println!("{error}");
    }
    let mut frame = [0; PANEL.frame_bytes()];
    let mut screen = Epaper::new(&mut epd, &mut frame);

    let uart = Uart::new(p.UART1, uart::Config::default())
        .expect("115,200 baud is in range")
        .with_rx(p.GPIO2.reborrow())
        .with_tx(p.GPIO6);

    let id = Id::of(esp_hal::efuse::base_mac_address().as_bytes());
    println!("tag {}", id.as_str());
    let range = STORE_START..STORE_START + STORE_BYTES as u32;
    let store = Store::new(AsAsync(FlashStorage::new(p.FLASH)), range);

    let profile = tag::profile(id.as_str(), PANEL);
    let mut inbox = [0; tag::inbox_bytes(STORE_BYTES)];
    let mut tag = ShelfTag::new(profile, &ABILITIES, store, &mut inbox).expect("the names fit");
    block_on(tag.run_until_quiet(&mut screen, &mut AsAsync(uart), &mut wake));
    *wake.driver_state() = epd.save();

    // A floating RES# would wake the panel, and any floating input draws current.
    let mut clock = Output::new(p.GPIO0, Level::Low, output);
    let mut data = Output::new(p.GPIO1, Level::Low, output);
    for pin in [&mut chip_select, &mut reset, &mut dc, &mut clock, &mut data] {
        pin.set_pad_hold(true);
    }
    wake.sleep_deeply(tag.due_ms(), p.GPIO2, p.LPWR)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    println!("{info}");
    esp_hal::system::software_reset()
}
