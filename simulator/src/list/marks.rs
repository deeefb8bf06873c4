//! Deciding a list's currency, and each price column's decimal mark.

use std::collections::{BTreeMap, BTreeSet};

use shelfink_widgets::Currency;

use super::columns::Columns;
use super::headers::currency_mark;
use super::options::{ColumnRole, ListOptions};
use super::price::{Evidence, Format, Written, is_currency_mark, is_marked, other_mark};
use super::table::Record;
use crate::problem::{Error, quoted};

/// With at least this many cells for one mark to each for the other, the few are row problems.
const CLEAR_MAJORITY: usize = 3;

/// What the cells of a column show.
#[derive(Default)]
struct Tally<'a> {
    points: Vec<&'a Record>,
    commas: Vec<&'a Record>,
    ambiguous: Vec<(&'a Record, char, bool)>,
    has_long_decimals: bool,
}

impl<'a> Tally<'a> {
    fn of(records: &'a [Record], column: usize) -> Self {
        let mut tally = Self::default();
        for record in records.iter().filter(|record| !record.is_number(column)) {
            let Some(written) = Written::split(record.cell(column)) else {
                continue;
            };
            let evidence = written.evidence();
            tally.has_long_decimals |=
                matches!(evidence, Evidence::Mark(_)) && written.decimals() > 2;
            match evidence {
                Evidence::Mark('.') => tally.points.push(record),
                Evidence::Mark(_) => tally.commas.push(record),
                Evidence::Ambiguous(mark) => {
                    tally.ambiguous.push((record, mark, written.ends_in_000()));
                }
                Evidence::Nothing => {}
            }
        }
        tally
    }

    /// `None` if no cell has a mark.
    fn decide(&self, column: usize, currency: &Currency) -> Result<Option<char>, Error> {
        let example =
            |record: &Record| format!("{} on line {}", quoted(record.cell(column)), record.line);
        let stop = |why: String| {
            Err(Error::Input(format!(
                "{why}; give --decimal-mark point or --decimal-mark comma"
            )))
        };
        let (points, commas) = (self.points.len(), self.commas.len());
        match self.ambiguous.first() {
            _ if points != 0 && points >= CLEAR_MAJORITY * commas => Ok(Some('.')),
            _ if commas != 0 && commas >= CLEAR_MAJORITY * points => Ok(Some(',')),
            _ if points != 0 => stop(format!(
                "a price column has both {} and {}",
                example(self.points[0]),
                example(self.commas[0])
            )),
            None => Ok(None),
            // A currency without decimals cannot have 1.980 of anything.
            Some(&(_, mark, _))
                if currency.decimals() == 0
                    && self.ambiguous.iter().all(|cell| cell.1 == mark)
                    && self.ambiguous.iter().any(|&(.., round)| !round) =>
            {
                Ok(Some(other_mark(mark)))
            }
            Some((record, ..)) => stop(format!(
                "the mark in the price {} may set off thousands or decimals",
                example(record)
            )),
        }
    }
}

pub(super) fn formats(
    records: &[Record],
    header: Option<&Record>,
    columns: &Columns,
    options: &ListOptions,
    guesses: &mut Vec<String>,
) -> Result<BTreeMap<ColumnRole, Format>, Error> {
    if options
        .decimal_mark
        .is_some_and(|mark| !matches!(mark, '.' | ','))
    {
        return Err(Error::Input(
            "the decimal mark must be a point or a comma".into(),
        ));
    }
    let currency = currency(records, header, columns, options, guesses)?;
    let mut formats = BTreeMap::new();
    for (role, &column) in ColumnRole::MONEY
        .iter()
        .filter_map(|role| Some((*role, columns.roles.get(role)?)))
    {
        let mut format = Format::certain(currency, options.decimal_mark.unwrap_or('.'));
        format.minor_units = options.minor_units;
        if options.decimal_mark.is_none() {
            let tally = Tally::of(records, column);
            if let Some(mark) = tally.decide(column, currency)? {
                format.mark = mark;
                guesses.push(format!(
                    "decimal mark '{mark}' in the {} column (--decimal-mark)",
                    role.id()
                ));
            }
            format.mixed = !tally.points.is_empty() && !tally.commas.is_empty();
            format.unpadded = currency.decimals() < 3 && !tally.has_long_decimals;
        }
        formats.insert(role, format);
    }
    Ok(formats)
}

fn currency(
    records: &[Record],
    header: Option<&Record>,
    columns: &Columns,
    options: &ListOptions,
    guesses: &mut Vec<String>,
) -> Result<&'static Currency, Error> {
    let mut headed = header
        .into_iter()
        .flat_map(|header| ColumnRole::MONEY.map(|role| columns.cell(header, role)))
        .filter_map(currency_mark);
    if let Some(currency) = options.currency {
        return match headed.find(|mark| !is_marked(currency, mark)) {
            Some(mark) => Err(Error::Input(format!(
                "a price column is headed {mark}, not {}; correct --currency or --column",
                currency.code()
            ))),
            None => Ok(currency),
        };
    }
    let cells = records
        .iter()
        .filter_map(|record| Written::split(columns.cell(record, ColumnRole::Price)));
    let named = records
        .iter()
        .filter_map(|record| Some(record.cell(columns.currency?)));
    let marks: BTreeSet<_> = cells
        .map(|written| written.currency_mark)
        .chain(headed)
        .chain(named)
        .collect();
    let marks: Vec<_> = marks
        .into_iter()
        .filter(|mark| !mark.is_empty() && is_currency_mark(mark))
        .collect();
    let fits_all = |currency: &&Currency| marks.iter().all(|mark| is_marked(currency, mark));
    let fitting: Vec<_> = Currency::ALL.iter().copied().filter(fits_all).collect();
    match fitting[..] {
        _ if marks.is_empty() => {
            guesses.push("currency EUR, since the list names none (--currency)".into());
            Ok(Currency::EUR)
        }
        // All dollars give the same label.
        [first, ..] if fitting.len() == 1 || first == Currency::USD => {
            guesses.push(format!("currency {} (--currency)", first.code()));
            Ok(first)
        }
        _ => Err(Error::Input(format!(
            "prices marked {} do not settle the currency; give --currency",
            marks.join(" and ")
        ))),
    }
}
