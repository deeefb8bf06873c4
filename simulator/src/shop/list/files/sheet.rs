//! What all workbooks share: filling a sheet cell by cell, and choosing one.

use calamine::DataRef;

use crate::problem::{Error, quoted};
use crate::shop::list::Findings;
use crate::shop::list::table::{MAX_COLUMNS, Record, Table};

/// Beyond this serial number a date would lie after the year 9999.
const LAST_DATE: f64 = 3e6;
/// A few bytes of a workbook can stand for a cell without end, so all its cells together are limited.
const MAX_CELLS_MB: usize = 400;
/// What a cell takes in memory beside its text.
const CELL_OVERHEAD_BYTES: usize = 8;

/// A cell's text, and whether the spreadsheet stored it as a number.
#[derive(Clone, Default)]
pub(super) struct Cell {
    pub text: String,
    pub is_number: bool,
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            is_number: false,
        }
    }

    /// From `2027-01-07T18:00:00`, without the zeros that were never typed.
    pub fn date(iso: &str) -> Self {
        let short = iso.strip_suffix("T00:00:00").or(iso.strip_suffix(":00"));
        Self::text(short.unwrap_or(iso).replace('T', " "))
    }

    /// `show` turns a number into a cell, by the cell's number format.
    pub fn from_excel(value: &DataRef<'_>, show: impl Fn(f64) -> Self) -> Self {
        match value {
            DataRef::Empty => Self::default(),
            DataRef::Int(number) => show(*number as f64),
            DataRef::Float(number) => show(*number),
            DataRef::SharedString(text) => Self::text(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                Self::text(text)
            }
            DataRef::Bool(value) => Self::text(value),
            // As a date it cannot pass for a price, which its serial number would.
            DataRef::DateTime(date) if (0.0..LAST_DATE).contains(&date.as_f64()) => {
                let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
                Self::date(&format!(
                    "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}"
                ))
            }
            DataRef::DateTime(_) => Self::text("#DATE"),
            DataRef::Error(error) => Self::text(error),
        }
    }
}

/// A sheet is filled cell by cell, since one stray cell far away would make a whole range huge.
pub(super) struct Sheet {
    name: String,
    is_visible: bool,
    table: Table,
    row: Record,
    /// A sheet beyond a limit stops the reading only if it is the one that is wanted.
    fault: Option<Error>,
    /// What the cells of this sheet and of those before it take.
    spent_bytes: usize,
}

impl Sheet {
    pub fn new(name: impl Into<String>, is_visible: bool, earlier: &[Self]) -> Self {
        Self {
            name: name.into(),
            is_visible,
            table: Table::default(),
            row: Record::default(),
            fault: None,
            spent_bytes: earlier.last().map_or(0, |sheet| sheet.spent_bytes),
        }
    }

    /// Rows and columns count from 0. Returns whether the sheet takes more cells.
    pub fn put(&mut self, row: u64, column: usize, cell: &Cell) -> bool {
        if self.fault.is_none() && !cell.text.is_empty() {
            self.fault = self.try_put(row.saturating_add(1), column, cell).err();
        }
        self.fault.is_none()
    }

    fn try_put(&mut self, line: u64, column: usize, cell: &Cell) -> Result<(), Error> {
        if line != self.row.line {
            let finished = std::mem::replace(&mut self.row, Record::new(line));
            self.table.push(finished)?;
        }
        if self.row.len() > column {
            let message = "its cells are out of order; save it again as XLSX or CSV";
            return Err(Error::Input(message.into()));
        }
        let new_cells = column.min(MAX_COLUMNS) + 1 - self.row.len();
        self.spent_bytes += cell.text.len() + new_cells * CELL_OVERHEAD_BYTES;
        if self.spent_bytes > MAX_CELLS_MB * 1_000_000 {
            let message = format!(
                "its cells hold more than the limit of {MAX_CELLS_MB} MB; save the list as CSV"
            );
            return Err(Error::Input(message));
        }
        while self.row.len() < column.min(MAX_COLUMNS) {
            self.row.push("", false)?;
        }
        self.row.push(&cell.text, cell.is_number)
    }

    fn close(&mut self) {
        let last = std::mem::take(&mut self.row);
        self.fault = self.fault.take().or(self.table.push(last).err());
    }
}

/// Takes the named sheet, or else the first visible one with names and prices.
pub(super) fn choose(
    mut sheets: Vec<Sheet>,
    wanted: Option<&str>,
    is_list: &dyn Fn(&Table) -> bool,
    findings: &mut Findings,
) -> Result<Table, Error> {
    sheets.iter_mut().for_each(Sheet::close);
    let has_others = sheets.len() > 1;
    let all_names = names(&sheets);
    sheets.retain(|sheet| match wanted {
        Some(wanted) => wanted.to_lowercase() == sheet.name.to_lowercase(),
        None => sheet.is_visible,
    });
    sheets.retain(|sheet| !sheet.table.records.is_empty() || sheet.fault.is_some());
    let (mut lists, others): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|sheet| is_list(&sheet.table));
    let chosen = if lists.is_empty() {
        // The longest is the likeliest, so the advice about its columns will be of use.
        let others = others.into_iter().rev();
        others.max_by_key(|sheet| sheet.table.records.len())
    } else {
        Some(lists.remove(0))
    };
    let Some(chosen) = chosen else {
        return Err(Error::Input(format!(
            "no such sheet has any rows; choose one of {all_names} with --sheet"
        )));
    };
    findings.settled.sheet = Some(chosen.name.clone()).filter(|_| has_others);
    let name = quoted(&chosen.name);
    findings.guess(if has_others {
        format!("sheet {name} of {all_names} (--sheet)")
    } else {
        format!("sheet {name} (--sheet)")
    });
    if !lists.is_empty() {
        let others = names(&lists);
        let message = format!("only the sheet {name} is read; give --sheet for {others}");
        findings.warn("sheet-unused", message);
    }
    chosen.fault.map_or(Ok(chosen.table), Err)
}

fn names(sheets: &[Sheet]) -> String {
    let names: Vec<_> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
    names.join(", ")
}
