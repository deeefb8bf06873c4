//! Recordings of other people's drivers, and trace files good and bad.

use shelfink_driver::{Refresh, panels};
use shelfink_simulator::{Emulator, Layout, Picture, PingPong, Tag, Trace, samples};

use crate::support::{codes, fixtures, garbled, recordings};

fn replayed(trace: &Trace, mode: PingPong) -> Emulator {
    let emulator = Emulator::new(panels::find(trace.panel_id()).unwrap());
    emulator.set_ping_pong(mode);
    emulator.replay(trace);
    emulator
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn every_recording_replays_to_exactly_its_picture() {
    for path in recordings() {
        let trace = Trace::open(&path).unwrap();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let expected: &[&str] = match name {
            "waveshare-1in54-v2-full" | "waveshare-1in54-v2-partial" => &["traffic-while-busy"],
            // They clear the glass first.
            "gxepd2-1in54-v2-partial"
            | "gxepd2-2in66-full"
            | "gxepd2-2in66-partial"
            | "gxepd2-2in7b-window"
            | "gxepd2-2in9bc-window" => &["refresh-too-soon"],
            // They send the sleep command without waiting for the power-off.
            "waveshare-2in9d-full"
            | "waveshare-2in7-full"
            | "waveshare-2in7-grey"
            | "waveshare-2in7b-full" => &["traffic-while-busy"],
            // They go to sleep with the high voltage on.
            "gxepd2-4in2b-v2-quick" | "waveshare-2in9b-v4-quick" => &["high-voltage-left-on"],
            // So does this, which also counts away from the window that it sets.
            "gooddisplay-2in66b-gd-quick" => &["counter-outside-window", "high-voltage-left-on"],
            _ => &[],
        };
        for mode in [PingPong::Swap, PingPong::Copy] {
            let emulator = replayed(&trace, mode);
            assert_eq!(
                emulator.glass(),
                Picture::open(path.with_extension("png")).unwrap(),
                "{name}"
            );
            let mut found = codes(&emulator.take_problems());
            found.dedup();
            assert_eq!(found, expected, "{name}");
            let kind = match name.rsplit('-').next() {
                Some("partial" | "quick") => Refresh::Partial,
                Some("fast") => Refresh::Fast,
                _ => Refresh::Full,
            };
            assert_eq!(emulator.last_refresh().unwrap().kind, kind, "{name}");
        }
    }
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_driver_that_relies_on_ping_pong_leaves_wrong_pixels_without_it() {
    for name in [
        "traces/waveshare-2in7-v2-partial.trace",
        "more-panels/waveshare-2in9d-partial.trace",
        "more-panels/waveshare-4in2-v2-partial.trace",
        "colour-panels/waveshare-2in9b-v4-quick.trace",
        "colour-panels/gooddisplay-2in66b-gd-quick.trace",
    ] {
        let path = fixtures(name);
        let glass = replayed(&Trace::open(&path).unwrap(), PingPong::Off).glass();
        assert_ne!(glass, Picture::open(path.with_extension("png")).unwrap());
    }
}

/// Never regenerate this file: it stands for the traces that users have stored.
#[test]
fn a_trace_of_the_first_release_still_opens_whole() {
    let text = include_str!("../fixtures/trace-v1.trace");
    let trace: Trace = text.parse().unwrap();
    let events: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(trace.to_string().lines().collect::<Vec<_>>(), events);
    assert_eq!(trace.commands()[1], (0x24, vec![0xFF, 0x00, 0x5A]));
}

#[test]
fn a_malformed_line_is_named() {
    for (text, expected) in [
        ("", "must start with"),
        ("panel 2in7-v2\ncmd 1", "line 2"),
        (
            "panel 2in7-v2\n\ndata 00",
            "line 3, \"data 00\": data needs a `cmd`",
        ),
        ("panel 2in7-v2\ndelay -1", "whole number of microseconds"),
    ] {
        let error = text.parse::<Trace>().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn garbled_traces_give_errors_or_findings_and_never_a_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    let mut flagged = 0;
    let other_chips = ["4in2-v2", "2in9d", "4in2bc", "7in5-v2", "2in7b"];
    let other_chips = other_chips.map(|id| panels::find(id).unwrap());
    for &panel in panels::ALL.iter().chain(&other_chips) {
        let mut tag = Tag::new(panel);
        tag.emulator().record();
        tag.show(&Layout::default(), &samples()[0]).unwrap();
        let text = tag.emulator().trace().to_string();
        for _ in 0..40 {
            refused += usize::from(
                String::from_utf8_lossy(&garbled(text.as_bytes(), &mut random))
                    .parse::<Trace>()
                    .is_err(),
            );
            let mut nonsense = format!("panel {}\ncmd 00\n", panel.spec().id);
            for _ in 0..120 {
                let known = [
                    0x01, 0x04, 0x10, 0x11, 0x12, 0x20, 0x21, 0x22, 0x24, 0x26, 0x32, 0x44, 0x45,
                    0x4E, 0x4F, 0x61, 0x83, 0x00, 0x13, 0x14, 0x15, 0x16, 0x23, 0x50, 0x90, 0x91,
                ];
                nonsense += &match random.u8(..12) {
                    0 => "wait\nreset 0\n".into(),
                    1 => format!("delay {}\n", random.u64(..) >> random.u32(..64)),
                    _ => {
                        let command = random.choice(known).unwrap();
                        let length = random.choice([0, 1, 2, 4, 9, 44, 160, 230]).unwrap();
                        let data: String = (0..length)
                            .map(|_| format!(" {:02x}", random.u8(..) >> random.u8(..8)))
                            .collect();
                        format!("cmd {command:02x}\ndata{data}\n")
                    }
                };
            }
            flagged += usize::from(
                !replayed(&nonsense.parse().unwrap(), PingPong::Swap)
                    .take_problems()
                    .is_empty(),
            );
        }
    }
    assert!(refused > 200 && flagged > 300, "{refused} {flagged}");
}
