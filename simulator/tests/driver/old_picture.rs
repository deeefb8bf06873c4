//! Partial refreshes on a chip that has lost the old picture.

use embassy_futures::block_on;
use shelfink_driver::panels::*;
use shelfink_driver::{Band, BlackWhite, Color, Config, Error, Frame, Panel, Rotation, Supply};
use shelfink_simulator::PingPong;

use crate::rig::*;

fn kinds<const N: usize>(rig: &mut Rig<BlackWhite>, numbers: [u64; N]) -> [&'static str; N] {
    numbers.map(|number| rig.show(&Scene::numbered(number)).0)
}

#[test]
fn without_the_old_picture_a_uc81xx_gets_full_refreshes() {
    for panel in [EPD_2IN9D, EPD_7IN5_V2, EPD_2IN7] {
        let found = kinds(&mut Rig::new(panel), [0, 1, 1]);
        assert_eq!(found, ["full", "full", "unchanged"]);
    }
}

#[test]
fn a_copy_or_a_redrawing_allows_partials_on_every_chip_even_after_a_cut_supply() {
    for panel in with_partial_refresh() {
        for (band_rows, mode) in [
            (None, PingPong::Off),
            (None, PingPong::Swap),
            (Some(37), PingPong::Copy),
        ] {
            let mut rig = Rig::new(panel);
            rig.offers_old = true;
            rig.band_rows = band_rows;
            rig.emulator.set_ping_pong(mode);
            assert_eq!(kinds(&mut rig, [0, 1]), ["full", "partial"]);
            rig.restart(Supply::Cut);
            let found = kinds(&mut rig, [2, 2, 1]);
            assert_eq!(found, ["partial", "unchanged", "partial"]);
        }
    }
}

#[test]
fn only_the_changed_window_is_sent_and_driven() {
    let mut rig = Rig::for_partials(EPD_7IN5_V2);
    let scene = |areas: &[_]| Scene {
        rotation: Rotation::Landscape,
        ..Scene::boxes(areas)
    };
    rig.show(&scene(&[]));
    let (kind, bytes) = rig.show(&scene(&[rect(650, 401, 40, 20)]));
    assert_eq!(kind, "partial");
    assert!(bytes < 500, "{bytes}");
    // Digests cover 32 x 8 pixels here.
    let area = rig.emulator.last_refresh().unwrap().area;
    assert_eq!(area, rect(640, 400, 64, 24));
}

#[test]
fn the_first_2in7_refreshes_a_window_in_its_published_time() {
    let mut rig = Rig::for_partials(EPD_2IN7);
    rig.show(&Scene::default());
    assert_eq!(
        rig.show(&Scene::boxes(&[rect(40, 128, 64, 32)])).0,
        "partial"
    );
    let refresh = rig.emulator.last_refresh().unwrap();
    assert_eq!(refresh.area, rect(40, 128, 64, 32));
    assert!(refresh.duration.as_millis().abs_diff(360) < 20);
}

#[test]
fn an_il91874_is_never_asked_for_a_window_of_more_than_256_rows() {
    fn check<C: Color>(panel: &'static Panel<C>, rows: u32, expected: &str) {
        let mut rig = Rig::for_partials(panel);
        rig.epd
            .set_config(Config::new().with_unproven_windows(true));
        rig.show(&Scene::default());
        rig.emulator.record();
        assert_eq!(rig.show(&Scene::boxes(&[rect(8, 4, 8, rows)])).0, expected);
        let commands = rig.emulator.trace().commands();
        let in_window = commands.contains(&(0x16, vec![0, 8, 0, 4, 0, 8, 1, 0]));
        let whole = commands.contains(&(0x12, vec![]));
        assert_eq!((in_window, whole), (rows == 256, rows > 256));
    }
    check(EPD_2IN7, 256, "partial");
    check(EPD_2IN7, 257, "partial");
    check(EPD_2IN7B, 256, "windowed");
    check(EPD_2IN7B, 257, "windowed");
}

