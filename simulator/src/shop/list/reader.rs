//! The steps from a file to its products.

use std::path::Path;

use super::columns::{Columns, unused};
use super::options::ListOptions;
use super::row::ListRow;
use super::table::Table;
use super::{Findings, files, rows};
use crate::file;
use crate::problem::{Error, Problem};

const MAX_FILE_MB: u64 = 200;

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
    /// has the names or what the shopper pays, or the decimal mark, or the currency.
    pub fn parse(bytes: &[u8], options: &ListOptions) -> Result<Self, Error> {
        let mut findings = Findings::default();
        let is_list = |table: &Table| Columns::is_found_in(table, options);
        let mut table = files::read(bytes, options, &is_list, &mut findings)?;
        if table.records.is_empty() {
            return Err(Error::Input("it is empty; export the list again".into()));
        }
        let mut columns = Columns::find(&table, options)?;
        columns.make_digits_plain(&mut table);
        columns.complete_by_values(&table, options)?;

        let mut reading = rows::read(&table, &columns, options)?;
        // Some columns show what they are only beside the prices and sizes that were read.
        if unused::adopt(&table, &mut columns, &reading, options)? {
            reading = rows::read(&table, &columns, options)?;
        }
        unused::report(&table, &columns, &mut reading, options)?;

        columns.describe(&table, &mut findings);
        findings.append(reading.findings);
        Ok(Self {
            rows: reading.rows,
            guesses: findings.guesses,
            problems: findings.problems,
            is_currency_assumed: findings.is_currency_assumed,
        })
    }
}
