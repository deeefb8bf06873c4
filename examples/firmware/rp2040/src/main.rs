//! A 2.66" tri-colour label on a Raspberry Pi Pico. The MCU sleeps through each refresh.

#![no_std]
#![no_main]

#[path = "../../cortex_m_reset.rs"]
mod reset;

use embassy_executor::Spawner;
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::{bind_interrupts, dma, peripherals, spi};
use embassy_time::{Delay, Timer};
use embedded_hal_bus::spi::ExclusiveDevice;
use shelfink_driver::panels::EPD_2IN66B as PANEL;
use shelfink_driver::{Epd, FourWire, Frame, Instant, Rotation};
use shelfink_examples::board::{self, Record};
use shelfink_examples::shelf;
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

static BUFFER: ConstStaticCell<[u8; PANEL.frame_bytes()]> = ConstStaticCell::new([0; _]);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<peripherals::DMA_CH0>;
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
    let mut frame = defmt::unwrap!(Frame::new(PANEL, BUFFER.take(), Rotation::Landscape));

    // The reset may have left the panel awake, or with its high voltage on.
    if let Err(error) = epd.sleep().await {
        defmt::error!("{}", defmt::Display2Format(&error));
    }
    reset::pause().await;

    loop {
        let now = Instant::from_millis(embassy_time::Instant::now().as_millis());
        let (product, next_change_ms) = shelf::coffee_at(now.as_millis());
        match shelf::label(&mut frame, &product, PANEL.spec().pitch_um) {
            Ok(_) => match epd.update(&frame, now).await {
                Ok(outcome) => defmt::info!("{}", outcome),
                Err(error) => defmt::error!("{}", defmt::Display2Format(&error)),
            },
            Err(error) => defmt::error!("{}", error),
        }
        reset::with_record(Record::note_update);
        let due_ms = epd.next_due(now).map(Instant::as_millis);
        let now_ms = embassy_time::Instant::now().as_millis();
        Timer::after_millis(board::sleep_ms(now_ms, next_change_ms, due_ms)).await;
    }
}
