//! Dirty regions.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::{Color, Config, Outcome, Panel, Policy, Rotation, panels::*};
use shelfink_simulator::PingPong;

use crate::rig::*;

#[test]
fn an_identical_redraw_touches_no_wire() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.show(&Scene::numbered(0));
        rig.emulator.inject(None);
        assert_eq!(rig.show(&Scene::numbered(0)), ("unchanged", 0));
        assert_eq!(rig.emulator.operations(), 0);
    }
    on_every_panel!(check);
}

#[test]
fn partials_are_exact_from_noisy_ram_in_every_ping_pong_mode() {
    for panel in [EPD_1IN54_V2, EPD_2IN7_V2, EPD_2IN13_V4] {
        for mode in [PingPong::Off, PingPong::Swap, PingPong::Copy] {
            let mut rig = Rig::new(panel);
            rig.emulator.set_ping_pong(mode);
            let kinds = [0, 1, 2, 0].map(|number| rig.show(&Scene::numbered(number)).0);
            assert_eq!(kinds, ["full", "partial", "partial", "partial"]);
        }
    }
}

#[test]
fn each_kind_of_panel_takes_its_own_shortcut() {
    fn second_update<C: Color>(panel: &'static Panel<C>, opt_in: bool) -> &'static str {
        let mut rig = Rig::new(panel);
        rig.epd
            .set_config(Config::new().with_unproven_windows(opt_in));
        rig.show(&Scene::numbered(0));
        rig.show(&Scene::numbered(1)).0
    }
    for (ids, usual, opted_in) in [
        (
            &["1in54-v2", "2in7-v2", "2in13-v4"][..],
            "partial",
            "partial",
        ),
        (&["1in54b-v2"], "windowed", "windowed"),
        (
            &["2in66b", "2in7b-v2", "3in0g", "1in54g", "2in66g"],
            "full",
            "windowed",
        ),
    ] {
        for id in ids {
            let kinds =
                [false, true].map(|opt_in| with_panel!(find(id).unwrap(), second_update, opt_in));
            assert_eq!(kinds, [usual, opted_in], "{id}");
        }
    }
}

#[test]
fn a_change_in_an_80_by_40_box_costs_at_most_a_quarter() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        for rotation in ROTATIONS {
            for (offset, band_rows) in (0..8).zip([None, Some(20)].into_iter().cycle()) {
                let mut rig = Rig::new(panel);
                let mut scene = Scene {
                    rotation,
                    shapes: Vec::new(),
                };
                rig.band_rows = band_rows;
                rig.epd
                    .set_config(Config::new().with_unproven_windows(true));
                let (_, full) = rig.show(&scene);
                scene
                    .shapes
                    .push(Shape::Noise(rect(17 + offset, 33 + offset, 80, 40), 7));
                let (_, changed) = rig.show(&scene);
                assert!(
                    changed * 4 <= full,
                    "{}: {changed} of {full} bytes, {rotation:?}",
                    panel.spec().id
                );
            }
        }
    }
    check(EPD_1IN54_V2);
    check(EPD_2IN7_V2);
    check(EPD_2IN13_V4);
    check(EPD_2IN66B);
    check(EPD_1IN54B_V2);
}

#[test]
fn far_changes_are_separate_windows() {
    let corners = [
        rect(0, 0, 8, 8),
        rect(168, 256, 8, 8),
        rect(168, 0, 8, 8),
        rect(0, 256, 8, 8),
    ];
    for count in 1..=4 {
        let mut rig = Rig::new(EPD_2IN7_V2);
        rig.show(&Scene::default());
        let before = rig.emulator.usage();
        let scene = Scene::boxes(&corners[..count]);
        let outcome = rig.update(&scene).unwrap();
        scene.assert_on(EPD_2IN7_V2, &rig.emulator);
        let Outcome::Partial { windows, .. } = outcome else {
            panic!("{outcome:?}")
        };
        // Three corners cannot be told from four by their rows and columns.
        assert_eq!(windows, [1, 2, 4, 4][count - 1]);
        assert!(rig.emulator.usage().since(before).bytes < 400);
    }
}

