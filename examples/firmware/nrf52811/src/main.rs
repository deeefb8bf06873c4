//! A shelf label with the pins of a Solum M3 tag. A band of 1 KiB stands in for the frame, which
//! for the 3" four-colour panel would take 16,800 of its 24,576 bytes of RAM.

#![no_std]
#![no_main]

#[path = "../../embassy_board.rs"]
mod embassy_board;
mod port;

use embassy_executor::Spawner;
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::nvmc::{FLASH_SIZE, Nvmc};
use embassy_nrf::{bind_interrupts, pac, peripherals, spim};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use label::PANEL;
use shelfink_driver::{Epd, FourWire};
use shelfink_widgets::message::Abilities;
use shelfink_widgets::tag::{self, AsAsync, Epaper, Id, ShelfTag, Store};
use {defmt_rtt as _, panic_probe as _};

use crate::embassy_board::EmbassyBoard;
use crate::port::Port;

/// What the tag draws by itself. Any other label comes as a picture.
const ABILITIES: Abilities = Abilities::LATIN.with_designs(label::DESIGNS);
/// At the end of the flash, which `memory.x` leaves free.
const STORE_BYTES: usize = 8 * 1024;
const BAND_BYTES: usize = 1024;

bind_interrupts!(struct Irqs {
    SPI0 => spim::InterruptHandler<peripherals::SPI0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());
    let _panel_supply = Output::new(p.P0_07, Level::High, OutputDrive::Standard);
    // For 4-wire SPI the 3" (G) needs this pin high, and the others low.
    let level = Level::from(PANEL.spec().id == "3in0g");
    let _bus_select = Output::new(p.P0_02, level, OutputDrive::Standard);
    let mut config = spim::Config::default();
    config.frequency = spim::Frequency::M4;
    let spi = spim::Spim::new_txonly(p.SPI0, Irqs, p.P0_19, p.P0_20, config);
    let chip_select = Output::new(p.P0_06, Level::High, OutputDrive::Standard);
    let Ok(spi) = ExclusiveDevice::new(spi, chip_select, Delay);
    let bus = FourWire::new(spi, Output::new(p.P0_05, Level::Low, OutputDrive::Standard));
    let reset = Output::new(p.P0_04, Level::High, OutputDrive::Standard);
    let mut epd = Epd::new_async(PANEL, bus, reset, Input::new(p.P0_03, Pull::None), Delay);
    let mut band = [0; BAND_BYTES];
    let mut screen = Epaper::new(&mut epd, &mut band);

    let mut port = Port {
        uarte: p.UARTE0,
        rx: p.P0_26,
        tx: p.P0_25,
        timer: p.TIMER1,
        channels: (p.PPI_CH0, p.PPI_CH1),
        group: p.PPI_GROUP0,
        incoming: [0; _],
        outgoing: [0; _],
    };

    let serial_number = [0, 1].map(|half| pac::FICR.deviceid(half).read().to_le_bytes());
    let id = Id::of(serial_number.as_flattened());
    defmt::info!("tag {}", id.as_str());
    let range = (FLASH_SIZE - STORE_BYTES) as u32..FLASH_SIZE as u32;
    let store = Store::new(AsAsync(Nvmc::new(p.NVMC)), range);

    let profile = tag::profile(id.as_str(), PANEL);
    let mut inbox = [0; tag::inbox_bytes(STORE_BYTES)];
    let mut tag = defmt::unwrap!(ShelfTag::new(profile, &ABILITIES, store, &mut inbox));
    let mut board = EmbassyBoard;
    loop {
        tag.run_until_quiet(&mut screen, &mut port.open(), &mut board)
            .await;
        port.doze(&mut board, tag.due_ms()).await;
    }
}
