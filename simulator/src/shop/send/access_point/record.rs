//! The sender's memory of an access point's tags, which tell only a hash of their own making.
//!
//! The file has a JSON object a line, and a tag's last line counts. Lines are only added, so a run
//! that is cut off loses at most the line under way.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::listing::Mac;
use crate::problem::Error;

const VERSION: u64 = 1;
/// When the file has this many lines for each tag, it is written anew.
const MAX_LINES_A_TAG: usize = 8;

/// What is known of one tag.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Entry {
    pub receipt: Option<Receipt>,
    pub upload: Option<Upload>,
}

/// The last picture that the tag is known to have taken, and the hash that it then had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Receipt {
    pub picture: String,
    pub hash: String,
}

/// A picture that has no receipt yet, and how the tag was listed just before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Upload {
    pub picture: String,
    /// The name that the access point gave it. `None` while the upload is under way.
    pub file: Option<String>,
    pub file_before: String,
    pub hash_before: Option<String>,
    pub receipts_before: u64,
}

impl Entry {
    fn to_line(&self, mac: Mac) -> String {
        let receipt = self.receipt.as_ref();
        let upload = self.upload.as_ref().map(|upload| {
            json!({
                "picture": upload.picture,
                "file": upload.file,
                "file_before": upload.file_before,
                "hash_before": upload.hash_before,
                "receipts_before": upload.receipts_before,
            })
        });
        let line = json!({
            "version": VERSION,
            "mac": mac.to_string(),
            "receipt": receipt.map(|receipt| json!({"picture": receipt.picture, "hash": receipt.hash})),
            "upload": upload,
        });
        format!("{line}\n")
    }

    fn read(line: &Value) -> Self {
        let text = |value: &Value| value.as_str().map(String::from);
        let receipt = |receipt: &Value| {
            Some(Receipt {
                picture: text(&receipt["picture"])?,
                hash: text(&receipt["hash"])?,
            })
        };
        let upload = |upload: &Value| {
            Some(Upload {
                picture: text(&upload["picture"])?,
                file: text(&upload["file"]),
                file_before: text(&upload["file_before"])?,
                hash_before: text(&upload["hash_before"]),
                receipts_before: upload["receipts_before"].as_u64()?,
            })
        };
        Self {
            receipt: receipt(&line["receipt"]),
            upload: upload(&line["upload"]),
        }
    }
}

pub(super) struct Record {
    path: PathBuf,
    entries: BTreeMap<Mac, Entry>,
    /// `None` on a dry run.
    file: Option<File>,
    /// Held until the run ends.
    _lock: Option<File>,
}

impl Record {
    /// Where the record of the access point at `url` is kept by default.
    pub fn usual_path(url: &str) -> Result<PathBuf, Error> {
        let folder = |name| std::env::var_os(name).filter(|path| !path.is_empty());
        let state = folder("XDG_STATE_HOME").or_else(|| folder("LOCALAPPDATA"));
        let at_home = || Some(std::env::home_dir()?.join(".local").join("state"));
        let state = state.map(PathBuf::from).or_else(at_home).ok_or_else(|| {
            Error::Input(
                "there is no home folder for the record of tags; give --record FILE".into(),
            )
        })?;
        let place = url.split_once("://").map_or(url, |(_, place)| place);
        let name = place.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "-");
        let name = format!("{}.jsonl", name.to_ascii_lowercase());
        Ok(state.join("shelfink").join(name))
    }

    pub fn open(path: &Path, may_write: bool) -> Result<Self, Error> {
        let lock = may_write.then(|| lock(path)).transpose()?;
        let text = match std::fs::read(path) {
            Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            Err(error) => return Err(unusable(path, error)),
        };
        let mut record = Self {
            path: path.to_owned(),
            entries: read_lines(path, &text)?,
            file: None,
            _lock: lock,
        };
        if may_write {
            let is_long = text.lines().count() > MAX_LINES_A_TAG * record.entries.len();
            if is_long || !text.ends_with('\n') {
                record.rewrite().map_err(|error| unusable(path, error))?;
            }
            let file = File::options().append(true).open(path);
            record.file = Some(file.map_err(|error| unusable(path, error))?);
        }
        Ok(record)
    }

    pub fn get(&self, mac: Mac) -> Entry {
        self.entries.get(&mac).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, mac: Mac, entry: &Entry) -> Result<(), Error> {
        if self.get(mac) == *entry {
            return Ok(());
        }
        self.entries.insert(mac, entry.clone());
        let Some(file) = &mut self.file else {
            return Ok(());
        };
        let written = file.write_all(entry.to_line(mac).as_bytes());
        written.map_err(|error| unusable(&self.path, error))
    }

    /// The old file stays until the new one is whole.
    fn rewrite(&self) -> std::io::Result<()> {
        let lines = self.entries.iter().map(|(&mac, entry)| entry.to_line(mac));
        let draft = self.path.with_added_extension("new");
        let mut file = File::create(&draft)?;
        file.write_all(lines.collect::<String>().as_bytes())?;
        file.sync_all()?;
        std::fs::rename(draft, &self.path)
    }
}

/// Two runs at once would each take the other's uploads for their own.
fn lock(path: &Path) -> Result<File, Error> {
    let folder = path.parent().unwrap_or(path);
    std::fs::create_dir_all(folder).map_err(|error| unusable(path, error))?;
    let file = File::create(path.with_added_extension("lock"));
    let file = file.map_err(|error| unusable(path, error))?;
    match file.try_lock() {
        Err(std::fs::TryLockError::WouldBlock) => Err(Error::file(
            path,
            "another run is sending through this access point; wait for it to end",
        )),
        // Some network file systems have no locks.
        _ => Ok(file),
    }
}

fn read_lines(path: &Path, text: &str) -> Result<BTreeMap<Mac, Entry>, Error> {
    const LINE_START: &str = "{\"version\":";
    let mut entries = BTreeMap::new();
    for (number, text) in (1..).zip(text.split_inclusive('\n')) {
        let line: Value = serde_json::from_str(text).unwrap_or_default();
        let mac = Mac::parse(line["mac"].as_str().unwrap_or_default());
        let starts_well = text.starts_with(LINE_START) || LINE_START.starts_with(text);
        let is_cut_off = starts_well && !text.ends_with('\n');
        match (line["version"].as_u64(), mac) {
            (Some(VERSION), Ok(mac)) => _ = entries.insert(mac, Entry::read(&line)),
            (None, _) if is_cut_off => {}
            (Some(version), _) if version > VERSION => {
                return Err(Error::file(
                    path,
                    "a later release wrote it; update shelfink",
                ));
            }
            _ => {
                let cause = format!("line {number} is no record of a tag");
                return Err(unusable(path, cause));
            }
        }
    }
    Ok(entries)
}

fn unusable(path: &Path, cause: impl std::fmt::Display) -> Error {
    let message = format!("cannot keep the record of tags here ({cause}); choose another --record");
    Error::file(path, message)
}
