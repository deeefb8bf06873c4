//! Small traces of the project's own, in sequences that our driver does not use.
//!
//! Each ends with its picture, model-made from the command tables and not taken from the emulator.

use shelfink_driver::{AnyPanel, Controller, Panel, QuadColor};
use shelfink_simulator::{Emulator, PingPong};

use crate::support::files;

const WIDTH: u16 = 16;
const PANELS: [AnyPanel; 3] = {
    use shelfink_driver::{BlackWhite, TriColor};
    const BLACK_WHITE: &Panel<BlackWhite> =
        &Panel::new("small-black-white", Controller::Ssd1681, WIDTH, 4).with_partial_ms(400);
    const TRI_COLOR: &Panel<TriColor> =
        &Panel::new("small-tri-color", Controller::Ssd1680, WIDTH, 4).with_first_source(8);
    [
        AnyPanel::BlackWhite(BLACK_WHITE),
        AnyPanel::TriColor(TRI_COLOR),
        AnyPanel::QuadColor(&Panel::new(
            "small-four-color",
            Controller::Jd7966x,
            WIDTH,
            4,
        )),
    ]
};

fn glass_after(text: &str, mode: PingPong) -> Vec<String> {
    let trace: shelfink_simulator::Trace = text.parse().unwrap();
    let panel = PANELS
        .iter()
        .find(|panel| panel.spec().id == trace.panel_id());
    let emulator = Emulator::new(*panel.unwrap());
    emulator.set_ping_pong(mode);
    emulator.replay(&trace);
    assert_eq!(emulator.take_problems(), []);
    let letter = |ink: &QuadColor| match ink {
        QuadColor::White => '.',
        QuadColor::Black => '#',
        QuadColor::Red => 'r',
        QuadColor::Yellow => 'y',
    };
    let glass = emulator.glass();
    let rows = glass.pixels().chunks(WIDTH.into());
    rows.map(|row| row.iter().map(letter).collect()).collect()
}

#[test]
fn every_small_trace_replays_to_its_picture() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/small");
    for path in files(folder.as_ref(), "trace") {
        let text = std::fs::read_to_string(&path).unwrap();
        let picture: Vec<_> = text
            .lines()
            .filter_map(|line| line.strip_prefix("#| "))
            .collect();
        for mode in [PingPong::Swap, PingPong::Copy] {
            assert_eq!(glass_after(&text, mode), picture, "{}", path.display());
        }
    }
}

#[test]
fn without_ping_pong_a_change_that_is_taken_back_stays() {
    let text = include_str!("../fixtures/small/black-white-ping-pong.trace");
    assert_eq!(glass_after(text, PingPong::Off)[1], "........########");
}
