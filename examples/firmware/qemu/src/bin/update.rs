//! Counts the instructions for updates from a whole frame.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Frame, Instant, Rotation};
use shelfink_examples::shelf;
use shelfink_qemu::meter;
use shelfink_qemu::wires::{Sink, Wires};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; PANEL.frame_bytes()] = [0; PANEL.frame_bytes()];
    let wires = Wires::new(Sink);
    let mut epd = wires.driver(PANEL);
    let mut frame = Frame::new(PANEL, BUFFER, black_box(Rotation::Landscape)).unwrap();
    for &(key, changes, secs, expected) in shelfink_qemu::UPDATES {
        let product = black_box(shelf::coffee(changes));
        let outcome = meter::count(key, || {
            shelf::label(&mut frame, &product, PANEL.spec().pitch_um).ok()?;
            epd.update(&frame, Instant::from_secs(secs)).ok()
        });
        assert!(outcome == Some(expected));
    }
    meter::print("ram", meter::ram_bytes());
    shelfink_qemu::exit(meter::stack_fitted())
}
