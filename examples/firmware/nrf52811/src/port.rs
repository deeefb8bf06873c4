//! The serial port. It needs the fast clock, which would drain a coin cell, so it is on only while
//! a sender talks.

use embassy_futures::select::select;
use embassy_nrf::buffered_uarte::{self, BufferedUarte};
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::peripherals::{P0_25, P0_26, PPI_CH0, PPI_CH1, PPI_GROUP0, TIMER1, UARTE0};
use embassy_nrf::{Peri, bind_interrupts, uarte};
use shelfink_widgets::tag::Board;

bind_interrupts!(struct Irqs {
    UARTE0 => buffered_uarte::InterruptHandler<UARTE0>;
});

pub struct Port {
    pub uarte: Peri<'static, UARTE0>,
    pub rx: Peri<'static, P0_26>,
    pub tx: Peri<'static, P0_25>,
    pub timer: Peri<'static, TIMER1>,
    pub channels: (Peri<'static, PPI_CH0>, Peri<'static, PPI_CH1>),
    pub group: Peri<'static, PPI_GROUP0>,
    pub incoming: [u8; 256],
    pub outgoing: [u8; 64],
}

impl Port {
    /// Turns the port on, until the result is dropped.
    pub fn open(&mut self) -> BufferedUarte<'_> {
        BufferedUarte::new(
            self.uarte.reborrow(),
            self.timer.reborrow(),
            self.channels.0.reborrow(),
            self.channels.1.reborrow(),
            self.group.reborrow(),
            self.rx.reborrow(),
            self.tx.reborrow(),
            Irqs,
            uarte::Config::default(),
            &mut self.incoming,
            &mut self.outgoing,
        )
    }

    /// Sleeps with the port off, until a start bit comes or `until_ms`.
    pub async fn doze(&mut self, board: &mut impl Board, until_ms: u64) {
        let _idle_line = Output::new(self.tx.reborrow(), Level::High, OutputDrive::Standard);
        let mut rx = Input::new(self.rx.reborrow(), Pull::Up);
        select(rx.wait_for_low(), board.sleep_until(until_ms)).await;
    }
}
