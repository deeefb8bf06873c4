//! `shelfink new`. `scripts/check-project` builds and runs what it makes.

use std::path::{Path, PathBuf};
use std::process::Command;

use embedded_graphics::prelude::*;
use shelfink_driver::Inks;
use shelfink_simulator::Picture;
use tempfile::TempDir;

use crate::support::all_panels;
use crate::support::scanner::scan;

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .canonicalize()
        .unwrap()
}

/// The exit status and the messages.
fn new(folder: &Path, flags: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shelfink"));
    let output = command.arg("new").arg(folder).args(flags).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn text(path: PathBuf) -> String {
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn every_panel_gets_a_project_whose_snapshot_has_its_size_and_scans() {
    let desk = TempDir::new().unwrap();
    let sources = crate::support::files(&repository().join("driver/src/panels"), "rs");
    let table: String = sources.into_iter().map(text).collect();
    for (number, panel) in all_panels().into_iter().enumerate() {
        let spec = panel.spec();
        let folder = desk.path().join(format!("label{number}"));
        let mut flags = vec!["--panel", spec.id];
        flags.extend((spec.inks == Inks::Grey).then_some("--grey"));
        assert_eq!(new(&folder, &flags).0, 0, "{}", spec.id);

        let source = text(folder.join("src/lib.rs"));
        let constant = source
            .split("panels::")
            .nth(1)
            .unwrap()
            .split(' ')
            .next()
            .unwrap();
        assert!(table.contains(&format!(" {constant}: ")), "{constant}");
        assert_eq!(constant.ends_with("_GREY"), spec.inks == Inks::Grey);

        let snapshot = Picture::open(folder.join("tests/snapshot.png")).unwrap();
        assert_eq!(
            snapshot.size(),
            spec.size_in(shelfink_driver::Rotation::Landscape)
        );
        // Narrower glass gets a Data Matrix.
        if snapshot.size().width >= 226 {
            let read = scan(&snapshot, snapshot.bounding_box(), "ean13").expect(spec.id);
            assert_eq!(read.getText(), "2001234000017");
        }
    }
}

#[test]
fn quick_gives_a_project_the_panels_quick_constant_and_its_feature() {
    let desk = TempDir::new().unwrap();
    let folder = desk.path().join("label");
    assert_eq!(new(&folder, &["--panel", "2in9b-v4", "--quick"]).0, 0);
    assert!(text(folder.join("src/lib.rs")).contains("EPD_2IN9B_V4_QUICK as PANEL"));
    let manifest = text(folder.join("Cargo.toml"));
    assert!(manifest.contains(r#"driver", features = ["quick"] }"#));
}

#[test]
fn the_firmware_is_the_example_and_points_nowhere_into_the_repository() {
    let desk = TempDir::new().unwrap();
    for board in ["rp2040", "nrf52811", "esp32c3", "raspberry-pi"] {
        let folder = desk.path().join(board);
        let flags = [
            "--panel",
            "2in66b",
            "--board",
            board,
            "--source",
            "git@example.com:shop/\"ink\".git",
        ];
        assert_eq!(new(&folder, &flags).0, 0);
        let example = repository()
            .join("examples/firmware")
            .join(board)
            .join("src");
        for file in crate::support::files(&example, "rs") {
            let copy = text(folder.join("firmware/src").join(file.file_name().unwrap()));
            let original = text(file);
            assert!(
                copy.lines()
                    .eq(original.lines().filter(|line| !line.starts_with("#[path")))
            );
        }
        assert!(text(folder.join("firmware/src/main.rs")).lines().count() < 130);
        for file in [
            "Cargo.toml",
            "README.md",
            "firmware/Cargo.toml",
            "firmware/README.md",
        ] {
            assert!(!text(folder.join(file)).contains("../"), "{board}: {file}");
        }
        let manifest = text(folder.join("firmware/Cargo.toml"));
        assert!(
            manifest.contains(r#"git = "ssh://git@example.com/shop/\"ink\".git""#),
            "{manifest}"
        );
    }
}

#[test]
fn the_layout_and_the_package_are_named_after_the_folder() {
    let desk = TempDir::new().unwrap();
    let cases = [
        ("wine", "wine", "wine"),
        ("Vino & \"Volt\"", "Vino-Volt", "vino-volt"),
        ("7-Bäcker", "7-Bäcker", "label-7-b_cker"),
        ("examples", "examples", "label-examples"),
    ];
    for (folder, layout, package) in cases {
        let folder = desk.path().join("new").join(folder);
        assert_eq!(new(&folder, &["--panel", "2in66b"]).0, 0);
        assert!(text(folder.join("src/lib.rs")).contains(&format!("Design::new(\"{layout}\"")));
        assert!(
            text(folder.join("Cargo.toml"))
                .starts_with(&format!("[package]\nname = \"{package}\""))
        );
    }
}

#[test]
fn nothing_is_written_unless_all_is_well() {
    let desk = TempDir::new().unwrap();
    std::fs::create_dir(desk.path().join("used")).unwrap();
    std::fs::write(desk.path().join("used/.hidden"), "mine").unwrap();
    let long = "n".repeat(33);
    let cases: [(&str, &[&str], &str); 7] = [
        ("used", &[], "has files"),
        ("used/.hidden", &[], "cannot use it as a folder"),
        ("Info", &[], "built-in template"),
        (&long, &[], "1 to 32 bytes"),
        ("a", &["--grey"], "has no greys"),
        ("a", &["--board", "uno"], "raspberry-pi"),
        ("a", &["--source", "nowhere"], "no checkout"),
    ];
    for (folder, flags, cause) in cases {
        let (status, messages) = new(
            &desk.path().join(folder),
            &[&["--panel", "2in66b"], flags].concat(),
        );
        assert!(
            status == 2 && messages.contains(cause),
            "{folder}: {messages}"
        );
    }
    let count = |folder: &str| desk.path().join(folder).read_dir().unwrap().count();
    assert_eq!([count("."), count("used")], [1, 1]);
}
