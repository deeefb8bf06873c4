//! An OpenEPaperLink access point, with the habits and the faults that real ones are known for.
//!
//! Its time moves when a tag is looked up, so nothing here depends on a clock.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::UNIX_EPOCH;

use embedded_graphics::prelude::*;
use serde_json::{Value, json};
use shelfink_simulator::Picture;

use super::decode::{Upload, convert, tag_type};

const PAGE_TAGS: usize = 11;
const NEVER: u64 = 3_216_153_600;
/// The usual flash, 6.9 MiB, less the 31,000 bytes at which conversion stops.
const USABLE_FLASH_BYTES: usize = 7_235_174 - 31_000;
const SECONDS_A_TURN: u64 = 40;

#[derive(Default)]
pub struct RadioTag {
    pub mac: String,
    pub kind: u8,
    /// It does not ask for data, so what waits for it stays.
    pub is_asleep: bool,
    /// It is not due soon, so its uploads are not converted.
    pub is_far_off: bool,
    /// So many of its next transfers time out.
    pub failing_transfers: u32,
    /// Its uploads are deleted without being converted.
    pub refuses_jpegs: bool,
    pub battery_mv: u32,
    pub glass: Option<Picture>,
    pub uploads: u32,
    hash: Option<u64>,
    unconverted: Option<Upload>,
    queue: VecDeque<Picture>,
    /// A transfer that timed out has emptied the queue, and left its count as it was.
    stale_pending: Option<usize>,
    /// When it last asked for data, in Unix seconds.
    pub last_seen: u64,
    /// Those of its unconverted JPEGs, including any that a later upload replaced.
    stored_bytes: usize,
    unconverted_bytes: usize,
    receipts: u64,
    file: String,
}

fn hash_of(picture: &Picture) -> u64 {
    let mut hasher = DefaultHasher::new();
    picture.pixels().hash(&mut hasher);
    hasher.finish()
}

impl RadioTag {
    /// One step: the oldest picture is delivered, or else the upload is converted.
    pub fn step(&mut self, has_room: bool) {
        self.last_seen += SECONDS_A_TURN * u64::from(!self.is_asleep && self.unconverted.is_none());
        if !self.queue.is_empty() && !self.is_asleep {
            if self.failing_transfers > 0 {
                self.failing_transfers -= 1;
                self.stale_pending = Some(self.queue.len());
                return self.queue.clear();
            }
            self.glass = self.queue.pop_front();
            self.hash = self.glass.as_ref().map(hash_of);
            self.receipts += 1;
        } else if !self.is_far_off && has_room {
            self.convert();
        }
    }

    /// A picture is compared only with the last one delivered, and not with those that wait.
    fn convert(&mut self) {
        self.stored_bytes -= std::mem::take(&mut self.unconverted_bytes);
        let picture = self
            .unconverted
            .take()
            .filter(|_| !self.refuses_jpegs)
            .and_then(|upload| convert(&upload, self.kind));
        self.queue
            .extend(picture.filter(|picture| Some(hash_of(picture)) != self.hash));
        self.stale_pending = self.stale_pending.filter(|_| self.queue.is_empty());
    }

    pub fn restart(&mut self) {
        self.hash = None;
        self.glass = Some(Picture::new(Size::new(1, 1)));
    }