#[test]
fn a_window_leaves_its_neighbours_alone_at_every_bit_offset() {
    let mut rig = Rig::new(EPD_1IN54_V2);
    let mut scene = Scene::numbered(0);
    for (start, end) in (0..8).flat_map(|start| (0..8).map(move |end| (start, end))) {
        scene.shapes.truncate(2);
        let ink = if (start + end) % 2 == 0 {
            Rgb888::BLACK
        } else {
            Rgb888::WHITE
        };
        scene.shapes.push(Shape::Solid(
            rect(80 + start, 120, (17 + end - start) as u32, 9),
            ink,
        ));
        rig.show(&scene);
    }
    assert!(
        rig.emulator
            .refreshes()
            .iter()
            .filter(|refresh| refresh.kind == shelfink_driver::Refresh::Partial)
            .count()
            > 50
    );
}

#[test]
fn windows_are_right_around_row_256_and_at_the_last_row() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let last = i32::from(panel.spec().height) - 1;
        for (top, bottom) in [
            (250, 254),
            (250, 255),
            (250, 256),
            (255, 257),
            (256, 256),
            (257, last),
            (last, last),
        ] {
            let mut rig = Rig::new(panel);
            rig.epd
                .set_config(Config::new().with_unproven_windows(true));
            rig.show(&Scene::default());
            let (outcome, _) = rig.show(&Scene::boxes(&[rect(
                5,
                top,
                20,
                (bottom - top + 1) as u32,
            )]));
            assert_ne!(outcome, "full");
        }
    }
    check(EPD_2IN7_V2);
    check(EPD_2IN66B);
    check(EPD_3IN0G);
}

#[test]
fn every_single_pixel_and_every_move_is_noticed() {
    let mut rig = Rig::new(EPD_2IN13_V4);
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let x = random.i32(0..121);
        let y = random.i32(0..249);
        // The same pixel one row down, or a byte along, must not cancel out in a digest.
        for (right, down) in [(0, 0), (0, 1), (1, 0)] {
            let scene = Scene::boxes(&[rect(x + right, y + down, 1, 1)]);
            assert_ne!(rig.show(&scene).0, "unchanged");
        }
    }
}

#[test]
fn a_change_of_most_of_the_panel_is_fast_where_the_glass_can() {
    let everywhere = Scene {
        rotation: Rotation::Landscape,
        shapes: vec![Shape::Noise(rect(0, 0, 300, 300), 5)],
    };
    for (panel, policy, expected) in [
        (EPD_2IN7_V2, Policy::new(), "fast"),
        (EPD_2IN13_V4, Policy::new(), "fast"),
        (EPD_1IN54_V2, Policy::new(), "partial"),
        (
            EPD_2IN7_V2,
            Policy::new().with_fast_from_percent(101),
            "partial",
        ),
    ] {
        let mut rig = Rig::new(panel);
        rig.epd.set_config(Config::new().with_policy(policy));
        rig.epd.set_temperature(Some(25));
        rig.show(&Scene::default());
        assert_eq!(rig.show(&everywhere).0, expected);
        assert_eq!(
            format!("{:?}", rig.emulator.last_refresh().unwrap().kind).to_lowercase(),
            expected
        );
        rig.show(&Scene::numbered(0));
        assert_eq!(rig.show(&Scene::numbered(1)).0, "partial");
    }
}

#[test]
fn no_fast_refresh_is_chosen_while_it_may_be_cold() {
    let everywhere = Scene::boxes(&[rect(0, 0, 300, 300)]);
    for panel in [EPD_2IN7_V2, EPD_2IN13_V4] {
        let kinds = [None, Some(9), Some(10)].map(|celsius| {
            let mut rig = Rig::new(panel);
            rig.epd.set_temperature(celsius);
            rig.show(&Scene::default());
            rig.show(&everywhere).0
        });
        assert_eq!(kinds, ["partial", "full", "fast"]);
    }
}

#[test]
fn colour_glass_whose_datasheet_has_the_ram_lost_asleep_is_right_if_it_is() {
    for panel in [EPD_2IN66B, EPD_2IN7B_V2] {
        let mut rig = Rig::new(panel);
        rig.emulator
            .inject(Some(shelfink_simulator::Fault::RamLostAsleep));
        let kinds = [0, 1].map(|number| rig.show(&Scene::numbered(number)).0);
        assert_eq!(kinds, ["full", "full"]);
    }
}

#[test]
fn the_four_colour_window_limits_the_area_that_flashes() {
    let mut rig = Rig::new(EPD_3IN0G);
    rig.epd
        .set_config(Config::new().with_unproven_windows(true));
    rig.show(&Scene::default());
    rig.show(&Scene::boxes(&[rect(40, 64, 16, 8), rect(80, 120, 8, 8)]));
    assert_eq!(
        rig.emulator.last_refresh().unwrap().area,
        rect(40, 64, 48, 64)
    );
}
