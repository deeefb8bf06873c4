//! The scene on shelfink's frames: each kind of panel in landscape, and the other rotations.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::panels::{EPD_2IN7_V2, EPD_2IN7B_V2};
use shelfink_driver::{Color, Controller, Frame, Panel, QuadColor, Rotation, TriColor};
use shelfink_qemu::scene;

const BYTES: usize = EPD_2IN7B_V2.frame_bytes();
// Frames on which the scene has the same size as on the 2.7" panels in landscape.
const UPRIGHT: &Panel<TriColor> = &Panel::new("upright", Controller::Ssd1680, 264, 176);
const FOUR_INKS: &Panel<QuadColor> = &Panel::new("four-inks", Controller::Jd7966x, 176, 264);

fn run<C: Color>(name: &str, panel: &'static Panel<C>, rotation: Rotation, buffer: &mut [u8]) {
    hprintln!("[{}]", name);
    let mut frame = Frame::new(panel, buffer, black_box(rotation)).unwrap();
    let clear = |frame: &mut Frame<'_, C>| frame.clear(black_box(C::WHITE)).unwrap();
    scene::measure(&mut frame, clear, C::BLACK, Rgb888::RED.into());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; BYTES] = [0; BYTES];
    run("shelfink", EPD_2IN7B_V2, Rotation::Landscape, BUFFER);
    let (white_plane, red_plane) = BUFFER.split_at(BYTES / 2);
    scene::print_pixels(white_plane, red_plane);
    run(
        "landscape_flipped",
        EPD_2IN7B_V2,
        Rotation::LandscapeFlipped,
        BUFFER,
    );
    run("portrait", UPRIGHT, Rotation::Portrait, BUFFER);
    run(
        "portrait_flipped",
        UPRIGHT,
        Rotation::PortraitFlipped,
        BUFFER,
    );
    run("black_white", EPD_2IN7_V2, Rotation::Landscape, BUFFER);
    run("four_color", FOUR_INKS, Rotation::Landscape, BUFFER);
    shelfink_qemu::exit(true)
}
