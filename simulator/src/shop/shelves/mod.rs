//! A shop that remembers its tags, so that none is left with a wrong or stale price.
//!
//! | Module | Job |
//! |---|---|
//! | `pairings` | Which tag shows which product, in a file that people may edit |
//! | `products` | Finding a product's row by its article number or barcode |
//! | `assign` | What each tag should show, by the list, the pairings and the memory |
//! | `memory` | What each tag was last given, and each product's accepted prices |
//! | `limits` | Which changes wait for a person's word |
//! | `run` | Sending all that |
//! | `status` | What the tags show, against what they should |

mod assign;
mod limits;
mod memory;
mod pairings;
mod products;
mod run;
mod status;

use std::path::{Path, PathBuf};

pub(crate) use limits::Limits;
pub(crate) use memory::Memory;
pub(crate) use products::Products;
pub(crate) use status::{State, Status};

/// The files beside a shop file, and the limits that it sets.
#[derive(Clone, Debug)]
pub(crate) struct Shop {
    pub file: PathBuf,
    pub limits: Limits,
}

impl Shop {
    pub fn new(file: &Path) -> Self {
        Self {
            file: file.to_owned(),
            limits: Limits::default(),
        }
    }

    pub fn pairings_path(&self) -> PathBuf {
        self.file.with_extension("pairs.csv")
    }

    pub fn memory_path(&self) -> PathBuf {
        self.file.with_extension("memory.jsonl")
    }
}
