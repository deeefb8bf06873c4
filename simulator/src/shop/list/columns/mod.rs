//! What each column of a table holds: by the user's word, by its header, or by its values.

mod by_header;
mod by_values;
mod fields;
mod given;
mod header;
pub(super) mod marks;
mod numbers;
mod search;
pub(super) mod unused;

use std::collections::BTreeMap;

pub(super) use header::{Header, holds_units};

use super::Findings;
use super::cells::plain_digits;
use super::options::ColumnRole;
use super::table::{Record, Table};
use super::vocabulary::Heading;
use crate::problem::quoted;

/// Users' text in these is shown as it is.
const TEXT_ROLES: [ColumnRole; 4] = [
    ColumnRole::Name,
    ColumnRole::Brand,
    ColumnRole::Origin,
    ColumnRole::Description,
];

#[derive(Debug, Default)]
pub(super) struct Columns {
    /// The header's index among the records.
    pub header_index: Option<usize>,
    /// One for each column, and empty where the list has none.
    pub headers: Vec<Header>,
    pub roles: BTreeMap<ColumnRole, usize>,
    /// Further columns for a role, such as a UPC beside an EAN.
    spares: Vec<(ColumnRole, usize)>,
    /// The product's own fields, by their names.
    pub fields: Vec<(String, usize)>,
    /// The layout's fields that no column has.
    missing_fields: Vec<&'static str>,
}

impl Columns {
    /// The table's records below the header.
    pub fn records<'a>(&self, table: &'a Table) -> &'a [Record] {
        &table.records[self.header_index.map_or(0, |index| index + 1)..]
    }

    pub fn header_record<'a>(&self, table: &'a Table) -> Option<&'a Record> {
        table.records.get(self.header_index?)
    }

    /// The role's column, then its spares.
    pub fn all_for(&self, role: ColumnRole) -> impl Iterator<Item = usize> {
        let spares = self.spares.iter().filter(move |(spare, _)| *spare == role);
        let first = self.roles.get(&role).copied();
        first.into_iter().chain(spares.map(|&(_, column)| column))
    }

    pub fn cell<'a>(&self, record: &'a Record, role: ColumnRole) -> &'a str {
        let column = self.roles.get(&role);
        column.map_or("", |&column| record.cell(column))
    }

    pub fn header_of(&self, role: ColumnRole) -> Option<&Header> {
        self.headers.get(*self.roles.get(&role)?)
    }

    fn add(&mut self, role: ColumnRole, column: usize) {
        if *self.roles.entry(role).or_insert(column) != column {
            self.spares.push((role, column));
        }
    }

    /// The columns that have no role.
    pub fn free(&self) -> impl Iterator<Item = (usize, &Header)> {
        let is_taken = |column: usize| {
            let is_spare = self.spares.iter().any(|&(_, spare)| spare == column);
            is_spare || self.has_role(column) || self.is_field(column)
        };
        let columns = self.headers.iter().enumerate();
        columns.filter(move |&(column, _)| !is_taken(column))
    }

    fn has_role(&self, column: usize) -> bool {
        self.roles.values().any(|&taken| taken == column)
    }

    fn is_field(&self, column: usize) -> bool {
        self.fields.iter().any(|&(_, taken)| taken == column)
    }

    /// The free columns that have this heading.
    pub fn headed(&self, heading: Heading) -> Vec<usize> {
        let found = self.free().filter(|(_, header)| header.is(heading));
        found.map(|(column, _)| column).collect()
    }

    /// A column in a message: its header in quotes, or its number.
    pub fn title(&self, column: usize) -> String {
        match self.headers.get(column) {
            Some(header) if !header.text.is_empty() => quoted(&header.text),
            _ => (column + 1).to_string(),
        }
    }

    pub fn make_digits_plain(&self, table: &mut Table) {
        let holds_text = |column| {
            let has_text_role = TEXT_ROLES
                .iter()
                .any(|role| self.roles.get(role) == Some(&column));
            has_text_role || (self.is_field(column) && !self.has_role(column))
        };
        for record in &mut table.records {
            if plain_digits(record.text()) != record.text() {
                *record = record.map(|column, cell| match holds_text(column) {
                    true => cell.into(),
                    false => plain_digits(cell),
                });
            }
        }
    }

    pub fn describe(&self, table: &Table, findings: &mut Findings) {
        if let Some(header) = self.header_record(table) {
            findings.guess(format!("header on line {} (--no-header)", header.line));
        }
        let mut described = Vec::new();
        for &role in self.roles.keys() {
            let titles = self.all_for(role).map(|column| self.title(column));
            described.extend(titles.map(|title| format!("{}={title}", role.id())));
        }
        for (name, column) in &self.fields {
            described.push(format!("field.{name}={}", self.title(*column)));
        }
        findings.guess(format!("columns {} (--column)", described.join(", ")));
        for name in &self.missing_fields {
            findings.guess(format!(
                "no column for the layout's field {name} (--column field.{name}=HEADER)"
            ));
        }
    }
}
