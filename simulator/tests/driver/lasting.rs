//! Faults that last: the glass is spared, however the driver is called, and repaired afterwards.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use shelfink_driver::panels::*;
use shelfink_driver::{Band, Color, Config, Error, Panel, Policy, Refresh, Rotation, Supply};
use shelfink_simulator::{Emulator, Fault};

use crate::rig::*;

const DAY: Duration = Duration::from_secs(24 * 3600);
const SPARE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE_SECS: u64 = 23_040;

fn scene(number: u64) -> Scene {
    Scene::boxes(&[rect(8 + (number % 90) as i32, 50, 16, 6)])
}

/// The share of the time so far for which the panel drew its refresh current, from its charge.
fn driven_percent(emulator: &Emulator, resting_ua: u32) -> f64 {
    let usage = emulator.usage();
    let mean_ua = usage.charge_mas * 1000.0 / usage.time.as_secs_f64();
    let extra_ua = emulator.spec().refresh_ua - resting_ua;
    (mean_ua - f64::from(resting_ua)) * 100.0 / f64::from(extra_ua)
}

/// Calls `update` with a new picture every minute, heedless of `next_due`: for a day with the
/// fault, and then without it for as long as the longest pause. Returns the share of that day, in
/// percent, for which the glass was driven.
fn live_through_fault<C: Color>(
    panel: &'static Panel<C>,
    emulator: &Emulator,
    resting_ua: u32,
    mut update: impl FnMut(&Scene),
) -> f64 {
    emulator.inject(Some(Fault::RefreshHangs));
    let mut number = 0;
    while emulator.usage().time < DAY {
        number += 1;
        update(&scene(number));
        emulator.advance(Duration::from_secs(60));
    }
    let id = panel.spec().id;
    let percent = driven_percent(emulator, resting_ua);
    assert!(emulator.refreshes().len() > 8, "{id} was given up");

    emulator.inject(None);
    emulator.advance(Duration::from_secs(LONGEST_PAUSE_SECS + 120));
    update(&scene(0));
    scene(0).assert_on(panel, emulator);
    assert_resting(emulator);
    percent
}

#[test]
fn a_refresh_that_hangs_is_not_run_all_day_when_blocking() {
    fn check<C: Color>(panel: &'static Panel<C>, rows: Option<u16>, supply: Option<Supply>) {
        let mut rig = Rig::new(panel);
        rig.band_rows = rows;
        let restless = Config::new().with_policy(Policy::new().with_min_full_interval_secs(0));
        // A chip is awake when its supply returns.
        let resting_ua = match supply {
            Some(Supply::Cut) => panel.spec().idle_ua,
            _ => panel.spec().sleep_ua,
        };
        let percent = live_through_fault(panel, &rig.emulator.clone(), resting_ua, |scene| {
            if let Some(supply) = supply {
                rig.restart(supply);
            }
            rig.epd.set_config(restless);
            let _ = rig.update(scene);
        });
        assert!(percent < 2.0, "{}: {percent}%", panel.spec().id);
    }
    on_every_panel!(check, None, None);
    on_every_panel!(check, Some(20), Some(Supply::Kept));
    on_every_panel!(check, Some(20), Some(Supply::Cut));
}

#[test]
fn nor_when_async_even_if_the_caller_drops_each_slow_update() {
    fn check<C: Color>(panel: &'static Panel<C>, patience: Duration, limit_percent: f64) {
        // A good refresh is always waited for.
        let patience = patience.max(Duration::from_millis(panel.spec().full_ms.into()) + SPARE);
        let emulator = emulator(panel);
        let mut epd = wire_async(panel, &emulator);
        let mut buffer = Vec::new();
        let percent = live_through_fault(panel, &emulator, panel.spec().sleep_ua, |scene| {
            let frame = scene.frame(panel, &mut buffer);
            let limit = emulator.usage().time + patience;
            let mut update = pin!(epd.update(&frame, emulator.now()));
            let context = &mut Context::from_waker(Waker::noop());
            while update.as_mut().poll(context) == Poll::Pending && emulator.usage().time < limit {}
        });
        assert!(percent < limit_percent, "{}: {percent}%", panel.spec().id);
    }
    on_every_panel!(check, DAY, 2.0);
    // Nothing can stop the refresh between a drop and the next call, a minute later.
    on_every_panel!(check, Duration::from_secs(30), 2.5);
}

#[test]
fn a_hanging_refresh_is_waited_out_once() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.emulator.inject(Some(Fault::RefreshHangs));
        let stage = shelfink_driver::Stage::Refresh;
        assert_eq!(rig.update(&scene(0)), Err(Error::Timeout(stage)));
        let timeout_ms = u64::from(panel.spec().refresh_timeout_ms());
        let took_ms = rig.emulator.now().as_millis();
        assert!((timeout_ms..timeout_ms + 2_000).contains(&took_ms));
        assert_resting(&rig.emulator);
    }
    on_every_panel!(check);
}

