//! The boards' loop on the emulator, with the RAM off between wakes as on the ESP32-C3.

#![allow(deprecated, reason = "these calls are released, and must keep working")]

use std::time::Duration;

use shelfink_driver::{Supply, panels};
use shelfink_examples::board::{self, RECORD_BYTES, Record};
use shelfink_examples::shelf;
use shelfink_simulator::{Fault, Tag, layout};

const DAY_MS: u64 = 86_400_000;

fn retained(record: Record) -> Record {
    Record::from_bytes(record.to_bytes())
}

#[test]
fn the_clock_adds_up_each_wake_and_sleep_however_long_the_board_has_run() {
    let mut record = Record::default();
    record.note_deep_sleep(0, 365 * DAY_MS);
    for _ in 0..10 * 144 {
        record = retained(record);
        record.note_deep_sleep(3_100, 596_900);
    }
    assert_eq!(record.now_ms(25), 375 * DAY_MS + 25);
    record.note_reset();
    assert_eq!(retained(record).now_ms(0), 375 * DAY_MS);
}

#[test]
fn a_board_that_resets_in_every_refresh_drives_the_glass_for_under_1_percent_of_a_day() {
    let slowest_ms = u64::from(panels::EPD_2IN66G.spec().full_at_0c_ms);
    let mut record = Record::default();
    let mut now_ms = 0;
    let mut pauses_secs = Vec::new();
    while now_ms < DAY_MS {
        let pause_ms = record.note_reset();
        record = retained(record);
        pauses_secs.push(pause_ms / 1000);
        now_ms += pause_ms + slowest_ms;
    }
    let doubling = [180, 360, 720, 1440, 2880, 5760, 11_520];
    assert_eq!(pauses_secs, [&doubling[..], &[23_040; 3]].concat());
    assert!(pauses_secs.len() as u64 * slowest_ms < DAY_MS / 100);
}

#[test]
fn the_pause_is_short_again_only_after_several_updates() {
    let mut record = Record::default();
    let pauses_ms = [0, 1, 2, 3].map(|updates| {
        for _ in 0..updates {
            record.note_update();
            record = retained(record);
        }
        record.note_reset()
    });
    assert_eq!(pauses_ms, [180_000, 360_000, 720_000, 180_000]);
}

#[test]
fn memory_that_lost_power_gives_a_new_record() {
    let mut record = Record::default();
    record.note_reset();
    record.note_deep_sleep(5, DAY_MS);
    for bit in 0..RECORD_BYTES * 8 {
        let mut bytes = record.to_bytes();
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(Record::from_bytes(bytes), Record::default(), "bit {bit}");
    }
    assert_eq!(Record::from_bytes([0xFF; _]), Record::default());
}

#[test]
fn a_board_sleeps_until_the_first_thing_due_but_never_spins() {
    let sleeps_ms = [None, Some(700_000), Some(90_000), Some(0)]
        .map(|due_ms| board::sleep_ms(20_000, 600_000, due_ms));
    assert_eq!(sleeps_ms, [580_000, 580_000, 70_000, 10_000]);
}

#[test]
fn the_loop_spares_a_stuck_panel_and_shows_the_price_once_it_is_well() {
    let layout =
        layout!(|frame, product| shelf::label(frame, product, frame.panel().spec().pitch_um));
    for &panel in panels::ALL {
        let mut tag = Tag::new(panel);
        let emulator = tag.emulator().clone();
        let run_until = |tag: &mut Tag, end_ms| {
            let mut shown = None;
            while emulator.now().as_millis() < end_ms {
                let (product, change_ms) = shelf::coffee_at(emulator.now().as_millis());
                shown = tag.show(&layout, &product).ok().map(|_| product);
                let due_ms = tag.next_due().map(|due| due.as_millis());
                let sleep_ms = board::sleep_ms(emulator.now().as_millis(), change_ms, due_ms);
                emulator.advance(Duration::from_millis(sleep_ms));
                tag.restart(Supply::Kept).unwrap();
            }
            shown
        };
        emulator.inject(Some(Fault::RefreshHangs));
        run_until(&mut tag, DAY_MS);
        let spec = panel.spec();
        let driven_secs = emulator.usage().charge_mas * 1000.0 / f64::from(spec.refresh_ua);
        assert!(
            driven_secs < 0.02 * 86_400.0,
            "{}: {driven_secs} s",
            spec.id
        );

        emulator.inject(None);
        let product = run_until(&mut tag, DAY_MS + DAY_MS * 7 / 24).unwrap();
        let mut healthy = Tag::new(panel);
        healthy.show(&layout, &product).unwrap();
        assert_eq!(tag.picture(), healthy.picture(), "{}", spec.id);
    }
}
