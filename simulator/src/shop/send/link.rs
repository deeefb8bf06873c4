//! Asking one of our tags and waiting for its answer, on a link that may lose or damage bytes.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use shelfink_widgets::message::{Frames, Reply, Request};

use super::address::Address;
use super::delivery::{Failure, Progress};

/// The boards' serial ports run at this rate, with 8 bits, no parity and one stop bit.
const BAUD: u32 = 115_200;
const BITS_A_BYTE: u32 = 10;
/// How long one read waits, and so how exactly a deadline is kept.
const READ_STEP: Duration = Duration::from_millis(50);
/// A request is sent again after this long, and then after twice as long each time. A tag in
/// deep sleep wakes on the first and hears the second.
const FIRST_REPEAT: Duration = Duration::from_secs(1);
/// How often a request is repeated at once, because the tag says that it came damaged.
const MAX_QUICK_REPEATS: u32 = 10;
/// Longer than any reply, with room for what a later release may add.
const REPLY_BYTES: usize = 4096;

trait Port: Read + Write {}

impl<T: Read + Write> Port for T {}

pub(super) struct Link(Box<dyn Port>);

/// What came of a request, and whether it had to be repeated.
pub(super) struct Answer<T> {
    pub value: T,
    pub was_repeated: bool,
}

pub(super) enum LinkError {
    /// The link is open, and the time ran out.
    Silent(Duration),
    /// The time ran out, and all that the tag said was that it could not read the request.
    Garbled,
    Unopened(io::Error),
    Broken(io::Error),
    /// A whole reply that this release cannot read.
    Foreign,
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        let (code, message) = match error {
            LinkError::Silent(patience) => (
                "tag-silent",
                format!(
                    "the tag did not answer in {:.0} s, so it may show an old price; check its power and its cable, or give it longer",
                    patience.as_secs_f64()
                ),
            ),
            LinkError::Garbled => (
                "message-damaged",
                "every message reached the tag damaged, so it shows its old label; check the cable"
                    .into(),
            ),
            LinkError::Unopened(error) => (
                "link-failed",
                format!(
                    "cannot reach the tag ({error}), so it may show an old price; check the address, and that the tag is on"
                ),
            ),
            LinkError::Broken(error) => (
                "link-failed",
                format!("the link broke ({error}), so the tag may show an old price; send again"),
            ),
            LinkError::Foreign => (
                "message-version",
                "the tag answers in a form that this release cannot read; update shelfink".into(),
            ),
        };
        Self::new(Progress::NoAnswer, code, message)
    }
}

impl Link {
    pub fn open(address: &Address, patience: Duration) -> Result<Self, LinkError> {
        let port = match address {
            Address::Tcp(place) => open_tcp(place, patience),
            Address::Serial(name) => open_serial(name),
        };
        port.map(Self).map_err(LinkError::Unopened)
    }

    /// Sends `request` until its reply comes, and gives that to `read`. A tag acts on a request only
    /// once, so repeating does no harm.
    pub fn exchange<T>(
        &mut self,
        request: Request<'_>,
        patience: Duration,
        read: impl FnOnce(Reply<'_>) -> T,
    ) -> Result<Answer<T>, LinkError> {
        let frame = frame_of(request);
        let checksum = request.checksum();
        let on_wire = Duration::from_secs(frame.len() as u64) * BITS_A_BYTE / BAUD;
        let deadline = Instant::now() + patience + on_wire;
        let mut buffer = [0; REPLY_BYTES];
        let mut frames = Frames::new(&mut buffer);
        let mut pause = FIRST_REPEAT + on_wire;
        let mut send_at = Instant::now();
        let mut times_sent = 0;
        let mut complaints = 0;
        while Instant::now() < deadline {
            if Instant::now() >= send_at {
                self.write(&frame, deadline)?;
                times_sent += 1;
                send_at = Instant::now() + pause;
                pause = (pause * 2).min(patience);
            }
            for byte in self.read()? {
                let Some(Ok(packet)) = frames.push(byte) else {
                    continue;
                };
                match Reply::read(packet).map_err(|_| LinkError::Foreign)? {
                    Some(reply) if reply.to == Some(checksum) => {
                        return Ok(Answer {
                            value: read(reply),
                            was_repeated: times_sent > 1,
                        });
                    }
                    Some(reply) if reply.to.is_none() => {
                        complaints += 1;
                        if complaints <= MAX_QUICK_REPEATS {
                            send_at = Instant::now();
                            pause = FIRST_REPEAT + on_wire;
                        }
                    }
                    // An echo, or the reply to something earlier.
                    _ => {}
                }
            }
        }
        Err(if complaints >= times_sent.max(1) {
            LinkError::Garbled
        } else {
            LinkError::Silent(patience)
        })
    }

    fn write(&mut self, mut bytes: &[u8], deadline: Instant) -> Result<(), LinkError> {
        while !bytes.is_empty() && Instant::now() < deadline {
            match self.0.write(bytes) {
                Ok(count) => bytes = &bytes[count..],
                Err(error) if is_pause(&error) => {}
                Err(error) => return Err(LinkError::Broken(error)),
            }
        }
        Ok(())
    }

    fn read(&mut self) -> Result<Vec<u8>, LinkError> {
        let mut bytes = [0; REPLY_BYTES];
        match self.0.read(&mut bytes) {
            Ok(0) => Err(LinkError::Broken(io::Error::other(
                "the other end closed it",
            ))),
            Ok(count) => Ok(bytes[..count].to_vec()),
            Err(error) if is_pause(&error) => Ok(Vec::new()),
            Err(error) => Err(LinkError::Broken(error)),
        }
    }
}

/// The bytes of `request` on the wire.
pub(super) fn frame_of(request: Request<'_>) -> Vec<u8> {
    const HEAD_AND_TAIL_BYTES: usize = 16;
    let label_bytes = match request {
        Request::Show { label, .. } => label.len(),
        _ => 0,
    };
    let mut buffer = vec![0; 2 * label_bytes + HEAD_AND_TAIL_BYTES];
    let frame = request.write(&mut buffer);
    frame.expect("COBS never doubles a label").to_vec()
}

fn is_pause(error: &io::Error) -> bool {
    use ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), TimedOut | WouldBlock | Interrupted)
}

fn open_tcp(place: &str, patience: Duration) -> io::Result<Box<dyn Port>> {
    let mut last_error = io::Error::other("the host has no address");
    for socket in place.to_socket_addrs()? {
        match TcpStream::connect_timeout(&socket, patience) {
            Ok(stream) => {
                stream.set_nodelay(true)?;
                stream.set_read_timeout(Some(READ_STEP))?;
                stream.set_write_timeout(Some(READ_STEP))?;
                return Ok(Box::new(stream));
            }
            Err(error) => last_error = error,
        }
    }
    Err(last_error)
}

#[cfg(feature = "serial")]
fn open_serial(name: &str) -> io::Result<Box<dyn Port>> {
    let port = serialport::new(name, BAUD).timeout(READ_STEP).open()?;
    Ok(Box::new(port))
}

#[cfg(not(feature = "serial"))]
fn open_serial(_: &str) -> io::Result<Box<dyn Port>> {
    Err(io::Error::other("this build lacks the feature `serial`"))
}
