//! The ZIP archive around an XLSX or ODS workbook.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::file::MEGABYTE;
use crate::problem::Error;

const MAX_UNPACKED_MB: u64 = 500;

pub(super) fn damaged(error: impl Display) -> Error {
    Error::Input(format!(
        "it is no readable XLSX or ODS workbook ({error}); save it again as XLSX or CSV"
    ))
}

/// The sizes that an archive declares may be false, so this unpacks it.
pub(super) fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MAX_UNPACKED_MB * MEGABYTE;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = if part.size() > left {
            part.size()
        } else {
            io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?
        };
        left = left.checked_sub(size).ok_or_else(|| {
            Error::Input(format!(
                "it unpacks to more than the limit of {MAX_UNPACKED_MB} MB; save the list as CSV"
            ))
        })?;
    }
    Ok(())
}

/// The XML of the sheets, if the archive is an OpenDocument file.
pub(super) fn ods_content(bytes: &[u8]) -> Result<Option<String>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let Ok(part) = archive.by_name("content.xml") else {
        return Ok(None);
    };
    io::read_to_string(part).map(Some).map_err(damaged)
}
