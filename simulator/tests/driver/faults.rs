//! Whatever goes wrong, there is an error, the panel is left safe, and the next update repairs the glass.

use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embassy_futures::block_on;
use shelfink_driver::{Band, Color, Error, Family, Instant, Panel, Rotation, Supply, panels::*};
use shelfink_simulator::{Emulator, Fault, PingPong, Severity};

use crate::rig::*;

/// Polls of BUSY during one refresh are all alike, so a slow panel gets a short one here.
const QUICK_TRI_COLOR: &Panel<shelfink_driver::TriColor> = &EPD_2IN66B.with_full_ms(200);
const QUICK_WINDOWED: &Panel<shelfink_driver::TriColor> = &EPD_1IN54B_V2.with_full_ms(200);
const QUICK_FOUR_COLOR: &Panel<shelfink_driver::QuadColor> = &EPD_3IN0G.with_full_ms(200);
const QUICK_UC81XX: &Panel<shelfink_driver::TriColor> = &EPD_2IN13BC.with_full_ms(200);

fn scene(number: i32) -> Scene {
    Scene::boxes(&[
        rect(0, 0, 100, 10),
        rect(20 + 9 * number, 50, 16, 6),
        rect(9 * number, 150, 5, 3),
    ])
}

/// A rig whose next update is its first, or else a change.
fn prepared<C: Color>(panel: &'static Panel<C>, is_first: bool, salt: u64) -> Rig<C> {
    let mut rig = Rig::for_partials(panel);
    rig.emulator
        .set_ping_pong([PingPong::Swap, PingPong::Copy, PingPong::Off][salt as usize % 3]);
    if !is_first {
        rig.show(&scene(0));
        rig.wait_secs(200);
    }
    rig
}

#[track_caller]
fn assert_unharmed(emulator: &Emulator, context: impl std::fmt::Debug) {
    let errors: Vec<_> = emulator
        .take_problems()
        .into_iter()
        .filter(|problem| problem.severity == Severity::Error)
        .collect();
    assert_eq!(errors, [], "{context:?}");
}

const FAULTS: [fn(u64) -> Fault; 3] = [
    Fault::FailOperation,
    Fault::FailAfterOperation,
    Fault::FailFromOperation,
];

/// Lets the operation `number` of an update fail, and checks the error and the repair.
fn fail_and_repair<C: Color>(panel: &'static Panel<C>, is_first: bool, number: u64, fault: Fault) {
    let context = (panel.spec().id, C::INKS, fault);
    let is_lasting = fault == Fault::FailFromOperation(number);
    let mut rig = prepared(panel, is_first, number);
    rig.emulator.inject(Some(fault));
    let error = rig.update(&scene(1)).unwrap_err();
    assert!(
        matches!(error, Error::Bus(_) | Error::Pin(..)),
        "{context:?}: {error}"
    );
    assert_eq!(rig.epd.check_finished(), Err(Error::Interrupted));
    if !is_lasting {
        assert_resting(&rig.emulator);
    }
    rig.emulator.inject(None);
    if number.is_multiple_of(2) {
        rig.restart(Supply::Kept);
    }
    // The old picture must be repaired as well as the new one.
    let next = scene((number / 2 % 2) as i32);
    let now = rig.emulator.now();
    assert_eq!(rig.epd.next_due(now), Some(now));
    assert_eq!(rig.update(&next).map(kind), Ok("full"), "{context:?}");
    next.assert_on(panel, &rig.emulator);
    assert_resting(&rig.emulator);
    if !is_lasting {
        assert_unharmed(&rig.emulator, context);
    }
}

fn fail_each_operation<C: Color>(panel: &'static Panel<C>, is_first: bool) {
    let mut rig = prepared(panel, is_first, 0);
    rig.emulator.inject(None);
    let _ = rig.update(&scene(1)).unwrap();
    let operations = rig.emulator.operations();
    assert!(operations > 50);
    for number in 0..operations {
        for fault in FAULTS {
            fail_and_repair(panel, is_first, number, fault(number));
        }
    }
}

/// The operations of an update, without the middle of each long run of like ones: the thousands of
/// writes of one plane or table, and of looks at BUSY during one wait.
fn telling_operations<C: Color>(panel: &'static Panel<C>, is_first: bool) -> Vec<u64> {
    /// A command with its data takes four operations, and a reset with its wait as many.
    const REACH: u64 = 5;
    let after_update = |fault| {
        let mut rig = prepared(panel, is_first, 0);
        rig.emulator.inject(fault);
        rig.emulator.record();
        let _ = rig.update(&scene(1));
        rig.emulator
    };
    let commands_before = |number| {
        let emulator = after_update(Some(Fault::FailFromOperation(number)));
        emulator.trace().commands().len()
    };
    let operations = after_update(None).operations();
    let mut edges = vec![0, operations];
    let mut spans = vec![((0, 0), (operations, commands_before(operations)))];
    // Halving finds the operations that send a command.
    while let Some((start @ (first, commands_at_first), end @ (last, commands_at_last))) =
        spans.pop()
    {
        if commands_at_first == commands_at_last {
            continue;
        }
        if last - first <= REACH {
            edges.extend([first, last]);
            continue;
        }
        let middle = first.midpoint(last);
        let middle = (middle, commands_before(middle));
        spans.extend([(start, middle), (middle, end)]);
    }
    let is_near = |number: &u64| edges.iter().any(|edge| edge.abs_diff(*number) <= REACH);
    (0..operations).filter(is_near).collect()
}

