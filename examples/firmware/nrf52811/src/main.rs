//! A 3" four-colour label, with the pins of a Solum M3 tag. A band of 1 KiB stands in for the
//! frame, which would take 16,800 of its 24,576 bytes of RAM.

#![no_std]
#![no_main]

#[path = "../../cortex_m_reset.rs"]
mod reset;

use embassy_executor::Spawner;
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::{bind_interrupts, peripherals, spim};
use embassy_time::{Delay, Timer};
use embedded_hal_bus::spi::ExclusiveDevice;
use shelfink_driver::panels::EPD_3IN0G as PANEL;
use shelfink_driver::{Band, Epd, FourWire, Instant, Rotation};
use shelfink_examples::board::{self, Record};
use shelfink_examples::shelf;
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Irqs {
    SPI0 => spim::InterruptHandler<peripherals::SPI0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());
    // Through the pause the panel has no supply, and no pin drives it.
    let mut panel_supply = Output::new(p.P0_07, Level::Low, OutputDrive::Standard);
    reset::pause().await;
    panel_supply.set_high();
    // High selects 4-wire SPI on this panel. An SSD168x needs low.
    let _bus_select = Output::new(p.P0_02, Level::High, OutputDrive::Standard);

    let mut config = spim::Config::default();
    config.frequency = spim::Frequency::M4;
    let spi = spim::Spim::new_txonly(p.SPI0, Irqs, p.P0_19, p.P0_20, config);
    let Ok(spi) = ExclusiveDevice::new(
        spi,
        Output::new(p.P0_06, Level::High, OutputDrive::Standard),
        Delay,
    );
    let bus = FourWire::new(spi, Output::new(p.P0_05, Level::Low, OutputDrive::Standard));
    let reset = Output::new(p.P0_04, Level::High, OutputDrive::Standard);
    let mut epd = Epd::new_async(PANEL, bus, reset, Input::new(p.P0_03, Pull::None), Delay);
    let mut buffer = [0; 1024];
    let mut band = defmt::unwrap!(Band::new(PANEL, &mut buffer, Rotation::Landscape));

    loop {
        let now = Instant::from_millis(embassy_time::Instant::now().as_millis());
        let (product, next_change_ms) = shelf::coffee_at(now.as_millis());
        let update = epd.update_banded(&mut band, now, |frame| {
            shelf::label(frame, &product, PANEL.spec().pitch_um).map(drop)
        });
        match update.await {
            Ok(outcome) => defmt::info!("{}", outcome),
            Err(error) => defmt::error!("{}", defmt::Display2Format(&error)),
        }
        reset::with_record(Record::note_update);
        let due_ms = epd.next_due(now).map(Instant::as_millis);
        let now_ms = embassy_time::Instant::now().as_millis();
        Timer::after_millis(board::sleep_ms(now_ms, next_change_ms, due_ms)).await;
    }
}
