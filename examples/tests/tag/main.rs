//! The boards' loop, with the real driver on the emulator and a flash that can lose its power.

#![allow(deprecated, reason = "these calls are released, and must keep working")]

mod bench;
mod flash;
mod rig;
mod wiring;

use shelfink_driver::{Refresh, panels};
use shelfink_simulator::Fault;
use shelfink_widgets::message::{Refusal, Verdict};

use crate::flash::{Flash, Wear};
use crate::rig::{Rig, expected, label, picture_label};

const MINUTE_MS: u64 = 60_000;
const DAY_MS: u64 = 24 * 60 * MINUTE_MS;

#[test]
fn a_power_cut_at_each_step_of_the_flash_leaves_the_old_or_the_new_price() {
    let panel = panels::EPD_2IN7_V2;
    // Both slots are written over, by messages of one page and of several.
    let labels = [
        label(101),
        picture_label(panel, 202),
        picture_label(panel, 303),
        label(404),
    ];
    let prices = [101, 202, 303, 404];
    let id_screen = Rig::start(panel, Flash::new()).glass();
    let glasses: Vec<_> = [id_screen]
        .into_iter()
        .chain(prices.map(|cents| expected(panel, cents)))
        .collect();
    let after_cut = expected(panel, 505);
    let mut flash = Flash::new();
    for (index, new_label) in labels.iter().enumerate() {
        let mut outcomes = [0; 2];
        for steps in 0.. {
            let trial = flash.copy();
            let mut rig = Rig::start(panel, trial.clone());
            trial.cut_power_after(steps);
            let verdict = rig.send(new_label);
            let was_cut = trial.restore_power();

            let mut restarted = Rig::start(panel, trial.copy());
            let is_new = restarted.glass() == glasses[index + 1];
            assert!(
                is_new || restarted.glass() == glasses[index],
                "label {index}, step {steps}"
            );
            assert!(
                is_new || verdict != Verdict::Shown,
                "label {index}, step {steps}"
            );
            outcomes[usize::from(is_new)] += 1;
            assert_eq!(restarted.send(&label(505)), Verdict::Shown);
            assert_eq!(Rig::start(panel, restarted.flash.copy()).glass(), after_cut);
            if !was_cut {
                flash = trial;
                break;
            }
        }
        assert!(outcomes[0] > 1 && outcomes[1] > 1, "{outcomes:?}");
    }
}

#[test]
fn a_flash_that_does_not_keep_a_label_gets_it_refused_for_good() {
    let panel = panels::EPD_2IN7_V2;
    for wear in [Wear::StuckBit, Wear::FalseAlarm] {
        let mut rig = Rig::start(panel, Flash::new());
        rig.send(&label(101));
        rig.flash.wear(wear);
        assert_eq!(rig.send(&label(202)), Verdict::Refused(Refusal::Storage));
        assert_eq!(rig.glass(), expected(panel, 101));
        assert_eq!(
            Rig::start(panel, rig.flash.copy()).glass(),
            expected(panel, 101)
        );
    }
}

#[test]
fn a_flash_of_version_1_keeps_its_price() {
    let panel = panels::EPD_2IN7_V2;
    let image = include_bytes!("../../../simulator/tests/fixtures/messages-v1/flash.bin");
    let mut rig = Rig::start(panel, Flash::holding(image));
    assert_eq!(rig.glass(), expected(panel, 149));
    assert_eq!(rig.ask().sequence, 8);
}

#[test]
fn a_deferred_label_is_shown_when_the_tag_said_and_refreshed_each_day() {
    let panel = panels::EPD_3IN0G;
    let mut rig = Rig::start(panel, Flash::new());
    let id_screen = rig.glass();
    let Verdict::Deferred { wait_ms } = rig.send(&label(101)) else {
        panic!("the panel has only just shown the id");
    };
    let due_ms = rig.replied_at_ms() + u64::from(wait_ms);
    rig.serve_until(due_ms - 1);
    assert_eq!(rig.glass(), id_screen);
    rig.serve_until(due_ms + 1);
    assert_eq!(rig.glass(), expected(panel, 101));
    assert_eq!(rig.ask().verdict, Verdict::Unchanged);

    rig.serve_until(due_ms + 3 * DAY_MS + MINUTE_MS);
    let kinds: Vec<_> = rig
        .emulator
        .refreshes()
        .iter()
        .map(|refresh| refresh.kind)
        .collect();
    assert_eq!(kinds, [Refresh::Full; 5]);
    assert_eq!(rig.glass(), expected(panel, 101));
    assert!(rig.emulator.is_asleep() && rig.emulator.take_problems().is_empty());
}

#[test]
fn in_the_pause_after_a_reset_a_label_is_taken_and_the_panel_left_alone() {
    let panel = panels::EPD_2IN66B;
    let mut rig = Rig::paused(panel, Flash::new(), 3 * MINUTE_MS);
    assert!(matches!(
        rig.send(&label(101)),
        Verdict::Deferred {
            wait_ms: 160_000..=180_000
        }
    ));
    rig.serve_until(3 * MINUTE_MS);
    assert_eq!(rig.emulator.usage().bytes, 0);
    rig.serve_until(3 * MINUTE_MS + 1);
    assert_eq!(rig.glass(), expected(panel, 101));
}

#[test]
fn a_panel_that_fails_is_reported_and_repaired() {
    let panel = panels::EPD_2IN7_V2;
    let mut rig = Rig::start(panel, Flash::new());
    rig.emulator.inject(Some(Fault::RefreshHangs));
    assert!(matches!(rig.send(&label(101)), Verdict::Failed(_)));
    assert_ne!(rig.ask().verdict, Verdict::Unchanged);
    rig.emulator.inject(None);
    rig.serve_until(DAY_MS / 2);
    assert_eq!(rig.ask().verdict, Verdict::Unchanged);
    assert_eq!(rig.glass(), expected(panel, 101));
}

#[test]
fn a_board_may_sleep_once_the_line_is_quiet_until_the_daily_refresh() {
    let mut rig = Rig::paused(panels::EPD_2IN66B, Flash::new(), 0);
    let due_ms = rig.serve_until_quiet();
    let refresh = rig.emulator.last_refresh().unwrap();
    let listened = rig.emulator.usage().time - (refresh.start + refresh.duration);
    assert_eq!(listened.as_secs(), 5);
    assert!((DAY_MS..DAY_MS + MINUTE_MS).contains(&due_ms), "{due_ms}");
}

#[test]
fn a_sender_that_keeps_trying_neither_wears_a_stuck_panel_out_nor_is_told_that_it_only_rests() {
    let panel = panels::EPD_2IN66B;
    let mut rig = Rig::start(panel, Flash::new());
    rig.serve_until(10 * MINUTE_MS);
    rig.emulator.inject(Some(Fault::RefreshHangs));
    for step in 1..=DAY_MS / (10 * MINUTE_MS) {
        let verdict = rig.send(&label(100 + step));
        assert!(matches!(verdict, Verdict::Failed(_)), "{step}: {verdict:?}");
        rig.serve_until((step + 1) * 10 * MINUTE_MS);
    }
    let refresh_ma = f64::from(panel.spec().refresh_ua) / 1000.0;
    let driven_ms = rig.emulator.usage().charge_mas / refresh_ma * 1000.0;
    assert!(driven_ms < 0.02 * DAY_MS as f64, "{driven_ms} ms");
}
