//! What shows only across rows: one barcode at two prices, and one warning on most rows.

use std::collections::HashMap;

use crate::shop::list::Findings;
use crate::shop::list::row::ListRow;

/// Warnings that, on most rows, are about their column and need no look at each label.
const COLUMN_WARNINGS: [&str; 5] = [
    "size-assumed",
    "size-unreadable",
    "barcode-in-store",
    "barcode-add-on",
    "row-short",
];
const FEWEST_TO_SAY_ONCE: usize = 20;

/// A till charges one price for a barcode, so one of two such labels is wrong.
pub(super) fn check_barcodes(rows: &mut [ListRow]) {
    let mut first_rows: HashMap<&str, usize> = HashMap::new();
    let mut clashes = Vec::new();
    for (index, row) in rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.price.is_some())
    {
        let Some(code) = row.barcode() else { continue };
        let first = *first_rows.entry(code).or_insert(index);
        if rows[first].price != row.price {
            clashes.extend([(first, index), (index, first)]);
        }
    }
    for (index, other) in clashes {
        let message = format!(
            "row {} has the same barcode and another price; correct one",
            rows[other].sheet_row
        );
        if !rows[index].has_problem("barcode-repeated") {
            rows[index].warn("barcode-repeated", message);
        }
    }
}

pub(super) fn say_once(rows: &mut [ListRow], findings: &mut Findings) {
    let products = rows.iter().filter(|row| !row.is_skipped).count();
    for code in COLUMN_WARNINGS {
        let affected = rows
            .iter()
            .filter(|row| !row.is_skipped && row.has_problem(code))
            .count();
        if affected < FEWEST_TO_SAY_ONCE || affected * 2 <= products {
            continue;
        }
        let mut problems = rows.iter().flat_map(|row| &row.problems);
        if let Some(first) = problems.find(|problem| problem.code == code) {
            let message = format!(
                "in {affected} of {products} rows; in the first, {}",
                first.message
            );
            findings.warn(code, message);
        }
        for row in rows.iter_mut() {
            row.problems.retain(|problem| problem.code != code);
        }
    }
}
