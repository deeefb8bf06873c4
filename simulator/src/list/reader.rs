use std::path::Path;

use super::columns::Columns;
use super::options::{ColumnRole, ListOptions};
use super::row::{ListRow, RowReader};
use super::shape::Shape;
use super::table::{Record, Table};
use super::{delimited, headers, marks, text, xlsx};
use crate::file;
use crate::problem::Error;

const MAX_FILE_MB: u64 = 200;
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const OLD_EXCEL_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

/// The products of a CSV, TSV or XLSX file.
///
/// ```
/// use shelfink_simulator::{ListOptions, PriceList};
///
/// let list = PriceList::parse(b"Name;Price;EAN\nRye bread;3,29;2001234000017\n", &ListOptions::default())?;
/// assert_eq!(list.rows[0].price.map(|price| price.minor()), Some(329));
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PriceList {
    /// Every data row, sound or not.
    pub rows: Vec<ListRow>,
    /// How the file was read, each with the flag that overrides it.
    pub guesses: Vec<String>,
}

impl PriceList {
    /// Reads a file.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse), and if the file is unreadable or above 200 MB.
    pub fn open(path: impl AsRef<Path>, options: &ListOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::parse(&file::read(path, MAX_FILE_MB)?, options)
            .map_err(|error| Error::file(path, error))
    }

    /// Reads a file's content. A bad row is no error: it gets its own problems.
    ///
    /// # Errors
    /// If the content is no price list, exceeds a limit, or leaves the name column, the price
    /// column, the decimal mark or the currency in doubt.
    pub fn parse(bytes: &[u8], options: &ListOptions) -> Result<Self, Error> {
        let mut guesses = Vec::new();
        let table = read_table(bytes, options, &mut guesses)?;
        if table.records.is_empty() {
            return Err(Error::Input("it is empty; export the list again".into()));
        }
        let columns = Columns::find(&table, options)?;
        let header = columns.header.map(|index| &table.records[index]);
        let records = &table.records[columns.header.map_or(0, |index| index + 1)..];
        check_columns(records, header, &columns)?;
        if let Some(header) = header {
            columns.check_promo(header, records, options)?;
            guesses.push(format!("header on line {} (--no-header)", header.line));
        }
        guesses.push(columns.describe(&table));
        let formats = marks::formats(records, header, &columns, options, &mut guesses)?;

        let shape = table
            .delimiter
            .map(|delimiter| Shape::of(records, header, delimiter, &columns, options));
        let headed_unit = || headers::unit(columns.cell(header?, ColumnRole::Size));
        let size_unit = options.size_unit.or_else(headed_unit);
        let reader = RowReader {
            columns: &columns,
            formats,
            size_unit,
        };
        let (mut rows, mut parent) = (Vec::with_capacity(records.len()), &records[0]);
        for (index, record) in records.iter().enumerate() {
            let same_product = columns.handle.is_some_and(|at| {
                !record.cell(at).is_empty() && record.cell(at) == parent.cell(at)
            });
            if !same_product || !columns.cell(record, ColumnRole::Name).is_empty() {
                parent = record;
            }
            let mut row = reader.read(index + 1, record, parent);
            if let Some(shape) = &shape {
                shape.check(record, &columns, index + 1 == records.len(), &mut row);
            }
            rows.push(row);
        }
        Ok(Self { rows, guesses })
    }
}

fn read_table(
    bytes: &[u8],
    options: &ListOptions,
    guesses: &mut Vec<String>,
) -> Result<Table, Error> {
    if bytes.starts_with(OLD_EXCEL_MAGIC) {
        return Err(Error::Input(
            "it is an old or password-protected Excel file; save it as plain XLSX or CSV".into(),
        ));
    }
    if bytes.starts_with(ZIP_MAGIC) {
        let (table, sheet) = xlsx::parse(bytes, options.sheet.as_deref())?;
        guesses.push(sheet);
        return Ok(table);
    }
    let (text, encoding) = text::decode(bytes, options.encoding.as_deref())?;
    let has_header =
        |table: &Table| Columns::find(table, options).is_ok_and(|columns| columns.header.is_some());
    let table = delimited::parse(&text, options.delimiter, has_header)?;
    guesses.push(format!("encoding {encoding} (--encoding)"));
    guesses.extend(
        table
            .delimiter
            .map(|delimiter| format!("delimiter {:?} (--delimiter)", char::from(delimiter))),
    );
    Ok(table)
}

fn check_columns(
    records: &[Record],
    header: Option<&Record>,
    columns: &Columns,
) -> Result<(), Error> {
    if records.is_empty() {
        return Err(Error::Input(
            "it has a header but no rows; export the list again".into(),
        ));
    }
    let width = records
        .iter()
        .chain(header)
        .map(Record::len)
        .max()
        .unwrap_or(0);
    match columns.roles.iter().find(|&(_, &column)| column >= width) {
        Some((role, column)) => Err(Error::Input(format!(
            "it has {width} columns; correct --column {}={}",
            role.id(),
            column + 1
        ))),
        None => Ok(()),
    }
}
