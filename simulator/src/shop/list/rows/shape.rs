//! Finding rows whose cells slipped into other columns, or were cut off.

use crate::problem::{Problem, quoted};
use crate::shop::list::cells::{Evidence, Written};
use crate::shop::list::columns::Columns;
use crate::shop::list::options::{ColumnRole, ListOptions};
use crate::shop::list::row::ListRow;
use crate::shop::list::table::{Record, usual_width};

const SELLING: [ColumnRole; 2] = [ColumnRole::Price, ColumnRole::Promo];

/// The number of cells that a row of a text file should have.
pub(super) struct Shape {
    width: usize,
    /// Whether empty cells beyond that are harmless. After an unquoted `1,49` they are not.
    allows_padding: bool,
    /// Price columns where an unquoted `1,49` would not make its row too long.
    may_slip: Vec<usize>,
}

impl Shape {
    pub fn of(
        records: &[Record],
        header: Option<&Record>,
        delimiter: u8,
        columns: &Columns,
        options: &ListOptions,
    ) -> Self {
        let (usual, rows) = usual_width(records);
        let width = header.map_or(usual, Record::len);
        let has_short_rows = records.iter().any(|record| record.len() < width);
        let may_slip = SELLING
            .iter()
            .filter_map(|role| columns.roles.get(role).copied())
            .filter(|_| delimiter == b',' && options.decimal_mark != Some('.'))
            .filter(|at| {
                has_short_rows || header.is_some_and(|header| header.cell(at + 1).is_empty())
            })
            .collect();
        Self {
            width,
            allows_padding: delimiter != b',' || rows == records.len(),
            may_slip,
        }
    }

    pub fn check(&self, record: &Record, columns: &Columns, is_last: bool, row: &mut ListRow) {
        let found = record.len();
        let width = self.width;
        let padded = self.allows_padding && record.cells().skip(width).all(str::is_empty);
        let ends_in_price = SELLING
            .iter()
            .any(|role| columns.roles.get(role).is_some_and(|at| at + 1 >= found));
        let problem = if found > width && !padded {
            Problem::error(
                "row-too-long",
                format!(
                    "the row has {found} cells, not {width}, so its price may have slipped; quote cells that hold the delimiter"
                ),
            )
        } else if let Some(amount) = self
            .may_slip
            .iter()
            .find_map(|&at| split_amount(record, at))
        {
            Problem::error(
                "price-split",
                format!(
                    "{} may be one price, split at its comma; quote it, or give --decimal-mark point if it is two cells",
                    quoted(&amount)
                ),
            )
        } else if found < width && is_last && ends_in_price && row.price.is_some() {
            Problem::error(
                "row-cut-short",
                format!(
                    "the file ends after {found} of this row's {width} cells, so its price may be cut; export it again"
                ),
            )
        } else {
            if found < width && row.price.is_some() {
                row.problems.push(Problem::warning(
                    "row-short",
                    format!("the row has {found} cells, not {width}; the rest count as empty"),
                ));
            }
            return;
        };
        row.refuse(problem);
    }
}

/// A whole number and the cell after it, if together they read like `1,49` or `1,299.00`.
fn split_amount(record: &Record, column: usize) -> Option<String> {
    let whole = record.cell(column);
    let rest = record.cell(column + 1);
    let joined = format!("{whole},{rest}");
    let is_whole = Written::split(whole)?.decimals() == 0;
    let amount = Written::split(&joined)?;
    let is_amount = amount.evidence() != Evidence::Nothing && (1..=3).contains(&amount.decimals());
    (is_whole && is_amount).then_some(joined)
}
