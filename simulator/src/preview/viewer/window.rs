//! The SDL window and its keys.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::{
    OutputSettings, SimulatorDisplay, SimulatorEvent, Window, sdl2::Keycode,
};

use super::action::Action;
use super::screen;
use super::session::Session;
use crate::file;

const FRAME: Duration = Duration::from_millis(33);
const RELOAD_CHECK: Duration = Duration::from_millis(250);
/// At rest only the clock changes.
const RESTING_REDRAW: Duration = Duration::from_millis(250);

/// Without a display, SDL falls back on drivers that show nothing.
pub(super) fn has_display() -> bool {
    let driver = sdl2::init()
        .and_then(|sdl| sdl.video())
        .map(|video| video.current_video_driver());
    driver.is_ok_and(|driver| !matches!(driver, "offscreen" | "dummy" | "evdev"))
}

fn action(key: Keycode) -> Option<Action> {
    Some(match key {
        Keycode::Right | Keycode::Space => Action::NextProduct,
        Keycode::Left => Action::PreviousProduct,
        Keycode::Up => Action::RaisePrice,
        Keycode::Down => Action::LowerPrice,
        Keycode::O => Action::PreviousPanel,
        Keycode::G => Action::ToggleGreys,
        Keycode::P => Action::NextPanel,
        Keycode::T => Action::NextLayout,
        Keycode::R => Action::Rotate,
        Keycode::S => Action::NextSpeed,
        Keycode::K => Action::SkipAhead,
        Keycode::C => Action::NextTemperature,
        Keycode::D => Action::ToggleOverlay,
        Keycode::L => Action::ToggleLight,
        Keycode::Z => Action::NextZoom,
        _ => return None,
    })
}

pub(super) fn run(session: &mut Session<'_>) {
    let mut display = SimulatorDisplay::<Rgb888>::new(screen::SIZE);
    let mut window = Window::new("shelfink", &OutputSettings::default());
    let mut ticked = Instant::now();
    let mut checked = Instant::now();
    let mut drawn = None::<Instant>;
    let mut notice = None;
    let mut logged = String::new();
    loop {
        let was_playing = session.playing().is_some();
        session.tick(std::mem::replace(&mut ticked, Instant::now()).elapsed());
        if checked.elapsed() >= RELOAD_CHECK {
            checked = Instant::now();
            session.reload();
        }
        if was_playing || drawn.is_none_or(|at| at.elapsed() >= RESTING_REDRAW) {
            let image = screen::draw(session, notice.as_deref());
            let colors = image
                .pixels()
                .map(|&image::Rgb([r, g, b])| Rgb888::new(r, g, b));
            let Ok(()) = display.fill_contiguous(&display.bounding_box(), colors);
            window.update(&display);
            drawn = Some(Instant::now());
            log(session, &mut logged);
        }
        for event in window.events() {
            match event {
                SimulatorEvent::Quit
                | SimulatorEvent::KeyDown {
                    keycode: Keycode::Escape | Keycode::Q,
                    ..
                } => return,
                SimulatorEvent::KeyDown { keycode, .. } => {
                    notice = (keycode == Keycode::W).then(|| screenshot(session));
                    notice.iter().for_each(|notice| tell(notice));
                    action(keycode)
                        .into_iter()
                        .for_each(|action| session.act(action));
                    drawn = None;
                }
                _ => {}
            }
        }
        std::thread::sleep(FRAME.saturating_sub(ticked.elapsed()));
    }
}

/// The terminal keeps what the status line showed, with every problem in full.
fn log(session: &Session<'_>, logged: &mut String) {
    let problems: String = session
        .problems
        .iter()
        .map(|problem| format!("\n  {}: {problem}", problem.severity))
        .collect();
    let entry = format!(
        "{} | {}{problems}",
        screen::heading(session),
        screen::status(session)
    );
    if entry != *logged {
        tell(&entry);
        *logged = entry;
    }
}

fn tell(text: &str) {
    // The window goes on if its terminal is closed.
    let _ = writeln!(std::io::stderr(), "{text}");
}

fn screenshot(session: &Session<'_>) -> String {
    let mut names = (1_u32..).map(|number| PathBuf::from(format!("shelfink-{number}.png")));
    let path = names.find(|path| !path.exists()).unwrap_or_default();
    match file::write_png(&path, &screen::draw(session, None)) {
        Ok(()) => format!(
            "Wrote {}",
            std::path::absolute(&path).unwrap_or(path).display()
        ),
        Err(error) => error.to_string(),
    }
}
