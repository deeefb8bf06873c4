//! What each column of a table holds: by the user's word, by its header, or by its values.

mod by_header;
mod by_values;
mod doubts;
mod fields;
mod given;
mod header;
mod leftovers;
pub(super) mod marks;
mod search;
mod settled;

pub(super) use header::{Header, holds_units};
pub(super) use settled::ColumnSummary;

use super::Findings;
use super::cells::plain_digits;
use super::table::{Record, Table};
use super::{ColumnRole, ListOptions};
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
    /// A role's first column outranks its others, such as an EAN a UPC.
    pub roles: Vec<(ColumnRole, usize)>,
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

    pub fn all_for(&self, role: ColumnRole) -> impl Iterator<Item = usize> + Clone {
        let found = self.roles.iter().filter(move |(other, _)| *other == role);
        found.map(|&(_, column)| column)
    }

    pub fn first(&self, role: ColumnRole) -> Option<usize> {
        self.all_for(role).next()
    }

    pub fn has(&self, role: ColumnRole) -> bool {
        self.first(role).is_some()
    }

    /// Whether the role has no column yet, and one may be guessed.
    pub fn is_open(&self, role: ColumnRole, options: &ListOptions) -> bool {
        !self.has(role) && !options.settles(role)
    }

    pub fn is_any(&self, column: usize, roles: &[ColumnRole]) -> bool {
        self.roles
            .iter()
            .any(|(role, at)| *at == column && roles.contains(role))
    }

    pub fn cell<'a>(&self, record: &'a Record, role: ColumnRole) -> &'a str {
        self.first(role).map_or("", |column| record.cell(column))
    }

    pub fn header_of(&self, role: ColumnRole) -> Option<&Header> {
        self.headers.get(self.first(role)?)
    }

    /// The columns that have no role.
    pub fn free(&self) -> impl Iterator<Item = (usize, &Header)> + Clone {
        let columns = self.headers.iter().enumerate();
        columns.filter(|&(column, _)| !self.has_role(column) && !self.is_field(column))
    }

    fn has_role(&self, column: usize) -> bool {
        self.roles.iter().any(|&(_, taken)| taken == column)
    }

    fn is_field(&self, column: usize) -> bool {
        self.fields.iter().any(|&(_, taken)| taken == column)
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
            self.is_any(column, &TEXT_ROLES) || (self.is_field(column) && !self.has_role(column))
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
        for &(role, column) in &self.roles {
            described.push(format!("{}={}", role.id(), self.title(column)));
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
