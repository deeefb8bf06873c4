//! Rows of text cells, whatever file they came from.

use std::borrow::Cow;

use crate::problem::Error;

const MAX_ROWS: usize = 1_000_000;
pub(super) const MAX_COLUMNS: usize = 2_000;
const MAX_CELL_BYTES: usize = 1_000_000;

/// Stored in one string, which keeps wide lists small.
#[derive(Debug, Default)]
pub(super) struct Record {
    /// The line of the file, or the row of the sheet, from 1.
    pub line: u64,
    /// Differs from the line below a cell with line breaks.
    pub sheet_row: u64,
    text: String,
    /// Where each cell ends, and whether a spreadsheet stored it as a number.
    cells: Vec<(u32, bool)>,
}

impl Record {
    pub fn new(line: u64) -> Self {
        Self {
            line,
            sheet_row: line,
            ..Self::default()
        }
    }

    pub fn push(&mut self, cell: &str, is_number: bool) -> Result<(), Error> {
        let line = self.line;
        if cell.len() > MAX_CELL_BYTES {
            return Err(Error::Input(format!(
                "line {line} has a cell above the limit of {MAX_CELL_BYTES} bytes; shorten it"
            )));
        }
        if self.len() == MAX_COLUMNS {
            return Err(Error::Input(format!(
                "line {line} has more than the limit of {MAX_COLUMNS} columns; remove some"
            )));
        }
        self.text.push_str(
            cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}')),
        );
        self.cells.push((self.text.len() as u32, is_number));
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// A cell beyond the row's end is empty.
    pub fn cell(&self, column: usize) -> &str {
        let Some(&(end, _)) = self.cells.get(column) else {
            return "";
        };
        let start = column
            .checked_sub(1)
            .map_or(0, |before| self.cells[before].0);
        &self.text[start as usize..end as usize]
    }

    pub fn is_number(&self, column: usize) -> bool {
        self.cells
            .get(column)
            .is_some_and(|&(_, is_number)| is_number)
    }

    /// The same cells, with `change` applied to each one's text.
    pub fn map(&self, change: impl for<'a> Fn(usize, &'a str) -> Cow<'a, str>) -> Self {
        self.rebuilt(self.len(), |column| {
            (change(column, self.cell(column)), self.is_number(column))
        })
    }

    /// The same cells, but with those of `other` where they are empty and `is_wanted`.
    pub fn filled_from(&self, other: &Self, is_wanted: impl Fn(usize) -> bool) -> Self {
        self.rebuilt(self.len().max(other.len()), |column| {
            let is_taken = self.cell(column).is_empty() && is_wanted(column);
            let source = if is_taken { other } else { self };
            (source.cell(column).into(), source.is_number(column))
        })
    }

    fn rebuilt<'a>(&self, width: usize, cell: impl Fn(usize) -> (Cow<'a, str>, bool)) -> Self {
        let mut record = Self::new(self.line);
        record.sheet_row = self.sheet_row;
        for (text, is_number) in (0..width).map(cell) {
            record.text.push_str(&text);
            record.cells.push((record.text.len() as u32, is_number));
        }
        record
    }

    /// All cells run together.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.cell(column))
    }
}

#[derive(Debug, Default)]
pub(super) struct Table {
    /// Without the empty rows.
    pub records: Vec<Record>,
    /// `None` for a sheet, whose cells cannot slip into other columns.
    pub delimiter: Option<u8>,
    pub has_last_line_end: bool,
}

impl Table {
    pub fn push(&mut self, mut record: Record) -> Result<(), Error> {
        if record.text.is_empty() {
            return Ok(());
        }
        if self.records.len() == MAX_ROWS {
            return Err(Error::Input(format!(
                "it has more than the limit of {MAX_ROWS} rows; split it up"
            )));
        }
        record.text.shrink_to_fit();
        record.cells.shrink_to_fit();
        self.records.push(record);
        Ok(())
    }
}

/// The most common number of cells in a row, and how many rows have it.
pub(super) fn usual_width(records: &[Record]) -> (usize, usize) {
    let mut counts = std::collections::BTreeMap::new();
    records
        .iter()
        .for_each(|record| *counts.entry(record.len()).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(width, rows)| (rows, width > 1, std::cmp::Reverse(width)))
        .unwrap_or_default()
}
