//! The sender's memory of an access point's tags, which tell only a hash of their own making.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::file::{self, Lock};
use crate::problem::Error;
use crate::shop::journal::{self, Journal};
use crate::shop::send::mac::Mac;

/// What is known of one tag.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Entry {
    mac: String,
    pub receipt: Option<Receipt>,
    pub upload: Option<Upload>,
}

/// The last picture that the tag is known to have taken, and the hash that it then had.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Receipt {
    pub picture: String,
    pub hash: String,
}

/// A picture that has no receipt yet, and how the tag was listed just before.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Upload {
    pub picture: String,
    /// The name that the access point gave it. `None` while the upload is under way.
    pub file: Option<String>,
    pub file_before: String,
    pub hash_before: Option<String>,
    pub receipts_before: u64,
    /// When the tag had last asked for data, in Unix seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seen_before: Option<i64>,
    /// What it takes of the access point's flash until it is converted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bytes: Option<usize>,
}

impl journal::Entry for Entry {
    const WHAT: &str = "record of a tag";
    const REMEDY: &str = "choose another --record";

    fn key(&self) -> String {
        self.mac.clone()
    }
}

pub(super) struct Record(Journal<Entry>);

impl Record {
    /// Where the record of the access point at `url` is kept by default.
    pub fn usual_path(url: &str) -> Result<PathBuf, Error> {
        let homeless = || {
            Error::Input(
                "there is no home folder for the record of tags; give --record FILE".into(),
            )
        };
        let place = url.split_once("://").map_or(url, |(_, place)| place);
        let name = place.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "-");
        let name = format!("{}.jsonl", name.to_ascii_lowercase());
        Ok(file::state_folder().ok_or_else(homeless)?.join(name))
    }

    pub fn open(path: &Path, may_write: bool) -> Result<Self, Error> {
        // Two runs at once would each take the other's uploads for their own.
        let busy = || {
            Error::file(
                path,
                "another run is sending through this access point; wait for it to end",
            )
        };
        let lock = may_write.then(|| Lock::if_free(path)?.ok_or_else(busy));
        Journal::open(path, lock.transpose()?).map(Self)
    }

    pub fn get(&self, mac: Mac) -> Entry {
        let mac = mac.to_string();
        let known = self.0.get(&mac).cloned();
        known.unwrap_or(Entry {
            mac,
            ..Entry::default()
        })
    }

    pub fn set(&mut self, entry: &Entry) -> Result<(), Error> {
        let is_blank = entry.receipt.is_none() && entry.upload.is_none();
        match is_blank && self.0.get(&entry.mac).is_none() {
            true => Ok(()),
            false => self.0.set(entry.clone()),
        }
    }
}
