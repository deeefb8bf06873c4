//! Reading and writing files, with errors that name them.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::problem::Error;

pub(crate) const MEGABYTE: u64 = 1_000_000;

pub(crate) fn read(path: &Path, limit_mb: u64) -> Result<Vec<u8>, Error> {
    let unreadable = |error| Error::file(path, format!("cannot read it ({error}); check the path"));
    let too_large = || {
        Error::file(
            path,
            format!("it is larger than the limit of {limit_mb} MB; split it up"),
        )
    };
    let file = File::open(path).map_err(unreadable)?;
    let limit = limit_mb * MEGABYTE;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit) {
        return Err(too_large());
    }
    // A pipe has no length to check beforehand.
    let mut bytes = Vec::new();
    file.take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > limit {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

/// Makes missing folders.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = std::fs::write(path, bytes).or_else(|_| {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        std::fs::write(path, bytes)
    });
    written.map_err(|error| unwritable(path, &error))
}

fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::file(
        path,
        format!("cannot write it ({error}); choose another path"),
    )
}

/// The old file stays until the new one is whole.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let draft = path.with_added_extension("new");
    let replace = || {
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        std::fs::rename(&draft, path)
    };
    replace().map_err(|error| unwritable(path, &error))
}

pub(crate) fn write_png(path: &Path, image: &image::RgbImage) -> Result<(), Error> {
    use image::codecs::png::{CompressionType, FilterType, PngEncoder};
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Fast, FilterType::Up);
    image
        .write_with_encoder(encoder)
        .map_err(|error| Error::file(path, error))?;
    write(path, &bytes)
}

/// Where the user's programs keep what they remember.
pub(crate) fn state_folder() -> Option<PathBuf> {
    let folder = |name| std::env::var_os(name).filter(|path| !path.is_empty());
    let state = folder("XDG_STATE_HOME").or_else(|| folder("LOCALAPPDATA"));
    let at_home = || Some(std::env::home_dir()?.join(".local").join("state"));
    Some(state.map(PathBuf::from).or_else(at_home)?.join("shelfink"))
}

/// The right to change a file. It ends when this is dropped, or the process is killed.
pub(crate) struct Lock(File);

impl Lock {
    pub fn if_free(path: &Path) -> Result<Option<Self>, Error> {
        let lock = Self::open(path)?;
        // Any other error means a network file system without locks.
        let is_taken = matches!(lock.0.try_lock(), Err(std::fs::TryLockError::WouldBlock));
        Ok((!is_taken).then_some(lock))
    }

    pub fn wait(path: &Path) -> Result<Self, Error> {
        if let Some(lock) = Self::if_free(path)? {
            return Ok(lock);
        }
        let _ = writeln!(
            std::io::stderr(),
            "Waiting for another run to finish with {}",
            path.display()
        );
        let lock = Self::open(path)?;
        lock.0.lock().map_err(|error| unwritable(path, &error))?;
        Ok(lock)
    }

    fn open(path: &Path) -> Result<Self, Error> {
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        let file = made.and_then(|()| File::create(path.with_added_extension("lock")));
        file.map(Self).map_err(|error| unwritable(path, &error))
    }
}

/// A file that is looked at again and again, which also works on a network share.
#[derive(Debug)]
pub(crate) struct Watched {
    pub path: PathBuf,
    read: Option<(SystemTime, u64)>,
    seen: Option<(SystemTime, u64)>,
}

impl Watched {
    pub fn new(path: &Path) -> Self {
        let now = stamp(path);
        Self {
            path: path.to_owned(),
            read: now,
            seen: now,
        }
    }

    /// Tells of a change once the file looks the same twice running, so not while it is being saved.
    pub fn has_changed(&mut self) -> bool {
        let now = stamp(&self.path);
        let is_steady = std::mem::replace(&mut self.seen, now) == now;
        is_steady && std::mem::replace(&mut self.read, now) != now
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
