//! Finding the header among a table's first rows.

use super::given::listing;
use super::{Columns, Header, holds_units};
use crate::problem::Error;
use crate::shop::list::cells::{is_currency_mark, is_placeholder, looks_like_price};
use crate::shop::list::table::{Record, Table};
use crate::shop::list::{ColumnRole, ListOptions};

/// How far down the header may stand.
const MAX_TITLE_ROWS: usize = 50;
/// How many rows under a header show what its columns hold.
const SAMPLE_ROWS: usize = 200;
const REQUIRED: [ColumnRole; 2] = [ColumnRole::Name, ColumnRole::Price];

/// Why a row is not the header, and how near it came. The nearest miss is the one to tell.
struct Miss {
    roles_found: usize,
    filled_cells: usize,
    error: Error,
}

impl Columns {
    /// Whether the table has names and prices, even if it is in doubt which prices are meant.
    pub fn is_found_in(table: &Table, options: &ListOptions) -> bool {
        if options.no_header {
            let Ok(columns) = Self::find(table, options) else {
                return false;
            };
            let mut sample = table.records.iter().take(SAMPLE_ROWS);
            return sample.any(|record| looks_like_price(columns.cell(record, ColumnRole::Price)));
        }
        match Self::search(table, options) {
            Ok(columns) => !columns.records(table).is_empty(),
            Err(miss) => miss.roles_found >= REQUIRED.len(),
        }
    }

    pub fn find(table: &Table, options: &ListOptions) -> Result<Self, Error> {
        let found = match options.no_header {
            true => Self::under(&Record::default(), &[], options),
            false => Self::search(table, options),
        };
        let mut columns = found.map_err(|miss| miss.error)?;
        let no_header = Record::default();
        columns.take_fields(columns.header_record(table).unwrap_or(&no_header), options)?;
        columns.check_width(table)?;
        if let Some(units) = columns.records(table).first()
            && columns.is_row_of_units(units)
        {
            for (column, cell) in units.filled_cells() {
                columns.headers[column].add_units(cell);
            }
        }
        Ok(columns)
    }

    fn search(table: &Table, options: &ListOptions) -> Result<Self, Miss> {
        let mut nearest = Miss::new(
            "no row has both the name and the price column; check --column and --delimiter".into(),
        );
        for (index, header) in table.records.iter().enumerate().take(MAX_TITLE_ROWS) {
            let below = &table.records[index + 1..];
            let sample = &below[..below.len().min(SAMPLE_ROWS)];
            let mut columns = match Self::under(header, sample, options) {
                Ok(columns) => columns,
                // It is the header, but one of its prices is in doubt.
                Err(miss) if miss.roles_found > REQUIRED.len() => return Err(miss),
                Err(miss) => {
                    let merit = |miss: &Miss| (miss.roles_found, miss.filled_cells);
                    if merit(&miss) > merit(&nearest) {
                        nearest = miss;
                    }
                    continue;
                }
            };
            // Columns given by number fit any row, so a title is told by its empty cells.
            if REQUIRED
                .iter()
                .any(|&role| columns.cell(header, role).is_empty())
            {
                continue;
            }
            if looks_like_price(columns.cell(header, ColumnRole::Price)) && by_number(options) {
                return Err(Miss::new(format!(
                    "row {} has a price where a header should be; add --no-header if the list has none",
                    header.sheet_row
                )));
            }
            columns.header_index = Some(index);
            return Ok(columns);
        }
        Err(nearest)
    }

    fn under(header: &Record, sample: &[Record], options: &ListOptions) -> Result<Self, Miss> {
        let mut columns = Self {
            headers: header.cells().map(Header::new).collect(),
            ..Self::default()
        };
        let miss = |roles_found, error| Miss {
            roles_found,
            filled_cells: header.filled_cells().count(),
            error,
        };
        let required_in =
            |columns: &Self| REQUIRED.iter().filter(|&&role| columns.has(role)).count();
        if let Err(error) = columns.take_given(header, options) {
            return Err(miss(usize::from(!columns.roles.is_empty()), error));
        }
        if let Err(error) = columns.take_by_header(sample, options) {
            return Err(miss(required_in(&columns) + 1, error));
        }
        let missing = REQUIRED.iter().find(|&&role| !columns.has(role));
        if let Some(role) = missing.map(|role| role.id()) {
            let message = format!(
                "the {role} column is not known; name it with --column {role}=HEADER_OR_NUMBER, and add --no-header if the list has no header{}",
                listing(header)
            );
            return Err(miss(required_in(&columns), Error::Input(message)));
        }
        Ok(columns)
    }

    /// Also gives every column a header, if only an empty one.
    fn check_width(&mut self, table: &Table) -> Result<(), Error> {
        let records = self.records(table);
        let Some(widest) = records.iter().map(Record::len).max() else {
            let message = "it has a header but no rows; export the list again";
            return Err(Error::Input(message.into()));
        };
        let width = widest.max(self.headers.len());
        self.headers.resize_with(width, Header::default);
        let roles = self
            .roles
            .iter()
            .map(|(role, at)| (role.id().to_owned(), at));
        let fields = self
            .fields
            .iter()
            .map(|(name, at)| (format!("field.{name}"), at));
        match roles.chain(fields).find(|&(_, &column)| column >= width) {
            Some((id, column)) => Err(Error::Input(format!(
                "it has {width} columns; correct --column {id}={}",
                column + 1
            ))),
            None => Ok(()),
        }
    }

    /// Whether a row holds only what the columns are measured in, such as `;g;EUR`.
    pub fn is_row_of_units(&self, record: &Record) -> bool {
        let name_column = self.first(ColumnRole::Name);
        let price = self.cell(record, ColumnRole::Price);
        let first_part = price.trim_matches(['(', ')', '[', ']']).split('/').next();
        let has_currency = first_part.is_some_and(|mark| is_currency_mark(mark.trim()));
        let mut cells = record
            .filled_cells()
            .filter(|(_, cell)| !is_placeholder(cell));
        // "Carrots;;kg" is a product without a price.
        has_currency || cells.all(|(column, cell)| Some(column) != name_column && holds_units(cell))
    }
}

impl Miss {
    fn new(message: String) -> Self {
        Self {
            roles_found: 0,
            filled_cells: 0,
            error: Error::Input(message),
        }
    }
}

fn by_number(options: &ListOptions) -> bool {
    let mut given = options.columns.iter();
    given.any(|(role, wanted)| *role == ColumnRole::Price && wanted.parse::<usize>().is_ok())
}
