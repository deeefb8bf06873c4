//! Quick updates on tri-colour glass. `Rig::show` checks the glass, and that no red was driven.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_driver::panels::*;
use shelfink_driver::{AnyPanel, Config, Family, Panel, Policy, Refresh, Rotation, Sleep};
use shelfink_driver::{Supply, TriColor};
use shelfink_simulator::{Fault, Layout, PingPong, Tag, samples};
use shelfink_widgets::{Money, Template};

use crate::rig::*;

const BANNER: Rectangle = Rectangle::new(Point::zero(), Size::new(100, 20));
const DIGIT: Rectangle = Rectangle::new(Point::new(32, 64), Size::new(16, 16));

/// A red banner, and below it a black "digit" whose height is the number.
fn label(number: u32) -> Scene {
    let digit = Rectangle::new(DIGIT.top_left, Size::new(16, 1 + number));
    with(Scene::boxes(&[digit]), BANNER, Rgb888::RED)
}

fn with(mut scene: Scene, area: Rectangle, color: Rgb888) -> Scene {
    scene.shapes.push(Shape::Solid(area, color));
    scene
}

fn kinds<const N: usize>(rig: &mut Rig<TriColor>, numbers: [u32; N]) -> [&'static str; N] {
    numbers.map(|number| rig.show(&label(number)).0)
}

