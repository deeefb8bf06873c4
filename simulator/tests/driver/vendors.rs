//! Our bytes beside the recordings of drivers that are known to work on glass.
//!
//! For each recording, our driver shows the same picture by the same kind of refresh. What each
//! command was last sent with is then compared. `differences.txt` lists every difference, with its
//! reason.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_driver::{
    AnyPanel, Color, Config, Family, Inks, Panel, Refresh, Spec, TriColor, panels,
};
use shelfink_simulator::{Emulator, Picture, Trace};

use crate::rig::*;
use crate::support::recordings;

/// Longer data is pixels or a waveform, and is described and not written out.
const LONGEST_SETTING: usize = 12;

#[test]
fn our_trace_replays_to_the_frame_and_ends_asleep() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.emulator.record();
        rig.show(&Scene::numbered(0));
        let text = rig.emulator.trace().to_string();

        // A trace names the glass, and not whether it was driven in greys.
        let replay = Emulator::new(panels::find(panel.spec().id).unwrap());
        replay.replay(&text.parse().unwrap());
        Scene::numbered(0).assert_on(panel, &replay);
        assert_eq!(replay.take_problems(), []);
        assert_resting(&replay);
    }
    on_every_panel!(check);
}

struct Recording {
    name: String,
    trace: Trace,
    picture: Picture,
}

impl Recording {
    fn open(path: &Path) -> Self {
        Self {
            name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
            trace: Trace::open(path).unwrap(),
            picture: Picture::open(path.with_extension("png")).unwrap(),
        }
    }

    fn kind(&self) -> &str {
        self.name.rsplit('-').next().unwrap()
    }

    fn panel(&self) -> AnyPanel {
        match self.kind() {
            "grey" => panels::find_grey(self.trace.panel_id()).unwrap().into(),
            "quick" => panels::find_quick(self.trace.panel_id()).unwrap().into(),
            _ => panels::find(self.trace.panel_id()).unwrap(),
        }
    }

    /// What was written for the last refresh.
    fn last_window(&self) -> Rectangle {
        if self.name == "gooddisplay-2in66b-gd-quick" {
            // It writes the rows above the window that it sets.
            return rect(32, 130, 88, 40);
        }
        let emulator = Emulator::new(self.panel());
        emulator.replay(&self.trace);
        *emulator.last_refresh().unwrap().windows.last().unwrap()
    }

    /// The picture, with every pixel in `changed` replaced by another ink.
    fn scene<C: Color>(&self, panel: &Panel<C>, changed: Rectangle) -> Scene {
        let pixels = self
            .picture
            .bounding_box()
            .points()
            .zip(self.picture.colors());
        let shape = |(at, color)| {
            let color = match color {
                _ if !changed.contains(at) => color,
                Rgb888::BLACK => Rgb888::WHITE,
                _ => Rgb888::BLACK,
            };
            Shape::Solid(Rectangle::new(at, Size::new(1, 1)), color)
        };
        Scene {
            rotation: panel.spec().turn(shelfink_driver::Rotation::Portrait),
            shapes: pixels.map(shape).collect(),
        }
    }
}

/// What our driver sends in the recording's place.
fn our_trace<C: Color>(panel: &'static Panel<C>, recording: &Recording) -> Trace {
    let mut rig = Rig::for_partials(panel);
    let is_window = recording.kind() == "window";
    rig.epd
        .set_config(Config::new().with_unproven_windows(is_window));
    let is_partial = matches!(recording.kind(), "partial" | "quick");
    if is_window || is_partial {
        rig.show(&recording.scene(panel, recording.last_window()));
    }
    let scene = recording.scene(panel, Rectangle::zero());
    rig.emulator.record();
    if recording.kind() == "fast" {
        let mut buffer = Vec::new();
        let frame = scene.frame(panel, &mut buffer);
        assert!(rig.epd.refresh(&frame, Refresh::Fast).is_ok());
    } else {
        let (kind, _) = rig.show(&scene);
        assert_eq!(kind == "partial", is_partial, "{}", recording.name);
    }
    assert_eq!(
        rig.emulator.glass(),
        recording.picture,
        "{}",
        recording.name
    );
    rig.emulator.trace()
}

