//! Columns that are all named: saving a guess, and noticing when the list has changed since.

use super::Columns;
use super::given::headed;
use crate::problem::{Error, quoted};
use crate::shop::list::cells::{is_placeholder, looks_like_price};
use crate::shop::list::table::{Record, Table};
use crate::shop::list::vocabulary::{Heading, Sense};
use crate::shop::list::{ColumnRole, Findings, ListOptions};

/// How many cells of each column are shown to the user.
const SAMPLE_CELLS: usize = 3;

/// A column as `shelfink init` shows it.
#[derive(Clone, Debug)]
pub(crate) struct ColumnSummary {
    pub header: String,
    pub roles: Vec<String>,
    pub first_cells: Vec<String>,
}

impl Columns {
    /// Names every column in `settled`: by its header, or by its number where that would not do.
    pub fn settle(&self, table: &Table, settled: &mut ListOptions) -> Vec<ColumnSummary> {
        let name = |column: usize| {
            let text = &self.headers[column].text;
            let is_unique = self
                .header_record(table)
                .is_some_and(|header| headed(header, text) == [column]);
            match is_unique && text != "none" && text.parse::<usize>().is_err() {
                true => text.clone(),
                false => (column + 1).to_string(),
            }
        };
        let records = self.records(table);
        let filled = |column| {
            records
                .iter()
                .map(move |record| record.cell(column))
                .filter(|cell| !cell.is_empty())
        };
        let is_there = |column: usize| {
            !self.headers[column].text.is_empty() || filled(column).next().is_some()
        };
        let ignored = self.free().filter(|&(column, _)| is_there(column));
        let roles = self
            .roles
            .iter()
            .copied()
            .chain(ignored.map(|(column, _)| (ColumnRole::Ignore, column)));
        settled.columns = roles
            .clone()
            .map(|(role, column)| (role, name(column)))
            .collect();
        settled.field_columns = self
            .fields
            .iter()
            .map(|(field, column)| (field.clone(), name(*column)))
            .collect();

        let summary = |column: usize| {
            let fields = self.fields.iter().filter(|&&(_, at)| at == column);
            let own = roles
                .clone()
                .filter(|&(_, at)| at == column)
                .map(|(role, _)| role.id().to_owned());
            ColumnSummary {
                header: self.headers[column].text.clone(),
                roles: own
                    .chain(fields.map(|(field, _)| format!("field.{field}")))
                    .collect(),
                first_cells: filled(column)
                    .take(SAMPLE_CELLS)
                    .map(String::from)
                    .collect(),
            }
        };
        (0..self.headers.len()).map(summary).collect()
    }

    /// Stops at a column that the options do not know, if it may bear on the prices.
    pub fn check_new(
        &self,
        table: &Table,
        options: &ListOptions,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        use ColumnRole::{Currency, From, Multibuy, SoldBy, SoldOut, Tag, Until};
        let records = self.records(table);
        // A line of text that runs past its header is damaged, and is refused by itself.
        let header = self
            .header_record(table)
            .filter(|_| table.delimiter.is_some());
        let width = header.map_or(usize::MAX, Record::len);
        // One more column shifts those that are known by their numbers.
        let has_numbered = options
            .columns
            .iter()
            .any(|(_, name)| name.parse::<usize>().is_ok());
        for (column, header) in self.free().filter(|&(column, _)| column < width) {
            let cells = records.iter().map(|record| record.cell(column));
            let mut cells = cells.filter(|cell| !is_placeholder(cell));
            let Some(first) = cells.clone().next() else {
                continue;
            };
            let is_count = |cell: &str| {
                header.has(Sense::Unrelated)
                    && !header.may_bear_on_price()
                    && cell.parse::<u64>().is_ok()
            };
            let amount =
                cells.find(|cell| looks_like_price(cell.trim_end_matches('%')) && !is_count(cell));
            let has_role = [From, Until, Multibuy, SoldBy, SoldOut, Tag, Currency]
                .iter()
                .any(|&role| header.is(Heading::Role(role)));
            let message = format!(
                "the column {} is new, and has cells like {}; give it a role under [columns] in the shop file, or add it to `ignore` there",
                self.title(column),
                quoted(amount.unwrap_or(first))
            );
            if amount.is_some() || has_numbered || has_role || header.has(Sense::Offer) {
                return Err(Error::Input(message));
            }
            findings.warn("column-new", message);
        }
        Ok(())
    }
}
