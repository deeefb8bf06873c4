//! From drawing calls to ink.

use embedded_graphics::primitives::Rectangle;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use proptest::prelude::*;
use shelfink_driver::{
    BlackWhite, Color, Controller, Error, Panel, QuadColor, Rotation, TestCard, panels::*,
};
use shelfink_simulator::Picture;

use crate::rig::*;
use crate::support::seeded;

#[test]
fn each_ink_covers_each_other_ink() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        for turn in 0..4 {
            let below =
                (0..4).map(|row| Shape::Solid(rect(0, 21 * row, 120, 21), INKS[row as usize]));
            let above = (0..4).map(|column| {
                Shape::Solid(
                    rect(3 + 27 * column, 0, 13, 84),
                    INKS[(column as usize + turn) % 4],
                )
            });
            rig.show(&Scene {
                rotation: Rotation::Portrait,
                shapes: below.chain(above).collect(),
            });
        }
    }
    on_every_panel!(check);
}

#[test]
fn the_origin_is_in_the_corner_that_the_rotation_names() {
    let corners = [(0, 0), (121, 0), (121, 249), (0, 249)];
    for (rotation, (x, y)) in ROTATIONS.into_iter().zip(corners) {
        let mut rig = Rig::new(EPD_2IN13_V4);
        rig.show(&Scene {
            rotation,
            ..Scene::boxes(&[rect(0, 0, 1, 1)])
        });
        assert_eq!(
            rig.emulator.glass().pixel(Point::new(x, y)),
            Some(QuadColor::Black),
            "{rotation:?}"
        );
    }
}

fn test_card<C: Color>(panel: &'static Panel<C>, rotation: Rotation) -> Picture {
    let mut rig = Rig::new(panel);
    let mut buffer = Vec::new();
    let mut frame = Scene {
        rotation,
        shapes: Vec::new(),
    }
    .frame(panel, &mut buffer);
    let Ok(()) = TestCard::new().draw(&mut frame);
    let _ = rig.epd.update(&frame, rig.emulator.now()).unwrap();
    assert_eq!(rig.emulator.take_problems(), []);
    rig.emulator.glass().to_drawn(rotation)
}

#[test]
fn the_test_card_has_a_thin_border_on_122_pixel_glass_in_every_rotation() {
    for rotation in ROTATIONS {
        let card = test_card(EPD_2IN13_V4, rotation);
        let all = card.bounding_box();
        for (ring, ink) in [(all, QuadColor::Black), (all.offset(-1), QuadColor::White)] {
            let mut edge = ring.points().filter(|&at| !ring.offset(-1).contains(at));
            assert!(edge.all(|at| card.pixel(at) == Some(ink)), "{rotation:?}");
        }
    }
}

#[test]
fn a_panel_can_be_defined_outside_the_crate() {
    const OURS: &Panel<BlackWhite> = &Panel::new("2in9-v2", Controller::Ssd1680, 128, 296)
        .with_init(&[
            (0x01, &[0x27, 0x01, 0x00]),
            (0x3C, &[0x05]),
            (0x21, &[0x00, 0x80]),
            (0x18, &[0x80]),
        ])
        .with_first_source(8)
        .with_full_ms(4_010);
    let mut rig = Rig::new(OURS);
    assert_eq!(
        [0, 1].map(|number| rig.show(&Scene::numbered(number)).0),
        ["full", "full"]
    );
    assert_eq!(
        rig.emulator.last_refresh().unwrap().duration.as_millis(),
        4_010
    );
}

#[test]
fn an_impossible_or_harmful_panel_is_refused_before_any_byte() {
    const PANELS: [&Panel<BlackWhite>; 5] = [
        &Panel::new("empty", Controller::Ssd1680, 0, 0),
        &Panel::new("flat", Controller::Ssd1680, 8, 0),
        &Panel::new("too wide", Controller::Ssd1680, 400, 300),
        &Panel::new("wrong family", Controller::Jd7966x, 100, 100),
        &Panel::new("burns OTP", Controller::Ssd1681, 100, 100).with_init(&[(0x30, &[])]),
    ];
    for panel in PANELS {
        let emulator = emulator(EPD_2IN7_V2);
        let result = wire(panel, &emulator).update(
            &Scene::numbered(0).frame(panel, &mut Vec::new()),
            emulator.now(),
        );
        assert_eq!(
            (result, emulator.operations()),
            (Err(Error::InvalidPanel), 0)
        );
    }
}

fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![4 => -30..300, 1 => prop::sample::select(&[i32::MIN, i32::MIN + 1, -1, i32::MAX - 1, i32::MAX][..])]
}

fn length() -> impl Strategy<Value = u32> {
    prop_oneof![4 => 0_u32..300, 1 => prop::sample::select(&[1 << 31, u32::MAX - 1, u32::MAX][..])]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn drawing_far_off_screen_is_clipped(
        x in coordinate(), y in coordinate(), width in length(), height in length(), turn in 0_usize..4, colors in 0_usize..3000,
    ) {
        let area = rect(x, y, width, height);
        let rotation = ROTATIONS[turn];
        let mut rig = Rig::new(EPD_1IN54B_V2);
        let mut buffer = Vec::new();
        let mut frame = Scene { rotation, shapes: Vec::new() }.frame(rig.panel, &mut buffer);
        let Ok(()) = frame.fill_solid(&area, Rgb888::RED.into());
        let Ok(()) = frame.fill_contiguous(&area, std::iter::repeat_n(Color::BLACK, colors));
        let Ok(()) = frame.draw_iter((0..40).map(|step| Pixel(Point::new(x.wrapping_add(step), y), Color::WHITE)));
        let _ = rig.epd.update(&frame, rig.emulator.now()).unwrap();

        let glass = rig.emulator.glass().to_drawn(rotation);
        for at in Rectangle::new(Point::zero(), glass.size()).points() {
            let across = i128::from(at.x) - i128::from(x);
            let down = i128::from(at.y) - i128::from(y);
            let expected = match (0..width.into()).contains(&across) && (0..height.into()).contains(&down) {
                _ if down == 0 && (0..40).contains(&across) => QuadColor::White,
                false => QuadColor::White,
                true if down * i128::from(width) + across < colors as i128 => QuadColor::Black,
                true => QuadColor::Red,
            };
            prop_assert_eq!(glass.pixel(at), Some(expected), "at {}", at);
        }
    }
}
