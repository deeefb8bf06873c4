//! What the command prints and writes, and its exit codes.

use std::process::Command;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use serde_json::Value;
use shelfink_driver::{QuadColor, Rotation};
use shelfink_simulator::Picture;
use tempfile::TempDir;

use crate::support::scanner::scan;

pub struct Run {
    pub status: i32,
    pub lines: Vec<Value>,
    pub messages: String,
}

impl Run {
    pub fn values(&self, key: &str) -> String {
        self.lines
            .iter()
            .map(|line| line[key].to_string().replace('"', ""))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// Arguments are split at spaces, and `_` stands for a space within one.
pub fn run(folder: &TempDir, arguments: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shelfink"));
    command
        .args(
            arguments
                .split(' ')
                .map(|argument| argument.replace('_', " ")),
        )
        .current_dir(folder);
    let output = command
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env("SDL_VIDEODRIVER", "dummy")
        .output()
        .unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    let lines = lines
        .lines()
        .filter(|_| arguments.contains("--json"))
        .map(|line| serde_json::from_str(line).unwrap());
    Run {
        status: output.status.code().unwrap(),
        lines: lines.collect(),
        messages: String::from_utf8(output.stderr).unwrap(),
    }
}

fn open(folder: &TempDir, name: &str) -> Picture {
    Picture::open(folder.path().join(name)).unwrap()
}

#[test]
fn render_writes_a_label_that_scans_and_a_trace_that_replays_to_it() {
    let folder = TempDir::new().unwrap();
    let render = run(
        &folder,
        "render --panel depg0266rws800f34 --name Rye_bread --price 1,49 --was 1.99 --size 750_g --barcode 4006381333931 --currency CHF --locale de-CH --out a.png --trace a.trace --json",
    );
    assert_eq!(
        (
            render.status,
            render.values("refresh"),
            render.values("problems")
        ),
        (0, "full".into(), "[]".into())
    );
    let label = open(&folder, "a.png");
    assert_eq!(
        scan(&label, label.bounding_box(), "ean13")
            .unwrap()
            .getText(),
        "4006381333931"
    );

    let replay = run(&folder, "replay a.trace --out b.png --json");
    assert_eq!(
        (replay.values("refreshes"), replay.values("problems")),
        ("[full]".into(), "[]".into())
    );
    assert_eq!(replay.values("bytes"), render.values("bytes"));
    let seconds = |run: &Run| run.lines[0]["seconds"].as_f64().unwrap();
    assert!((seconds(&replay) - seconds(&render)).abs() < 0.01 && seconds(&render) > 20.0);
    assert_eq!(open(&folder, "b.png").to_drawn(Rotation::Landscape), label);
}

#[test]
fn show_follows_the_policy_through_resumes_and_bands() {
    let folder = TempDir::new().unwrap();
    for (name, left) in [("a.png", 10), ("b.png", 30)] {
        let mut picture = Picture::new(Size::new(264, 176));
        let Ok(()) = picture.fill_solid(
            &Rectangle::new(Point::new(left, 20), Size::new(15, 9)),
            QuadColor::Black,
        );
        picture.save(folder.path().join(name)).unwrap();
    }
    for (flags, refreshes, last) in [
        ("--panel 2in7-v2", "full partial none partial", "a.png"),
        (
            "--panel 2in7-v2 --resume kept --band-rows 7 --ping-pong off",
            "full partial none partial",
            "a.png",
        ),
        (
            "--panel 2in7-v2 --resume cut",
            "full full none full",
            "a.png",
        ),
        (
            "--panel 2in7-v2 --temperature 4",
            "full full none full",
            "a.png",
        ),
        (
            "--panel 2in7b-v2 --interval 100",
            "full deferred full deferred",
            "b.png",
        ),
    ] {
        let show = run(
            &folder,
            &format!("show a.png b.png b.png a.png {flags} --out out.png --json"),
        );
        assert_eq!(
            (show.status, show.values("refresh"), show.values("problems")),
            (0, refreshes.into(), "[] [] [] []".into()),
            "{flags}"
        );
        assert_eq!(open(&folder, "out.png"), open(&folder, last));
    }
}

#[test]
fn barcode_fills_a_landscape_panel() {
    let folder = TempDir::new().unwrap();
    let barcode = run(
        &folder,
        "barcode --panel 3in0g --kind gs1-128 --data (01)04006381333931(17)271231 --out a.png --json",
    );
    assert_eq!(
        (barcode.status, barcode.values("module_mm")),
        (0, "0.352".into())
    );
    let picture = open(&folder, "a.png");
    assert!(
        scan(&picture, picture.bounding_box(), "gs1-128")
            .unwrap()
            .getText()
            .ends_with("010400638133393117271231")
    );
}

#[test]
fn proof_does_every_other_row_and_then_fails() {
    let folder = TempDir::new().unwrap();
    std::fs::write(
        folder.path().join("list.csv"),
        "Artikel;VK;Nummer\n\"Tee \"\"grün\"\"\";1,49;12345678905\nBecher;;\nSalz;,69;\n",
    )
    .unwrap();
    let proof = run(
        &folder,
        "proof list.csv --panel 2in66b --column name=artikel --column price=2 --column barcode=Nummer --out out --json",
    );
    assert_eq!(proof.status, 1);
    assert_eq!(
        ["row", "price_minor", "barcode", "image"].map(|key| proof.values(key)),
        [
            "1 2 3",
            "149 null 69",
            "012345678905 null null",
            "row-00001.png null row-00003.png"
        ]
    );
    assert_eq!(
        (
            &proof.lines[0]["name"],
            &proof.lines[1]["problems"][0]["code"]
        ),
        (&"Tee \"grün\"".into(), &"price-missing".into())
    );
    assert!(
        proof.messages.contains("Using delimiter ';'") && proof.messages.contains("row 2"),
        "{}",
        proof.messages
    );
}

#[test]
fn panels_and_battery_print_json() {
    let folder = TempDir::new().unwrap();
    let first_nine = "1in54-v2 2in7-v2 2in7b-v2 2in66b 3in0g 1in54b-v2 1in54g 2in13-v4 2in66g ";
    let ids = run(&folder, "panels --json").values("id");
    assert!(ids.starts_with(first_nine), "{ids}");
    assert_eq!(
        run(&folder, "battery --panel 3in0g --changes-per-day 4 --json").lines[0]["full_per_day"],
        4.0
    );
}

#[test]
fn preview_without_a_display_writes_a_picture_and_says_where() {
    let folder = TempDir::new().unwrap();
    let preview = run(&folder, "preview");
    assert!(
        preview.status == 0 && preview.messages.contains("shelfink-preview.png"),
        "{}",
        preview.messages
    );
    assert_eq!(
        open(&folder, "shelfink-preview.png").size(),
        Size::new(960, 680)
    );
}

#[test]
fn failures_have_their_status_name_the_cause_and_leave_no_picture() {
    let folder = TempDir::new().unwrap();
    let label = "render --name Tea --out a.png --panel";
    for (arguments, status, cause) in [
        (format!("{label} 2in9 --price 1"), 2, "choose one of 1in54-v2, 2in7-v2"),
        (format!("{label} 2in66b --price 1.234"), 2, "thousands or decimals"),
        (format!("{label} 2in66b --price 0"), 2, "--price is zero"),
        (format!("{label} 2in66b --price 1 --size big"), 2, "write it like"),
        (format!("{label} 2in66b --price 1 --barcode 4006381333932"), 1, "check digit is 2"),
        (format!("{label} 2in66b --price 1 --barcode 12345"), 1, "--kind code128"),
        (format!("{label} 2in66b --price 1 --template promotion"), 1, "(--was)"),
        (format!("{label} 2in66b --portrait --price 184467440737095516.15"), 1, "price does not fit"),
        (format!("{label} 3in0g --price 1 --temperature -5"), 1, "-5 °C is outside"),
        ("barcode --panel 1in54-v2 --kind code128 --data a_long_line_of_small_letters --out a.png".into(), 1, "barcode does not fit"),
        ("show missing.png --panel 2in66b --out a.png".into(), 2, "missing.png: cannot read it"),
        ("replay missing.trace --out a.png".into(), 2, "missing.trace: cannot read it"),
    ] {
        let failed = run(&folder, &arguments);
        assert!(failed.status == status && failed.messages.contains(cause), "{arguments}: {} {}", failed.status, failed.messages);
        assert!(!folder.path().join("a.png").exists());
    }
}