#[test]
fn pauses_double_for_every_kind_of_fault_and_leave_the_wires_alone() {
    fn check<C: Color>(panel: &'static Panel<C>, fault: Fault) {
        let mut rig = Rig::new(panel);
        let timeout_ms = u64::from(panel.spec().refresh_timeout_ms());
        let doubling = [0, 180, 360, 720, 1440, 2880, 5760, 11_520];
        for pause_secs in doubling.into_iter().chain([LONGEST_PAUSE_SECS; 2]) {
            rig.emulator.inject(Some(fault));
            let began = rig.emulator.now();
            assert!(rig.update(&scene(0)).is_err(), "{fault:?}");
            rig.restart(Supply::Kept);
            let due = rig.epd.next_due(began).unwrap();
            if pause_secs == 0 {
                assert_eq!(due, began);
                continue;
            }
            assert_eq!(due.millis_after(began), timeout_ms + pause_secs * 1000);
            assert_eq!(rig.epd.next_due(rig.emulator.now()), Some(due));

            let left_ms = due.millis_after(rig.emulator.now());
            rig.emulator.advance(Duration::from_millis(left_ms - 1));
            rig.emulator.inject(Some(fault));
            assert_eq!(rig.update(&scene(1)).map(kind), Ok("deferred"));
            assert_eq!(rig.emulator.operations(), 0);
            rig.emulator.advance(Duration::from_millis(1));
        }
        rig.emulator.inject(None);
        assert_eq!(rig.update(&scene(1)).map(kind), Ok("full"));

        // The repair has ended the run of failures.
        rig.wait_secs(200);
        rig.emulator.inject(Some(fault));
        assert!(rig.update(&scene(2)).is_err());
        let now = rig.emulator.now();
        assert_eq!(rig.epd.next_due(now), Some(now));
    }
    for fault in [
        Fault::RefreshHangs,
        Fault::BusyStuckFrom(0),
        Fault::Absent,
        Fault::FailFromOperation(0),
        Fault::TransferLimit(0),
    ] {
        on_every_panel!(check, fault);
    }
}

#[test]
fn glass_whose_quick_refreshes_hang_gets_full_ones_and_keeps_the_right_price() {
    for panel in [EPD_1IN54_V2, EPD_2IN7_V2, EPD_2IN13_V4] {
        let mut rig = Rig::new(panel);
        rig.emulator.inject(Some(Fault::QuickRefreshHangs));
        let mut failures = 0;
        for number in 0..144 {
            if rig.update(&scene(number)).is_err() {
                failures += 1;
                assert_eq!(rig.update(&scene(number)).map(kind), Ok("full"));
            }
            scene(number).assert_on(panel, &rig.emulator);
            rig.wait_secs(600);
            rig.restart(Supply::Kept);
        }
        assert!((8..=12).contains(&failures), "{failures} in a day");

        rig.emulator.inject(None);
        rig.wait_secs(LONGEST_PAUSE_SECS);
        assert_eq!([0, 1].map(|n| rig.show(&scene(n)).0), ["partial"; 2]);
    }
}

#[test]
fn a_layout_that_keeps_failing_does_not_hold_up_the_next_good_one() {
    let mut rig = Rig::new(EPD_3IN0G);
    let mut buffer = [0; 1024];
    let mut band = Band::new(EPD_3IN0G, &mut buffer, Rotation::Portrait).unwrap();
    for _ in 0..10 {
        let now = rig.emulator.now();
        let mut results = [Ok(()); 5].into_iter();
        let draw = |_: &mut shelfink_driver::Frame<'_, _>| results.next().unwrap_or(Err("no room"));
        let result = rig.epd.update_banded(&mut band, now, draw);
        assert_eq!(result, Err(Error::Draw("no room")));
        rig.restart(Supply::Kept);
        assert_eq!(rig.epd.next_due(now).unwrap().millis_after(now), 180_000);
    }
    assert_eq!(rig.update(&scene(0)).map(kind), Ok("full"));
}

#[test]
fn the_pause_after_a_direct_refresh_runs_from_the_next_look_at_the_clock() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    rig.show(&scene(0));
    rig.wait_secs(3600);
    rig.emulator.inject(Some(Fault::RefreshHangs));
    for _ in 0..2 {
        let mut buffer = Vec::new();
        let frame = scene(1).frame(EPD_2IN7_V2, &mut buffer);
        assert!(rig.epd.refresh(&frame, Refresh::Full).is_err());
    }
    assert_eq!(rig.update(&scene(1)).map(kind), Ok("deferred"));
}
