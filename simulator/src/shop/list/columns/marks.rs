//! Deciding a list's currency, and each price column's decimal mark.

use std::collections::{BTreeMap, BTreeSet};

use shelfink_widgets::{Currency, Locale};

use super::Columns;
use crate::problem::{Error, quoted};
use crate::shop::list::Findings;
use crate::shop::list::cells::{
    Evidence, Format, Written, has_no_fractions_in_use, is_currency_mark, is_marked,
    marked_currencies, other_mark,
};
use crate::shop::list::table::{Record, Table};
use crate::shop::list::{ColumnRole, ListOptions};

/// Of the currencies that share a symbol, the one that nearly every list means by it.
const USUAL_MEANINGS: [&Currency; 5] = [
    Currency::USD,
    Currency::GBP,
    Currency::CAD,
    Currency::AUD,
    Currency::KRW,
];
/// With at least this many cells for one mark to each for the other, the few are row problems.
const CLEAR_MAJORITY: usize = 3;

/// What the cells of a column show.
#[derive(Default)]
struct Tally<'a> {
    points: Vec<&'a Record>,
    commas: Vec<&'a Record>,
    ambiguous: Vec<Ambiguous<'a>>,
    has_long_decimals: bool,
}

/// A cell like `1.980`.
struct Ambiguous<'a> {
    record: &'a Record,
    mark: char,
    /// A database writes 25 as `25.000`, but with no currency beside it.
    may_be_padded: bool,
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
                    tally.ambiguous.push(Ambiguous {
                        record,
                        mark,
                        may_be_padded: written.ends_with("000") && written.currency_mark.is_empty(),
                    });
                }
                Evidence::Nothing => {}
            }
        }
        tally
    }

    /// `None` if no cell has a mark.
    fn decide(&self, column: usize, currency: &'static Currency) -> Result<Option<char>, Error> {
        let example = |record: &Record| {
            format!(
                "{} in row {}",
                quoted(record.cell(column)),
                record.sheet_row
            )
        };
        let stop = |why: String| {
            Err(Error::Input(format!(
                "{why}; give --decimal-mark point, where 1,250 is 1250, or --decimal-mark comma, where it is 1.25"
            )))
        };
        let points = self.points.len();
        let commas = self.commas.len();
        match self.ambiguous.first() {
            _ if points != 0 && points >= CLEAR_MAJORITY * commas => Ok(Some('.')),
            _ if commas != 0 && commas >= CLEAR_MAJORITY * points => Ok(Some(',')),
            _ if points != 0 => stop(format!(
                "a price column has both {} and {}",
                example(self.points[0]),
                example(self.commas[0])
            )),
            None => Ok(None),
            Some(first) if self.sets_off_thousands(first.mark, currency) => {
                Ok(Some(other_mark(first.mark)))
            }
            Some(first) => stop(format!(
                "the mark in the price {} may set off thousands or decimals",
                example(first.record)
            )),
        }
    }

    /// Where fractions are out of use, nothing costs 1.980 of the currency.
    fn sets_off_thousands(&self, mark: char, currency: &'static Currency) -> bool {
        let is_group_mark_at_home = mark == '.' && currency.locale().decimal_mark() == ',';
        let is_unpadded = self.ambiguous.iter().any(|cell| !cell.may_be_padded);
        has_no_fractions_in_use(currency)
            && self.ambiguous.iter().all(|cell| cell.mark == mark)
            && (is_unpadded || is_group_mark_at_home)
    }
}

