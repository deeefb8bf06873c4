//! When each row's offer begins and ends.

use crate::problem::{Error, quoted};
use crate::shop::clock::{Clock, DateOrder, Period};
use crate::shop::list::Findings;
use crate::shop::list::cells::{WrittenDate, is_placeholder, split_range};
use crate::shop::list::columns::Columns;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::{ColumnRole, ListOptions};

pub(super) struct DateReader<'a> {
    columns: &'a Columns,
    clock: &'a Clock,
    order: Option<DateOrder>,
}

/// The start and the end. Either column may hold both.
fn cells<'a>(columns: &Columns, record: &'a Record) -> [&'a str; 2] {
    let cells = [ColumnRole::From, ColumnRole::Until].map(|role| columns.cell(record, role));
    cells.into_iter().find_map(split_range).unwrap_or(cells)
}

impl<'a> DateReader<'a> {
    pub fn new(
        columns: &'a Columns,
        records: &[Record],
        options: &'a ListOptions,
        findings: &mut Findings,
    ) -> Self {
        let all = records.iter().flat_map(|record| cells(columns, record));
        let mut dates = all.filter(|cell| !options.is_settled && !cell.is_empty());
        let shown = dates.find_map(|cell| WrittenDate::split(cell)?.order());
        if let Some(order) = shown.filter(|_| options.date_order.is_none()) {
            findings.guess(format!("dates written {} (--date-order)", order.id()));
        }
        let local = options.locale.and_then(DateOrder::of);
        findings.settled.date_order = options.date_order.or(shown).or(local);
        // One date against the locale may be a slip, so it settles no other.
        let is_contested = options.date_order.is_none()
            && shown
                .zip(local)
                .is_some_and(|(shown, local)| shown != local);
        let order = findings.settled.date_order.filter(|_| !is_contested);
        Self {
            columns,
            clock: &options.clock,
            order,
        }
    }

    pub fn read(&self, record: &Record, row: &mut ListRow) -> Result<(), Error> {
        let [from, until] = cells(self.columns, record);
        let start = self.moment(from, false, row)?;
        let end = self.moment(until, true, row)?;
        row.period = Period { start, end };
        // No shopper can read a count of days.
        if let Some(end) = end.filter(|_| until.parse::<u16>().is_ok()) {
            row.texts.until = self.clock.last_day_before(end).into();
        }
        if start.zip(end).is_some_and(|(start, end)| end <= start) {
            row.warn(
                "offer-backwards",
                "the offer ends before it begins, so it is never shown",
            );
        }
        Ok(())
    }

    fn moment(
        &self,
        cell: &str,
        is_end: bool,
        row: &mut ListRow,
    ) -> Result<Option<jiff::Timestamp>, Error> {
        // A database writes "no date" as 0000-00-00.
        if is_placeholder(cell) || cell.chars().all(|c| "0-.:/ ".contains(c)) {
            return Ok(None);
        }
        let Some(date) = WrittenDate::split(cell) else {
            let what = if is_end { "end" } else { "start" };
            let cell = quoted(cell);
            let message = format!(
                "the {what} {cell} is no full date, so the label does not follow it; write it like 2027-01-07"
            );
            row.warn("sale-dated", message);
            return Ok(None);
        };
        let moment = date.moment(self.order, &self.clock.zone, is_end);
        let unclear = || {
            let why = match self.order {
                Some(order) => format!(
                    "is not written {}, as the others are taken to be",
                    order.id()
                ),
                None => "may have its day or its month first".to_owned(),
            };
            Error::Input(format!(
                "the date {} in row {} {why}; write it like 2027-01-07, or give --date-order: 03/04/2027 is 3 April with day-first, and 4 March with month-first",
                quoted(cell),
                row.sheet_row
            ))
        };
        moment.map(Some).ok_or_else(unclear)
    }
}
