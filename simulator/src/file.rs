//! Reading and writing files, with errors that name them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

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
    written.map_err(|error| {
        Error::file(
            path,
            format!("cannot write it ({error}); choose another path"),
        )
    })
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
