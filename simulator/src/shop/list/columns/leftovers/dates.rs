//! Dates beside an offer may be its own, whatever their header says.

use shelfink_widgets::Money;

use crate::problem::quoted;
use crate::shop::list::cells::{WrittenDate, split_range};
use crate::shop::list::columns::Columns;
use crate::shop::list::columns::doubts::how_to_ignore;
use crate::shop::list::rows::Reading;
use crate::shop::list::table::Record;
use crate::shop::list::{ColumnRole, ListRow};

impl Columns {
    pub(super) fn report_unused_dates(&self, records: &[Record], reading: &mut Reading) {
        let rows = records.iter().zip(&reading.rows);
        let offers = rows.filter_map(|(record, row)| Some((record, offer_and_usual(row)?)));
        let offers: Vec<_> = offers.collect();
        for (column, _) in self.free() {
            let dated = offers
                .iter()
                .find(|(record, _)| is_date_or_time(record.cell(column)));
            let Some((record, [offer, usual])) = dated else {
                continue;
            };
            let title = self.title(column);
            let cell = quoted(record.cell(column));
            let row = record.sheet_row;
            let number = column + 1;
            let ignoring = how_to_ignore(column);
            let message = format!(
                "the column {title} has {cell} in row {row}, which the offer does not follow; {ignoring}; \
                 with full dates and --column from={number} or until={number}, that row would go from {offer} to {usual} outside them"
            );
            reading.findings.warn("column-unused", message);
        }
    }
}

/// A row's lowest and highest price, if they differ.
fn offer_and_usual(row: &ListRow) -> Option<[Money; 2]> {
    let is_price =
        |(role, amount): &&(ColumnRole, Money)| *role != ColumnRole::Deposit && amount.minor() != 0;
    let prices = row.amounts.iter().filter(is_price).map(|&(_, price)| price);
    let offer = prices.clone().min_by_key(|price| price.minor())?;
    let usual = prices.max_by_key(|price| price.minor())?;
    (offer != usual).then_some([offer, usual])
}

/// Digits alone are more likely a code.
fn is_date_or_time(cell: &str) -> bool {
    let first = split_range(cell).map_or(cell, |[start, _]| start);
    let is_date = WrittenDate::split(first).is_some() && first.parse::<u64>().is_err();
    let is_time =
        first.contains(':') && format!("{first:0>5}").parse::<jiff::civil::Time>().is_ok();
    is_date || is_time
}
