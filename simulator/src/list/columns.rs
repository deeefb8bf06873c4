//! Finding the header row, and the column for each role.

use std::collections::BTreeMap;

use super::headers::{VAGUE_PROMO, counts_something_else, is_in, known, plain, simplified};
use super::options::{ColumnRole, ListOptions};
use super::price::{is_placeholder, looks_like_price};
use super::table::{Record, Table};
use crate::problem::{Error, quoted};

/// How far down the header may stand.
const MAX_TITLE_ROWS: usize = 50;
const LISTED_HEADERS: usize = 40;
const REQUIRED: [ColumnRole; 2] = [ColumnRole::Name, ColumnRole::Price];

#[derive(Debug, Default)]
pub(super) struct Columns {
    /// The header's index among the records.
    pub header: Option<usize>,
    pub roles: BTreeMap<ColumnRole, usize>,
    /// In a Shopify export: the column that ties variants together, and those that name them.
    pub handle: Option<usize>,
    pub options: Vec<usize>,
    /// In a web shop's export: the dates between which the sale price holds.
    pub sale_dates: Vec<usize>,
    /// The column that names each row's currency.
    pub currency: Option<usize>,
}

impl Columns {
    pub fn find(table: &Table, options: &ListOptions) -> Result<Self, Error> {
        let candidates = &table.records[..table.records.len().min(MAX_TITLE_ROWS)];
        if options.no_header {
            return Self::under(&Record::default(), options).map_err(|(_, error)| error);
        }
        let mut closest: Option<(usize, Error)> = None;
        for (index, header) in candidates.iter().enumerate() {
            match Self::under(header, options) {
                // Columns given by number fit any row, so a title is told by its empty cells.
                Ok(columns)
                    if REQUIRED
                        .iter()
                        .any(|role| header.cell(columns.roles[role]).is_empty()) => {}
                Ok(columns)
                    if looks_like_price(header.cell(columns.roles[&ColumnRole::Price]))
                        && by_number(options) =>
                {
                    return Err(Error::Input(format!(
                        "line {} has a price where a header should be; add --no-header if the list has none",
                        header.line
                    )));
                }
                Ok(columns) => {
                    return Ok(Self {
                        header: Some(index),
                        ..columns
                    });
                }
                Err((found, error)) => {
                    let merit =
                        found * 1000 + header.cells().filter(|cell| !cell.is_empty()).count();
                    closest = closest
                        .filter(|(best, _)| *best >= merit)
                        .or(Some((merit, error)));
                }
            }
        }
        let nothing = || {
            Error::Input(
                "no row has both the name and the price column; check --column and --delimiter"
                    .into(),
            )
        };
        Err(closest.map_or_else(nothing, |(_, error)| error))
    }

    /// An error comes with the number of roles found before it.
    fn under(header: &Record, options: &ListOptions) -> Result<Self, (usize, Error)> {
        let (names, mut roles): (Vec<_>, _) =
            (header.cells().map(simplified).collect(), BTreeMap::new());
        for (role, wanted) in options
            .columns
            .iter()
            .filter(|(_, wanted)| wanted != "none")
        {
            let column =
                given_column(header, *role, wanted).map_err(|error| (roles.len(), error))?;
            if roles.insert(*role, column).is_some() {
                return Err((
                    roles.len(),
                    Error::Input(format!("--column {} is given twice; keep one", role.id())),
                ));
            }
        }
        for &role in ColumnRole::ALL
            .iter()
            .filter(|&role| options.columns.iter().all(|(given, _)| given != role))
        {
            let is_money = ColumnRole::MONEY.contains(&role);
            for group in known(role) {
                let free = |column: &usize| !roles.values().any(|taken| taken == column);
                let matching: Vec<_> = (0..names.len())
                    .filter(free)
                    .filter(|&at| is_in(group, &names[at]))
                    .filter(|&at| !(is_money && counts_something_else(header.cell(at))))
                    .collect();
                if is_money && matching.len() > 1 {
                    return Err((roles.len() + 1, several(header, role, &matching)));
                }
                if let Some(&column) = matching.first() {
                    roles.insert(role, column);
                    break;
                }
            }
        }
        if let Some(role) = REQUIRED
            .iter()
            .find(|role| !roles.contains_key(role))
            .map(|role| role.id())
        {
            let message = format!(
                "the {role} column is not known; name it with --column {role}=HEADER_OR_NUMBER{}",
                listing(header)
            );
            return Err((roles.len(), Error::Input(message)));
        }
        let named = |group: &str| {
            (0..names.len())
                .filter(|&at| is_in(group, &names[at]))
                .collect::<Vec<_>>()
        };
        Ok(Self {
            header: None,
            roles,
            handle: named("handle urlhandle").first().copied(),
            options: named("option1value option2value option3value variationname"),
            sale_dates: named(
                "datesalepricestarts datesalepriceends salepriceeffectivedate specialpricefromdate specialpricetodate",
            ),
            currency: named("currency currencycode währung valuta devise")
                .first()
                .copied(),
        })
    }