#[test]
fn an_old_picture_that_is_wrong_by_one_pixel_is_not_trusted() {
    let mut rig = Rig::for_partials(EPD_2IN9D);
    rig.show(&Scene::numbered(0));
    rig.copy[4000] ^= 0x10;
    assert_eq!(kinds(&mut rig, [1, 2]), ["full", "partial"]);

    let mut rig = Rig::for_partials(EPD_2IN9D);
    rig.band_rows = Some(50);
    rig.show(&Scene::default());
    rig.old_scene = Scene::boxes(&[rect(127, 295, 1, 1)]);
    assert_eq!(kinds(&mut rig, [1, 2]), ["full", "partial"]);
}

#[test]
fn an_old_picture_that_cannot_be_drawn_gives_a_full_refresh() {
    let mut rig = Rig::new(EPD_2IN9D);
    rig.show(&Scene::numbered(0));
    rig.wait_secs(200);
    let mut buffer = [0; 512];
    let mut band = Band::new(EPD_2IN9D, &mut buffer, Rotation::Portrait).unwrap();
    let draw = |frame: &mut Frame<'_, _>| {
        Scene::numbered(1).draw(frame, BlackWhite::from);
        Ok(())
    };
    let now = rig.emulator.now();
    let outcome = rig
        .epd
        .update_banded_from(&mut band, now, |_| Err("forgotten"), draw);
    assert_eq!(outcome.map(kind), Ok("full"));
    Scene::numbered(1).assert_on(EPD_2IN9D, &rig.emulator);
}

#[test]
fn a_deferred_picture_does_not_replace_the_copy() {
    let mut rig = Rig::for_partials(EPD_2IN9D);
    rig.show(&Scene::numbered(0));
    rig.epd.set_temperature(Some(2));
    assert_eq!(rig.update(&Scene::numbered(1)).map(kind), Ok("deferred"));
    rig.epd.set_temperature(Some(20));
    assert_eq!(kinds(&mut rig, [1]), ["partial"]);
}

#[test]
fn a_short_copy_is_refused_before_any_byte() {
    let mut rig = Rig::for_partials(EPD_2IN9D);
    rig.copy.pop();
    let result = rig.update(&Scene::default());
    assert!(
        matches!(
            result,
            Err(Error::Length {
                needed: 4736,
                given: 4735,
                ..
            })
        ),
        "{result:?}"
    );
    assert_eq!(rig.emulator.operations(), 0);
}

#[test]
fn async_partials_send_the_same_bytes() {
    for band_rows in [None, Some(296)] {
        let mut rig = Rig::for_partials(EPD_2IN9D);
        rig.band_rows = band_rows;
        rig.emulator.record();
        assert_eq!(kinds(&mut rig, [0, 1]), ["full", "partial"]);

        let glass = emulator(EPD_2IN9D);
        glass.record();
        let mut epd = wire_async(EPD_2IN9D, &glass);
        let mut buffer = Vec::new();
        let mut copy = [0; EPD_2IN9D.frame_bytes()];
        for number in [0, 1] {
            let frame = Scene::numbered(number).frame(EPD_2IN9D, &mut buffer);
            let outcome = if band_rows.is_none() {
                block_on(epd.update_with_copy(&frame, &mut copy, glass.now()))
            } else {
                let mut band = Band::new(EPD_2IN9D, &mut copy, Rotation::Portrait).unwrap();
                let draw = |number| {
                    move |frame: &mut Frame<'_, _>| {
                        Scene::numbered(number).draw(frame, BlackWhite::from);
                        Ok(())
                    }
                };
                block_on(epd.update_banded_from(&mut band, glass.now(), draw(0), draw(number)))
            };
            assert!(outcome.is_ok());
        }
        assert_eq!(glass.trace().commands(), rig.emulator.trace().commands());
    }
}