/// The refresh from one picture to another, which must be the same in a frame and in bands.
fn change(panel: &'static Panel<TriColor>, old: &Scene, new: &Scene) -> &'static str {
    let [whole, banded] = [None, Some(7)].map(|band_rows| {
        let mut rig = Rig::new(panel);
        rig.band_rows = band_rows;
        rig.show(old);
        rig.restart(Supply::Kept);
        rig.show(new).0
    });
    assert_eq!(whole, banded);
    whole
}

fn is_ssd168x(panel: &Panel<TriColor>) -> bool {
    panel.spec().controller.family() == Family::Ssd168x
}

#[test]
fn five_in_a_row_are_quick_whatever_the_policy_allows() {
    let lavish = Config::new().with_policy(Policy::new().with_full_after(100));
    for &panel in QUICK {
        for (band_rows, mode) in [
            (None, PingPong::Swap),
            (Some(1), PingPong::Off),
            (Some(40), PingPong::Copy),
        ] {
            let mut rig = Rig::new(panel);
            rig.band_rows = band_rows;
            rig.emulator.set_ping_pong(mode);
            for number in 0..14 {
                rig.restart(Supply::Kept);
                rig.epd.set_config(lavish);
                let expected = if number % 6 == 0 { "full" } else { "partial" };
                assert_eq!(kinds(&mut rig, [number]), [expected], "{number}");
            }
        }
    }
}

#[test]
fn they_take_the_published_time() {
    // GxEPD2's measurement with the power-off, and the time of its tables.
    for (panel, expected_ms) in [(EPD_4IN2B_V2_QUICK, 1_600), (EPD_2IN13B_V3_QUICK, 640)] {
        let mut rig = Rig::new(panel);
        kinds(&mut rig, [0, 1]);
        let refresh = rig.emulator.last_refresh().unwrap();
        assert_eq!(refresh.duration.as_millis(), expected_ms);
    }
}

#[test]
fn any_change_of_red_takes_a_full_refresh() {
    let dot = |x, color| with(label(0), rect(x, 150, 1, 1), color);
    let red = dot(50, Rgb888::RED);
    for &panel in QUICK {
        for other in [
            dot(50, Rgb888::WHITE),
            dot(50, Rgb888::BLACK),
            dot(51, Rgb888::RED),
            dot(90, Rgb888::RED),
            with(red.clone(), rect(51, 150, 1, 1), Rgb888::RED),
        ] {
            assert_eq!(change(panel, &red, &other), "full");
            assert_eq!(change(panel, &other, &red), "full");
        }
    }
}

#[test]
fn so_does_unchanged_red_in_the_window_but_not_red_just_outside_it() {
    for &panel in QUICK {
        let with_red_at = |x, y| {
            let old = with(Scene::default(), rect(x, y, 1, 1), Rgb888::RED);
            let inside_digit = rect(33, 65, 14, 14);
            change(panel, &old, &with(old.clone(), inside_digit, Rgb888::BLACK))
        };
        for (x, y) in [(32, 64), (47, 64), (32, 79), (47, 79)] {
            assert_eq!(with_red_at(x, y), "full", "{x}, {y}");
        }
        for (x, y) in [(31, 64), (48, 64), (32, 63), (32, 80)] {
            assert_eq!(with_red_at(x, y), "partial", "{x}, {y}");
        }
    }
}

#[test]
fn red_between_two_changes_is_in_the_way_only_of_a_chip_with_a_single_window() {
    let old = with(Scene::default(), rect(32, 120, 16, 4), Rgb888::RED);
    let new = with(old.clone(), DIGIT, Rgb888::BLACK);
    let new = with(new, rect(32, 180, 16, 4), Rgb888::BLACK);
    for &panel in QUICK {
        let expected = if is_ssd168x(panel) { "partial" } else { "full" };
        assert_eq!(change(panel, &old, &new), expected);
    }
}

#[test]
fn an_ssd168x_that_has_lost_its_ram_needs_the_old_picture() {
    for &panel in QUICK {
        for offers_old in [false, true] {
            let knows_enough = offers_old || !is_ssd168x(panel);
            let expected = if knows_enough { "partial" } else { "full" };
            let mut rig = Rig::new(panel);
            rig.band_rows = Some(30);
            rig.offers_old = offers_old;
            kinds(&mut rig, [0]);
            rig.restart(Supply::Cut);
            assert_eq!(kinds(&mut rig, [1, 2]), [expected, "partial"]);

            rig.emulator.inject(Some(Fault::RamLostAsleep));
            rig.epd
                .set_config(Config::new().with_sleep(Sleep::DistrustRam));
            assert_eq!(kinds(&mut rig, [3, 4]), [expected; 2]);
        }
    }
}

#[test]
fn red_is_sent_as_black_as_the_makers_do() {
    let mut rig = Rig::new(EPD_2IN9B_V4_QUICK);
    rig.emulator.record();
    let red_black_white = with(
        Scene::boxes(&[rect(2, 0, 2, 1)]),
        rect(0, 0, 2, 1),
        Rgb888::RED,
    );
    rig.show(&red_black_white);
    let commands = rig.emulator.trace().commands();
    let planes = commands
        .iter()
        .filter(|(command, _)| matches!(command, 0x24 | 0x26));
    let first_bytes: Vec<_> = planes.map(|(command, data)| (*command, data[0])).collect();
    assert_eq!(
        first_bytes,
        [(0x24, 0xCF), (0x26, 0xC0), (0x26, 0x0F), (0x24, 0x0F)]
    );
}

#[test]
fn a_state_crosses_to_firmware_with_or_without_them_by_a_full_refresh() {
    let mut rig = Rig::new(EPD_2IN66B_GD);
    let mut switch_to = |panel, numbers| {
        let mut saved = rig.save();
        rig.panel = panel;
        rig.epd = wire(panel, &rig.emulator);
        rig.epd.resume(&mut saved, Supply::Kept).unwrap();
        // Windows in colour need the red plane, which quick updates replace.
        rig.epd
            .set_config(Config::new().with_unproven_windows(true));
        kinds(&mut rig, numbers)
    };
    assert_eq!(
        switch_to(EPD_2IN66B_GD, [0, 0, 1]),
        ["full", "unchanged", "windowed"]
    );
    assert_eq!(
        switch_to(EPD_2IN66B_GD_QUICK, [1, 2, 3]),
        ["unchanged", "full", "partial"]
    );
    assert_eq!(
        switch_to(EPD_2IN66B_GD, [3, 4, 5]),
        ["unchanged", "full", "windowed"]
    );
}

#[test]
fn the_cold_rules_them_out_and_a_direct_refresh_obeys_the_red() {
    for &panel in QUICK {
        let mut rig = Rig::new(panel);
        rig.epd.set_temperature(Some(9));
        assert_eq!(kinds(&mut rig, [0, 1]), ["full", "full"]);
        rig.epd.set_temperature(Some(10));
        let scenes = [label(2), with(label(2), DIGIT, Rgb888::RED)];
        let found = scenes.map(|scene| {
            let mut buffer = Vec::new();
            let outcome = rig
                .epd
                .refresh(&scene.frame(panel, &mut buffer), Refresh::Partial);
            scene.assert_on(panel, &rig.emulator);
            outcome.map(kind)
        });
        assert_eq!(found, [Ok("partial"), Ok("full")]);
    }
}

#[test]
fn no_panel_makes_them_unasked_and_only_six_can_be_asked() {
    let mut able = Vec::new();
    for &panel in SUPPORTED {
        let AnyPanel::TriColor(panel) = panel else {
            continue;
        };
        assert_ne!(change(panel, &label(0), &label(1)), "partial");
        able.extend(find_quick(panel.spec().id).map(|quick| quick.spec().id));
    }
    able.sort_unstable();
    let expected = "2in13b-gd 2in13b-v3 2in66b-gd 2in9b-v3 2in9b-v4 4in2b-v2";
    assert_eq!(able.join(" "), expected);
}

#[test]
fn random_changes_among_red_are_often_quick_and_never_spoil_it() {
    let mut random = fastrand::Rng::with_seed(23);
    for &panel in QUICK {
        let mut rig = Rig::new(panel);
        let mut scene = Scene::default();
        let mut quick = 0;
        for _ in 0..120 {
            if scene.shapes.len() > 8 {
                scene.shapes.remove(random.usize(..8));
            }
            let [x, y] = [random.i32(0..100), random.i32(0..200)];
            let area = rect(x, y, random.u32(1..20), random.u32(1..20));
            let color = if random.u8(..6) == 0 {
                Rgb888::RED
            } else {
                Rgb888::BLACK
            };
            scene = with(scene, area, color);
            rig.band_rows = random.bool().then(|| random.u16(1..90));
            rig.offers_old = random.bool();
            rig.restart(
                random
                    .choice([Supply::Kept, Supply::Kept, Supply::Cut])
                    .unwrap(),
            );
            quick += u32::from(rig.show(&scene).0 == "partial");
        }
        assert!((20..100).contains(&quick), "{}: {quick}", panel.spec().id);
    }
}

#[test]
fn a_price_change_on_the_standard_template_is_quick_in_every_theme() {
    let themes = shelfink_widgets::Theme::ALL.iter();
    for (&panel, &theme) in themes.flat_map(|theme| QUICK.iter().map(move |panel| (panel, theme))) {
        let layout = Layout::price_tag("standard", move |tag| {
            tag.with_template(Template::Standard).with_theme(theme)
        });
        for rotation in [Rotation::Landscape, Rotation::Portrait] {
            let mut milk = samples()[1];
            let [mut tag, mut plain] = [panel.into(), find(panel.spec().id).unwrap()].map(Tag::new);
            tag.set_rotation(rotation);
            plain.set_rotation(rotation);
            tag.show(&layout, &milk).unwrap();
            for cents in [139, 211, 99, 1249] {
                milk.price = Money::new(cents, milk.price.currency());
                let update = tag.show(&layout, &milk).unwrap();
                let context = (panel.spec().id, theme.name(), rotation, cents);
                assert_eq!(kind(update.outcome), "partial", "{context:?}");
                assert!(update.usage.time.as_millis() < 2_000, "{context:?}");
            }
            plain.show(&layout, &milk).unwrap();
            assert_eq!(tag.picture(), plain.picture());
        }
    }
}