    fn listing(&self) -> Value {
        json!({
            "mac": self.mac,
            "hash": format!("{:016x}{:016}", self.hash.unwrap_or(0), 0),
            "nextupdate": if self.unconverted.is_some() { 0 } else { NEVER },
            "pending": self.stale_pending.unwrap_or(self.queue.len()),
            "lastseen": self.last_seen,
            "nextcheckin": self.last_seen + SECONDS_A_TURN,
            "contentMode": 24,
            "batteryMv": self.battery_mv,
            "hwType": self.kind,
            "modecfgjson": json!({"filename": self.file}).to_string(),
            "rotate": 1,
            "invert": 1,
            "updatecount": self.receipts,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// 409, "Come back later".
    Busy,
    /// Nothing is done, and the answer is an empty 200.
    EmptyOk,
    /// Nothing is done, and the connection is closed.
    Closed,
    /// Nothing is done, and the connection stays open.
    Stalled,
    /// The work is done, and the connection is closed without an answer.
    Unanswered,
    /// The work is done, and the connection stays open without an answer.
    DoneButStalled,
    /// The upload before this one is converted just ahead of it.
    Overtaken,
}

/// Gives the fault, if any, for a request with this path.
type FaultOfPath = Box<dyn FnMut(&str) -> Option<Fault> + Send>;

pub struct State {
    pub tags: Vec<RadioTag>,
    pub stamps_pictures: bool,
    pub fault: FaultOfPath,
    pub requests: Vec<String>,
    pub most_waiting: usize,
}

pub struct Mock {
    pub url: String,
    state: Arc<Mutex<State>>,
}

pub fn mac(index: usize) -> String {
    format!("0000021A4C7E{index:04X}")
}

impl Mock {
    pub fn start(kinds: impl IntoIterator<Item = u8>) -> Self {
        let tags = kinds.into_iter().enumerate().map(|(index, kind)| RadioTag {
            mac: mac(index),
            kind,
            battery_mv: 2950,
            last_seen: UNIX_EPOCH.elapsed().unwrap().as_secs(),
            ..RadioTag::default()
        });
        let state = Arc::new(Mutex::new(State {
            tags: tags.collect(),
            stamps_pictures: false,
            fault: Box::new(|_| None),
            requests: Vec::new(),
            most_waiting: 0,
        }));
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let shared = state.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming() {
                let state = shared.clone();
                std::thread::spawn(move || serve(&stream.unwrap(), &state));
            }
        });
        Self { url, state }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub fn uploads(&self) -> u32 {
        self.state().tags.iter().map(|tag| tag.uploads).sum()
    }

    pub fn glass(&self, index: usize) -> Picture {
        self.state().tags[index].glass.clone().unwrap()
    }
}

fn serve(mut stream: &TcpStream, state: &Mutex<State>) -> Option<()> {
    let mut reader = BufReader::new(stream);
    let lines = reader.by_ref().lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head.first()?.split(' ').nth(1)?;
    let header = |name: &str| {
        let mut headers = head.iter().filter_map(|line| line.split_once(": "));
        headers.find_map(|(key, value)| key.eq_ignore_ascii_case(name).then_some(value))
    };
    let mut body = vec![0; header("content-length").map_or(0, |bytes| bytes.parse().unwrap())];
    reader.read_exact(&mut body).ok()?;

    let mut state = state.lock().unwrap();
    state.requests.push(path.to_owned());
    let fault = (state.fault)(path);
    let (status, text) = match fault {
        Some(Fault::Busy) => (409, "Come back later".into()),
        Some(Fault::EmptyOk | Fault::Closed | Fault::Stalled) => (200, String::new()),
        _ if path == "/imgupload" => state.upload(
            Upload::parse(header("content-type")?, &body),
            body.len(),
            fault,
        ),
        _ if path == "/tag_cmd" => state.command(std::str::from_utf8(&body).ok()?),
        _ => state.get(path),
    };
    drop(state);
    match fault {
        Some(Fault::Closed | Fault::Unanswered) => None,
        // Until the client gives up.
        Some(Fault::Stalled | Fault::DoneButStalled) => reader.read(&mut [0]).ok().map(drop),
        _ => {
            let head = format!(
                "HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {}",
                text.len()
            );
            stream
                .write_all(format!("{head}\r\n\r\n{text}").as_bytes())
                .ok()
        }
    }
}

impl State {
    pub fn stored_bytes(&self) -> usize {
        self.tags.iter().map(|tag| tag.stored_bytes).sum()
    }

    fn command(&mut self, form: &str) -> (u16, String) {
        let is_cleared = |tag: &&mut RadioTag| form == format!("mac={}&cmd=clear", tag.mac);
        let Some(tag) = self.tags.iter_mut().find(is_cleared) else {
            return (400, "Error: unknown command".into());
        };
        tag.queue.clear();
        tag.stale_pending = None;
        (200, "Ok, done".into())
    }

    fn upload(
        &mut self,
        upload: Option<Upload>,
        bytes: usize,
        fault: Option<Fault>,
    ) -> (u16, String) {
        let Some(upload) = upload else {
            return (400, "parameters incomplete".into());
        };
        let number = self.requests.len();
        let Some(tag) = self
            .tags
            .iter_mut()
            .find(|tag| tag.mac == upload.fields["mac"])
        else {
            return (400, "mac not found".into());
        };
        if fault == Some(Fault::Overtaken) {
            tag.convert();
        }
        tag.file = format!("/temp/{}_{number}.jpg", tag.mac);
        tag.unconverted = Some(upload);
        tag.unconverted_bytes = bytes;
        tag.stored_bytes += bytes;
        tag.uploads += 1;
        let is_waiting = |tag: &&RadioTag| tag.unconverted.is_some() || !tag.queue.is_empty();
        self.most_waiting = self
            .most_waiting
            .max(self.tags.iter().filter(is_waiting).count());
        (200, "Ok, saved".into())
    }

    fn get(&mut self, path: &str) -> (u16, String) {
        let answer = if let Some(mac) = path.strip_prefix("/get_db?mac=") {
            let has_room = self.stored_bytes() < USABLE_FLASH_BYTES;
            let tag = self.tags.iter_mut().find(|tag| tag.mac == mac);
            let listing = tag.map(|tag| {
                tag.step(has_room);
                tag.listing()
            });
            Some(json!({"tags": Vec::from_iter(listing)}))
        } else if let Some(position) = path.strip_prefix("/get_db?pos=") {
            Some(self.page(position.parse::<u32>().unwrap() as u8))
        } else if let Some(name) = path.strip_prefix("/tagtypes/") {
            (0..=255)
                .find(|kind| name == format!("{kind:02X}.json"))
                .and_then(tag_type)
        } else if path == "/backup_db" {
            Some(self.tags.iter().map(|tag| json!([tag.listing()])).collect())
        } else {
            let config = json!({"apstate": "1", "showtimestamp": u8::from(self.stamps_pictures)});
            (path == "/get_ap_config").then_some(config)
        };
        answer.map_or((404, String::new()), |json| (200, json.to_string()))
    }

    /// The position has 8 bits, and `continu` has more.
    fn page(&self, position: u8) -> Value {
        let tags = self.tags.iter().skip(position.into()).take(PAGE_TAGS);
        let tags: Vec<_> = tags.map(RadioTag::listing).collect();
        let mut page = json!({"tags": tags});
        if tags.len() == PAGE_TAGS {
            page["continu"] = (usize::from(position) + PAGE_TAGS).into();
        }
        page
    }
}
