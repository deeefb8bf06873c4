//! The driver and a frame for one panel, and nothing else. Its size is compared with `no-driver`'s.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Frame, Instant, Rotation, TriColor};
use shelfink_qemu::wires::{Sink, Wires};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; PANEL.frame_bytes()] = [0; PANEL.frame_bytes()];
    let wires = Wires::new(Sink);
    let mut epd = wires.driver(PANEL);
    let mut frame = Frame::new(PANEL, BUFFER, black_box(Rotation::Landscape)).unwrap();
    loop {
        let (area, color, now) =
            black_box((Rectangle::zero(), TriColor::Red, Instant::from_millis(0)));
        let Ok(()) = frame.clear(color);
        let Ok(()) = frame.fill_solid(&area, color);
        let Ok(()) = frame.fill_contiguous(&area, black_box(&[color][..]).iter().copied());
        let Ok(()) = Pixel(area.top_left, color).draw(&mut frame);
        if black_box(epd.update(&frame, now)).is_ok() && black_box(true) {
            shelfink_qemu::exit(true)
        }
    }
}
