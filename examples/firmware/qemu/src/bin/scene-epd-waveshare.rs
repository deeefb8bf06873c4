//! The scene on `epd-waveshare`.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::prelude::*;
use epd_waveshare::color::TriColor;
use epd_waveshare::graphics::{Display, DisplayRotation};
use shelfink_qemu::scene;

type Frame = Display<176, 264, false, { 2 * 22 * 264 }, TriColor>;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut frame = Frame::default();
    frame.set_rotation(black_box(DisplayRotation::Rotate90));
    let clear = |frame: &mut Frame| frame.clear(black_box(TriColor::White)).unwrap();
    scene::measure(&mut frame, clear, TriColor::Black, TriColor::Chromatic);
    scene::print_pixels(frame.bw_buffer(), frame.chromatic_buffer());
    shelfink_qemu::exit(true)
}
