//! Shows a label and changes its price on three kinds of panel, and prints the three bus traces.

#![no_std]
#![no_main]

use core::cell::Cell;

use cortex_m_semihosting::{hprint, hprintln};
use shelfink_driver::panels::{EPD_2IN7_V2, EPD_2IN7B_V2, EPD_3IN0G};
use shelfink_driver::{Band, Color, Frame, Instant, Panel, Rotation};
use shelfink_examples::shelf;
use shelfink_qemu::wires::{Listener, Wires};

const INTERVAL_SECS: u32 = 200;
const BUFFER_BYTES: usize = EPD_2IN7B_V2.frame_bytes();

#[derive(Default)]
struct Printer {
    /// How long RES# has been low, while it is.
    reset_ns: Cell<Option<u32>>,
}

impl Listener for Printer {
    fn bytes(&self, is_data: bool, bytes: &[u8]) {
        hprint!(if is_data { "data" } else { "cmd" });
        bytes.iter().for_each(|byte| hprint!(" {:02x}", byte));
        hprintln!();
    }

    fn reset(&self, high: bool) {
        if let Some(ns) = self.reset_ns.replace((!high).then_some(0)) {
            hprintln!("reset {}", ns / 1000);
        }
    }

    fn delay(&self, ns: u32) {
        match self.reset_ns.get() {
            Some(so_far) => self.reset_ns.set(Some(so_far + ns)),
            None => hprintln!("delay {}", ns / 1000),
        }
    }

    fn waited(&self) {
        hprintln!("wait");
    }
}

/// Draws in bands if `buffer` is shorter than a frame.
#[inline(never)]
fn run<C: Color>(panel: &'static Panel<C>, buffer: &mut [u8]) {
    hprintln!("panel {}", panel.spec().id);
    let wires = Wires::new(Printer::default());
    let mut epd = wires.driver(panel);
    for changes in 0..2 {
        let (product, now) = (shelf::coffee(changes), Instant::from_secs(changes * INTERVAL_SECS));
        let draw = |frame: &mut Frame<'_, C>| {
            shelf::label(frame, &product, panel.spec().pitch_um).map(drop)
        };
        let updated = if let Ok(mut frame) = Frame::new(panel, buffer, Rotation::Landscape) {
            draw(&mut frame).is_ok() && epd.update(&frame, now).is_ok()
        } else {
            let mut band = Band::new(panel, buffer, Rotation::Landscape).unwrap();
            epd.update_banded(&mut band, now, draw).is_ok()
        };
        assert!(updated);
        hprintln!("delay {}", INTERVAL_SECS * 1_000_000);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; BUFFER_BYTES] = [0; BUFFER_BYTES];
    run(EPD_2IN7_V2, BUFFER);
    run(EPD_2IN7B_V2, BUFFER);
    run(EPD_3IN0G, &mut BUFFER[..1024]);
    shelfink_qemu::exit(true)
}
