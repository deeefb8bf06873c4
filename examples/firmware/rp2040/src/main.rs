//! A shelf label on a Raspberry Pi Pico. It takes its labels on UART0, and the MCU sleeps through
//! each refresh and between messages.

#![no_std]
#![no_main]

#[path = "../../embassy_board.rs"]
mod embassy_board;

use embassy_executor::Spawner;
use embassy_rp::flash::Flash;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::uart::{self, BufferedUart};
use embassy_rp::{bind_interrupts, dma, peripherals, spi};
use embassy_time::Delay;
use embedded_hal_bus::spi::ExclusiveDevice;
use label::PANEL;
use shelfink_driver::{Epd, FourWire};
use shelfink_widgets::message::Abilities;
use shelfink_widgets::tag::{self, AsAsync, Epaper, Id, ShelfTag, Store};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

use crate::embassy_board::EmbassyBoard;

/// What the tag draws by itself. Any other label comes as a picture.
const ABILITIES: Abilities = Abilities::ALL.with_designs(label::DESIGNS);
const FLASH_BYTES: usize = 2048 * 1024;
/// At the end of the flash, which `memory.x` leaves free.
const STORE_BYTES: usize = 64 * 1024;

static FRAME: ConstStaticCell<[u8; PANEL.frame_bytes()]> = ConstStaticCell::new([0; _]);
static INBOX: ConstStaticCell<[u8; tag::inbox_bytes(STORE_BYTES)]> = ConstStaticCell::new([0; _]);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<peripherals::DMA_CH0>;
    UART0_IRQ => uart::BufferedInterruptHandler<peripherals::UART0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let mut config = spi::Config::default();
    config.frequency = 4_000_000;
    let spi = spi::Spi::new_txonly(p.SPI1, p.PIN_10, p.PIN_11, p.DMA_CH0, Irqs, config);
    let Ok(spi) = ExclusiveDevice::new(spi, Output::new(p.PIN_9, Level::High), Delay);
    let bus = FourWire::new(spi, Output::new(p.PIN_8, Level::Low));
    let reset = Output::new(p.PIN_12, Level::High);
    let busy = Input::new(p.PIN_13, Pull::None);
    let mut epd = Epd::new_async(PANEL, bus, reset, busy, Delay);
    let mut screen = Epaper::new(&mut epd, FRAME.take());

    let mut outgoing = [0; 64];
    let mut incoming = [0; 256];
    let config = uart::Config::default();
    let mut uart = BufferedUart::new(
        p.UART0,
        p.PIN_0,
        p.PIN_1,
        Irqs,
        &mut outgoing,
        &mut incoming,
        config,
    );

    let mut flash = Flash::<_, _, FLASH_BYTES>::new_blocking(p.FLASH);
    let mut serial_number = [0; 8];
    flash
        .blocking_unique_id(&mut serial_number)
        .expect("this is the first core");
    let id = Id::of(&serial_number);
    defmt::info!("tag {}", id.as_str());
    let range = (FLASH_BYTES - STORE_BYTES) as u32..FLASH_BYTES as u32;
    let store = Store::new(AsAsync(flash), range);

    let profile = tag::profile(id.as_str(), PANEL);
    let mut tag = defmt::unwrap!(ShelfTag::new(profile, &ABILITIES, store, INBOX.take()));
    tag.run(&mut screen, &mut uart, &mut EmbassyBoard).await
}
