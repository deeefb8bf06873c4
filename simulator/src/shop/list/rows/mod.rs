//! From records to products. Each row is read by itself, and then seen beside the others.

mod content;
mod dates;
mod noise;
mod offers;
mod prices;
mod repeats;
mod shape;
mod texts;
pub(super) mod unit_price;
mod units;
pub(super) mod variants;

use content::ContentReader;
use dates::DateReader;
use prices::PriceReader;
use shape::Shape;
use texts::TextReader;

use super::cells::Format;
use super::columns::{Columns, marks};
use super::row::ListRow;
use super::table::Table;
use super::{ColumnRole, Findings, ListOptions};
use crate::problem::Error;

/// The rows of a table, read with one choice of columns.
pub(super) struct Reading {
    /// One for each record.
    pub rows: Vec<ListRow>,
    /// That of the price column.
    pub format: Format,
    pub findings: Findings,
}

pub(super) fn read(
    table: &Table,
    columns: &Columns,
    options: &ListOptions,
    mut findings: Findings,
) -> Result<Reading, Error> {
    let records = columns.records(table);
    let now = options.clock.now();
    let formats = marks::formats(table, columns, options, &mut findings)?;
    let format = formats[&ColumnRole::Price];
    let texts = TextReader::new(columns, options);
    let dates = DateReader::new(columns, records, options, &mut findings);
    let prices = PriceReader::new(columns, formats, records, now);
    let mut contents = ContentReader::new(columns, format, records, options);
    let shape = Shape::of(table, columns, options);

    let mut rows = Vec::with_capacity(records.len());
    for (number, record) in (1..).zip(records) {
        let mut row = texts.read(number, record);
        dates.read(record, &mut row)?;
        row.is_out_of_period = !row.period.contains(now);
        let basis = prices.read(record, &mut row).unwrap_or_else(|problem| {
            row.problems.push(problem);
            None
        });
        prices.read_conditions(record, basis, &mut row);
        texts.read_barcode(record, &mut row);
        contents.read(record, basis, &mut row);
        if row.name.is_empty() && row.price.is_some() {
            row.warn("name-missing", "the row has no name");
        }
        if let Some(shape) = &shape {
            shape.check(record, number == records.len(), &mut row);
        }
        rows.push(row);
    }
    noise::skip(table, columns, &mut rows);
    variants::tell_apart(records, columns, &mut rows, &mut findings);
    repeats::check_barcodes(&mut rows);
    contents.sum_up(&mut rows, &mut findings);
    repeats::say_once(&mut rows, &mut findings);
    Ok(Reading {
        rows,
        format,
        findings,
    })
}
