//! The folder in which a desktop tag outlasts a restart: `flash.bin`, and its `id`.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use shelfink_widgets::tag;

use super::flash::{self, Flash};
use crate::problem::Error;

/// A folder that no other tag is using.
#[derive(Debug)]
pub(super) struct StateFolder {
    path: PathBuf,
    _lock: File,
}

impl StateFolder {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let failed = |error| unusable(path, error);
        std::fs::create_dir_all(path).map_err(failed)?;
        let lock = File::create(path.join("lock")).map_err(failed)?;
        match lock.try_lock() {
            Ok(()) => Ok(Self {
                path: path.to_owned(),
                _lock: lock,
            }),
            Err(TryLockError::WouldBlock) => Err(Error::file(
                path,
                "another tag is running on it; stop that, or give each tag a folder of its own",
            )),
            Err(TryLockError::Error(error)) => Err(failed(error)),
        }
    }

    /// The id that the tag last ran with.
    pub fn id(&self) -> Result<Option<String>, Error> {
        match std::fs::read_to_string(self.path.join("id")) {
            Ok(text) => Ok(Some(text.trim_end_matches(['\r', '\n']).to_owned())),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(unusable(&self.path, error)),
        }
    }

    pub fn keep_id(&self, id: &str) -> Result<(), Error> {
        self.write_whole("id", format!("{id}\n").as_bytes())
    }

    /// The flash, and the longest message that it takes: `wanted_bytes` if that is given, and else
    /// what it was made for, or `usual_bytes` if it is new.
    pub fn flash(
        &self,
        wanted_bytes: Option<usize>,
        usual_bytes: usize,
    ) -> Result<(Flash, usize), Error> {
        const NAME: &str = "flash.bin";
        let path = self.path.join(NAME);
        let failed = |error| unusable(&self.path, error);
        if !path.try_exists().map_err(failed)? {
            self.write_whole(NAME, &flash::blank(wanted_bytes.unwrap_or(usual_bytes)))?;
        }
        let file = File::options().read(true).write(true).open(&path);
        let file = file.map_err(failed)?;
        let bytes = file.metadata().map_err(failed)?.len() as usize;
        let capacity_bytes = tag::inbox_bytes(bytes);
        // With slots of another size, the older of the two labels might be the one that is found.
        if wanted_bytes.is_some_and(|wanted_bytes| wanted_bytes != capacity_bytes) {
            let cause = format!(
                "it was made for a capacity of {capacity_bytes} bytes; keep that, or choose another folder"
            );
            return Err(Error::file(&path, cause));
        }
        Ok((Flash::new(file, bytes), capacity_bytes))
    }

    /// A kill leaves the old file or the new one, and never a part.
    fn write_whole(&self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let draft = self.path.join("draft");
        let written = std::fs::write(&draft, bytes);
        let renamed = written.and_then(|()| std::fs::rename(draft, self.path.join(name)));
        renamed.map_err(|error| unusable(&self.path, error))
    }
}

fn unusable(path: &Path, error: io::Error) -> Error {
    let cause = format!("cannot keep the tag's state there ({error}); choose another folder");
    Error::file(path, cause)
}
