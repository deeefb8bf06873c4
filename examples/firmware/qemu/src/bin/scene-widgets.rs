//! The scene's very pixels, with the text drawn by `shelfink-widgets` from the same u8g2 fonts.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::text::{Baseline, renderer::TextRenderer};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Frame, Rotation, TriColor};
use shelfink_qemu::{meter, scene};
use shelfink_widgets::{Font, FontStyle};
use u8g2_fonts::fonts;

static PRICE: Font = Font::from_u8g2::<fonts::u8g2_font_logisoso58_tn>();
static NAME: Font = Font::from_u8g2::<fonts::u8g2_font_helvB14_tf>();

fn fill(frame: &mut Frame<'_, TriColor>, corner: Point, size: Size, color: TriColor) {
    let Ok(()) = frame.fill_solid(&black_box(Rectangle::new(corner, size)), black_box(color));
}

/// u8g2's baseline is the row below a capital, and embedded-graphics' is its lowest row.
fn write(frame: &mut Frame<'_, TriColor>, font: &Font, text: &str, origin: Point, color: TriColor) {
    let style = FontStyle::new(black_box(font), black_box(color));
    let at = origin - Point::new(0, 1);
    let Ok(_) = style.draw_string(black_box(text), at, Baseline::Alphabetic, frame);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; PANEL.frame_bytes()] = [0; PANEL.frame_bytes()];
    let frame = &mut Frame::new(PANEL, BUFFER, black_box(Rotation::Landscape)).unwrap();
    meter::count("clear", || frame.clear(black_box(TriColor::White)).unwrap());
    meter::count("banner", || {
        fill(frame, Point::zero(), Size::new(264, 36), TriColor::Red)
    });
    meter::count("bars", || {
        for bar in 0..30 {
            fill(
                frame,
                Point::new(37 + 6 * bar, 134),
                Size::new(4, 40),
                TriColor::Black,
            );
        }
    });
    meter::count("text", || {
        write(frame, &PRICE, "12.99", Point::new(90, 126), TriColor::Red);
        write(
            frame,
            &NAME,
            "Organic whole milk 1 L",
            Point::new(6, 58),
            TriColor::Black,
        );
    });
    let (white_plane, red_plane) = BUFFER.split_at(PANEL.frame_bytes() / 2);
    scene::print_pixels(white_plane, red_plane);
    shelfink_qemu::exit(true)
}
