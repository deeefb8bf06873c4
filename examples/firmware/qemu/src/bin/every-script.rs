//! A label in any language, with a description. It links all that a Latin-only firmware must not,
//! and so shows that the benchmark's search for those parts can find them.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_driver::panels::EPD_2IN7_V2 as PANEL;
use shelfink_driver::{Frame, Rotation};
use shelfink_examples::shelf;
use shelfink_widgets::prelude::*;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; PANEL.frame_bytes()] = [0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, BUFFER, Rotation::Landscape).unwrap();
    let coffee = black_box(shelf::coffee(0).with_description("Καφές"));
    let language = black_box("el-GR");
    let tag = PriceTag::new(&coffee)
        .with_template(Template::Info)
        .with_fonts(&fonts::ALL_ALPHABETS)
        .with_locale(Locale::find(language).unwrap())
        .with_words(Words::find(language).unwrap());
    shelfink_qemu::exit(tag.draw_on(&mut frame).is_ok())
}