/// The three kinds of fault take turns.
fn fail_each_telling_operation<C: Color>(panel: &'static Panel<C>, is_first: bool) {
    let numbers = telling_operations(panel, is_first);
    assert!(numbers.len() > 40, "{}", panel.spec().id);
    for (number, fault) in numbers.into_iter().zip(FAULTS.iter().cycle()) {
        fail_and_repair(panel, is_first, number, fault(number));
    }
}

#[test]
fn a_fault_at_each_step_of_a_full_update_is_repaired_on_every_panel() {
    on_every_panel!(fail_each_telling_operation, true);
}

#[test]
fn a_fault_at_each_step_of_a_partial_update_is_repaired_on_every_panel() {
    for panel in with_partial_refresh() {
        fail_each_telling_operation(panel, false);
    }
    for &panel in QUICK {
        fail_each_telling_operation(panel, false);
    }
}

#[test]
fn a_fault_at_each_operation_of_a_full_update_is_repaired() {
    fail_each_operation(EPD_2IN7_V2, true);
    fail_each_operation(QUICK_TRI_COLOR, true);
    fail_each_operation(QUICK_FOUR_COLOR, false);
    fail_each_operation(QUICK_UC81XX, true);
}

#[test]
fn a_fault_at_each_operation_of_a_partial_update_is_repaired() {
    fail_each_operation(EPD_1IN54_V2, false);
    fail_each_operation(QUICK_WINDOWED, false);
    fail_each_operation(EPD_2IN9D, false);
}

#[test]
fn a_future_dropped_at_each_await_is_repaired() {
    fn check<C: Color>(panel: &'static Panel<C>, is_first: bool) {
        for polls in 1.. {
            let emulator = emulator(panel);
            let mut buffer = Vec::new();
            let mut epd = wire_async(panel, &emulator);
            if !is_first {
                let _ = block_on(epd.update(&scene(0).frame(panel, &mut buffer), emulator.now()))
                    .unwrap();
                emulator.advance(Duration::from_secs(200));
            }
            let finished = {
                let frame = scene(1).frame(panel, &mut buffer);
                let mut update = pin!(epd.update(&frame, emulator.now()));
                (0..polls).any(|_| {
                    update
                        .as_mut()
                        .poll(&mut Context::from_waker(Waker::noop()))
                        .is_ready()
                })
            };
            if finished {
                return assert!(polls > 30);
            }
            assert_eq!(epd.check_finished(), Err(Error::Interrupted));
            let next = scene(polls % 2);
            let outcome = block_on(epd.update(&next.frame(panel, &mut buffer), emulator.now()));
            assert_eq!(outcome.map(kind), Ok("full"));
            next.assert_on(panel, &emulator);
            assert_resting(&emulator);
            assert_unharmed(&emulator, polls);
        }
    }
    check(EPD_2IN7_V2, true);
    check(EPD_2IN7_V2, false);
    check(EPD_2IN66B, false);
    check(EPD_2IN13B_V3_QUICK, false);
    check(EPD_3IN0G, true);
    check(EPD_2IN13BC, true);
    check(EPD_2IN9_V2_GREY, true);
}

#[test]
fn busy_stuck_at_any_wait_times_out_and_a_reset_recovers() {
    fn check<C: Color>(panel: &'static Panel<C>, is_async: bool) {
        let mut stages = Vec::new();
        for number in 0.. {
            let emulator = emulator(panel);
            let mut buffer = Vec::new();
            let mut blocking = wire(panel, &emulator);
            let mut waiting = wire_async(panel, &emulator);
            let frame = scene(0).frame(panel, &mut buffer);
            let mut update = || match emulator.now() {
                now if is_async => block_on(waiting.update(&frame, now)),
                now => blocking.update(&frame, now),
            };
            emulator.inject(Some(Fault::BusyStuckFrom(number)));
            let Err(error) = update() else { break };
            let Error::Timeout(stage) = error else {
                panic!("{error}")
            };
            stages.push(format!("{stage:?}"));
            assert!(emulator.usage().time < Duration::from_secs(30));
            assert!(!emulator.is_high_voltage_on());
            emulator.inject(None);
            assert_eq!(update().map(kind), Ok("full"));
            scene(0).assert_on(panel, &emulator);
        }
        assert!(
            stages.contains(&"Reset".into()) && stages.contains(&"Refresh".into()),
            "{stages:?}"
        );
    }
    for is_async in [false, true] {
        check(EPD_1IN54_V2, is_async);
        check(QUICK_FOUR_COLOR, is_async);
        check(QUICK_UC81XX, is_async);
    }
}

