//! What a proof found, row by row and in summary.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use shelfink_widgets::UnitPrice;

use crate::problem::{Problem, Severity};
use crate::shop::list::ListRow;

const EXAMPLE_ROWS: usize = 8;

/// What became of one row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProofRow<'a> {
    /// The row.
    pub row: &'a ListRow,
    /// The label's file name within the folder, if one could be made.
    pub image: Option<String>,
    /// Those for its tags with other glass.
    pub(crate) more_images: Vec<String>,
    /// The row's problems, then its label's.
    pub problems: Vec<Problem>,
    /// The unit price that the label shows; for weighed goods, the price itself. It is not known
    /// for a layout other than the built-in price tag.
    pub unit_price: Option<UnitPrice>,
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
    list_problems: &'a [Problem],
}

impl<'a> ProofReport<'a> {
    pub(super) fn new(rows: Vec<ProofRow<'a>>, list_problems: &'a [Problem]) -> Self {
        Self {
            rows,
            list_problems,
        }
    }

    /// A count of labels, the rows that are no products, the warnings about the whole list, and a
    /// line for each kind of problem in the rows, errors first.
    pub fn summary(&self) -> String {
        let (skipped, products): (Vec<_>, Vec<_>) =
            self.rows.iter().partition(|row| row.row.is_skipped());
        let labels = products.iter().filter(|row| row.image.is_some()).count();
        let mut lines = vec![format!("{labels} of {} rows have a label.", products.len())];
        for kind in kinds(&skipped) {
            lines.push(format!("skipped {kind}"));
        }
        for problem in self.list_problems {
            lines.push(format!(
                "{} {}: {}",
                problem.severity, problem.code, problem.message
            ));
        }
        for kind in kinds(&products) {
            lines.push(format!("{} {kind}", kind.first.severity));
        }
        lines.join("\n")
    }
}

/// All problems of one code.
struct Kind<'a> {
    first: &'a Problem,
    row_numbers: Vec<u64>,
}

fn kinds<'a>(rows: &[&'a ProofRow<'_>]) -> Vec<Kind<'a>> {
    let mut kinds = BTreeMap::new();
    for row in rows {
        for problem in &row.problems {
            let key = (Reverse(problem.severity), problem.code);
            let kind = kinds.entry(key).or_insert(Kind {
                first: problem,
                row_numbers: Vec::new(),
            });
            if kind.row_numbers.last() != Some(&row.row.sheet_row) {
                kind.row_numbers.push(row.row.sheet_row);
            }
        }
    }
    kinds.into_values().collect()
}

impl fmt::Display for Kind<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let examples = self.row_numbers.iter().take(EXAMPLE_ROWS);
        let shown = examples.map(u64::to_string).collect::<Vec<_>>().join(", ");
        let rows = match self.row_numbers.len() {
            1 => format!("row {shown}"),
            count @ ..=EXAMPLE_ROWS => format!("{count} rows ({shown}); in the first"),
            count => format!("{count} rows ({shown}, ...); in the first"),
        };
        write!(f, "{}, {rows}: {}", self.first.code, self.first.message)
    }
}
