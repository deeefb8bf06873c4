//! Each rule of the protocol checker, broken by a short trace.

use std::time::Duration;

use shelfink_driver::panels;
use shelfink_simulator::{Emulator, Problem, Severity};

use crate::support::codes;

const FULL: &str = "cmd 22; data f7; cmd 20; wait";
const PARTIAL: &str = "cmd 22; data ff; cmd 20; wait";
const SLEEP: &str = "cmd 10; data 01";

pub fn play(panel: &str, steps: &[&str]) -> Emulator {
    let emulator = Emulator::new(panels::find(panel).unwrap());
    emulator.replay(
        &format!("panel {panel}\n{}", steps.join(";").replace(';', "\n"))
            .parse()
            .unwrap(),
    );
    emulator
}

/// The findings on a 1.54" panel whose RAMs have been written.
fn findings(steps: &[&str]) -> Vec<Problem> {
    let white = " ff".repeat(5000);
    play(
        "1in54-v2",
        &[
            &[&*format!("cmd 24; data{white}; cmd 26; data{white}")],
            steps,
        ]
        .concat(),
    )
    .take_problems()
}

#[test]
fn a_correct_sequence_has_no_finding() {
    assert_eq!(
        findings(&[
            FULL,
            PARTIAL,
            "delay 180000000",
            FULL,
            SLEEP,
            "delay 2000000; power-cycle"
        ]),
        []
    );
}

#[test]
fn breaches_of_the_datasheet_are_errors_with_a_time() {
    for (steps, code) in [
        (
            &["cmd 22; data f7; cmd 20; cmd 4e; data 00; wait", SLEEP][..],
            "traffic-while-busy",
        ),
        (&[SLEEP, "cmd 24; data 00"], "traffic-while-asleep"),
        (&[SLEEP, "wait"], "wait-while-asleep"),
        (
            &[
                "cmd 44; data 02 05; cmd 4e; data 09; cmd 24; data 00",
                SLEEP,
            ],
            "counter-outside-window",
        ),
        (
            &["cmd 10; data 03; reset 2000", FULL, SLEEP],
            "unwritten-ram",
        ),
        (
            &["cmd 22; data 34; cmd 20; wait", SLEEP],
            "refresh-without-power",
        ),
        (
            &["cmd 22; data f4; cmd 20; wait", SLEEP],
            "high-voltage-left-on",
        ),
        (
            &[
                "cmd 22; data c0; cmd 20; wait; delay 60000000; cmd 22; data 83; cmd 20; wait",
                SLEEP,
            ],
            "high-voltage-left-on",
        ),
        (&["cmd 30", SLEEP], "otp-command"),
        (&["cmd 22; data c7; cmd 20; wait", SLEEP], "no-waveform"),
        (&["cmd 32; data 00 00", SLEEP], "waveform-too-short"),
        (
            &["cmd 22; data f7; cmd 20; delay 1000; reset 2000", SLEEP],
            "refresh-interrupted",
        ),
    ] {
        let found = findings(steps);
        assert_eq!(codes(&found), [code]);
        assert!(found[0].severity == Severity::Error && found[0].at > Some(Duration::ZERO));
    }
}

#[test]
fn breaches_of_pacing_are_warnings() {
    for (steps, code) in [
        (
            &[FULL, "delay 177000000", FULL, SLEEP][..],
            "refresh-too-soon",
        ),
        (
            &[
                FULL, PARTIAL, PARTIAL, PARTIAL, PARTIAL, PARTIAL, PARTIAL, SLEEP,
            ],
            "too-many-partials",
        ),
        (&[FULL, SLEEP, "delay 90000000000"], "refresh-overdue"),
        (&[FULL, SLEEP, "power-cycle"], "power-cut-too-soon"),
        (&[FULL], "left-awake"),
    ] {
        let found = findings(steps);
        assert_eq!(
            (codes(&found), found[0].severity),
            (vec![code], Severity::Warning)
        );
    }
}

#[test]
fn the_four_colour_chip_has_its_own_rules() {
    let size = "cmd 61; data 00 a8 01 90";
    let pixels = format!("cmd 10; data{}", " 55".repeat(16_800));
    let on = "cmd 04; wait";
    let refresh = "cmd 12; data 00; wait";
    let off = "cmd 02; data 00; wait";
    let sleep = "cmd 07; data a5";
    for (steps, expected) in [
        (&[size, on, &pixels, refresh, off, sleep][..], &[][..]),
        (&[size, &pixels, refresh, sleep], &["refresh-without-power"]),
        (
            &[size, on, &pixels, refresh, sleep],
            &["high-voltage-left-on"],
        ),
        (&[size, on, refresh, off, sleep], &["unwritten-ram"]),
        (
            &[size, &pixels, "data 55", sleep],
            &["counter-outside-window"],
        ),
    ] {
        assert_eq!(codes(&play("3in0g", steps).take_problems()), expected);
    }
}

#[test]
fn the_spi_clock_has_each_chips_limit() {
    for (panel, hz, expected) in [
        ("2in66b", 20_000_000, false),
        ("2in66b", 20_000_001, true),
        ("3in0g", 10_000_001, true),
    ] {
        let emulator = Emulator::new(panels::find(panel).unwrap());
        emulator.set_spi_hz(hz);
        emulator.replay(&format!("panel {panel}\ncmd 7f").parse().unwrap());
        assert_eq!(
            codes(&emulator.take_problems()).contains(&"spi-too-fast"),
            expected
        );
    }
}

#[test]
fn entry_modes_move_the_counter_as_the_datasheet_says() {
    let white = format!("cmd 24; data{}", " ff".repeat(5000));
    // Each byte has one black pixel, whose place in the byte tells the order of writing.
    for (mode, window, expected) in [
        (
            "03",
            "00 01; cmd 45; data 00 00 01 00; cmd 4e; data 00; cmd 4f; data 00 00",
            [(0, 0), (9, 0), (2, 1), (11, 1)],
        ),
        (
            "07",
            "00 01; cmd 45; data 00 00 01 00; cmd 4e; data 00; cmd 4f; data 00 00",
            [(0, 0), (1, 1), (10, 0), (11, 1)],
        ),
        (
            "00",
            "01 00; cmd 45; data 01 00 00 00; cmd 4e; data 01; cmd 4f; data 01 00",
            [(8, 1), (1, 1), (10, 0), (3, 0)],
        ),
    ] {
        let write = format!("cmd 11; data {mode}; cmd 44; data {window}; cmd 24; data 7f bf df ef");
        let glass = play("1in54-v2", &[&white, &write, FULL]).glass();
        let black = |(x, y)| {
            glass.pixel(embedded_graphics::prelude::Point::new(x, y))
                == Some(shelfink_driver::QuadColor::Black)
        };
        assert!(expected.into_iter().all(black), "mode {mode}");
    }
}
