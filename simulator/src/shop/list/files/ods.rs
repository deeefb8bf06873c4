//! OpenDocument spreadsheets, zipped (ODS) or flat (FODS).
//!
//! The library that reads Excel's files reads these too, but drops their currencies and cuts long
//! sheets short without an error.

use std::collections::HashSet;

use super::number_format::NumberFormat;
use super::sheet::{Cell, Sheet};
use super::xml::{Element, Step, Walker};
use crate::problem::Error;
use crate::shop::list::table::MAX_COLUMNS;

/// A few bytes can repeat a cell without end, so the bytes that repeats stand for are limited.
const MAX_CELL_MB: usize = 500;
/// What a cell takes in memory beside its text.
const CELL_OVERHEAD_BYTES: usize = 8;

pub(super) fn is_spreadsheet(text: &str) -> bool {
    text.contains("urn:oasis:names:tc:opendocument")
}

pub(super) fn parse(text: &str) -> Result<Vec<Sheet>, Error> {
    let mut walker = Walker::new(text);
    let mut sheets = Vec::new();
    let mut hidden_styles = HashSet::new();
    let mut style = String::new();
    let mut bytes_left = MAX_CELL_MB * 1_000_000;
    while let Some(step) = walker.step()? {
        let Step::Open(element) = step else { continue };
        match element.name.as_str() {
            "style" => style = element.get("name").unwrap_or_default().to_owned(),
            "table-properties" if element.get("display") == Some("false") => {
                hidden_styles.insert(style.clone());
            }
            "table" => {
                let style = element.get("style-name").unwrap_or_default();
                let name = element.get("name").unwrap_or_default();
                let mut sheet = Sheet::new(name, !hidden_styles.contains(style));
                read_sheet(&mut walker, &mut sheet, &mut bytes_left)?;
                sheets.push(sheet);
            }
            _ => {}
        }
    }
    Ok(sheets)
}

fn read_sheet(
    walker: &mut Walker<'_>,
    sheet: &mut Sheet,
    bytes_left: &mut usize,
) -> Result<(), Error> {
    let mut row = 0_u64;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) if element.name == "table-row" => {
                let repeats = element.number("number-rows-repeated").unwrap_or(1);
                let cells = read_row(walker, bytes_left)?;
                if let Some((last_column, _)) = cells.last() {
                    let text_bytes: usize = cells.iter().map(|(_, cell)| cell.text.len()).sum();
                    let row_bytes = text_bytes + (last_column + 1) * CELL_OVERHEAD_BYTES;
                    spend(bytes_left, row_bytes.saturating_mul(repeats))?;
                    put_rows(sheet, row, repeats, &cells);
                }
                row = row.saturating_add(repeats as u64);
            }
            Step::Close(name) if name == "table" => break,
            _ => {}
        }
    }
    Ok(())
}

fn put_rows(sheet: &mut Sheet, first_row: u64, repeats: usize, cells: &[(usize, Cell)]) {
    for offset in 0..repeats as u64 {
        for (column, cell) in cells {
            if !sheet.put(first_row.saturating_add(offset), *column, cell) {
                return;
            }
        }
    }
}

fn spend(bytes_left: &mut usize, bytes: usize) -> Result<(), Error> {
    *bytes_left = bytes_left.checked_sub(bytes).ok_or_else(|| {
        Error::Input(format!(
            "its cells hold more than the limit of {MAX_CELL_MB} MB; save the list as CSV"
        ))
    })?;
    Ok(())
}

/// The filled cells, with their columns.
fn read_row(walker: &mut Walker<'_>, bytes_left: &mut usize) -> Result<Vec<(usize, Cell)>, Error> {
    let mut cells = Vec::new();
    let mut column = 0;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) if element.name.ends_with("table-cell") => {
                let repeats = element.number("number-columns-repeated").unwrap_or(1);
                let cell = cell(&element, &shown_text(walker)?);
                // One column too many is enough for the sheet to name the limit.
                let end = repeats.saturating_add(column).min(MAX_COLUMNS + 1);
                let start = column.min(MAX_COLUMNS);
                if !cell.text.is_empty() && start < end {
                    spend(bytes_left, cell.text.len().saturating_mul(end - start - 1))?;
                    cells.extend((start..end).map(|column| (column, cell.clone())));
                }
                column = end;
            }
            Step::Close(name) if name == "table-row" => break,
            _ => {}
        }
    }
    Ok(cells)
}

/// Reads to the cell's end. Comments and drawings are no part of its text.
fn shown_text(walker: &mut Walker<'_>) -> Result<String, Error> {
    let mut text = String::new();
    let mut depth = 0;
    let mut is_in_paragraph = false;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) => {
                if depth == 0 {
                    is_in_paragraph = element.name == "p";
                }
                let is_gap = matches!(element.name.as_str(), "p" | "s" | "tab" | "line-break");
                if is_in_paragraph && is_gap && !text.is_empty() {
                    text.push(' ');
                }
                depth += 1;
            }
            Step::Text(part) if is_in_paragraph && depth > 0 => text.push_str(&part),
            Step::Text(_) => {}
            Step::Close(_) if depth == 0 => break,
            Step::Close(_) => depth -= 1,
        }
    }
    Ok(text)
}

fn cell(element: &Element, shown: &str) -> Cell {
    let stored = element.get("value").and_then(|value| value.parse().ok());
    let Some(number) = stored else {
        let date = element.get("date-value");
        let other = date.or(element.get("boolean-value"));
        return Cell::text(other.unwrap_or(shown));
    };
    // A formula that failed has the value 0, and shows its error.
    if shown.starts_with("Err:") || (shown.starts_with('#') && !shown.ends_with('#')) {
        return Cell::text(shown);
    }
    let is_padded = shown.starts_with('0') && shown.bytes().all(|digit| digit.is_ascii_digit());
    let format = if element.get("value-type") == Some("percentage") {
        NumberFormat::percent()
    } else if is_padded {
        NumberFormat::from_code(&"0".repeat(shown.len()))
    } else {
        let is_numeric = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,-".contains(c);
        let around = shown.trim_matches(is_numeric);
        match element.get("currency") {
            Some(code) if !around.contains('/') => NumberFormat::with_literal(code),
            _ => NumberFormat::with_literal(around),
        }
    };
    format.show(number)
}
