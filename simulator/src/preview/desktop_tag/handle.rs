//! Setting a desktop tag up, and running it.

use std::net::{SocketAddr, TcpListener};
use std::time::Duration;

use shelfink_widgets::message::{Abilities, Receiver};

use super::connections;
use super::session::{Session, profile_of};
use crate::hardware::tag::{Tag, Update};
use crate::problem::{Error, quoted};

/// A little more than a panel's rest between full refreshes.
const USUAL_INTERVAL: Duration = Duration::from_secs(200);
/// Room for a picture of the largest panel.
const USUAL_CAPACITY_BYTES: usize = 128 * 1024;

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
        let profile = profile_of(self.tag.emulator().spec(), &self.id);
        let receiver = Receiver::new(profile, &Abilities::ALL, &mut buffer).map_err(|_| {
            let id = quoted(&self.id);
            Error::Input(format!(
                "the id {id} cannot be shown; use up to 32 ASCII characters"
            ))
        })?;
        // One byte more, so that the receiver can tell a frame that is too large.
        let incoming = connections::listen(self.listener, self.capacity_bytes + 1);
        let mut session = Session::new(self.tag, receiver, incoming, self.interval, &mut on_update);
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
