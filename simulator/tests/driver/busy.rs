//! A delay that runs over, and a BUSY line that is stuck or missing.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use shelfink_driver::panels::*;
use shelfink_driver::{BlackWhite, Color, Controller, Epd, Error, FourWire, NoBusy};
use shelfink_driver::{Panel, Refresh, Stage};
use shelfink_simulator::{Delay, Emulator, Fault};

use crate::rig::*;
use crate::support::codes;

fn scene(number: i32) -> Scene {
    Scene::boxes(&[rect(8 + 9 * number, 50, 16, 6)])
}

#[test]
fn pauses_that_run_over_cause_no_error_in_any_kind_of_refresh() {
    fn check<C: Color>(panel: &'static Panel<C>, overshoot: Duration) {
        let mut rig = Rig::for_partials(panel);
        rig.emulator.set_delay_overshoot(overshoot);
        rig.show(&scene(0));
        rig.show(&scene(1));

        let mut waiting = wire_async(panel, &rig.emulator);
        let mut buffer = Vec::new();
        for (number, refresh) in (2..).zip([Refresh::Full, Refresh::Partial, Refresh::Fast]) {
            let frame = scene(number).frame(panel, &mut buffer);
            let mut results = vec![block_on(waiting.refresh(&frame, refresh))];
            if refresh == Refresh::Fast {
                results.push(rig.epd.refresh(&frame, refresh));
            }
            let is_fine = |result: &Updated| matches!(result, Ok(_) | Err(Error::Unsupported(_)));
            let id = panel.spec().id;
            assert!(results.iter().all(is_fine), "{id}: {results:?}");
        }
    }
    for overshoot_ms in [1, 10, 20] {
        on_every_panel!(check, Duration::from_millis(overshoot_ms));
    }
}

#[test]
fn nor_do_they_hide_a_refresh_that_is_cut_short() {
    const NO_PARTIAL: &Panel<BlackWhite> =
        &Panel::new("2in7-v2", Controller::Ssd1680a, 176, 264).with_full_ms(3_000);
    for overshoot_ms in 0..=20 {
        let glass = Emulator::new(NO_PARTIAL);
        glass.set_delay_overshoot(Duration::from_millis(overshoot_ms));
        let mut epd = wire(EPD_2IN7_V2, &glass);
        let results = [0, 1].map(|number| {
            let mut buffer = Vec::new();
            let frame = scene(number).frame(EPD_2IN7_V2, &mut buffer);
            epd.refresh(&frame, Refresh::Partial).map(kind)
        });
        assert_eq!(results, [Ok("full"), Err(Error::CutShort)]);
    }
}

#[test]
fn nor_double_a_time_out() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.emulator.set_delay_overshoot(Duration::from_millis(20));
        rig.emulator.inject(Some(Fault::RefreshHangs));
        assert_eq!(rig.update(&scene(0)), Err(Error::Timeout(Stage::Refresh)));
        let limit_ms = u64::from(panel.spec().refresh_timeout_ms()) * 2;
        let took_ms = rig.emulator.now().as_millis();
        assert!(took_ms < limit_ms, "{}: {took_ms}", panel.spec().id);
    }
    on_every_panel!(check);
}

#[test]
fn a_blocking_delay_can_feed_a_watchdog_even_while_a_waveform_is_waited_out() {
    struct Watched(Delay, u32);
    impl DelayNs for Watched {
        fn delay_ns(&mut self, ns: u32) {
            self.1 = self.1.max(ns);
            self.0.delay_ns(ns);
        }
    }
    for fault in [None, Some(Fault::BusyIdleFrom(0))] {
        let wires = Emulator::new(EPD_2IN66B);
        wires.inject(fault);
        let mut delay = Watched(wires.delay(), 0);
        let bus = FourWire::new(wires.spi(), wires.dc());
        let mut epd = Epd::new(EPD_2IN66B, bus, wires.reset(), wires.busy(), &mut delay);
        assert_eq!(epd.blank_for_storage().is_ok(), fault.is_none());
        assert_eq!(delay.1, 50_000_000);
    }
}

