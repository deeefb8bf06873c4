//! Traces as text. Files that a release wrote must stay readable.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use super::event::Event;
use crate::file;
use crate::problem::{Error, quoted};

const MAX_FILE_MB: u64 = 64;
const BYTES_PER_LINE: usize = 32;

/// What a driver did on a panel's pins. `Display` and `FromStr` use this text format:
///
/// | Line | Meaning |
/// |---|---|
/// | `panel 2in7-v2` | The panel's id; the first event |
/// | `reset 2000` | RES# is low for that many microseconds |
/// | `delay 200000` | That many microseconds pass |
/// | `cmd 24` | A command byte, in hex |
/// | `data ff 00` | Data for the last command; it may go on over several lines |
/// | `wait` | The host polls BUSY until it is idle |
/// | `power-cycle` | The supply is removed and restored |
///
/// `#` starts a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    panel_id: String,
    events: Vec<Event>,
}

impl Trace {
    pub(crate) fn new(panel_id: &str, events: Vec<Event>) -> Self {
        Self {
            panel_id: panel_id.to_owned(),
            events,
        }
    }

    pub(crate) fn events(&self) -> &[Event] {
        &self.events
    }

    /// Reads a trace file.
    ///
    /// # Errors
    /// If the file is unreadable, above 64 MB or malformed.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = file::read(path, MAX_FILE_MB)?;
        // Comments may be in any encoding, and a shell's redirection on Windows writes UTF-16.
        encoding_rs::UTF_8
            .decode(&bytes)
            .0
            .parse()
            .map_err(|error| Error::file(path, error))
    }

    /// Writes a trace file.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::write(path.as_ref(), self.to_string().as_bytes())
    }

    /// The id of the panel that the trace is for.
    pub fn panel_id(&self) -> &str {
        &self.panel_id
    }

    /// Each command with its data.
    pub fn commands(&self) -> Vec<(u8, Vec<u8>)> {
        let mut commands: Vec<(u8, Vec<u8>)> = Vec::new();
        for event in &self.events {
            match (event, commands.last_mut()) {
                (Event::Command(command), _) => commands.push((*command, Vec::new())),
                (Event::Data(bytes), Some((_, data))) => data.extend(bytes),
                _ => {}
            }
        }
        commands
    }
}

impl FromStr for Trace {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lines = text
            .lines()
            .map(|line| line.split('#').next().unwrap_or_default().trim());
        let mut lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty());
        let header = lines
            .next()
            .and_then(|(_, line)| line.split_once(char::is_whitespace));
        let Some(("panel", panel_id)) = header else {
            return Err(Error::Input(
                "a trace must start with a line like `panel 2in7-v2`".into(),
            ));
        };
        let mut has_command = false;
        let events = lines.map(|(number, line)| {
            let event = parse_event(line).and_then(|event| match event {
                Event::Data(_) if !has_command => Err("data needs a `cmd` line before it"),
                _ => Ok(event),
            });
            has_command |= matches!(event, Ok(Event::Command(_)));
            event.map_err(|remedy| {
                Error::Input(format!("line {number}, {}: {remedy}", quoted(line)))
            })
        });
        Ok(Self::new(
            panel_id.trim(),
            events.collect::<Result<_, _>>()?,
        ))
    }
}

fn parse_event(line: &str) -> Result<Event, &'static str> {
    let micros = |word: &str| {
        word.parse()
            .map(Duration::from_micros)
            .map_err(|_| "give a whole number of microseconds")
    };
    let byte = |word: &&str| {
        let plain = word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
        u8::from_str_radix(word, 16)
            .ok()
            .filter(|_| plain)
            .ok_or("write each byte as two hex digits")
    };
    match line.split_whitespace().collect::<Vec<_>>().as_slice() {
        ["reset", time] => micros(time).map(Event::Reset),
        ["delay", time] => micros(time).map(Event::Delay),
        ["cmd", command] => byte(command).map(Event::Command),
        ["data", bytes @ ..] => bytes
            .iter()
            .map(byte)
            .collect::<Result<_, _>>()
            .map(Event::Data),
        ["wait"] => Ok(Event::Wait),
        ["power-cycle"] => Ok(Event::PowerCycle),
        _ => Err("expected `reset N`, `delay N`, `cmd XX`, `data XX ...`, `wait` or `power-cycle`"),
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "panel {}", self.panel_id)?;
        for event in &self.events {
            match event {
                Event::Reset(time) => writeln!(f, "reset {}", time.as_micros())?,
                Event::Delay(time) => writeln!(f, "delay {}", time.as_micros())?,
                Event::Command(command) => writeln!(f, "cmd {command:02x}")?,
                Event::Data(bytes) => {
                    for line in bytes.chunks(BYTES_PER_LINE) {
                        f.write_str("data")?;
                        line.iter().try_for_each(|byte| write!(f, " {byte:02x}"))?;
                        writeln!(f)?;
                    }
                }
                Event::Wait => writeln!(f, "wait")?,
                Event::PowerCycle => writeln!(f, "power-cycle")?,
            }
        }
        Ok(())
    }
}
