//! The desktop tag at work: from a frame to the glass, and back as a reply.

use std::sync::mpsc;
use std::time::Duration;

use embedded_graphics::pixelcolor::Gray2;
use shelfink_driver::{BlackWhiteYellow, Inks, Outcome, QuadColor, Rotation, Spec, TriColor};
use shelfink_widgets::message::{Action, Fault, Glass, Profile, Receiver};

use super::connections::Incoming;
use crate::hardware::tag::{Tag, Update};
use crate::problem::Error;

/// How long the tag has lain there when its first label comes, so that this is never deferred.
const FIRST_WAIT: Duration = Duration::from_secs(3600);

type OnUpdate<'a> = &'a mut dyn FnMut(&Tag, &Result<Update, Error>) -> Result<(), Error>;

pub(super) struct Session<'a> {
    pub tag: Tag,
    receiver: Receiver<'a>,
    pub incoming: mpsc::Receiver<Incoming>,
    interval: Duration,
    /// The simulated time that passes before the next label.
    pause: Duration,
    on_update: OnUpdate<'a>,
}

impl<'a> Session<'a> {
    pub fn new(
        tag: Tag,
        receiver: Receiver<'a>,
        incoming: mpsc::Receiver<Incoming>,
        interval: Duration,
        on_update: OnUpdate<'a>,
    ) -> Self {
        Self {
            tag,
            receiver,
            incoming,
            interval,
            pause: FIRST_WAIT,
            on_update,
        }
    }

    /// Acts on a frame. Unless this gives `None`, an answer is due.
    pub fn take(&mut self, frame: &Incoming) -> Result<Option<Action>, Error> {
        // It keeps its label only as long as it runs.
        let save = |_: &[u8]| true;
        let mut bytes = frame.bytes.iter();
        let action = bytes.find_map(|&byte| self.receiver.push(byte, save));
        if action == Some(Action::Update) {
            self.tag.emulator().advance(self.pause);
            self.pause = self.interval;
            self.update()?;
        }
        Ok(action)
    }

    pub fn answer(&mut self, frame: &Incoming) {
        let now_ms = self.tag.emulator().now().as_millis();
        frame.answer(self.receiver.reply(now_ms));
    }

    pub fn update(&mut self) -> Result<(), Error> {
        let content = self.receiver.content();
        self.tag.set_rotation(if content.is_portrait() {
            Rotation::Portrait
        } else {
            Rotation::Landscape
        });
        let update = self.tag.show_widget(&content);
        self.receiver.record(glass_after(&update));
        (self.on_update)(&self.tag, &update)
    }
}

fn glass_after(update: &Result<Update, Error>) -> Glass {
    match update.as_ref().map(|update| update.outcome) {
        Ok(Outcome::Unchanged) => Glass::Unchanged,
        Ok(Outcome::Deferred { until, .. }) => Glass::Resting {
            until_ms: until.as_millis(),
        },
        Ok(_) => Glass::Refreshed,
        Err(Error::Label(problem)) if problem.code == Fault::Temperature.code() => {
            Glass::Failed(Fault::Temperature)
        }
        Err(_) => Glass::Failed(Fault::Panel),
    }
}

/// What a tag with this panel tells a sender.
pub(super) fn profile_of<'a>(spec: &'static Spec, id: &'a str) -> Profile<'a> {
    let mut profile = Profile::new(id, spec.id, spec.size_in(Rotation::Landscape));
    profile.pitch_um = spec.pitch_um;
    profile.refresh_ms = spec.refresh_timeout_ms();
    match spec.inks {
        Inks::Three => profile.with_inks_of::<TriColor>(),
        Inks::ThreeYellow => profile.with_inks_of::<BlackWhiteYellow>(),
        Inks::Four => profile.with_inks_of::<QuadColor>(),
        Inks::Grey => profile.with_inks_of::<Gray2>(),
        _ => profile,
    }
}