/// The data that each command last had when the last refresh began, and under "then" after it.
fn last_data(trace: &Trace, family: Family) -> BTreeMap<String, Vec<u8>> {
    let commands = trace.commands();
    let mut steps = 0xFF;
    let mut last_refresh = 0;
    for (index, (command, data)) in commands.iter().enumerate() {
        let is_refresh = match (family, command, &data[..]) {
            (Family::Ssd168x, 0x22, &[byte]) => {
                steps = byte;
                false
            }
            (Family::Ssd168x, 0x20, _) => steps & 0x04 != 0,
            (Family::Ssd168x, ..) => false,
            (_, command, data) => *command == 0x12 || (*command == 0x16 && data.len() > 1),
        };
        if is_refresh {
            last_refresh = index;
        }
    }
    let keyed = |(index, (command, data)): (usize, (u8, Vec<u8>))| {
        let when = if index > last_refresh { "then-" } else { "" };
        match (command, &data[..]) {
            // This one sets the register that its first byte names.
            (0xF8, [register, value]) => (format!("f8.{register:02x}"), vec![*value]),
            _ => (format!("{when}{command:02x}"), data),
        }
    };
    let mut data: BTreeMap<_, _> = commands.into_iter().enumerate().map(keyed).collect();
    data.insert("resets".into(), vec![pulses_to_wake(trace)]);
    data
}

/// How often RES# is pulsed before the first command.
fn pulses_to_wake(trace: &Trace) -> u8 {
    let text = trace.to_string();
    let waking = text.lines().take_while(|line| !line.starts_with("cmd"));
    waking.filter(|line| line.starts_with("reset")).count() as u8
}

fn describe(data: Option<&Vec<u8>>) -> String {
    match data {
        None => "unsent".into(),
        Some(data) if data.is_empty() => "bare".into(),
        Some(data) if data.len() > LONGEST_SETTING => "long".into(),
        Some(data) => data.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}

/// The bits of a whole plane, without those that pad its rows.
fn visible_bits(plane: &[u8], spec: &Spec) -> Vec<bool> {
    let bits_per_pixel = if spec.inks == Inks::Four { 2 } else { 1 };
    let row_bits = usize::from(spec.width) * bits_per_pixel;
    let rows = plane.chunks(plane.len().div_ceil(spec.height.into()));
    let bits = |byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|bit| byte >> bit & 1 != 0);
    rows.flat_map(|row| row.iter().flat_map(bits).take(row_bits))
        .collect()
}

/// How two planes or waveforms differ.
fn relation(ours: &[u8], theirs: &[u8], spec: &Spec) -> &'static str {
    let our_bits = visible_bits(ours, spec);
    let their_bits = visible_bits(theirs, spec);
    if theirs.starts_with(ours) {
        "theirs goes on"
    } else if ours.len() != theirs.len() {
        "other length"
    } else if our_bits == their_bits {
        "other padding"
    } else if our_bits
        .iter()
        .zip(&their_bits)
        .all(|(ours, theirs)| ours != theirs)
    {
        "inverse"
    } else if theirs.iter().all(|&byte| byte == theirs[0]) {
        "theirs is blank"
    } else {
        "other content"
    }
}

/// A line for each command that differs, as `differences.txt` has them.
fn differences(recording: &Recording) -> Vec<String> {
    let panel = recording.panel();
    let family = panel.spec().controller.family();
    let ours = last_data(&with_panel!(panel, our_trace, recording), family);
    let theirs = last_data(&recording.trace, family);
    let keys: BTreeSet<_> = ours.keys().chain(theirs.keys()).collect();
    let differing = keys
        .into_iter()
        .filter(|&key| ours.get(key) != theirs.get(key));
    let line = |key| match (ours.get(key), theirs.get(key)) {
        (Some(ours), Some(theirs)) if ours.len() > LONGEST_SETTING => {
            format!("{key} {}", relation(ours, theirs, panel.spec()))
        }
        (ours, theirs) => format!("{key} ours {}, theirs {}", describe(ours), describe(theirs)),
    };
    differing.map(line).collect()
}

