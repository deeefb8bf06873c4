//! A row's cells as a product's own fields.

use super::table::Record;
use super::vocabulary::key;

/// Named texts, in the form that [`Product::with_packed_fields`] takes.
///
/// [`Product::with_packed_fields`]: shelfink_widgets::Product::with_packed_fields
#[derive(Clone, Debug, Default)]
pub(super) struct PackedFields(String);

impl PackedFields {
    pub fn of(record: &Record, columns: &[(String, usize)]) -> Self {
        let mut fields = Self::default();
        for (name, column) in columns {
            fields.push(name, record.cell(*column));
        }
        fields
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Adds those of `names` that it lacks, from `cells`, whose names are the keys of their headers.
    pub fn fill_in<'a>(&mut self, names: impl Iterator<Item = &'a str>, cells: &Self) {
        for name in names {
            if let (None, Some(text)) = (self.get(name), cells.get(&key(name))) {
                self.push(name, text);
            }
        }
    }

    fn get(&self, wanted: &str) -> Option<&str> {
        let mut fields = self.0.split('\0').filter_map(|field| field.split_once('='));
        let (_, text) = fields.find(|(name, _)| name.eq_ignore_ascii_case(wanted))?;
        Some(text)
    }

    /// A cell's lines stay, as in a list of features.
    fn push(&mut self, name: &str, cell: &str) {
        if !self.0.is_empty() {
            self.0.push('\0');
        }
        let lines = cell.lines().map(|line| line.replace(char::is_control, " "));
        self.0 += &format!("{name}={}", Vec::from_iter(lines).join("\n"));
    }
}
