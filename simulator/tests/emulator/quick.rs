//! A waveform for black and white on tri-colour glass, in traces that no careful driver would send.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use shelfink_driver::Refresh;
use shelfink_simulator::Emulator;

use crate::checker::play;
use crate::support::codes;
use crate::uc81xx::tables;

const COLOR: &str = "cmd 22; data f7; cmd 20; wait";
const QUICK: &str = "cmd 22; data ff; cmd 20; wait";
const SLEEP: &str = "cmd 10; data 01";
const DARK: Rgb888 = Rgb888::new(0x55, 0x55, 0x55);
const LIGHT: Rgb888 = Rgb888::new(0xAA, 0xAA, 0xAA);

/// Fills both RAMs of a 2.66" panel, each with one byte.
fn rams(ram_24: &str, ram_26: &str) -> String {
    let fill = |byte: &str| format!(" {byte}").repeat(22 * 296);
    let [first, second] = [ram_24, ram_26].map(fill);
    format!("cmd 21; data 00 80; cmd 24; data{first}; cmd 26; data{second}")
}

/// Every other pixel of the first byte.
fn first_colors(emulator: &Emulator) -> Vec<Rgb888> {
    emulator.glass().colors().take(8).step_by(2).collect()
}

#[test]
fn red_stays_where_both_rams_agree_and_is_spoilt_where_they_differ() {
    let red_red_white_black = rams("fc", "f0");
    let clear_of_red = play(
        "2in66b-gd",
        &[&red_red_white_black, COLOR, &rams("03", "0c"), QUICK, SLEEP],
    );
    let expected = [Rgb888::RED, Rgb888::RED, Rgb888::BLACK, Rgb888::WHITE];
    assert_eq!(first_colors(&clear_of_red), expected);
    assert_eq!(clear_of_red.take_problems(), []);
    assert_eq!(clear_of_red.last_refresh().unwrap().kind, Refresh::Partial);

    let over_red = [&red_red_white_black, COLOR, &rams("cc", "3c"), QUICK];
    let spoilt = play("2in66b-gd", &[&over_red[..], &[SLEEP]].concat());
    assert_eq!(first_colors(&spoilt)[..2], [LIGHT, DARK]);
    assert_eq!(codes(&spoilt.take_problems()), ["red-driven"]);

    let after =
        |steps: [&str; 2]| first_colors(&play("2in66b-gd", &[&over_red[..], &steps].concat()));
    assert_eq!(after([&rams("ff", "00"), QUICK])[..2], [LIGHT; 2]);
    assert_eq!(after([&red_red_white_black, COLOR])[..2], [Rgb888::RED; 2]);
}

#[test]
fn on_other_glass_the_same_sequence_turns_white_to_red() {
    let emulator = play("2in66b", &[&rams("ff", "ff"), QUICK, SLEEP]);
    assert_eq!(first_colors(&emulator), [Rgb888::RED; 4]);
    assert_eq!(emulator.last_refresh().unwrap().kind, Refresh::Full);
}

#[test]
fn a_uc8151d_drives_every_pixel_of_the_window_and_so_spoils_unchanged_red() {
    let red_then_white = "cmd 61; data 08 00 01; cmd 50; data f7; cmd 04; wait; \
        cmd 10; data ff; cmd 13; data 0f; cmd 12; wait";
    let quick = "cmd 00; data bf; cmd 13; data fc; cmd 12; wait; cmd 02; wait; cmd 07; data a5";
    let tables = tables([(0, 31), (2, 31), (1, 31), (0, 31)]);
    let emulator = play("2in13b-v3", &[red_then_white, &tables, quick]);
    let expected = [LIGHT, LIGHT, Rgb888::WHITE, Rgb888::BLACK];
    assert_eq!(first_colors(&emulator), expected);
    assert_eq!(codes(&emulator.take_problems()), ["red-driven"]);
}