/// The first update of a panel in the cold, where its waveform is longest.
fn update_with<C: Color>(
    panel: &'static Panel<C>,
    fault: Fault,
    is_async: bool,
) -> (Updated, Emulator) {
    let emulator = emulator(panel);
    emulator.set_temperature(0);
    emulator.inject(Some(fault));
    let mut buffer = Vec::new();
    let frame = scene(0).frame(panel, &mut buffer);
    let result = if is_async {
        block_on(wire_async(panel, &emulator).update(&frame, emulator.now()))
    } else {
        wire(panel, &emulator).update(&frame, emulator.now())
    };
    (result, emulator)
}

#[test]
fn with_busy_stuck_idle_the_waveform_runs_out() {
    fn check<C: Color>(panel: &'static Panel<C>, is_async: bool) {
        let (result, emulator) = update_with(panel, Fault::BusyIdleFrom(0), is_async);
        assert_eq!(result, Err(Error::NoResponse));
        scene(0).assert_on(panel, &emulator);
        assert_resting(&emulator);
        assert!(!codes(&emulator.take_problems()).contains(&"refresh-interrupted"));
    }
    on_every_panel!(check, false);
    on_every_panel!(check, true);
}

#[test]
fn so_it_does_if_busy_drops_early_in_the_refresh() {
    let mut errors = Vec::new();
    for number in 0.. {
        let (result, emulator) = update_with(EPD_2IN7_V2, Fault::BusyIdleFrom(number), false);
        let Err(error) = result else { break };
        errors.push(error);
        scene(0).assert_on(EPD_2IN7_V2, &emulator);
        assert_eq!(emulator.take_problems(), [], "{number}");
    }
    errors.dedup();
    assert_eq!(errors, [Error::NoResponse, Error::CutShort]);
}

#[test]
fn with_busy_stuck_active_the_panel_is_still_put_to_sleep() {
    fn check<C: Color>(panel: &'static Panel<C>, is_async: bool) {
        let (result, emulator) = update_with(panel, Fault::BusyStuckFrom(0), is_async);
        assert_eq!(result, Err(Error::Timeout(Stage::Reset)));
        assert_resting(&emulator);
        assert_eq!(emulator.take_problems(), []);
    }
    on_every_panel!(check, false);
    on_every_panel!(check, true);
}

#[test]
fn without_a_busy_wire_the_driver_waits_by_the_clock() {
    fn check<C: Color>(panel: &'static Panel<C>, celsius: i8, told: Option<i8>) {
        let wires = emulator(panel);
        wires.set_temperature(celsius);
        let bus = || FourWire::new(wires.spi(), wires.dc());
        let mut blocking = Epd::new(panel, bus(), wires.reset(), NoBusy, wires.delay());
        let mut waiting = Epd::new_async(panel, bus(), wires.reset(), NoBusy, wires.delay());
        blocking.set_temperature(told);
        waiting.set_temperature(told);
        let mut buffer = Vec::new();
        for number in 0..4 {
            wires.advance(Duration::from_secs(300));
            let frame = scene(number).frame(panel, &mut buffer);
            let result = match number {
                0 | 1 => blocking.update(&frame, wires.now()),
                _ => block_on(waiting.update(&frame, wires.now())),
            };
            assert!(result.is_ok(), "{result:?}");
            scene(number).assert_on(panel, &wires);
            assert_resting(&wires);
        }
        let mut found = codes(&wires.take_problems());
        // Only an SSD168x switches it off by itself.
        if panel.spec().controller.family() != shelfink_driver::Family::Ssd168x {
            found.retain(|&code| code != "high-voltage-left-on");
        }
        assert_eq!(found, [""; 0], "{}", panel.spec().id);
    }
    on_every_panel!(check, 0, None);
    on_every_panel!(check, 20, Some(20));
}

#[test]
fn that_wait_is_shorter_in_the_warm_and_for_a_partial_refresh() {
    let seconds = [None, Some(19), Some(20)].map(|celsius| {
        let wires = Emulator::new(EPD_2IN7_V2);
        let bus = FourWire::new(wires.spi(), wires.dc());
        let mut epd = Epd::new(EPD_2IN7_V2, bus, wires.reset(), NoBusy, wires.delay());
        epd.set_temperature(celsius);
        [0, 1].map(|number| {
            let before = wires.usage();
            let mut buffer = Vec::new();
            let frame = scene(number).frame(EPD_2IN7_V2, &mut buffer);
            let _ = epd.update(&frame, wires.now()).unwrap();
            wires.usage().since(before).time.as_secs()
        })
    });
    assert_eq!(seconds, [[13, 3], [13, 3], [7, 3]]);
}