#[test]
fn the_coldest_rated_refresh_does_not_time_out() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.emulator.set_temperature(0);
        rig.show(&scene(0));
    }
    on_every_panel!(check);
}

#[test]
fn an_absent_panel_or_one_of_the_other_family_is_an_error() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.emulator.inject(Some(Fault::Absent));
        assert_eq!(rig.update(&scene(0)), Err(Error::NoResponse));

        // BUSY means the opposite there.
        let other = match panel.spec().controller.family() {
            Family::Ssd168x => Emulator::new(EPD_2IN9BC),
            Family::Uc81xx | Family::Jd7966x => Emulator::new(EPD_2IN66B),
        };
        let result =
            wire(panel, &other).update(&scene(0).frame(panel, &mut Vec::new()), other.now());
        assert!(
            matches!(result, Err(Error::Timeout(_) | Error::NoResponse)),
            "{result:?}"
        );
    }
    on_every_panel!(check);
}

#[test]
fn a_lasting_fault_does_not_flash_the_glass_over_and_over() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    let _ = rig.update(&scene(0));
    let last = rig.emulator.operations() - 1;
    let mut rig = Rig::new(EPD_2IN7_V2);
    for _ in 0..10 {
        rig.emulator.inject(Some(Fault::FailOperation(last)));
        let _ = rig.update(&scene(0));
    }
    assert_eq!(rig.emulator.refreshes().len(), 2);
    for pause_secs in [180, 360, 720] {
        let now = rig.emulator.now();
        let wait_secs = rig.epd.next_due(now).unwrap().millis_after(now) / 1000;
        assert!((pause_secs..pause_secs + 10).contains(&wait_secs));
        rig.wait_secs(wait_secs + 1);
        for _ in 0..2 {
            rig.emulator.inject(Some(Fault::FailOperation(last)));
            let _ = rig.update(&scene(0));
        }
    }
    assert_eq!(rig.emulator.refreshes().len(), 5);
}

#[test]
fn a_refresh_that_the_glass_lacks_is_no_success() {
    const HOPEFUL: &Panel<shelfink_driver::BlackWhite> =
        &EPD_1IN54_V2.with_fast_refresh(100, 1_910);
    let glass = Emulator::new(EPD_1IN54_V2);
    let mut epd = wire(HOPEFUL, &glass);
    let mut buffer = Vec::new();
    let frame = scene(0).frame(HOPEFUL, &mut buffer);
    assert_eq!(
        epd.refresh(&frame, shelfink_driver::Refresh::Fast),
        Err(Error::CutShort)
    );
    assert_eq!(epd.update(&frame, glass.now()).map(kind), Ok("full"));
    scene(0).assert_on(HOPEFUL, &glass);
}

#[test]
fn a_dropped_read_is_due_for_repair() {
    let emulator = emulator(EPD_2IN66B);
    let mut epd = wire_async(EPD_2IN66B, &emulator);
    block_on(epd.blank_for_storage()).unwrap();
    {
        let mut read = pin!(epd.read_status(shelfink_driver::SupplyLevel::V2_5));
        while !emulator.is_high_voltage_on() {
            assert!(
                read.as_mut()
                    .poll(&mut Context::from_waker(Waker::noop()))
                    .is_pending()
            );
        }
    }
    assert_eq!(
        (epd.check_finished(), epd.next_due(emulator.now())),
        (Err(Error::Interrupted), Some(emulator.now()))
    );
    block_on(epd.sleep()).unwrap();
    assert_resting(&emulator);
}

#[test]
fn sleeping_twice_and_waking_never_waits_on_a_sleeping_chip() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        for _ in 0..2 {
            rig.epd.sleep().unwrap();
            assert_resting(&rig.emulator);
        }
        assert!(rig.emulator.usage().time < Duration::from_secs(1));
        rig.show(&scene(0));
    }
    on_every_panel!(check);
}

#[test]
fn a_layout_that_fails_in_any_band_is_never_shown() {
    for failing_call in 0..18 {
        let mut rig = prepared(EPD_3IN0G, false, 0);
        let mut buffer = [0; 1024];
        let mut calls = 0..;
        let mut band = Band::new(EPD_3IN0G, &mut buffer, Rotation::Portrait).unwrap();
        let result = rig
            .epd
            .update_banded(&mut band, Instant::from_secs(1000), |frame| {
                scene(1).draw(frame, From::from);
                if calls.next() == Some(failing_call) {
                    Err("no room")
                } else {
                    Ok(())
                }
            });
        assert_eq!(result, Err(Error::Draw("no room")));
        scene(0).assert_on(EPD_3IN0G, &rig.emulator);
        assert_resting(&rig.emulator);
    }
}

#[test]
fn a_frame_for_another_panel_is_refused() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    let result = rig.epd.update(
        &scene(0).frame(EPD_1IN54_V2, &mut Vec::new()),
        Instant::from_secs(0),
    );
    assert_eq!(
        (result, rig.emulator.operations()),
        (Err(Error::WrongFrame), 0)
    );
}
