//! The SDL window.

use std::time::{Duration, Instant};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::{
    OutputSettings, SimulatorDisplay, SimulatorEvent, Window, sdl2::Keycode,
};

use super::live::{Input, Scene};
use super::screen;

const FRAME: Duration = Duration::from_millis(33);

/// Without a display, SDL falls back on drivers that show nothing.
pub(super) fn has_display() -> bool {
    let driver = sdl2::init()
        .and_then(|sdl| sdl.video())
        .map(|video| video.current_video_driver());
    driver.is_ok_and(|driver| !matches!(driver, "offscreen" | "dummy" | "evdev"))
}

/// That of the first screen, if it tells.
pub(super) fn dots_per_inch() -> Option<f32> {
    let video = sdl2::init().ok()?.video().ok()?;
    let (_, across, _) = video.display_dpi(0).ok()?;
    Some(across).filter(|&dots| dots > 0.0)
}

pub(super) fn run(scene: &mut dyn Scene) {
    let mut display = SimulatorDisplay::<Rgb888>::new(screen::SIZE);
    let mut window = Window::new("shelfink", &OutputSettings::default());
    window.update(&display);
    loop {
        let start = Instant::now();
        if let Some(image) = scene.picture() {
            let colors = image
                .pixels()
                .map(|&image::Rgb([r, g, b])| Rgb888::new(r, g, b));
            let Ok(()) = display.fill_contiguous(&display.bounding_box(), colors);
            window.update(&display);
        }
        for event in window.events() {
            match event {
                SimulatorEvent::Quit
                | SimulatorEvent::KeyDown {
                    keycode: Keycode::Escape | Keycode::Q,
                    ..
                } => return,
                SimulatorEvent::KeyDown { keycode, .. } => scene.take(Input::Key(keycode.name())),
                SimulatorEvent::MouseMove { point } => scene.take(Input::Pointer(point)),
                _ => {}
            }
        }
        std::thread::sleep(FRAME.saturating_sub(start.elapsed()));
    }
}
