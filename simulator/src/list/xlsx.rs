//! Excel workbooks.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::table::{Record, Table};
use crate::file::MEGABYTE;
use crate::problem::{Error, quoted};

const MAX_UNPACKED_MB: u64 = 500;

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::Input(format!(
        "it is no readable XLSX workbook ({error}); save it again as XLSX or CSV"
    ))
}

/// Reads the named sheet, or the first visible one with content, and says which.
pub(super) fn parse(bytes: &[u8], wanted: Option<&str>) -> Result<(Table, String), Error> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .cloned()
        .collect();
    let names = sheets
        .iter()
        .map(|sheet| quoted(&sheet.name))
        .collect::<Vec<_>>()
        .join(", ");
    for sheet in &sheets {
        if wanted.map_or(sheet.visible == SheetVisible::Visible, |wanted| {
            wanted.eq_ignore_ascii_case(&sheet.name)
        }) {
            let table = read_sheet(&mut workbook, &sheet.name)?;
            if !table.records.is_empty() {
                let others = if sheets.len() > 1 {
                    format!(" of {names}")
                } else {
                    String::new()
                };
                return Ok((
                    table,
                    format!("sheet {}{others} (--sheet)", quoted(&sheet.name)),
                ));
            }
        }
    }
    Err(Error::Input(format!(
        "no such sheet has any rows; choose one of {names} with --sheet"
    )))
}

/// The sizes that an archive declares may be false, so this unpacks it.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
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

/// Goes cell by cell, since one stray cell far away would make a whole range huge.
fn read_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Table, Error> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut table, mut record) = (Table::default(), Record::default());
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (text, is_number) = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(number) => (number.to_string(), true),
            DataRef::Float(number) => (number.to_string(), true),
            DataRef::SharedString(text) => ((*text).to_owned(), false),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                (text.clone(), false)
            }
            DataRef::Bool(value) => (value.to_string(), false),
            // As a date it cannot pass for a price, which its serial number would.
            DataRef::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                (format!("{year:04}-{month:02}-{day:02}"), false)
            }
            DataRef::DateTime(_) => ("#DATE".into(), false),
            DataRef::Error(error) => (error.to_string(), false),
        };
        let (row, column) = cell.get_position();
        if u64::from(row) + 1 != record.line {
            table.push(std::mem::replace(
                &mut record,
                Record::new(u64::from(row) + 1),
            ))?;
        }
        if record.len() > column as usize {
            return Err(damaged("its cells are out of order"));
        }
        while record.len() < column as usize {
            record.push("", false)?;
        }
        record.push(&text, is_number)?;
    }
    table.push(record)?;
    Ok(table)
}
