//! Text in one built-in font. No other may be linked.

#![no_std]
#![no_main]

use shelfink_driver::panels::EPD_2IN7_V2 as PANEL;
use shelfink_driver::{Frame, Rotation};
use shelfink_widgets::{Compose, Font, Text, fonts};

static LADDER: &[&Font] = &[&fonts::BOLD_13];

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; PANEL.frame_bytes()] = [0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, BUFFER, Rotation::Landscape).unwrap();
    let text = Text::new(core::hint::black_box("Aisle 4")).with_fonts(LADDER);
    shelfink_qemu::exit(text.draw_on(&mut frame).is_ok())
}
