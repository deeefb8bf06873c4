//! The real window on a private X server, driven by key presses.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use tempfile::TempDir;

use crate::support::has_tool;

/// Only bounds a failure; nothing waits this long when all is well.
const PATIENCE: Duration = Duration::from_secs(60);

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Window {
    app: Running,
    _server: Running,
    display: String,
    log: Receiver<String>,
    folder: TempDir,
}

impl Window {
    fn open(list: &str) -> Self {
        let mut server = Command::new("Xvfb");
        server.args([
            // Or it would refuse clients for a moment whenever its last one leaves.
            "-noreset",
            "-displayfd",
            "1",
            "-screen",
            "0",
            "960x680x24",
            "-nolisten",
            "tcp",
        ]);
        let mut server = Running(
            server
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let display = format!(":{number}");
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("list.csv"), list).unwrap();

        let mut app = Command::new(env!("CARGO_BIN_EXE_shelfink"));
        app.args(["preview", "list.csv", "--panel", "2in7-v2"])
            .current_dir(&folder);
        app.env("DISPLAY", &display)
            .env("SDL_VIDEODRIVER", "x11")
            .stderr(Stdio::piped());
        let mut app = Running(app.spawn().unwrap());
        let lines = BufReader::new(app.0.stderr.take().unwrap()).lines();
        let (sender, log) = channel();
        std::thread::spawn(move || {
            lines
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Self {
            app,
            _server: server,
            display,
            log,
            folder,
        }
    }

    fn press(&self, keys: &str) {
        let mut xdotool = Command::new("xdotool");
        xdotool
            .env("DISPLAY", &self.display)
            .args(["mousemove", "480", "300", "key"])
            .args(keys.split(' '));
        assert!(xdotool.status().unwrap().success());
    }

    /// Waits for a status line with all these parts.
    #[track_caller]
    fn expect(&self, parts: &[&str]) {
        let mut seen = Vec::new();
        while let Ok(line) = self.log.recv_timeout(PATIENCE) {
            if parts.iter().all(|part| line.contains(part)) {
                return;
            }
            seen.push(line);
        }
        panic!("no line has {parts:?}: {seen:#?}");
    }

    fn screenshot(&self, number: u32) -> image::RgbImage {
        self.press("w");
        self.expect(&[&format!("shelfink-{number}.png")]);
        let path: PathBuf = self.folder.path().join(format!("shelfink-{number}.png"));
        image::open(path).unwrap().into_rgb8()
    }
}

#[test]
fn keys_drive_the_window_and_a_saved_list_reloads() {
    if !has_tool("Xvfb") || !has_tool("xdotool") {
        return;
    }
    let mut window = Window::open(
        "name,price,was,ean\nRye bread,3.29,,4006381333931\nGreen tea,1.50,1.99,\nMug,,,\n",
    );
    window.expect(&["Product 1 of 3", "2in7-v2", "Full refresh", "3.0"]);
    window.press("s s Up");
    window.expect(&["Partial refresh", "0.4"]);

    let overlay_pixels = |picture: image::RgbImage| {
        picture
            .pixels()
            .filter(|pixel| pixel.0 == [0, 140, 255])
            .count()
    };
    assert_eq!(overlay_pixels(window.screenshot(1)), 0);
    window.press("d");
    assert!(overlay_pixels(window.screenshot(2)) > 100);

    window.press("Left");
    window.expect(&["Product 3 of 3", "No label"]);
    window.press("Left t");
    window.expect(&["Product 2 of 3", "standard"]);
    window.press("p");
    window.expect(&["2in7b-v2", "Full refresh", "17.0"]);
    window.press("Down");
    window.expect(&["Deferred until 0:03:17"]);
    window.press("c c k");
    window.expect(&["5 °C", "Full refresh", "42."]);

    // In real time this refresh lasts 42 s, and the window must answer during it.
    window.press("s");
    std::fs::write(
        window.folder.path().join("list.csv"),
        "name,price\nSalt,0.69\n",
    )
    .unwrap();
    window.expect(&["Product 1 of 1", "Full refresh"]);
    assert!(overlay_pixels(window.screenshot(3)) > 0);
    window.press("Escape");
    assert!(window.app.0.wait().unwrap().success());
}

#[test]
fn the_window_opens_on_the_finished_label_and_has_tools_for_designing() {
    if !has_tool("Xvfb") || !has_tool("xdotool") {
        return;
    }
    let window = Window::open("name,price,ean\nRye bread,3.29,4006381333931\n");
    let count = |picture: &image::RgbImage, color: [u8; 3]| {
        picture.pixels().filter(|pixel| pixel.0 == color).count()
    };
    let [progress, boxes, pointed, noted] =
        [[0, 140, 255], [0, 190, 170], [255, 0, 200], [255, 140, 0]];
    window.expect(&["Product 1 of 1"]);
    let first = window.screenshot(1);
    assert_eq!([progress, boxes].map(|color| count(&first, color)), [0, 0]);

    window.press("s s i");
    let inspected = window.screenshot(2);
    assert_eq!(
        [boxes, pointed, noted].map(|color| count(&inspected, color) > 50),
        [true, true, false]
    );
    window.press("v");
    window.expect(&["long name"]);
    window.expect(&["the name was shortened"]);
    assert!(count(&window.screenshot(3), noted) > 50);

    window.press("v v v h h a");
    window.expect(&["1in54-v2: the barcode does not fit"]);
    window.press("i a z");
    let lit = |picture: &image::RgbImage| {
        let middle = (0..960).map(|x| picture.get_pixel(x, 275).0);
        let is_glass: Vec<_> = middle.map(|color| color != [84, 88, 94]).collect();
        is_glass.iter().filter(|&&is_glass| is_glass).count()
    };
    let once = lit(&window.screenshot(4));
    window.press("z z");
    assert_eq!(lit(&window.screenshot(5)), 3 * once);

    // On this panel a refresh lasts 17 s.
    window.press("p");
    window.expect(&["2in7b-v2"]);
    window.press("s f");
    assert!((6..20).any(|number| count(&window.screenshot(number), progress) > 0));
}

#[test]
fn panels_are_written_side_by_side_without_a_window() {
    let folder = TempDir::new().unwrap();
    let has_red = |flags: &[&str]| {
        let mut app = Command::new(env!("CARGO_BIN_EXE_shelfink"));
        app.args([
            "preview",
            "--panel",
            "2in7-v2",
            "--no-window",
            "--out",
            "all.png",
        ])
        .args(flags);
        assert!(app.current_dir(&folder).output().unwrap().status.success());
        let picture = image::open(folder.path().join("all.png"))
            .unwrap()
            .into_rgb8();
        let stage = picture.rows().take(500).flatten();
        stage
            .into_iter()
            .any(|&image::Rgb([r, g, b])| r > 150 && g < 80 && b < 80)
    };
    assert!(!has_red(&[]));
    assert!(has_red(&["--compare", "1in54-v2,3in0g"]));
}
