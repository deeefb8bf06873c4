//! Setting a desktop tag up, and running it.

use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::time::Duration;

use shelfink_widgets::FieldError;
use shelfink_widgets::message::{Abilities, Refusal};
use shelfink_widgets::tag::ShelfTag;

use super::board::DesktopBoard;
use super::connections;
use super::flash::Flash;
use super::session::Session;
use super::state::StateFolder;
use crate::hardware::tag::{Tag, TagScreen, Update};
use crate::problem::{Error, quoted};

/// A little more than a panel's rest between full refreshes.
const USUAL_INTERVAL: Duration = Duration::from_secs(200);
/// Room for a picture of the largest panel.
const USUAL_CAPACITY_BYTES: usize = 128 * 1024;
const LEAST_CAPACITY_BYTES: usize = 512;
/// The loop writes its replies in the inbox, so that is no shorter however small the capacity.
const LEAST_INBOX_BYTES: usize = 1024;

/// A tag that listens on a TCP port, for trying a [`Sender`](crate::Sender) without hardware. It runs
/// the [loop](shelfink_widgets::tag) that the boards run.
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
    capacity_bytes: Option<usize>,
    abilities: Abilities,
    state: Option<StateFolder>,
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
            capacity_bytes: None,
            abilities: Abilities::ALL,
            state: None,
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
        self.capacity_bytes = Some(bytes.max(LEAST_CAPACITY_BYTES));
        self
    }

    /// Sets the layouts, barcodes, themes and fonts that the tag has. Default: all that is built in.
    #[must_use]
    pub fn with_abilities(mut self, abilities: Abilities) -> Self {
        self.abilities = abilities;
        self
    }

    /// Keeps the tag's flash and its id in `folder`, and goes on from what that holds. To change
    /// the id, call [`with_id`](Self::with_id) after this.
    ///
    /// # Errors
    /// If the folder cannot be made or read, or another tag is running on it.
    pub fn with_state(mut self, folder: impl AsRef<Path>) -> Result<Self, Error> {
        let state = StateFolder::open(folder.as_ref())?;
        self.id = state.id()?.unwrap_or(self.id);
        self.state = Some(state);
        Ok(self)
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

    /// Shows the tag's label or its id, and then serves senders until the window is closed or `on_update` fails.
    /// That is called after each update of the panel, the first included, and before the reply.
    ///
    /// # Errors
    /// If the id cannot be shown or the state is unusable, or with the error of `on_update`.
    pub fn run(
        self,
        mut on_update: impl FnMut(&Tag, &Result<Update, Error>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (flash, capacity_bytes) = self.flash()?;
        let board = DesktopBoard::new(self.tag.emulator().clone(), self.interval);
        let screen = TagScreen::new(self.tag, &self.id);
        let mut inbox = vec![0; capacity_bytes.max(LEAST_INBOX_BYTES)];
        let shelf_tag = ShelfTag::new(
            screen.profile,
            &self.abilities,
            flash.into_store(),
            &mut inbox,
        );
        let mut session = Session {
            shelf_tag: shelf_tag.map_err(|refusal| cannot_start(refusal, &self.id))?,
            screen,
            board,
            on_update: &mut on_update,
        };
        if let Some(state) = &self.state {
            state.keep_id(&self.id)?;
        }
        // One byte more, so that the loop can tell a frame that is too large.
        let incoming = connections::listen(self.listener, capacity_bytes + 1);
        session.serve(&[])?;
        #[cfg(feature = "window")]
        if self.has_window {
            return super::window::run(&mut session, &incoming);
        }
        for frame in incoming {
            frame.answer(&session.serve(&frame.bytes)?);
        }
        Ok(())
    }

    /// The flash, and the longest message that it takes.
    fn flash(&self) -> Result<(Flash, usize), Error> {
        if let Some(state) = &self.state {
            return state.flash(self.capacity_bytes, USUAL_CAPACITY_BYTES);
        }
        let capacity_bytes = self.capacity_bytes.unwrap_or(USUAL_CAPACITY_BYTES);
        Ok((Flash::in_memory(capacity_bytes), capacity_bytes))
    }
}

fn cannot_start(refusal: Refusal, id: &str) -> Error {
    Error::Input(match refusal {
        Refusal::Storage => {
            "the state's flash.bin is cut short; remove it, and send the label again".into()
        }
        Refusal::Malformed => FieldError::DesignName.to_string(),
        Refusal::TooLarge => {
            "the id and the layouts' names do not fit a reply; shorten them, or raise the capacity"
                .into()
        }
        _ => format!(
            "the id {} cannot be shown; use up to 32 ASCII characters",
            quoted(id)
        ),
    })
}
