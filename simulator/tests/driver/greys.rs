//! Four greys, and the change between them and black and white.

use embedded_graphics::pixelcolor::Rgb888;
use shelfink_driver::{
    AnyPanel, BlackWhite, Color, Error, Feature, Panel, Refresh, Supply, panels,
};
use shelfink_simulator::Emulator;

use crate::rig::*;

fn black_white(id: &str) -> &'static Panel<BlackWhite> {
    match panels::find(id) {
        Some(AnyPanel::BlackWhite(panel)) => panel,
        other => panic!("{id} is {other:?}"),
    }
}

/// Updates after a rest, with a driver that does not belong to a rig.
fn show<C: Color>(
    epd: &mut Wired<C>,
    panel: &'static Panel<C>,
    glass: &Emulator,
    scene: &Scene,
) -> &'static str {
    glass.advance(std::time::Duration::from_secs(200));
    let outcome = epd.update(&scene.frame(panel, &mut Vec::new()), glass.now());
    scene.assert_on(panel, glass);
    assert_eq!(glass.take_problems(), []);
    kind(outcome.unwrap())
}

#[test]
fn each_level_reaches_the_glass_as_its_grey() {
    let levels = [0x00, 0x55, 0xAA, 0xFF].map(|level| Rgb888::new(level, level, level));
    for &panel in panels::GREY {
        let stripe = |(x, level)| Shape::Solid(rect(x, 0, 1, 500), level);
        let scene = Scene {
            rotation: panel.spec().turn(shelfink_driver::Rotation::Portrait),
            shapes: (0..).zip(levels).map(stripe).collect(),
        };
        let mut rig = Rig::new(panel);
        rig.show(&scene);
        let shown: Vec<_> = rig.emulator.glass().colors().take(4).collect();
        assert_eq!(shown, levels, "{}", panel.spec().id);
    }
}

#[test]
fn a_change_between_two_greys_is_seen_and_is_a_full_refresh() {
    for &panel in panels::GREY {
        let mut rig = Rig::new(panel);
        let kinds = [0xAA, 0xAA, 0xFF, 0x55, 0x00].map(|level| {
            let dot = Shape::Solid(rect(9, 9, 1, 1), Rgb888::new(level, level, level));
            let shapes = vec![dot];
            rig.show(&Scene {
                shapes,
                ..Scene::default()
            })
            .0
        });
        assert_eq!(kinds, ["full", "unchanged", "full", "full", "full"]);

        let mut buffer = Vec::new();
        let frame = Scene::default().frame(panel, &mut buffer);
        let refused = Err(Error::Unsupported(Feature::PartialRefresh));
        assert_eq!(rig.epd.refresh(&frame, Refresh::Partial), refused);
    }
}

#[test]
fn switching_takes_a_full_refresh_each_way_even_for_the_same_picture() {
    for &grey in panels::GREY {
        let plain = black_white(grey.spec().id);
        let glass = emulator(plain);
        let white = Scene::default();
        let mut epd = wire(plain, &glass);
        assert_eq!(show(&mut epd, plain, &glass, &white), "full");

        let mut epd = epd.switch_to(grey);
        let too_soon = epd.update(&white.frame(grey, &mut Vec::new()), glass.now());
        assert_eq!(too_soon.map(kind), Ok("deferred"));
        assert_eq!(show(&mut epd, grey, &glass, &white), "full");
        assert_eq!(show(&mut epd, grey, &glass, &Scene::numbered(0)), "full");

        let mut epd = epd.switch_to(plain);
        assert_eq!(show(&mut epd, plain, &glass, &Scene::numbered(0)), "full");
        // The other chips need the old picture for that.
        let keeps_ram = plain.spec().controller.family() == shelfink_driver::Family::Ssd168x;
        let expected = if keeps_ram { "partial" } else { "full" };
        assert_eq!(show(&mut epd, plain, &glass, &Scene::numbered(1)), expected);
    }
}

#[test]
fn so_does_resuming_the_other_kinds_saved_state() {
    for &grey in panels::GREY {
        let plain = black_white(grey.spec().id);
        let glass = emulator(plain);
        let white = Scene::default();
        let mut epd = wire(plain, &glass);
        show(&mut epd, plain, &glass, &white);

        let mut saved = epd.save();
        for expected in ["full", "unchanged"] {
            let mut epd = wire(grey, &glass);
            epd.resume(&mut saved, Supply::Kept).unwrap();
            assert_eq!(show(&mut epd, grey, &glass, &white), expected);
            saved = epd.save();
        }
        let mut epd = wire(plain, &glass);
        epd.resume(&mut saved, Supply::Kept).unwrap();
        assert_eq!(show(&mut epd, plain, &glass, &white), "full");
    }
}
