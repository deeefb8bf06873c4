//! Excel workbooks.

use std::io::Cursor;
use std::ops::RangeInclusive;

use calamine::{Reader, SheetType, SheetVisible, Style, Xlsx};

use super::number_format::NumberFormat;
use super::sheet::{Cell, Sheet};
use super::zipped::damaged;
use crate::problem::Error;

/// These built-in formats show the currency of whichever machine opens the file.
const LOCAL_CURRENCY_FORMATS: RangeInclusive<u32> = 5..=8;
const LOCAL_ACCOUNTING_FORMATS: RangeInclusive<u32> = 41..=44;

pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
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
        let mut cells = workbook
            .worksheet_cells_reader(&listed.name)
            .map_err(damaged)?;
        let formats: Vec<_> = cells.styles().iter().map(number_format).collect();
        let plain = NumberFormat::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = formats.get(style).unwrap_or(&plain);
            let content = Cell::from_excel(cell.get_value(), |number| format.show(number));
            let (row, column) = cell.get_position();
            if !sheet.put(row.into(), column as usize, &content) {
                break;
            }
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn number_format(style: &Style) -> NumberFormat {
    let Some(format) = &style.number_format else {
        return NumberFormat::default();
    };
    let is_local = format.format_id.is_some_and(|id| {
        LOCAL_CURRENCY_FORMATS.contains(&id) || LOCAL_ACCOUNTING_FORMATS.contains(&id)
    });
    // Unless the file spells such a format out, the library fills in a bare dollar sign.
    let is_spelled_out = format.format_code.contains("\"$\"") || !format.format_code.contains('$');
    if is_local && !is_spelled_out && !format.format_code.contains("[$") {
        return NumberFormat::default();
    }
    NumberFormat::from_code(&format.format_code)
}
