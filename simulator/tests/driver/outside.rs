//! UC81xx panels that are defined outside the driver's crate, and glass that lies wide.

use embedded_graphics::prelude::*;
use shelfink_driver::prelude::*;
use shelfink_driver::{Color, Controller, Error, Panel};

use crate::rig::*;

/// A size that no supported UC81xx panel has.
const SALVAGED: &Panel<TriColor> = &Panel::new("salvaged", Controller::Uc8151, 152, 296)
    .with_init(&[(0x06, &[0x17, 0x17, 0x17])])
    .with_full_ms(15_000);

#[test]
fn a_uc81xx_panel_is_one_constant() {
    let mut rig = Rig::new(SALVAGED);
    rig.emulator.record();
    rig.show(&Scene::default());
    let commands = rig.emulator.trace().commands();
    let expected = [
        (0x00, vec![0x0F]),
        (0x06, vec![0x17, 0x17, 0x17]),
        (0x61, vec![152, 0x01, 0x28]),
        (0x50, vec![0x77]),
        (0x04, vec![]),
        (0x10, vec![0xFF; 19 * 296]),
        (0x13, vec![0xFF; 19 * 296]),
        (0x12, vec![]),
        (0x02, vec![]),
        (0x07, vec![0xA5]),
    ];
    assert_eq!(commands, expected);

    rig.band_rows = Some(20);
    rig.restart(Supply::Cut);
    let kinds = [0, 0].map(|number| rig.show(&Scene::numbered(number)).0);
    assert_eq!(kinds, ["full", "unchanged"]);
    let refresh = rig.emulator.last_refresh().unwrap();
    assert_eq!(refresh.duration.as_secs(), 15);
}

#[test]
fn so_is_wide_yellow_glass_whose_rows_are_not_whole_bytes() {
    const PANEL: &Panel<BlackWhiteYellow> = &Panel::new("odd", Controller::Uc8179, 650, 380);
    for rotation in ROTATIONS {
        let shapes = vec![Shape::Noise(rect(0, 0, 650, 650), 1)];
        assert_eq!(Rig::new(PANEL).show(&Scene { rotation, shapes }).0, "full");
    }
}

#[test]
fn an_il91874_may_use_its_factory_waveform() {
    const PANEL: &Panel<TriColor> = &Panel::new("factory", Controller::Il91874, 176, 264)
        .with_init(&[(0x06, &[0x07, 0x07, 0x17])]);
    let mut rig = Rig::new(PANEL);
    rig.emulator.record();
    assert_eq!(rig.show(&Scene::numbered(0)).0, "full");
    // As in Waveshare's C driver for the 2.7" (B).
    assert_eq!(rig.emulator.trace().commands()[0], (0x00, vec![0x0F]));
}

#[test]
fn an_impossible_or_harmful_one_is_refused_before_any_byte() {
    const PANELS: [&Panel<BlackWhite>; 3] = [
        &Panel::new("too wide", Controller::Uc8151, 168, 296),
        &Panel::new("burns OTP", Controller::Uc8176, 400, 300).with_init(&[(0xA0, &[])]),
        &panels::EPD_2IN9D.with_partial_init(&[(0xA1, &[])]),
    ];
    for panel in PANELS {
        let mut rig = Rig::new(panel);
        assert_eq!(rig.update(&Scene::default()), Err(Error::InvalidPanel));
        assert_eq!(rig.emulator.operations(), 0);
    }
}

#[test]
fn landscape_is_wider_than_tall_on_all_glass() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let size = |rotation| {
            let scene = Scene {
                rotation,
                ..Scene::default()
            };
            scene.frame(panel, &mut Vec::new()).size()
        };
        for wide in [Rotation::Landscape, Rotation::LandscapeFlipped].map(size) {
            assert!(wide.width >= wide.height, "{}", panel.spec().id);
        }
        for tall in [Rotation::Portrait, Rotation::PortraitFlipped].map(size) {
            assert!(tall.width <= tall.height, "{}", panel.spec().id);
        }
    }
    on_every_panel!(check);

    // Landscape is the chip's own orientation here.
    let origins = [(399, 0), (0, 0), (0, 299), (399, 299)];
    for (rotation, (x, y)) in ROTATIONS.into_iter().zip(origins) {
        let mut rig = Rig::new(panels::EPD_4IN2BC);
        rig.show(&Scene {
            rotation,
            ..Scene::boxes(&[rect(0, 0, 1, 1)])
        });
        let ink = rig.emulator.glass().pixel(Point::new(x, y));
        assert_eq!(ink, Some(QuadColor::Black), "{rotation:?}");
    }
}

#[test]
fn colour_windows_are_sent_only_on_request_and_where_they_are_known_to_work() {
    fn check<C: Color>(panel: &'static Panel<C>, windowed: &mut Vec<&str>) {
        let spec = panel.spec();
        if spec.controller.family() != shelfink_driver::Family::Uc81xx {
            return;
        }
        let mut rig = Rig::new(panel);
        let kinds = [0, 1].map(|number| rig.show(&Scene::numbered(number)).0);
        assert_eq!(kinds, ["full", "full"]);
        rig.epd
            .set_config(Config::new().with_unproven_windows(true));
        if rig.show(&Scene::numbered(2)).0 == "windowed" {
            let flashed = rig.emulator.last_refresh().unwrap().area.size;
            assert!(flashed.width <= 64 && flashed.height <= 64, "{flashed}");
            windowed.push(spec.id);
        }
    }
    let mut windowed = Vec::new();
    on_every_panel!(check, &mut windowed);
    assert_eq!(windowed, ["2in13bc", "2in7b", "2in9bc", "7in5b-v2"]);
}
