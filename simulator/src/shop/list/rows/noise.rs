//! Rows that are no products: totals, headings, repeated headers and the scaffolding of exports.

use crate::shop::list::ColumnRole;
use crate::shop::list::columns::Columns;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::{Record, Table};
use crate::shop::list::vocabulary::{Sense, VOCABULARY, words};

/// One price equals the sum of fewer rows too often by chance.
const FEWEST_IN_NAMELESS_SUM: usize = 3;
/// A product has a name, a price and, in most lists, something more.
const CELLS_OF_A_FULL_ROW: usize = 3;

pub(super) fn skip(table: &Table, columns: &Columns, rows: &mut [ListRow]) {
    let records = columns.records(table);
    let list = List::new(table, columns, rows);
    let mut sums = Sums::default();
    for (record, row) in records.iter().zip(rows) {
        if let Some((code, what)) = list.kind_of(record, row) {
            row.skip(code, what);
            if code == "row-heading" {
                sums.section = Sum::default();
            }
            continue;
        }
        match list.total(record, row, &sums) {
            Total::Certain => {
                row.skip("row-total", "a sum of others");
                sums.section = Sum::default();
                continue;
            }
            Total::Possible => {
                let message =
                    "the row looks like a sum of the others; delete it if it is no product";
                row.warn("row-total", message);
            }
            Total::No => {}
        }
        sums.section.add(row);
        sums.all.add(row);
    }
}

#[derive(Default)]
struct Sum {
    rows: usize,
    selling: u64,
    regular: u64,
    highest: u64,
}

impl Sum {
    fn add(&mut self, row: &ListRow) {
        let Some(price) = row.price else { return };
        let selling = price.minor();
        let regular = row.regular_price.unwrap_or(price).minor();
        self.rows += 1;
        self.selling = self.selling.saturating_add(selling);
        self.regular = self.regular.saturating_add(regular);
        self.highest = self.highest.max(selling);
    }

    /// How many rows add up to the row's price, or 0.
    fn rows_matching(&self, row: &ListRow) -> usize {
        let prices = [row.price, row.regular_price].into_iter().flatten();
        let mut amounts = prices.map(|price| price.minor());
        let is_sum = amounts.any(|amount| amount == self.selling || amount == self.regular);
        if is_sum { self.rows } else { 0 }
    }
}

#[derive(Default)]
struct Sums {
    /// Since the last heading or total.
    section: Sum,
    all: Sum,
}

enum Total {
    No,
    Possible,
    Certain,
}

/// What the list's products have in common, which tells the other rows from them.
struct List<'a> {
    columns: &'a Columns,
    header: Option<&'a Record>,
    /// A lone name comes before the first product, and products have more cells than that.
    has_sections: bool,
    has_lower_case_names: bool,
    /// Most products have a barcode, an article number or a size.
    has_identified_rows: bool,
}

fn is_identified(columns: &Columns, record: &Record) -> bool {
    let roles = [ColumnRole::Barcode, ColumnRole::Sku, ColumnRole::Size];
    roles.iter().any(|&role| {
        columns
            .cell(record, role)
            .contains(|c: char| c.is_ascii_digit())
    })
}

/// Whether the text is a word for a total, starts or ends with one, or neither.
fn names_a_total(text: &str) -> Total {
    let words = words(text);
    let is_total = |phrase: &[String]| VOCABULARY.senses_of(&phrase.join(" ")).has(Sense::Total);
    let has_at_an_end = |length: usize| {
        length < words.len()
            && (is_total(&words[..length]) || is_total(&words[words.len() - length..]))
    };
    if is_total(&words) {
        Total::Certain
    } else if has_at_an_end(1) || has_at_an_end(2) {
        Total::Possible
    } else {
        Total::No
    }
}

impl<'a> List<'a> {
    fn new(table: &'a Table, columns: &'a Columns, rows: &[ListRow]) -> Self {
        let pairs = columns.records(table).iter().zip(rows);
        let mut leading = pairs.clone().take_while(|(_, row)| row.price.is_none());
        let starts_with_heading = leading.any(|(record, _)| record.filled_cells().count() == 1);
        let priced = pairs.filter(|(_, row)| row.price.is_some());
        let is_total = |row: &ListRow| !matches!(names_a_total(&row.name), Total::No);
        let is_full = |record: &Record| record.filled_cells().count() >= CELLS_OF_A_FULL_ROW;
        let identified = priced
            .clone()
            .filter(|(record, _)| is_identified(columns, record));
        Self {
            columns,
            header: columns.header_record(table),
            has_sections: starts_with_heading
                && priced.clone().next().is_some()
                && priced
                    .clone()
                    .all(|(record, row)| is_full(record) || is_total(row)),
            has_lower_case_names: priced
                .clone()
                .all(|(_, row)| row.name.contains(char::is_lowercase) || is_total(row)),
            has_identified_rows: identified.count() * 2 > priced.count(),
        }
    }

