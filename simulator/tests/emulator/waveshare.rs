//! The `epd-waveshare` crate, unmodified, on the emulator.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use epd_waveshare::prelude::*;
use epd_waveshare::{epd1in54_v2, epd2in66b};
use shelfink_driver::{QuadColor, panels};
use shelfink_simulator::{Emulator, Picture};

use crate::support::codes;

fn draw<D: DrawTarget<Error: std::fmt::Debug>>(
    target: &mut D,
    [paper, ink, accent]: [D::Color; 3],
) {
    target.clear(paper).unwrap();
    for (corner, color) in [(Point::new(3, 11), ink), (Point::new(61, 70), accent)] {
        Circle::new(corner, 85)
            .into_styled(PrimitiveStyle::with_fill(color))
            .draw(target)
            .unwrap();
    }
}

fn expected(panel: &Emulator, accent: QuadColor) -> Picture {
    let mut picture = Picture::new(panel.spec().size());
    draw(&mut picture, [QuadColor::White, QuadColor::Black, accent]);
    picture
}

#[test]
fn it_drives_the_black_and_white_panel() {
    let panel = Emulator::new(panels::EPD_1IN54_V2);
    let spi = &mut panel.spi();
    let delay = &mut panel.delay();
    let mut epd =
        epd1in54_v2::Epd1in54::new(spi, panel.busy(), panel.dc(), panel.reset(), delay, None)
            .unwrap();
    let mut frame = epd1in54_v2::Display1in54::default();
    draw(&mut frame, [Color::White, Color::Black, Color::Black]);
    epd.update_and_display_frame(spi, frame.buffer(), delay)
        .unwrap();
    epd.sleep(spi, delay).unwrap();

    assert_eq!(panel.glass(), expected(&panel, QuadColor::Black));
    assert!(panel.is_asleep() && !panel.is_high_voltage_on());
    // It follows the activation with a no-operation command, without waiting.
    assert_eq!(codes(&panel.take_problems()), ["traffic-while-busy"]);
}

#[test]
fn it_drives_the_tri_colour_panel() {
    let panel = Emulator::new(panels::EPD_2IN66B);
    let spi = &mut panel.spi();
    let delay = &mut panel.delay();
    let mut epd =
        epd2in66b::Epd2in66b::new(spi, panel.busy(), panel.dc(), panel.reset(), delay, None)
            .unwrap();
    let mut frame = epd2in66b::Display2in66b::default();
    draw(
        &mut frame,
        [TriColor::White, TriColor::Black, TriColor::Chromatic],
    );
    epd.update_color_frame(spi, delay, frame.bw_buffer(), frame.chromatic_buffer())
        .unwrap();
    epd.display_frame(spi, delay).unwrap();
    epd.sleep(spi, delay).unwrap();

    assert_eq!(panel.glass(), expected(&panel, QuadColor::Red));
    assert_eq!(
        (panel.take_problems(), panel.usage().time.as_secs()),
        (vec![], 20)
    );
}
