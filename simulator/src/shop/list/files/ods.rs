//! OpenDocument spreadsheets, zipped (ODS) or flat (FODS).
//!
//! The library that reads Excel's files reads these too, but drops their currencies and cuts long
//! sheets short without an error.

use std::collections::HashSet;
use std::ops::Range;

use super::number_format::NumberFormat;
use super::sheet::{Cell, Sheet};
use super::xml::{Element, Step, Walker};
use crate::problem::Error;
use crate::shop::list::table::MAX_COLUMNS;

pub(super) fn is_spreadsheet(text: &str) -> bool {
    text.contains("urn:oasis:names:tc:opendocument")
}

pub(super) fn parse(text: &str) -> Result<Vec<Sheet>, Error> {
    let mut walker = Walker::new(text);
    let mut sheets = Vec::new();
    let mut hidden_styles = HashSet::new();
    let mut style = String::new();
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
                let mut sheet = Sheet::new(name, !hidden_styles.contains(style), &sheets);
                read_sheet(&mut walker, &mut sheet)?;
                sheets.push(sheet);
            }
            _ => {}
        }
    }
    Ok(sheets)
}

fn read_sheet(walker: &mut Walker<'_>, sheet: &mut Sheet) -> Result<(), Error> {
    let mut row = 0_u64;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) if element.name == "table-row" => {
                let repeats = element.number("number-rows-repeated").unwrap_or(1);
                put_rows(sheet, row, repeats, &read_row(walker)?);
                row = row.saturating_add(repeats as u64);
            }
            Step::Close(name) if name == "table" => break,
            _ => {}
        }
    }
    Ok(())
}

fn put_rows(sheet: &mut Sheet, first_row: u64, repeats: usize, cells: &[(Range<usize>, Cell)]) {
    for offset in (0..repeats as u64).take_while(|_| !cells.is_empty()) {
        for (columns, cell) in cells {
            if !columns
                .clone()
                .all(|column| sheet.put(first_row.saturating_add(offset), column, cell))
            {
                return;
            }
        }
    }
}

/// The filled cells, each with the columns that repeat it.
fn read_row(walker: &mut Walker<'_>) -> Result<Vec<(Range<usize>, Cell)>, Error> {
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
                    cells.push((start..end, cell));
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
        let other = || Cell::text(element.get("boolean-value").unwrap_or(shown));
        return element.get("date-value").map_or_else(other, Cell::date);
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