    /// The code and the description of a row that is plainly no product.
    fn kind_of(&self, record: &Record, row: &ListRow) -> Option<(&'static str, &'static str)> {
        let cell = |role| self.columns.cell(record, role);
        let price_list = cell(ColumnRole::PriceList);
        if !price_list.is_empty() && VOCABULARY.senses_in(&words(price_list)).has(Sense::Cost) {
            return Some(("row-buying", "from a price list for buying"));
        }
        if row.price.is_some() {
            return None;
        }
        let repeats = |header: &Record| {
            let roles = [ColumnRole::Name, ColumnRole::Price];
            roles
                .iter()
                .all(|&role| self.columns.cell(header, role) == self.columns.cell(record, role))
        };
        if self.header.is_some_and(repeats) {
            return Some(("row-header", "the header again"));
        }
        if self.columns.is_row_of_units(record) {
            return Some(("row-units", "one of units"));
        }
        if !row.has_problem("price-missing") {
            return None;
        }
        let is_nameless = self.columns.cell(record, ColumnRole::Name).is_empty();
        let is_plain = row.variant.is_empty() && !is_identified(self.columns, record);
        if VOCABULARY.says(cell(ColumnRole::RowType), Sense::Parent) {
            Some(("row-parent", "the parent of variants"))
        } else if !cell(ColumnRole::Group).is_empty() && is_nameless && is_plain {
            Some(("row-picture", "only another picture of a product"))
        } else if self.is_heading(record) {
            Some(("row-heading", "a heading or a remark"))
        } else {
            None
        }
    }

    /// A lone name may as well be a product without its price, unless something sets it off.
    fn is_heading(&self, record: &Record) -> bool {
        let mut cells = record.filled_cells();
        let (Some((column, text)), None) = (cells.next(), cells.next()) else {
            return false;
        };
        if self.columns.first(ColumnRole::Name) != Some(column) {
            let is_code = text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' ');
            return !is_code;
        }
        let is_decorated = text.ends_with(':') || text.starts_with(['-', '*', '=', '#', '[']);
        let is_capitals = text.contains(char::is_uppercase) && !text.contains(char::is_lowercase);
        is_decorated || self.has_sections || (is_capitals && self.has_lower_case_names)
    }

    fn total(&self, record: &Record, row: &ListRow, sums: &Sums) -> Total {
        let caption = match row.name.as_str() {
            "" => record.filled_cells().next().map_or("", |(_, cell)| cell),
            name => name,
        };
        let summed_rows = sums
            .section
            .rows_matching(row)
            .max(sums.all.rows_matching(row));
        // "Total" is also a toothpaste and a yoghurt, but those have a barcode or a size.
        // "Total (3 items)" is no pack of three.
        let has_content = row.pack.is_some_and(|pack| !pack.is_counted());
        if has_content || is_identified(self.columns, record) {
            // A spreadsheet may have summed the sizes and the barcodes too.
            return match summed_rows {
                0 | 1 => Total::No,
                _ => names_a_total(caption),
            };
        }
        let is_highest = row
            .price
            .is_some_and(|price| price.minor() >= sums.section.highest);
        let stands_out = self.has_identified_rows || row.name.is_empty();
        match names_a_total(caption) {
            Total::Certain => Total::Certain,
            Total::Possible if summed_rows > 0 => Total::Certain,
            Total::Possible if row.price.is_none() && self.has_identified_rows => Total::Certain,
            Total::Possible if is_highest && sums.all.rows > 0 => Total::Possible,
            _ if summed_rows >= FEWEST_IN_NAMELESS_SUM && stands_out => Total::Certain,
            _ if summed_rows >= FEWEST_IN_NAMELESS_SUM || (summed_rows > 1 && stands_out) => {
                Total::Possible
            }
            _ => Total::No,
        }
    }
}
