//! Drawing without room for a frame.

use embedded_graphics::prelude::*;
use shelfink_driver::{Band, Color, Config, Instant, Panel, Rotation, panels::*};
use shelfink_simulator::{Layout, Tag, samples};

use crate::rig::*;

#[test]
fn a_kibibyte_gives_the_same_glass_and_outcomes_as_a_frame() {
    fn rows<C: Color>(panel: &Panel<C>) -> u16 {
        (1024 / panel.band_bytes(1)) as u16
    }
    let first_nine = ALL
        .iter()
        .flat_map(|&panel| ROTATIONS.map(|rotation| (panel, rotation)));
    // Turning does not depend on the chip, so the others take one rotation each.
    let others = every_panel()
        .skip(ALL.len())
        .zip(ROTATIONS.into_iter().cycle());
    for (panel, rotation) in first_nine.chain(others) {
        let mut tags = [None, Some(with_panel!(panel, rows))].map(|rows| {
            let mut tag = Tag::new(panel);
            tag.set_band_rows(rows);
            tag.set_rotation(rotation);
            tag.set_config(Config::new().with_unproven_windows(true));
            tag
        });
        for product in samples() {
            let [whole, banded] = tags.each_mut().map(|tag| {
                tag.emulator().advance(std::time::Duration::from_secs(200));
                let update = tag.show(&Layout::default(), &product).unwrap();
                (
                    update.outcome,
                    update.report,
                    update.problems,
                    tag.picture(),
                )
            });
            assert_eq!(whole, banded, "{} on {}", product.name, panel.spec().id);
        }
    }
}

#[test]
fn a_label_is_drawn_on_a_small_stack_from_a_static_band() {
    static BUFFER: std::sync::Mutex<[u8; EPD_3IN0G.band_bytes(24)]> = std::sync::Mutex::new([0; _]);
    let run = || {
        let mut rig = Rig::new(EPD_3IN0G);
        let mut buffer = BUFFER.lock().unwrap();
        let mut band = Band::new(EPD_3IN0G, &mut *buffer, Rotation::Landscape).unwrap();
        let draw = |frame: &mut shelfink_driver::Frame<'_, _>| {
            shelfink_driver::TestCard::new().draw(frame)
        };
        kind(
            rig.epd
                .update_banded(&mut band, Instant::from_secs(0), draw)
                .unwrap(),
        )
    };
    // The smallest that a host thread can have; this panel's frame alone would not fit.
    let thread = std::thread::Builder::new()
        .stack_size(16 * 1024)
        .spawn(run)
        .unwrap();
    assert_eq!(thread.join().unwrap(), "full");
}

#[test]
fn a_buffer_that_is_too_short_names_the_size_it_needs() {
    let error = Band::new(EPD_2IN66B, &mut [0; 37], Rotation::Portrait).unwrap_err();
    assert_eq!((error.needed, error.given), (38, 37));
    let error =
        shelfink_driver::Frame::new(EPD_2IN66B, &mut [0; 100], Rotation::Portrait).unwrap_err();
    assert_eq!((error.needed, error.given), (11_248, 100));
}
