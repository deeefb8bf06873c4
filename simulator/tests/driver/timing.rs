//! How the driver judges the time that a refresh takes.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embassy_futures::block_on;
use shelfink_driver::{Color, Config, Error, Outcome, Panel, Refresh, panels::*};
use shelfink_simulator::{Emulator, Fault};

use crate::rig::*;

fn scene(number: i32) -> Scene {
    Scene::boxes(&[rect(8 + 9 * number, 50, 16, 6)])
}

/// Runs a future on an executor that is busy elsewhere after each poll, for `stall(poll)`.
fn run_late<F: Future>(
    emulator: &Emulator,
    future: F,
    mut stall: impl FnMut(u32) -> Duration,
) -> F::Output {
    let mut future = pin!(future);
    let context = &mut Context::from_waker(Waker::noop());
    let mut polls = 0;
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(context) {
            return output;
        }
        emulator.advance(stall(polls));
        polls += 1;
    }
}

#[test]
fn a_busy_executor_causes_no_error() {
    fn check<C: Color>(panel: &'static Panel<C>, stall: Duration) {
        let emulator = emulator(panel);
        let mut epd = wire_async(panel, &emulator);
        let mut buffer = Vec::new();
        let mut number = 0;
        let mut update = |is_late: &dyn Fn(u32) -> bool| {
            number = 1 - number;
            emulator.advance(Duration::from_secs(300));
            let frame = scene(number).frame(panel, &mut buffer);
            let mut last_poll = 0;
            let result = run_late(&emulator, epd.update(&frame, emulator.now()), |poll| {
                last_poll = poll;
                stall * u32::from(is_late(poll))
            });
            let id = panel.spec().id;
            assert!(
                matches!(
                    result,
                    Ok(Outcome::Full | Outcome::Partial { .. } | Outcome::Windowed { .. })
                ),
                "{id}: {result:?}"
            );
            last_poll
        };
        update(&|_| true);
        let polls = update(&|_| false);
        for late in 0..=polls {
            update(&|poll| poll == late);
        }
        scene(number).assert_on(panel, &emulator);
    }
    // An update is tried for each of its polls, which rules out the panels that take thousands.
    let others = [EPD_2IN13BC.into(), EPD_2IN9D.into(), EPD_2IN13_V3.into()];
    for stall_ms in [450, 120_000] {
        for &panel in ALL.iter().chain(&others) {
            with_panel!(panel, check, Duration::from_millis(stall_ms));
        }
    }
}

#[test]
fn an_absent_panel_is_still_found_out_when_async() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let emulator = emulator(panel);
        emulator.inject(Some(Fault::Absent));
        let result = block_on(wire_async(panel, &emulator).blank_for_storage());
        assert_eq!(result, Err(Error::NoResponse));
    }
    on_every_panel!(check);
}

#[test]
fn a_refresh_that_only_switched_the_high_voltage_is_cut_short() {
    // Its 237 ms are more than a quarter of a partial refresh's 460.
    const NO_PARTIAL: &Panel<shelfink_driver::BlackWhite> =
        &Panel::new("1in54-v2", shelfink_driver::Controller::Ssd1681, 200, 200).with_full_ms(2_510);
    for is_async in [false, true] {
        let glass = Emulator::new(NO_PARTIAL);
        let mut blocking = wire(EPD_1IN54_V2, &glass);
        let mut waiting = wire_async(EPD_1IN54_V2, &glass);
        let results = [0, 1].map(|number| {
            let mut buffer = Vec::new();
            let frame = scene(number).frame(EPD_1IN54_V2, &mut buffer);
            if is_async {
                block_on(waiting.refresh(&frame, Refresh::Partial))
            } else {
                blocking.refresh(&frame, Refresh::Partial)
            }
        });
        assert_eq!(results, [Ok(Outcome::Full), Err(Error::CutShort)]);
    }
}

#[test]
fn the_rest_runs_from_the_end_of_a_refresh_however_long_the_cold_made_it() {
    fn check<C: Color>(panel: &'static Panel<C>, celsius: i8, is_async: bool) {
        let emulator = emulator(panel);
        emulator.set_temperature(celsius);
        let mut blocking = wire(panel, &emulator);
        let mut waiting = wire_async(panel, &emulator);
        let only_full =
            Config::new().with_policy(shelfink_driver::Policy::new().with_full_after(0));
        blocking.set_config(only_full);
        waiting.set_config(only_full);
        for number in [0, 1, 1] {
            let mut buffer = Vec::new();
            let frame = scene(number).frame(panel, &mut buffer);
            let result = match emulator.now() {
                now if is_async => block_on(waiting.update(&frame, now)),
                now => blocking.update(&frame, now),
            };
            if let Outcome::Deferred { until, .. } = result.unwrap() {
                emulator.advance(Duration::from_millis(until.millis_after(emulator.now())));
            }
        }
        let [first, second] = &emulator.refreshes()[..] else {
            panic!("two refreshes were due")
        };
        let rest_ms = (second.start - first.start - first.duration).as_millis();
        // The emulator charges 10 µs for a look at BUSY, which the driver cannot count.
        let id = panel.spec().id;
        assert!((179_900..=181_000).contains(&rest_ms), "{id}: {rest_ms}");
    }
    for celsius in [25, 0] {
        on_every_panel!(check, celsius, false);
        on_every_panel!(check, celsius, true);
    }
}

#[test]
fn the_reset_pulse_is_2_ms_unless_set() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        for (config, line) in [
            (Config::default(), "reset 2000"),
            (Config::new().with_reset_pulse_ms(40), "reset 40000"),
            (Config::new().with_reset_pulse_ms(0), "reset 1000"),
        ] {
            let mut rig = Rig::new(panel);
            rig.epd.set_config(config);
            rig.emulator.record();
            rig.show(&scene(0));
            rig.epd.sleep().unwrap();
            let trace = rig.emulator.trace().to_string();
            let resets = trace.lines().filter(|line| line.starts_with("reset"));
            assert_eq!(resets.collect::<Vec<_>>(), [line; 2]);
        }
    }
    on_every_panel!(check);
}

#[test]
fn a_partial_refresh_takes_the_published_time_and_the_power_off() {
    // GxEPD2's measurements. That of the 2.9" V2 is for a table that drives 30 frames.
    for (panel, refresh_ms, power_off_ms) in [
        (EPD_1IN54_V2, 460, 141),
        (EPD_2IN13_V4, 460, 140),
        (EPD_2IN66, 740, 141),
        (EPD_2IN9_V2, 737, 140),
        (EPD_4IN2_V2, 360, 268),
    ] {
        let mut rig = Rig::new(panel);
        rig.show(&scene(0));
        rig.show(&scene(1));
        let emulated_ms = rig.emulator.last_refresh().unwrap().duration.as_millis();
        for ms in [emulated_ms as u32, panel.spec().partial_ms.unwrap()] {
            let error_ms = ms.abs_diff(refresh_ms + power_off_ms);
            assert!(error_ms <= 5, "{}: {ms}", panel.spec().id);
        }
    }
}