pub(in crate::shop::list) fn formats(
    table: &Table,
    columns: &Columns,
    options: &ListOptions,
    findings: &mut Findings,
) -> Result<BTreeMap<ColumnRole, Format>, Error> {
    if options
        .decimal_mark
        .is_some_and(|mark| !matches!(mark, '.' | ','))
    {
        let message = "the decimal mark must be a point or a comma";
        return Err(Error::Input(message.into()));
    }
    let currency = currency(table, columns, options, findings)?;
    findings.settled.currency = Some(currency);
    let mut formats = BTreeMap::new();
    for role in ColumnRole::MONEY {
        let Some(column) = columns.first(role) else {
            continue;
        };
        let mut format = Format::certain(currency, options.decimal_mark.unwrap_or('.'));
        format.minor_units = options.minor_units || columns.headers[column].is_in_minor_units();
        if options.decimal_mark.is_none() {
            let tally = Tally::of(columns.records(table), column);
            if let Some(mark) = tally.decide(column, currency)? {
                format.mark = mark;
                findings.settled.decimal_mark.get_or_insert(mark);
                findings.guess(format!(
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
    table: &Table,
    columns: &Columns,
    options: &ListOptions,
    findings: &mut Findings,
) -> Result<&'static Currency, Error> {
    if let Some(currency) = options.currency {
        return match marks_in_headers(columns).find(|mark| !is_marked(currency, mark)) {
            Some(mark) => Err(Error::Input(format!(
                "a price column is headed {mark}, not {}; correct --currency or --column",
                currency.code()
            ))),
            None => Ok(currency),
        };
    }
    let marks = marks_in_list(table, columns);
    let Some(first) = marks.first() else {
        findings.guess("currency EUR, since the list names none (--currency)".into());
        assume(
            findings,
            "the list names no currency, so the labels show euros",
        );
        return Ok(Currency::EUR);
    };
    let mut fitting = marked_currencies(first).to_vec();
    fitting.retain(|currency| marks.iter().all(|mark| is_marked(currency, mark)));
    let is_local =
        |currency: &&Currency| options.locale.map(region) == Some(region(currency.locale()));
    let is_certain = fitting.len() == 1;
    let certain = fitting
        .iter()
        .copied()
        .find(|currency| is_certain || is_local(currency));
    let usual = USUAL_MEANINGS
        .into_iter()
        .find(|usual| fitting.contains(usual));
    let Some(currency) = certain.or(usual) else {
        return Err(Error::Input(format!(
            "prices marked {} do not settle the currency; give --currency",
            marks.into_iter().collect::<Vec<_>>().join(" and ")
        )));
    };
    findings.guess(format!("currency {} (--currency)", currency.code()));
    if certain.is_none() && currency == Currency::USD {
        assume(
            findings,
            "many countries write $, and it is taken for US dollars",
        );
    }
    Ok(currency)
}

fn assume(findings: &mut Findings, what: &str) {
    findings.is_currency_assumed = true;
    findings.warn(
        "currency-assumed",
        format!("{what}; give --currency to settle it"),
    );
}

fn region(locale: &Locale) -> &'static str {
    locale.tag().rsplit('-').next().unwrap_or_default()
}

fn marks_in_headers(columns: &Columns) -> impl Iterator<Item = &str> {
    let headers = ColumnRole::MONEY
        .into_iter()
        .filter_map(|role| columns.header_of(role));
    headers.filter_map(|header| header.currency_mark.as_deref())
}

/// The marks on the prices themselves; failing those, on the unit prices or in a title.
fn marks_in_list<'a>(table: &'a Table, columns: &'a Columns) -> BTreeSet<&'a str> {
    let records = columns.records(table);
    let in_cells = |role| {
        let cells = records.iter().map(move |record| columns.cell(record, role));
        cells
            .filter_map(Written::split)
            .map(|written| match written.is_in_pence() {
                true => "£",
                false => written.currency_mark,
            })
    };
    let mut marks: BTreeSet<_> = marks_in_headers(columns).collect();
    marks.extend(in_cells(ColumnRole::Price));
    marks.extend(
        records
            .iter()
            .map(|record| columns.cell(record, ColumnRole::Currency)),
    );
    marks.retain(|mark| is_currency_mark(mark));
    if marks.is_empty() {
        let unit_price = columns.header_of(ColumnRole::UnitPrice);
        marks.extend(unit_price.and_then(|header| header.currency_mark.as_deref()));
        marks.extend(in_cells(ColumnRole::Promo).chain(in_cells(ColumnRole::UnitPrice)));
        let titles = &table.records[..columns.header_index.unwrap_or(0)];
        let title_cells = titles.iter().flat_map(Record::cells);
        marks.extend(title_cells.filter_map(super::header::code_in_title));
        marks.retain(|mark| is_currency_mark(mark));
    }
    marks
}