    /// Stops if a column guessed from a header such as `Promo` shows no amount with decimals.
    pub fn check_promo(
        &self,
        header: &Record,
        records: &[Record],
        options: &ListOptions,
    ) -> Result<(), Error> {
        let title = self.cell(header, ColumnRole::Promo);
        let is_given = options
            .columns
            .iter()
            .any(|(role, _)| *role == ColumnRole::Promo);
        if is_given || !is_in(VAGUE_PROMO, &plain(title)) {
            return Ok(());
        }
        let mut filled = records
            .iter()
            .map(|record| self.cell(record, ColumnRole::Promo))
            .filter(|cell| !is_placeholder(cell));
        let is_amount =
            |cell: &str| looks_like_price(cell) && !cell.bytes().all(|c| c.is_ascii_digit());
        match filled.clone().next() {
            Some(example) if !filled.any(is_amount) => Err(Error::Input(format!(
                "the column {} has cells like {}, which may be flags or percentages; \
                 give --column promo={title} if they are prices, or else --column promo=none",
                quoted(title),
                quoted(example)
            ))),
            _ => Ok(()),
        }
    }

    pub fn cell<'a>(&self, record: &'a Record, role: ColumnRole) -> &'a str {
        self.roles
            .get(&role)
            .map_or("", |&column| record.cell(column))
    }

    pub fn describe(&self, table: &Table) -> String {
        let described = self.roles.iter().map(|(role, &column)| match self.header {
            Some(header) => format!(
                "{}={}",
                role.id(),
                quoted(table.records[header].cell(column))
            ),
            None => format!("{}={}", role.id(), column + 1),
        });
        format!(
            "columns {} (--column)",
            described.collect::<Vec<_>>().join(", ")
        )
    }
}

fn by_number(options: &ListOptions) -> bool {
    options
        .columns
        .iter()
        .any(|(role, wanted)| *role == ColumnRole::Price && wanted.parse::<usize>().is_ok())
}

fn given_column(header: &Record, role: ColumnRole, wanted: &str) -> Result<usize, Error> {
    let (id, wanted) = (role.id(), wanted.trim());
    match wanted.parse::<usize>() {
        Ok(0) => {
            return Err(Error::Input(format!(
                "--column {id}=0: columns count from 1"
            )));
        }
        Ok(number) => return Ok(number - 1),
        Err(_) => {}
    }
    let matching = |same: &dyn Fn(&str) -> bool| {
        (0..header.len())
            .filter(|&at| same(header.cell(at)))
            .collect::<Vec<_>>()
    };
    let exact = matching(&|cell| cell == wanted);
    let found = if exact.is_empty() {
        matching(&|cell| !plain(cell).is_empty() && plain(cell) == plain(wanted))
    } else {
        exact
    };
    match found[..] {
        [column] => Ok(column),
        [] => Err(Error::Input(format!(
            "no column is headed {}; give --column {id} a header or a number{}",
            quoted(wanted),
            listing(header)
        ))),
        _ => Err(several(header, role, &found)),
    }
}

fn several(header: &Record, role: ColumnRole, columns: &[usize]) -> Error {
    let columns: Vec<_> = columns
        .iter()
        .map(|&at| format!("{} {}", at + 1, quoted(header.cell(at))))
        .collect();
    let id = role.id();
    Error::Input(format!(
        "the {id} could be in column {}; choose with --column {id}=NUMBER",
        columns.join(" or ")
    ))
}

fn listing(header: &Record) -> String {
    let cells: Vec<_> = (1..)
        .zip(header.cells().take(LISTED_HEADERS))
        .map(|(number, cell)| format!("{number} {}", quoted(cell)))
        .collect();
    if cells.is_empty() {
        return String::new();
    }
    format!(
        ", and add --no-header if the list has no header. Line {} has {}",
        header.line,
        cells.join(", ")
    )
}
