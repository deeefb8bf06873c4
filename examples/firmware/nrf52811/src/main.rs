//! A shelf label with the pins of a Solum M3 tag. A band of 1 KiB stands in for the frame, which
//! for the 3" four-colour panel would take 16,800 of its 24,576 bytes of RAM.

#![no_std]
#![no_main]

#[path = "../../embassy_board.rs"]
mod embassy_board;
#[path = "../../cortex_m_reset.rs"]
mod reset;

use embassy_executor::Spawner;
use embassy_nrf::buffered_uarte::{self, BufferedUarte};
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::nvmc::{FLASH_SIZE, Nvmc};
use embassy_nrf::peripherals::{P0_25, P0_26, PPI_CH0, PPI_CH1, PPI_GROUP0, SPI0, TIMER1, UARTE0};
use embassy_nrf::{Peri, bind_interrupts, pac, spim, uarte};
use embassy_time::{Delay, Instant, with_deadline};
use embedded_hal_bus::spi::ExclusiveDevice;
use shelfink_driver::{Epd, FourWire};
use shelfink_examples::tag::{self, Display, Id, Screen, ShelfTag, Store};
use shelfink_widgets::message::Abilities;
use {defmt_rtt as _, panic_probe as _};

use crate::embassy_board::{Serial, deadline};

include!(concat!(env!("OUT_DIR"), "/panel.rs"));

/// At the end of the flash, which `memory.x` leaves free.
const STORE_BYTES: usize = 8 * 1024;

bind_interrupts!(struct Irqs {
    SPI0 => spim::InterruptHandler<SPI0>;
    UARTE0 => buffered_uarte::InterruptHandler<UARTE0>;
});

/// The serial port. It needs the fast clock, which would drain a coin cell, so it is on only
/// while a sender talks.
struct Port {
    uarte: Peri<'static, UARTE0>,
    rx: Peri<'static, P0_26>,
    tx: Peri<'static, P0_25>,
    timer: Peri<'static, TIMER1>,
    channels: (Peri<'static, PPI_CH0>, Peri<'static, PPI_CH1>),
    group: Peri<'static, PPI_GROUP0>,
}

impl Port {
    async fn serve_until(
        &mut self,
        end_ms: u64,
        tag: &mut ShelfTag<'_, Nvmc<'_>>,
        screen: &mut impl Screen,
    ) {
        let mut incoming = [0; 256];
        let mut outgoing = [0; 64];
        while Instant::now().as_millis() < end_ms {
            let uart = BufferedUarte::new(
                self.uarte.reborrow(),
                self.timer.reborrow(),
                self.channels.0.reborrow(),
                self.channels.1.reborrow(),
                self.group.reborrow(),
                self.rx.reborrow(),
                self.tx.reborrow(),
                Irqs,
                uarte::Config::default(),
                &mut incoming,
                &mut outgoing,
            );
            tag.serve_until_quiet(end_ms, &mut Serial(uart), screen)
                .await;

            let _idle_line = Output::new(self.tx.reborrow(), Level::High, OutputDrive::Standard);
            let mut rx = Input::new(self.rx.reborrow(), Pull::Up);
            // A start bit and the deadline both mean that there is work.
            let _ = with_deadline(deadline(tag.due_ms().min(end_ms)), rx.wait_for_low()).await;
        }
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());
    // Through the pause the panel has no supply, and no pin drives it.
    let mut panel_supply = Output::new(p.P0_07, Level::Low, OutputDrive::Standard);
    let mut port = Port {
        uarte: p.UARTE0,
        rx: p.P0_26,
        tx: p.P0_25,
        timer: p.TIMER1,
        channels: (p.PPI_CH0, p.PPI_CH1),
        group: p.PPI_GROUP0,
    };

    let serial_number = [0, 1].map(|half| pac::FICR.deviceid(half).read().to_le_bytes());
    let id = Id::of(serial_number.as_flattened());
    defmt::info!("tag {}", id.as_str());
    let store = Store::new(
        Nvmc::new(p.NVMC),
        (FLASH_SIZE - STORE_BYTES) as u32..FLASH_SIZE as u32,
    );
    let profile = tag::profile(id.as_str(), PANEL);
    let mut messages = [0; tag::buffer_bytes(STORE_BYTES)];
    let mut tag = defmt::unwrap!(ShelfTag::new(
        profile,
        &Abilities::LATIN,
        &mut messages,
        store
    ));
    let mut pause = reset::pause();
    port.serve_until(pause.until_ms, &mut tag, &mut pause).await;

    panel_supply.set_high();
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
    let mut display = Display {
        panel: PANEL,
        epd: &mut epd,
        buffer: &mut [0; 1024],
    };
    port.serve_until(u64::MAX, &mut tag, &mut display).await;
}
