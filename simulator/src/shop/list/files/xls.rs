//! Excel's binary workbooks, from before 2007. Their number formats are not read.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsOptions};

use super::number_format::NumberFormat;
use super::sheet::{Cell, Sheet};
use crate::problem::Error;

/// All that the format has room for in a sheet.
const MAX_CELLS: usize = 65_536 * 256;

fn unreadable(error: impl Display) -> Error {
    Error::Input(format!(
        "it is a damaged or password-protected Excel file ({error}); save it as plain XLSX or CSV"
    ))
}

pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
    let plain = NumberFormat::default();
    let mut sheets = Vec::new();
    for listed in workbook.sheets_metadata().to_vec() {
        if listed.typ != SheetType::WorkSheet {
            continue;
        }
        let mut sheet = Sheet::new(
            &listed.name,
            listed.visible == SheetVisible::Visible,
            &sheets,
        );
        let range = workbook.worksheet_range(&listed.name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let cell = match value {
                Data::Int(number) => plain.show(*number as f64),
                Data::Float(number) => plain.show(*number),
                Data::DateTime(date) => {
                    Cell::from_excel(&DataRef::DateTime(*date), |number| plain.show(number))
                }
                other => Cell::text(other),
            };
            sheet.put(u64::from(top) + row as u64, left as usize + column, &cell);
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}
