//! The UC81xx's rules and timing, each in a short trace written from its command table.

use embedded_graphics::prelude::*;
use shelfink_driver::QuadColor::{self, Black, Red, White, Yellow};
use shelfink_driver::Refresh;
use shelfink_simulator::Emulator;

use crate::checker::play;
use crate::support::codes;

const ON: &str = "cmd 04; wait";
const REFRESH: &str = "cmd 12; wait";
const OFF: &str = "cmd 02; wait";
const SLEEP: &str = "cmd 07; data a5";
/// The chip then drives 8 x 1 pixels, so a plane is one byte.
const ONE_BYTE: &str = "cmd 61; data 08 00 01";
const PLANES: &str = "cmd 10; data cc; cmd 13; data f0";

fn first_pixels(emulator: &Emulator) -> Vec<QuadColor> {
    emulator.glass().pixels()[..8]
        .iter()
        .copied()
        .step_by(2)
        .collect()
}

/// Tables 20 to 24. Each drives at one level for so many frames: 1 is to black and 2 to white.
pub fn tables(phases: [(u8, u8); 4]) -> String {
    let table = |(command, (level, frames)): (u8, (u8, u8))| {
        let padding = " 00".repeat(36);
        format!(
            "cmd {command:02x}; data {:02x} {frames:02x} 00 00 00 01{padding}",
            level << 6
        )
    };
    let all = (0x20..).zip([(0, 0)].into_iter().chain(phases));
    all.map(table).collect::<Vec<_>>().join(";")
}

#[test]
fn each_breach_has_its_finding() {
    let from_tables = "cmd 00; data 2f";
    let short_tables = "cmd 20; data 00; cmd 22; data 00; cmd 23; data 00; cmd 24; data 00";
    for (steps, expected) in [
        (&[ON, PLANES, REFRESH, OFF, SLEEP][..], &[][..]),
        (&[ON, PLANES, "cmd 12; cmd 71; wait", OFF, SLEEP], &[]),
        (&[PLANES, REFRESH, SLEEP], &["refresh-without-power"]),
        (&[ON, PLANES, REFRESH, SLEEP], &["high-voltage-left-on"]),
        (&[ON, "cmd 02", SLEEP], &["traffic-while-busy"]),
        (
            &[ON, "cmd 13; data 00", REFRESH, OFF, SLEEP],
            &["unwritten-ram"],
        ),
        (&[PLANES, "data 00", SLEEP], &["counter-outside-window"]),
        (&[SLEEP, "cmd 04"], &["traffic-while-asleep"]),
        (&["cmd 07; data 01"], &["left-awake"]),
        (&["cmd a0", SLEEP], &["otp-command"]),
        (
            &[ON, PLANES, "cmd 12; reset 2000", SLEEP],
            &["refresh-interrupted"],
        ),
        (
            &[from_tables, ON, PLANES, REFRESH, OFF, SLEEP],
            &["no-waveform"],
        ),
        (
            &[from_tables, short_tables, ON, PLANES, REFRESH, OFF, SLEEP],
            &["waveform-too-short"],
        ),
    ] {
        let emulator = play("2in9bc", &[&[ONE_BYTE], steps].concat());
        assert_eq!(codes(&emulator.take_problems()), expected, "{steps:?}");
    }
}

#[test]
fn only_tri_colour_glass_is_known_to_have_a_waveform_in_its_il91874() {
    for (panel, lacks_one) in [("2in7", true), ("2in7b", false)] {
        let emulator = play(panel, &[ON, PLANES, REFRESH, OFF, SLEEP]);
        let found = codes(&emulator.take_problems());
        assert_eq!(found.contains(&"no-waveform"), lacks_one, "{found:?}");
    }
}

#[test]
fn the_planes_outlive_a_reset_pulse_but_not_deep_sleep() {
    for (between, expected) in [("", &[][..]), (SLEEP, &["unwritten-ram"; 2])] {
        let steps = [
            ONE_BYTE,
            PLANES,
            between,
            "reset 2000",
            ONE_BYTE,
            ON,
            REFRESH,
            OFF,
            SLEEP,
        ];
        assert_eq!(codes(&play("2in9bc", &steps).take_problems()), expected);
    }
}

#[test]
fn a_power_off_during_a_refresh_is_ignored() {
    let emulator = play("2in9bc", &[ONE_BYTE, ON, PLANES, "cmd 12; cmd 02; wait"]);
    assert!(emulator.is_high_voltage_on());
}

#[test]
fn the_polarity_bits_mean_what_the_datasheet_says() {
    // The pixels' bits in planes 10 and 13 are 1 1, 0 1, 1 0 and 0 0.
    for (panel, mode, setting, expected) in [
        ("2in9bc", "0f", "c7", [Red, Red, Black, White]),
        ("2in9bc", "0f", "d7", [Red, Red, White, Black]),
        ("2in9bc", "0f", "e7", [Black, White, Red, Red]),
        ("2in9bc", "0f", "f7", [White, Black, Red, Red]),
        ("2in9c", "0f", "f7", [White, Black, Yellow, Yellow]),
        ("2in9d", "1f", "c7", [Black, Black, White, White]),
        ("2in9d", "1f", "d7", [White, White, Black, Black]),
        // The sources shift the other way.
        ("2in9bc", "0b", "f7", [Red, Red, Black, White]),
    ] {
        let settings = format!("cmd 00; data {mode}; cmd 50; data {setting}");
        let emulator = play(panel, &[&settings, ONE_BYTE, ON, PLANES, REFRESH]);
        assert_eq!(
            first_pixels(&emulator),
            expected,
            "{panel}, {mode}, {setting}"
        );
    }
}

#[test]
fn a_window_counts_only_between_91_and_92() {
    let window = "cmd 90; data 08 0f 00 02 00 02 01";
    for (steps, area) in [
        ([window, "cmd 91", ""], (8, 2, 8, 1)),
        (["cmd 91", window, ""], (8, 2, 8, 1)),
        ([window, "", ""], (0, 0, 128, 296)),
        ([window, "cmd 91", "cmd 92"], (0, 0, 128, 296)),
    ] {
        let emulator = play("2in9bc", &[&steps[..], &[ON, PLANES, REFRESH]].concat());
        let driven = emulator.last_refresh().unwrap().area;
        let Point { x, y } = driven.top_left;
        assert_eq!((x, y, driven.size.width, driven.size.height), area);
    }
}

#[test]
fn tables_are_judged_by_their_content_and_timed_by_their_frames() {
    let settings = "cmd 00; data 3f; cmd 30; data 3a";
    let run = |phases| {
        play(
            "2in9d",
            &[settings, &tables(phases), ONE_BYTE, ON, PLANES, REFRESH],
        )
    };

    let partial = run([(0, 0), (2, 25), (1, 25), (0, 0)]);
    // The last pixel is black in both planes, so it is left as white as it was.
    assert_eq!(first_pixels(&partial), [White, White, Black, White]);
    let refresh = partial.last_refresh().unwrap();
    assert_eq!(refresh.kind, Refresh::Partial);
    assert_eq!(refresh.duration.as_millis(), 250, "25 frames at 100 Hz");

    let negative = run([(1, 30), (1, 30), (2, 30), (2, 30)]);
    assert_eq!(first_pixels(&negative), [Black, Black, White, White]);
    assert_eq!(negative.last_refresh().unwrap().kind, Refresh::Full);
}
