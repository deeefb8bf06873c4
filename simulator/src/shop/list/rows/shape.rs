//! Finding rows whose cells slipped into other columns, or were cut off.

use crate::problem::{Problem, quoted};
use crate::shop::list::cells::{Evidence, Written, barcode};
use crate::shop::list::columns::Columns;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::{Record, Table, usual_width};
use crate::shop::list::{ColumnRole, ListOptions};

/// A shorter cell is a tag's name only if it is a port's.
const SHORTEST_TAG_BYTES: usize = 8;

/// The number of cells that a row of a text file should have.
pub(super) struct Shape<'a> {
    columns: &'a Columns,
    width: usize,
    /// Whether empty cells beyond that are harmless. After an unquoted `1,49` they are not.
    allows_padding: bool,
    /// Price columns where an unquoted `1,49` would not make its row too long.
    may_slip: Vec<usize>,
    /// Whether the file may have ended within a price.
    ends_in_price: bool,
}

impl<'a> Shape<'a> {
    /// `None` for a sheet, whose cells cannot slip.
    pub fn of(table: &Table, columns: &'a Columns, options: &ListOptions) -> Option<Self> {
        let has_commas = table.delimiter? == b',';
        let records = columns.records(table);
        let header = columns.header_record(table);
        let (usual, rows) = usual_width(records);
        let width = header.map_or(usual, Record::len);
        let has_short_rows = records.iter().any(|record| record.len() < width);
        let mut selling = [ColumnRole::Price, ColumnRole::Promo]
            .into_iter()
            .filter_map(|role| columns.first(role));
        let may_slip = selling
            .clone()
            .filter(|_| has_commas && (options.is_settled || options.decimal_mark != Some('.')))
            .filter(|at| {
                has_short_rows || header.is_some_and(|header| header.cell(at + 1).is_empty())
            })
            .collect();
        let (last, others) = records.split_last()?;
        let decimals = |record: &Record, at| Some(Written::split(record.cell(at))?.decimals());
        let lacks_decimals = |at| {
            let fewest = others
                .iter()
                .filter_map(|record| decimals(record, at))
                .min();
            !table.has_last_line_end && decimals(last, at).is_some_and(|own| Some(own) < fewest)
        };
        let ends_in_price =
            selling.any(|at| at + 1 >= last.len() && (last.len() < width || lacks_decimals(at)));
        Some(Self {
            columns,
            width,
            allows_padding: !has_commas || rows == records.len(),
            may_slip,
            ends_in_price,
        })
    }

    pub fn check(&self, record: &Record, is_last: bool, row: &mut ListRow) {
        let found = record.len();
        let width = self.width;
        let padded = self.allows_padding && record.cells().skip(width).all(str::is_empty);
        let slipped_tag = self.slipped_tag(record);
        let split = self
            .may_slip
            .iter()
            .find_map(|&at| split_amount(record, at));
        let (code, message) = if found > width && !padded {
            let message = format!(
                "the row has {found} cells, not {width}, so its price may have slipped; quote cells that hold the delimiter"
            );
            ("row-too-long", message)
        } else if let Some((whole, amount)) = split {
            let message = format!(
                "{} may be one price, split at its comma; quote it, or write {whole}.00 or give --decimal-mark point if the price is {whole}",
                quoted(&amount)
            );
            ("price-split", message)
        } else if is_last && self.ends_in_price && row.price.is_some() {
            let message = "the file ends at this row's price, which may be cut; export it again";
            ("row-cut-short", message.to_owned())
        } else if found < width && slipped_tag.is_some() {
            let message = format!(
                "the row has {found} cells, not {width}, and its tag is out of place; add the missing ones"
            );
            ("row-slipped", message)
        } else {
            if found < width && row.price.is_some() {
                row.warn(
                    "row-short",
                    format!("the row has {found} cells, not {width}; the rest count as empty"),
                );
            }
            return;
        };
        row.refuse(Problem::error(code, message));
        row.identity.loose_cells = record.cells().map(String::from).collect();
        row.identity.tags.extend(slipped_tag.map(String::from));
        row.identity.tags.retain(|tag| could_be_tag(tag));
        row.identity.has_lost_tag =
            self.columns.has(ColumnRole::Tag) && row.identity.tags.is_empty();
    }

    /// The tag's cell as counted from the row's end, if that looks more like a tag's name.
    fn slipped_tag<'r>(&self, record: &'r Record) -> Option<&'r str> {
        let column = self.columns.first(ColumnRole::Tag)?;
        let slipped = (column + record.len()).checked_sub(self.width)?;
        let has_other_role = slipped < column
            && self.columns.is_any(
                slipped,
                &[ColumnRole::Name, ColumnRole::Sku, ColumnRole::Until],
            );
        let is_sure = record.cell(slipped).contains("://") || !has_other_role;
        Some(record.cell(slipped))
            .filter(|cell| is_sure && could_be_tag(cell) && !could_be_tag(record.cell(column)))
    }
}

fn could_be_tag(cell: &str) -> bool {
    let is_port = cell.starts_with('/') || cell.starts_with("COM");
    let is_long = cell.len() >= SHORTEST_TAG_BYTES && cell.contains(|c: char| c.is_ascii_digit());
    (is_port || is_long) && !cell.contains(' ') && !barcode::is_gtin(cell)
}

/// A whole number, and that with the cell after it, if together they read like `1,49` or `1,299.00`.
fn split_amount(record: &Record, column: usize) -> Option<(&str, String)> {
    let whole = record.cell(column);
    let joined = format!("{whole},{}", record.cell(column + 1));
    let is_whole = Written::split(whole)?.decimals() == 0;
    let amount = Written::split(&joined)?;
    let is_amount = amount.evidence() != Evidence::Nothing && (1..=3).contains(&amount.decimals());
    (is_whole && is_amount).then_some((whole, joined))
}
