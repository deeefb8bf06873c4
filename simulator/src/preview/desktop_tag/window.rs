//! The desktop tag's window, in which time runs as it does on a shelf.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::{
    OutputSettings, SimulatorDisplay, SimulatorEvent, Window, sdl2::Keycode,
};
use image::RgbImage;
use shelfink_driver::Rotation;

use super::connections::Incoming;
use super::session::Session;
use crate::hardware::emulator::{Emulator, RefreshRecord};
use crate::hardware::look::Look;
use crate::problem::Error;

const FRAME: Duration = Duration::from_millis(33);
/// Larger glass is shown at its own size.
const LONGEST_ZOOMED_PX: u16 = 512;

/// Without a display, SDL falls back on drivers that show nothing.
pub(super) fn has_display() -> bool {
    let video = sdl2::init().and_then(|sdl| sdl.video());
    video
        .is_ok_and(|video| !["offscreen", "dummy", "evdev"].contains(&video.current_video_driver()))
}

pub(super) fn run(session: &mut Session<'_>, incoming: &Receiver<Incoming>) -> Result<(), Error> {
    let emulator = session.screen.tag.emulator().clone();
    let mut screen = Screen::new(&emulator);
    let mut ticked = Instant::now();
    while screen.is_open {
        let frame = incoming.recv_timeout(FRAME).ok();
        emulator.advance(ticked.elapsed());
        let refresh_before = emulator.last_refresh();
        let reply = session.serve(frame.as_ref().map_or(&[], |frame| &frame.bytes))?;
        let refresh = emulator.last_refresh();
        if let Some(refresh) = refresh.filter(|refresh| Some(refresh) != refresh_before.as_ref()) {
            screen.play(&emulator, &refresh);
        }
        if let Some(frame) = frame {
            frame.answer(&reply);
        }
        ticked = Instant::now();
        screen.present();
    }
    Ok(())
}

struct Screen {
    look: Look,
    display: SimulatorDisplay<Rgb888>,
    window: Window,
    is_open: bool,
}

impl Screen {
    fn new(emulator: &Emulator) -> Self {
        let spec = emulator.spec();
        let is_small = spec.width.max(spec.height) <= LONGEST_ZOOMED_PX;
        let look = Look::new(Rotation::Landscape).with_zoom(if is_small { 2 } else { 1 });
        let photo = look.render(emulator, None);
        let mut screen = Self {
            look,
            display: SimulatorDisplay::new(photo.dimensions().into()),
            window: Window::new("shelfink tag", &OutputSettings::default()),
            is_open: true,
        };
        screen.draw(&photo);
        screen
    }

    /// Takes as long as the refresh did on the emulator's clock.
    fn play(&mut self, emulator: &Emulator, refresh: &RefreshRecord) {
        let started = Instant::now();
        while self.is_open && started.elapsed() < refresh.duration {
            let progress = started.elapsed().div_duration_f32(refresh.duration);
            self.draw(&self.look.render(emulator, Some((refresh, progress))));
            std::thread::sleep(FRAME);
        }
        self.draw(&self.look.render(emulator, None));
    }

    fn draw(&mut self, photo: &RgbImage) {
        let colors = photo
            .pixels()
            .map(|&image::Rgb([r, g, b])| Rgb888::new(r, g, b));
        let area = self.display.bounding_box();
        let Ok(()) = self.display.fill_contiguous(&area, colors);
        self.present();
    }

    fn present(&mut self) {
        self.window.update(&self.display);
        for event in self.window.events() {
            let is_exit_key = matches!(
                event,
                SimulatorEvent::KeyDown {
                    keycode: Keycode::Escape | Keycode::Q,
                    ..
                }
            );
            self.is_open &= !is_exit_key && event != SimulatorEvent::Quit;
        }
    }
}
