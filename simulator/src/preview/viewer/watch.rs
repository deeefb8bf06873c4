//! A preview that follows its project's source. The last picture stays up whatever goes wrong.

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use image::RgbImage;

use super::build::Project;
use super::live::{Input, Scene};
use super::relay::Relay;
use super::screen::{self, SIZE};

const SOURCE_CHECK: Duration = Duration::from_millis(100);
const STOPPED: &str = "The layout has stopped, and the terminal says why. Mend it, and save again.";

pub(super) struct Watch {
    project: Project,
    /// `None` once the program has stopped.
    relay: Option<Relay>,
    bookmark: String,
    last_picture: RgbImage,
    checked: Instant,
    built: Option<SystemTime>,
    build: Option<JoinHandle<Result<PathBuf, Vec<String>>>>,
    errors: Vec<String>,
    /// Whether what is written over the picture has changed.
    has_news: bool,
}

impl Watch {
    pub fn new(project: Project, bookmark: String) -> Self {
        let program = project.program.clone();
        let mut watch = Self {
            built: project.saved(),
            project,
            relay: None,
            bookmark,
            last_picture: RgbImage::new(SIZE.width, SIZE.height),
            checked: Instant::now(),
            build: None,
            errors: Vec::new(),
            has_news: false,
        };
        watch.run(&program);
        watch
    }

    fn run(&mut self, program: &Path) {
        match Relay::start(program, &self.bookmark) {
            Ok(relay) => {
                self.relay = Some(relay);
                self.report(Vec::new());
            }
            Err(error) => self.report(vec![format!("{}: {error}", program.display())]),
        }
    }

    fn report(&mut self, errors: Vec<String>) {
        self.errors = errors;
        self.has_news = true;
    }

    fn note_stop(&mut self) {
        self.relay = None;
        self.report(vec![STOPPED.into()]);
    }

    /// Takes a build that has ended, and starts one if the source has been saved since the last began.
    fn follow_source(&mut self) {
        if let Some(build) = self.build.take_if(|build| build.is_finished()) {
            match build.join().unwrap_or_else(|_| Err(vec![STOPPED.into()])) {
                Ok(program) => self.run(&program),
                Err(errors) => self.report(errors),
            }
        }
        if self.build.is_some() || self.checked.elapsed() < SOURCE_CHECK {
            return;
        }
        self.checked = Instant::now();
        let saved = self.project.saved();
        if std::mem::replace(&mut self.built, saved) != saved {
            let project = self.project.clone();
            self.build = Some(std::thread::spawn(move || project.build()));
            self.has_news = true;
        }
    }
}

impl Scene for Watch {
    fn take(&mut self, input: Input) {
        if self
            .relay
            .as_mut()
            .is_some_and(|relay| relay.send(&input).is_err())
        {
            self.note_stop();
        }
    }

    fn picture(&mut self) -> Option<RgbImage> {
        self.follow_source();
        match self.relay.as_mut().map(Relay::picture) {
            Some(Ok(Some((picture, bookmark)))) => {
                self.last_picture = picture;
                self.bookmark = bookmark;
                self.has_news = true;
            }
            Some(Err(_)) => self.note_stop(),
            Some(Ok(None)) | None => {}
        }
        std::mem::take(&mut self.has_news).then(|| {
            let picture = self.last_picture.clone();
            screen::with_build_state(picture, self.build.is_some(), &self.errors)
        })
    }
}
