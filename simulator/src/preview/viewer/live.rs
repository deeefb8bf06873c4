//! A session in real time: input goes in, and the window's pictures come out.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use embedded_graphics::prelude::Point;
use image::RgbImage;

use super::action::Action;
use super::screen;
use super::session::Session;
use crate::file;

const RELOAD_CHECK: Duration = Duration::from_millis(250);
/// At rest only the clock changes.
const RESTING_REDRAW: Duration = Duration::from_millis(250);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Input {
    /// By SDL's name for it.
    Key(String),
    Pointer(Point),
}

/// What a window shows.
pub(super) trait Scene {
    fn take(&mut self, input: Input);

    /// `None` while the last picture still holds.
    fn picture(&mut self) -> Option<RgbImage>;
}

pub(super) struct Live<'a> {
    pub session: Session<'a>,
    ticked: Instant,
    checked: Instant,
    drawn: Option<Instant>,
    notice: Option<String>,
    logged: String,
}

impl<'a> Live<'a> {
    pub fn new(session: Session<'a>) -> Self {
        Self {
            session,
            ticked: Instant::now(),
            checked: Instant::now(),
            drawn: None,
            notice: None,
            logged: String::new(),
        }
    }

    /// The terminal keeps what the status line showed, with every problem in full.
    fn log(&mut self) {
        let session = &self.session;
        let mut entry = format!("{} | {}", screen::heading(session), screen::status(session));
        for problem in &session.problems {
            entry += &format!("\n  {}: {problem}", problem.severity);
        }
        if entry != self.logged {
            tell(&entry);
            self.logged = entry;
        }
    }

    fn screenshot(&self) -> String {
        let mut names = (1_u32..).map(|number| PathBuf::from(format!("shelfink-{number}.png")));
        let path = names.find(|path| !path.exists()).unwrap_or_default();
        match file::write_png(&path, &screen::draw(&self.session, None)) {
            Ok(()) => format!(
                "Wrote {}",
                std::path::absolute(&path).unwrap_or(path).display()
            ),
            Err(error) => error.to_string(),
        }
    }
}

impl Scene for Live<'_> {
    fn take(&mut self, input: Input) {
        self.drawn = None;
        match input {
            Input::Pointer(point) => self.session.view.pointer = Some(point),
            Input::Key(key) => {
                self.notice = (key == "W").then(|| self.screenshot());
                if let Some(notice) = &self.notice {
                    tell(notice);
                }
                if let Some(action) = Action::of_key(&key) {
                    self.session.act(action);
                }
            }
        }
    }

    fn picture(&mut self) -> Option<RgbImage> {
        let was_playing = self.session.playing().is_some();
        let last_tick = std::mem::replace(&mut self.ticked, Instant::now());
        self.session.tick(last_tick.elapsed());
        if self.checked.elapsed() >= RELOAD_CHECK {
            self.checked = Instant::now();
            self.session.reload();
        }
        if !was_playing && self.drawn.is_some_and(|at| at.elapsed() < RESTING_REDRAW) {
            return None;
        }
        self.drawn = Some(Instant::now());
        self.log();
        Some(screen::draw(&self.session, self.notice.as_deref()))
    }
}

pub(super) fn tell(text: &str) {
    // The window goes on if its terminal is closed.
    let _ = writeln!(std::io::stderr(), "{text}");
}
