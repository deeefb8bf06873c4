//! The desktop tag's loop.

use std::net::{SocketAddr, TcpListener};
use std::sync::mpsc;
use std::time::Duration;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_driver::{Outcome, Rotation};
use shelfink_widgets::message::{Abilities, Action, Fault, Glass, Profile, Receiver};
use shelfink_widgets::{Canvas, Role, Widget};

use super::connections::{self, Incoming};
use crate::problem::{Error, quoted};
use crate::tag::{Tag, Update};

/// A little more than a panel's rest between full refreshes.
const USUAL_INTERVAL: Duration = Duration::from_secs(200);
/// Room for a picture of the largest panel.
const USUAL_CAPACITY_BYTES: usize = 128 * 1024;
/// How long the tag has lain there when its first label comes, so that this is never deferred.
const FIRST_WAIT: Duration = Duration::from_secs(3600);

/// A tag that listens on a TCP port, for trying a [`Sender`](crate::Sender) without hardware.
///
/// ```no_run
/// use shelfink_driver::panels::EPD_2IN66B;
/// use shelfink_simulator::{Tag, TagServer};
///
/// let server = TagServer::bind(Tag::new(EPD_2IN66B), "127.0.0.1:7070")?;
/// server.run(|tag, _| tag.picture().save("glass.png"))?;
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Debug)]
pub struct TagServer {
    tag: Tag,
    listener: TcpListener,
    address: SocketAddr,
    id: String,
    interval: Duration,
    capacity_bytes: usize,
    has_window: bool,
}

impl TagServer {
    /// Listens on `HOST:PORT`; port 0 takes a free one. The tag's id is its port, in ten digits.
    ///
    /// # Errors
    /// If the address is none, or is in use.
    pub fn bind(tag: Tag, address: &str) -> Result<Self, Error> {
        let unusable = |error| {
            Error::Input(format!(
                "cannot listen on {} ({error}); give a free port, like 127.0.0.1:7070, or port 0",
                quoted(address)
            ))
        };
        let place = address.strip_prefix("tcp://").unwrap_or(address);
        let listener = TcpListener::bind(place).map_err(unusable)?;
        let address = listener.local_addr().map_err(unusable)?;
        Ok(Self {
            tag,
            listener,
            address,
            id: format!("{:010}", address.port()),
            interval: USUAL_INTERVAL,
            capacity_bytes: USUAL_CAPACITY_BYTES,
            has_window: false,
        })
    }

    /// Sets the id that the tag shows before its first label.
    #[must_use]
    pub fn with_id(mut self, id: impl Into<String>) -> Self {
        self.id = id.into();
        self
    }

    /// Sets the simulated time from one label to the next. Default: 200 s.
    #[must_use]
    pub fn with_interval(mut self, interval: Duration) -> Self {
        self.interval = interval;
        self
    }

    /// Sets the longest message that the tag has room for: 512 bytes or more.
    #[must_use]
    pub fn with_capacity_bytes(mut self, bytes: usize) -> Self {
        self.capacity_bytes = bytes.max(Receiver::MIN_BUFFER_BYTES / 2);
        self
    }

    /// Shows the glass in a window, where refreshes take their real time and the clock runs on
    /// between labels. It needs [a display](Self::can_open_window).
    #[must_use]
    pub fn with_window(mut self, has_window: bool) -> Self {
        self.has_window = has_window && Self::can_open_window();
        self
    }

    /// Whether this build has the feature `window`, and there is a display.
    pub fn can_open_window() -> bool {
        #[cfg(feature = "window")]
        return super::window::has_display();
        #[cfg(not(feature = "window"))]
        false
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The tag's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Shows the tag's id, and then serves senders until the window is closed or `on_update` fails.
    /// That is called after each update of the panel, the first included, and before the reply.
    ///
    /// # Errors
    /// If the id cannot be shown, or with the error of `on_update`.
    pub fn run(
        self,
        mut on_update: impl FnMut(&Tag, &Result<Update, Error>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut buffer = vec![0; 2 * self.capacity_bytes];
        let profile = profile_of(&self.tag, &self.id)?;
        let receiver = Receiver::new(profile, &Abilities::ALL, &mut buffer).map_err(|_| {
            let id = quoted(&self.id);
            Error::Input(format!(
                "the id {id} cannot be shown; use up to 32 ASCII characters"
            ))
        })?;
        let mut session = Session {
            tag: self.tag,
            receiver,
            incoming: connections::listen(self.listener, self.capacity_bytes + 1),
            interval: self.interval,
            pause: FIRST_WAIT,
            on_update: &mut on_update,
        };
        session.update()?;
        #[cfg(feature = "window")]
        if self.has_window {
            return super::window::run(&mut session);
        }
        while let Ok(frame) = session.incoming.recv() {
            if session.take(&frame)?.is_some() {
                session.answer(&frame);
            }
        }
        Ok(())
    }
}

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

impl Session<'_> {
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

/// The size and the inks are read off a spare panel of the same kind, whichever that is.
fn profile_of<'a>(tag: &Tag, id: &'a str) -> Result<Profile<'a>, Error> {
    let spec = tag.emulator().spec();
    let panel = shelfink_driver::panels::find(spec.id)
        .ok_or_else(|| Error::Input(format!("{} is no built-in panel; choose one", spec.id)))?;
    let mut spare = Tag::new(panel);
    spare.show_widget(&Swatches)?;
    let picture = spare.picture();
    let ink = |at| picture.pixel(at).map_or(Rgb888::WHITE, Rgb888::from);
    let mut profile = Profile::new(id, spec.id, picture.size());
    profile.accent = ink(Swatches::ACCENT);
    profile.highlight = ink(Swatches::HIGHLIGHT);
    profile.pitch_um = spec.pitch_um;
    profile.refresh_ms = spec.refresh_timeout_ms();
    Ok(profile)
}

/// A pixel of each role that depends on the glass.
struct Swatches;

impl Swatches {
    const ACCENT: Point = Point::new(0, 0);
    const HIGHLIGHT: Point = Point::new(1, 0);
}

impl Widget for Swatches {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), shelfink_widgets::Error> {
        let pixel = |at| Rectangle::new(at, Size::new_equal(1));
        canvas.fill(pixel(Self::ACCENT), Role::Accent);
        canvas.fill(pixel(Self::HIGHLIGHT), Role::Highlight);
        Ok(())
    }
}
