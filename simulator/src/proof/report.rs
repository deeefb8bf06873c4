use std::collections::BTreeMap;
use std::fmt::Write;

use crate::list::ListRow;
use crate::problem::{Problem, Severity};

const EXAMPLE_ROWS: usize = 8;

/// What became of one row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProofRow<'a> {
    /// The row.
    pub row: &'a ListRow,
    /// The label's file name within the folder, if one could be made.
    pub image: Option<String>,
    /// The row's problems, then its label's.
    pub problems: Vec<Problem>,
}

impl ProofRow<'_> {
    pub(super) fn worst(&self) -> Option<Severity> {
        self.problems.iter().map(|problem| problem.severity).max()
    }
}

/// What a [`Proof`](crate::Proof) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProofReport<'a> {
    /// Every row, in the list's order.
    pub rows: Vec<ProofRow<'a>>,
}

impl ProofReport<'_> {
    /// A count of labels, then a line for each kind of problem, errors first.
    pub fn summary(&self) -> String {
        let rows = &self.rows;
        let mut kinds: BTreeMap<_, (Vec<usize>, &str)> = BTreeMap::new();
        for (number, problem) in rows
            .iter()
            .flat_map(|row| row.problems.iter().map(|problem| (row.row.number, problem)))
        {
            let (numbers, _) = kinds
                .entry((std::cmp::Reverse(problem.severity), problem.code))
                .or_insert((Vec::new(), &problem.message));
            if numbers.last() != Some(&number) {
                numbers.push(number);
            }
        }
        let labels = rows.iter().filter(|row| row.image.is_some()).count();
        let mut text = format!("{labels} of {} rows have a label.", rows.len());
        for ((severity, code), (numbers, example)) in kinds {
            let shown: Vec<_> = numbers
                .iter()
                .take(EXAMPLE_ROWS)
                .map(usize::to_string)
                .collect();
            let rows = match numbers.len() {
                1 => format!("row {}", shown[0]),
                count @ ..=EXAMPLE_ROWS => {
                    format!("{count} rows ({}); in the first", shown.join(", "))
                }
                count => format!("{count} rows ({}, ...); in the first", shown.join(", ")),
            };
            // Writing to a string cannot fail.
            let _ = write!(text, "\n{} {code}, {rows}: {example}", severity.0);
        }
        text
    }
}
