//! The steps from a file to its products.

use std::path::Path;

use super::columns::{ColumnSummary, Columns};
use super::options::ListOptions;
use super::role::ColumnRole;
use super::row::ListRow;
use super::table::Table;
use super::{Findings, files, rows};
use crate::file;
use crate::problem::{Error, Problem};

pub(crate) const MAX_FILE_MB: u64 = 200;

/// The products of a CSV, TSV, XLSX, XLS, ODS or XML file.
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
    /// Warnings about the list as a whole, such as a column that may have been misread.
    pub problems: Vec<Problem>,
    /// Whether neither the options nor the list settled the currency.
    pub is_currency_assumed: bool,
    /// Options that read the file in the same way, with nothing left to guess.
    pub(crate) settled: ListOptions,
    pub(crate) columns: Vec<ColumnSummary>,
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
    /// If the content is no price list or exceeds a limit. Also if it leaves in doubt which column
    /// has the names or what the shopper pays, the decimal mark, the currency or a date.
    pub fn parse(bytes: &[u8], options: &ListOptions) -> Result<Self, Error> {
        let mut findings = Findings {
            settled: options.clone(),
            ..Findings::default()
        };
        let is_list = |table: &Table| Columns::is_found_in(table, options);
        let mut table = files::read(bytes, options, &is_list, &mut findings)?;
        if table.records.is_empty() {
            return Err(Error::Input("it is empty; export the list again".into()));
        }
        let mut columns = Columns::find(&table, options)?;
        columns.make_digits_plain(&mut table);
        rows::variants::fill_in(&mut table, &columns);
        let records = columns.records(&table);
        if options.is_settled {
            columns.check_new(&table, options, &mut findings)?;
        } else {
            columns.check_guesses(records, options)?;
            columns.complete_by_values(records, options, &mut findings)?;
        }

        let mut reading = rows::read(&table, &columns, options, findings.clone())?;
        // Unit prices show what they are only beside the prices and sizes that were read.
        if columns.is_open(ColumnRole::UnitPrice, options)
            && let Some(column) = columns.find_unit_prices(records, &reading)
        {
            columns.roles.push((ColumnRole::UnitPrice, column));
            reading = rows::read(&table, &columns, options, findings)?;
        }
        columns.report_leftovers(records, &mut reading, options)?;

        let mut findings = reading.findings;
        columns.describe(&table, &mut findings);
        findings.guesses.retain(|_| !options.is_settled);
        findings.settled.is_settled = true;
        Ok(Self {
            rows: reading.rows,
            columns: columns.settle(&table, &mut findings.settled),
            guesses: findings.guesses,
            problems: findings.problems,
            is_currency_assumed: findings.is_currency_assumed,
            settled: findings.settled,
        })
    }
}

/// The cells of any table that a spreadsheet may have saved, each row with its number there.
pub(crate) fn read_cells(bytes: &[u8]) -> Result<Vec<(u64, Vec<String>)>, Error> {
    let table = files::read(
        bytes,
        &ListOptions::default(),
        &|_| true,
        &mut Findings::default(),
    )?;
    let rows = table.records.iter();
    Ok(rows
        .map(|record| (record.sheet_row, record.cells().map(String::from).collect()))
        .collect())
}
