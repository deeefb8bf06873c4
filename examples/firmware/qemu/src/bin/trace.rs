//! Shows a label and changes its price on three kinds of panel, and prints the three bus traces.

#![no_std]
#![no_main]

use core::cell::Cell;

use cortex_m_semihosting::{hprint, hprintln};
use shelfink_driver::panels::{EPD_2IN7_V2, EPD_2IN66B, EPD_3IN0G};
use shelfink_driver::{Band, Color, Frame, Instant, Panel, Rotation};
use shelfink_examples::shelf;
use shelfink_qemu::meter;
use shelfink_qemu::wires::{Driver, Listener, Wires};
use shelfink_widgets::Product;

const INTERVAL_SECS: u32 = 200;
const BAND_BYTES: usize = 1024;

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

/// Calls `update` for the first label and for a changed price.
#[inline(always)]
fn trace<C: Color>(
    panel: &'static Panel<C>,
    mut update: impl FnMut(&mut Driver<'_, C, Printer>, &Product<'_>, Instant) -> bool,
) {
    hprintln!("panel {}", panel.spec().id);
    let wires = Wires::new(Printer::default());
    let mut epd = wires.driver(panel);
    for changes in 0..2 {
        let now = Instant::from_secs(changes * INTERVAL_SECS);
        assert!(update(&mut epd, &shelf::coffee(changes), now));
        hprintln!("delay {}", INTERVAL_SECS * 1_000_000);
    }
}

// The buffers are on the stack, in turn: the largest frame and the banded path would not fit together.
#[inline(never)]
fn whole<C: Color, const BYTES: usize>(panel: &'static Panel<C>) {
    let mut buffer = [0; BYTES];
    let mut frame = Frame::new(panel, &mut buffer, Rotation::Landscape).unwrap();
    trace(panel, |epd, product, now| {
        shelf::label(&mut frame, product, panel.spec().pitch_um).is_ok()
            && epd.update(&frame, now).is_ok()
    });
}

#[inline(never)]
fn banded<C: Color>(panel: &'static Panel<C>) {
    let mut buffer = [0; BAND_BYTES];
    let mut band = Band::new(panel, &mut buffer, Rotation::Landscape).unwrap();
    trace(panel, |epd, product, now| {
        let draw = |frame: &mut Frame<'_, C>| {
            shelf::label(frame, product, panel.spec().pitch_um).map(drop)
        };
        epd.update_banded(&mut band, now, draw).is_ok()
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    whole::<_, { EPD_2IN7_V2.frame_bytes() }>(EPD_2IN7_V2);
    whole::<_, { EPD_2IN66B.frame_bytes() }>(EPD_2IN66B);
    banded(EPD_3IN0G);
    shelfink_qemu::exit(meter::stack_fitted())
}
