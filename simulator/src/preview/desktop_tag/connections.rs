//! Taking frames from any number of TCP connections, so that an idle one holds up no other.

use std::io::{BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::Duration;

/// A sender that does not read its replies loses its connection after this long.
const WRITE_TIMEOUT: Duration = Duration::from_secs(2);
/// Keeps a failure that lasts, such as having no file handles left, from taking a whole core.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

/// The bytes up to and with a zero, and the way back to whoever sent them.
pub(super) struct Incoming {
    pub bytes: Vec<u8>,
    stream: Arc<TcpStream>,
}

impl Incoming {
    pub fn answer(&self, reply: &[u8]) {
        if self.stream.as_ref().write_all(reply).is_err() {
            // The connection may be gone already.
            let _ = self.stream.shutdown(std::net::Shutdown::Both);
        }
    }
}

/// A frame is cut to `longest_bytes`, so that no sender can fill the memory.
pub(super) fn listen(listener: TcpListener, longest_bytes: usize) -> Receiver<Incoming> {
    let (frames, incoming) = sync_channel(0);
    std::thread::spawn(move || {
        for stream in listener.incoming() {
            let frames = frames.clone();
            let thread = stream.and_then(|stream| {
                std::thread::Builder::new().spawn(move || forward(stream, &frames, longest_bytes))
            });
            if thread.is_err() {
                std::thread::sleep(ACCEPT_PAUSE);
            }
        }
    });
    incoming
}

fn forward(stream: TcpStream, frames: &SyncSender<Incoming>, longest_bytes: usize) -> Option<()> {
    stream.set_nodelay(true).ok()?;
    stream.set_write_timeout(Some(WRITE_TIMEOUT)).ok()?;
    let stream = Arc::new(stream);
    let mut frame = Vec::new();
    for byte in BufReader::new(stream.as_ref()).bytes() {
        let byte = byte.ok()?;
        if byte == 0 && !frame.is_empty() {
            frame.push(byte);
            let bytes = std::mem::take(&mut frame);
            let stream = stream.clone();
            frames.send(Incoming { bytes, stream }).ok()?;
        } else if byte != 0 && frame.len() < longest_bytes {
            frame.push(byte);
        }
    }
    Some(())
}
