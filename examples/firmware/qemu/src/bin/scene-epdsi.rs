//! The scene on `epdsi`.

#![no_std]
#![no_main]

use core::hint::black_box;

use epdsi::graphics::buffer::{DisplayRotation, PageBufferPair, PlanePolarity, TriColor};
use shelfink_qemu::scene;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut PLANES: [[u8; 22 * 264]; 2] = [[0; 22 * 264]; 2];
    let [white, red] = PLANES;
    let mut frame = PageBufferPair::new(white, red, 176, 264, 0, PlanePolarity::SSD168X);
    frame.set_rotation(black_box(DisplayRotation::Rotate90));
    scene::measure(
        &mut frame,
        PageBufferPair::clear,
        TriColor::Black,
        TriColor::Accent,
    );
    scene::print_pixels(frame.bw().as_slice(), frame.accent().as_slice());
    shelfink_qemu::exit(true)
}
