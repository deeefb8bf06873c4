//! The same updates as in `update`, from a band of 1 KiB.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Band, Instant, Rotation};
use shelfink_examples::shelf;
use shelfink_qemu::meter;
use shelfink_qemu::wires::{Sink, Wires};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; 1024] = [0; 1024];
    let wires = Wires::new(Sink);
    let mut epd = wires.driver(PANEL);
    let mut band = Band::new(PANEL, BUFFER, black_box(Rotation::Landscape)).unwrap();
    for &(key, changes, secs, expected) in shelfink_qemu::UPDATES {
        let product = black_box(shelf::coffee(changes));
        let outcome = meter::count(key, || {
            epd.update_banded(&mut band, Instant::from_secs(secs), |frame| {
                shelf::label(frame, &product, PANEL.spec().pitch_um).map(drop)
            })
        });
        assert!(outcome.ok() == Some(expected));
    }
    meter::print("ram", meter::ram_bytes());
    shelfink_qemu::exit(true)
}