/// Each explained difference, as `recording: difference`.
fn explained() -> BTreeSet<String> {
    let mut all = BTreeSet::new();
    for paragraph in include_str!("differences.txt").split("\n\n") {
        assert!(paragraph.starts_with("# "), "no reason for {paragraph}");
        for line in paragraph.lines().filter(|line| !line.starts_with('#')) {
            let (difference, names) = line.split_once(": ").unwrap();
            for name in names.split(' ') {
                let name = name.replace("ws-", "waveshare-").replace("gx-", "gxepd2-");
                let name = name.replace("good-", "gooddisplay-");
                all.insert(format!("{name}: {difference}"));
            }
        }
    }
    all
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn our_bytes_for_a_picture_are_the_vendors() {
    let mut found = BTreeSet::new();
    let mut compared = Vec::new();
    for path in recordings() {
        let recording = Recording::open(&path);
        let lines = differences(&recording).into_iter();
        found.extend(lines.map(|line| format!("{}: {line}", recording.name)));
        compared.push(recording.panel());
    }
    let explained = explained();
    let unexplained: Vec<_> = found.difference(&explained).collect();
    assert!(unexplained.is_empty(), "unexplained: {unexplained:#?}");
    let outdated: Vec<_> = explained.difference(&found).collect();
    assert!(outdated.is_empty(), "no longer so: {outdated:#?}");
    let is_unrecorded = |panel: &AnyPanel| !compared.contains(panel);
    let unrecorded: Vec<_> = every_panel().filter(is_unrecorded).collect();
    assert_eq!(unrecorded, TWINS.map(|(panel, _)| panel.into()));
}

/// Panels without a recording of their own, each with one that has, and takes the same sequence.
const TWINS: [(&Panel<TriColor>, &Panel<TriColor>); 4] = [
    (panels::EPD_2IN13B_GD, panels::EPD_2IN13B_V4),
    (panels::EPD_2IN66B_GD, panels::EPD_2IN66B),
    (panels::EPD_2IN13B_GD_QUICK, panels::EPD_2IN66B_GD_QUICK),
    (panels::EPD_2IN9B_V3_QUICK, panels::EPD_2IN13B_V3_QUICK),
];

#[test]
fn a_panel_without_a_recording_is_sent_what_its_twin_is() {
    /// Their data follows from the size of the glass.
    const SIZED: [u8; 6] = [0x01, 0x24, 0x26, 0x44, 0x45, 0x61];
    let second_update = |panel| {
        let mut rig = Rig::new(panel);
        rig.show(&Scene::default());
        rig.emulator.record();
        rig.show(&Scene::boxes(&[rect(16, 16, 8, 8)]));
        let mut commands = rig.emulator.trace().commands();
        commands.retain(|(command, _)| !SIZED.contains(command));
        commands
    };
    for (panel, twin) in TWINS {
        assert_eq!(second_update(panel), second_update(twin));
    }
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn four_colour_commands_come_in_the_vendors_order() {
    let mut compared = 0;
    for path in recordings() {
        let recording = Recording::open(&path);
        let AnyPanel::QuadColor(panel) = recording.panel() else {
            continue;
        };
        // GxEPD2 powers on after the pixels, and the others before them.
        if recording.name.starts_with("gxepd2") {
            continue;
        }
        let until_the_pixels = |trace: &Trace| -> Vec<_> {
            let commands = trace.commands().into_iter();
            commands
                .take_while(|(command, _)| *command != 0x10)
                .collect()
        };
        let ours = until_the_pixels(&our_trace(panel, &recording));
        assert_eq!(
            ours,
            until_the_pixels(&recording.trace),
            "{}",
            recording.name
        );
        compared += 1;
    }
    assert_eq!(compared, 17);
}
