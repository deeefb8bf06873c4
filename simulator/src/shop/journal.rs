//! A file of entries that survives a kill at any moment.
//!
//! It has a JSON object a line, each with its `version`, and the last line for a key counts. Lines
//! are only added, so a run that is cut off loses at most the line under way.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::file::{self, Lock};
use crate::problem::Error;

const VERSION: u64 = 1;
/// When the file has this many lines for each key, it is written anew.
const MAX_LINES_A_KEY: usize = 8;
const LINE_START: &str = "{\"version\":";

pub(crate) trait Entry: Clone + PartialEq + Serialize + DeserializeOwned {
    /// What a line is, as in "line 3 is no record of a tag".
    const WHAT: &str;
    /// What to do about a file that cannot be used.
    const REMEDY: &str;

    fn key(&self) -> String;
}

pub(crate) struct Journal<E> {
    path: PathBuf,
    entries: BTreeMap<String, E>,
    /// `None` if changes are not saved.
    writer: Option<(File, Lock)>,
}

impl<E: Entry> Journal<E> {
    /// Without the file's lock, changes are not saved.
    pub fn open(path: &Path, lock: Option<Lock>) -> Result<Self, Error> {
        let mut journal = Self {
            path: path.to_owned(),
            entries: BTreeMap::new(),
            writer: None,
        };
        let text = match std::fs::read(path) {
            Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            Err(error) => return Err(journal.unusable(error)),
        };
        for (number, line) in (1..).zip(text.split_inclusive('\n')) {
            journal.read_line(number, line)?;
        }
        if let Some(lock) = lock {
            let is_long = text.lines().count() > MAX_LINES_A_KEY * journal.entries.len();
            if is_long || !text.ends_with('\n') {
                let lines: String = journal.entries.values().map(to_line).collect();
                file::replace(path, lines.as_bytes())?;
            }
            let file = File::options().append(true).open(path);
            journal.writer = Some((file.map_err(|error| journal.unusable(error))?, lock));
        }
        Ok(journal)
    }

    fn read_line(&mut self, number: usize, line: &str) -> Result<(), Error> {
        // After a power cut, a file may have zeros where its last lines were to be.
        let text = line.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{FEFF}'));
        let value: Value = serde_json::from_str(text).unwrap_or_default();
        let starts_well = text.starts_with(LINE_START) || LINE_START.starts_with(text);
        let is_cut_off = starts_well && (!line.ends_with('\n') || line.contains('\0'));
        match (value["version"].as_u64(), E::deserialize(&value)) {
            (Some(VERSION), Ok(entry)) => _ = self.entries.insert(entry.key(), entry),
            (None, _) if is_cut_off || text.is_empty() => {}
            (Some(version), _) if version > VERSION => {
                return Err(Error::file(
                    &self.path,
                    "a later release wrote it; update shelfink",
                ));
            }
            _ => return Err(self.unusable(format!("line {number} is no {}", E::WHAT))),
        }
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<&E> {
        self.entries.get(key)
    }

    pub fn entries(&self) -> impl Iterator<Item = &E> {
        self.entries.values()
    }

    pub fn set(&mut self, entry: E) -> Result<(), Error> {
        let key = entry.key();
        if self.get(&key) == Some(&entry) {
            return Ok(());
        }
        if let Some((file, _)) = &mut self.writer {
            let written = file.write_all(to_line(&entry).as_bytes());
            written.map_err(|error| self.unusable(error))?;
        }
        self.entries.insert(key, entry);
        Ok(())
    }

    /// Makes what was set outlast a power cut too.
    pub fn sync(&self) -> Result<(), Error> {
        let synced = self
            .writer
            .as_ref()
            .map_or(Ok(()), |(file, _)| file.sync_data());
        synced.map_err(|error| self.unusable(error))
    }

    fn unusable(&self, cause: impl std::fmt::Display) -> Error {
        Error::file(
            &self.path,
            format!("cannot use it ({cause}); {}", E::REMEDY),
        )
    }
}

fn to_line(entry: &impl Serialize) -> String {
    let mut line = Map::from_iter([("version".to_owned(), VERSION.into())]);
    if let Ok(Value::Object(fields)) = serde_json::to_value(entry) {
        line.extend(fields);
    }
    format!("{}\n", Value::Object(line))
}
