//! Excel's "XML Spreadsheet 2003", which many tills and shop systems still write.

use std::collections::HashMap;

use super::number_format::NumberFormat;
use super::sheet::{Cell, Sheet};
use super::xml::{Element, Step, Walker};
use crate::problem::Error;

type Formats = HashMap<String, NumberFormat>;

pub(super) fn parse(text: &str) -> Result<Vec<Sheet>, Error> {
    let mut walker = Walker::new(text);
    let mut sheets = Vec::new();
    let mut formats = Formats::new();
    let mut style = String::new();
    while let Some(step) = walker.step()? {
        let Step::Open(element) = step else { continue };
        match element.name.as_str() {
            "Style" => style = element.get("ID").unwrap_or_default().to_owned(),
            "NumberFormat" => {
                let format = match element.get("Format").unwrap_or_default() {
                    "Percent" => NumberFormat::percent(),
                    "Euro Currency" => NumberFormat::with_literal("€"),
                    code => NumberFormat::from_code(code),
                };
                formats.insert(style.clone(), format);
            }
            "Worksheet" => {
                let mut sheet = Sheet::new(element.get("Name").unwrap_or_default(), true, &sheets);
                read_sheet(&mut walker, &mut sheet, &formats)?;
                sheets.push(sheet);
            }
            _ => {}
        }
    }
    Ok(sheets)
}

/// A row or a cell follows the one before it, unless it has an index, which counts from 1.
fn position(element: &Element, next: usize) -> usize {
    let index = element.number("Index");
    index.map_or(next, |index| index.saturating_sub(1))
}

fn read_sheet(walker: &mut Walker<'_>, sheet: &mut Sheet, formats: &Formats) -> Result<(), Error> {
    let plain = NumberFormat::default();
    let mut next_row = 0;
    let mut next_column = 0;
    let mut row = 0;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) if element.name == "Row" => {
                row = position(&element, next_row);
                next_row = row.saturating_add(1);
                next_column = 0;
            }
            Step::Open(element) if element.name == "Cell" => {
                let column = position(&element, next_column);
                let merged = element.number("MergeAcross").unwrap_or(0);
                next_column = column.saturating_add(merged).saturating_add(1);
                let format = element.get("StyleID").and_then(|id| formats.get(id));
                let cell = read_cell(walker, format.unwrap_or(&plain))?;
                sheet.put(row as u64, column, &cell);
            }
            Step::Close(name) if name == "Worksheet" => break,
            _ => {}
        }
    }
    Ok(())
}

/// Reads to the cell's end. A comment has data too, but one level further down.
fn read_cell(walker: &mut Walker<'_>, format: &NumberFormat) -> Result<Cell, Error> {
    let mut text = String::new();
    let mut is_number = false;
    let mut is_in_data = false;
    let mut depth = 0;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) => {
                if depth == 0 {
                    is_in_data = element.name == "Data";
                    is_number |= element.get("Type") == Some("Number");
                }
                depth += 1;
            }
            Step::Text(part) if is_in_data && depth > 0 => text.push_str(&part),
            Step::Text(_) => {}
            Step::Close(_) if depth == 0 => break,
            Step::Close(_) => depth -= 1,
        }
    }
    Ok(match text.trim().parse() {
        Ok(number) if is_number => format.show(number),
        _ => Cell::text(text),
    })
}
