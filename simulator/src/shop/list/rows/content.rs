//! Settling what a price is for: a pack of some size, or a weight of loose goods.
//!
//! The size cells, the name and the list's own unit price are held against each other. Where they
//! disagree, the row gets no size, and so no unit price.

use shelfink_widgets::{Currency, Locale, Money, PackSize, Unit};

use super::unit_price::{self, Own, as_weight};
use super::units::UnitReader;
use crate::problem::quoted;
use crate::shop::list::Findings;
use crate::shop::list::cells::{Format, Named, Pack, size_in_name};
use crate::shop::list::columns::Columns;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::{ColumnRole, ListOptions};

const SIZE_DIFFERS: &str = "size-differs";
const UNIT_PRICE_DIFFERS: &str = "unit-price-differs";
/// In a shorter list, the rows keep a warning that is also given for their whole column.
const FEWEST_TO_SUM_UP: usize = 20;
/// Columns in kilograms or litres often have two decimals, in millionths of that unit.
const COARSEST_ROUNDING: u64 = 10_000;
const MILLION: u64 = 1_000_000;

pub(super) struct ContentReader<'a> {
    columns: &'a Columns,
    units: UnitReader<'a>,
    format: Format,
    locale: &'static Locale,
    reads_names: bool,
    names_compared: usize,
    unit_prices_compared: usize,
    sizes_from_names: usize,
}

/// How a size in a name relates to the one in the size column.
enum Match {
    /// They are the same, or measure different things.
    Compatible,
    /// The column has the name's size rounded, or in the wrong one of kilograms and litres.
    NameIsExact,
    Different,
}

impl<'a> ContentReader<'a> {
    pub fn new(
        columns: &'a Columns,
        format: Format,
        records: &[Record],
        options: &ListOptions,
    ) -> Self {
        let is_us = format.currency == Currency::USD;
        let usual_weight = PackSize::new(1, if is_us { Unit::Pound } else { Unit::Kilogram });
        let weighed_per = options.weighed_per.unwrap_or(usual_weight);
        Self {
            columns,
            units: UnitReader::new(columns, records, options, weighed_per),
            format,
            locale: options.locale.unwrap_or(format.currency.locale()),
            reads_names: !options.no_name_sizes,
            names_compared: 0,
            unit_prices_compared: 0,
            sizes_from_names: 0,
        }
    }

    /// `priced_per` is the quantity that the price cell or its header names.
    pub fn read(&mut self, record: &Record, priced_per: Option<PackSize>, row: &mut ListRow) {
        let Some(price) = row.price else { return };
        let named = match self.reads_names {
            true => size_in_name(&row.texts.full_name),
            false => Named::Nothing,
        };
        let mut size_problems = Vec::new();
        let listed = self.units.read(record, named, &mut size_problems);
        let listed_pack = listed.pack.map(|pack| self.in_local_pints(pack));
        let named_pack = named.pack().map(|pack| self.in_local_pints(pack));
        let evidence = Evidence {
            own: unit_price::read(self.columns, self.format, record),
            prices: [price, row.regular_price.unwrap_or(price)]
                .map(|price: Money| price.minor() as f64),
        };
        let named_basis = match named {
            Named::SoldBy(basis) if listed_pack.is_none() => Some(basis),
            _ => None,
        };
        let any_pack = listed_pack.or(named_pack);
        // Beside a column of unit prices, a column of units may only say what those are for.
        let is_unit_vague =
            self.columns.has(ColumnRole::UnitPrice) && !self.columns.has(ColumnRole::SoldBy);
        let sold_by = listed
            .sold_by
            .or(named_basis)
            .filter(|&basis| !evidence.prefers_pack(any_pack, basis, is_unit_vague));
        let implied = evidence.implied_basis().filter(|_| any_pack.is_none());
        if let Some(basis) = priced_per.or(sold_by).or(implied) {
            row.sold_by = Some(basis);
            self.check(&evidence, basis, row);
            return;
        }
        if let Some(drained) = self.units.drained(record, listed_pack.or(named_pack)) {
            let drained = drained.map_err(|problem| row.problems.push(problem)).ok();
            row.pack = drained.filter(|pack| self.check(&evidence, pack.size, row));
            return;
        }
        // A name is no substitute for a size cell that says something else, however unclear.
        let named_pack = named_pack.filter(|_| size_problems.is_empty());
        row.problems.append(&mut size_problems);
        // The shop prices this by the piece, whatever it holds.
        let is_by_the_piece = self.units.says_one_piece(record)
            && evidence.agrees(PackSize::new(1, Unit::Piece)) == Some(true);
        let named_pack = named_pack.filter(|_| !is_by_the_piece);
        let pack = self.choose(listed_pack, named_pack, &evidence, row);
        row.pack = pack.filter(|pack| self.check(&evidence, pack.size, row));
        row.has_only_named_size = listed_pack.is_none()
            && evidence.own.is_empty()
            && self.reads_names
            && size_in_name(&row.name).pack().is_some();
        self.sizes_from_names += usize::from(listed_pack.is_none() && row.pack.is_some());
    }

    fn choose(
        &mut self,
        listed: Option<Pack>,
        named: Option<Pack>,
        evidence: &Evidence<'_>,
        row: &mut ListRow,
    ) -> Option<Pack> {
        let (Some(listed), Some(named)) = (listed, named) else {
            // The name of a multipack may give the size of only one.
            let has_count = self.columns.has(ColumnRole::Count);
            return listed.or(named.filter(|_| !has_count));
        };
        self.names_compared += 1;
        match compare(listed.size, named.size) {
            // The name may know what the pieces are.
            Match::Compatible if listed.size == named.size => Some(Pack {
                noun: listed.noun.or(named.noun),
                ..listed
            }),
            Match::Compatible => Some(listed),
            Match::NameIsExact => Some(named),
            Match::Different => {
                let is_name_confirmed = evidence.agrees(named.size) == Some(true)
                    && evidence.agrees(listed.size) != Some(true);
                let outcome = match is_name_confirmed {
                    true => "the list's unit price bears the name out, so that is used",
                    false => "the label has no size or unit price; correct one of them",
                };
                let sizes = [named, listed].map(|pack| self.written(pack.size));
                row.warn(
                    SIZE_DIFFERS,
                    format!(
                        "the name says {} and the size is {}; {outcome}",
                        sizes[0], sizes[1]
                    ),
                );
                is_name_confirmed.then_some(named)
            }
        }
    }

    /// Whether the list's own unit price lets the size stand.
    fn check(&mut self, evidence: &Evidence<'_>, size: PackSize, row: &mut ListRow) -> bool {
        let Some(agrees) = evidence.agrees(size) else {
            return true;
        };
        self.unit_prices_compared += 1;
        if !agrees {
            let outcome = match row.sold_by {
                Some(_) => "check which is right",
                None => "the label has no size or unit price; correct one of them",
            };
            let message = format!(
                "the list's unit price {} does not follow from the price for {}; {outcome}",
                quoted(evidence.own[0].cell),
                self.written(size)
            );
            row.warn(UNIT_PRICE_DIFFERS, message);
        }
        agrees
    }

    fn written(&self, size: PackSize) -> String {
        let text = size.format(self.format.currency.locale(), "pcs");
        text.as_str().replace('\u{A0}', " ")
    }

    fn in_local_pints(&self, pack: Pack) -> Pack {
        let size = pack.size.in_locale(self.locale);
        Pack { size, ..pack }
    }

    /// Where most of a column disagrees, it is the column that was misread.
    pub fn sum_up(&self, rows: &mut [ListRow], findings: &mut Findings) {
        if self.sizes_from_names > 0 {
            let count = self.sizes_from_names;
            findings.guess(format!(
                "the size in the name, in {count} of the rows (--no-name-sizes)"
            ));
        }
        let checks = [
            (
                SIZE_DIFFERS,
                self.names_compared,
                "the size in the name",
                "--no-name-sizes",
            ),
            (
                UNIT_PRICE_DIFFERS,
                self.unit_prices_compared,
                "the list's unit price",
                "--column unit-price=none",
            ),
        ];
        for (code, compared, witness, flag) in checks {
            let differing = rows.iter().filter(|row| row.has_problem(code)).count();
            if differing < 2 || differing * 2 <= compared {
                continue;
            }
            let message = format!(
                "{witness} disagrees with the size in {differing} of {compared} rows, so a column is \
                 probably misread, or the price includes a deposit; correct --size-unit, --column size or --column count, \
                 or give {flag} if those are right"
            );
            findings.warn("column-misread", message);
            for row in rows.iter_mut().filter(|_| compared >= FEWEST_TO_SUM_UP) {
                row.problems.retain(|problem| problem.code != code);
            }
        }
    }
}

/// A row's prices in minor units, and the unit prices that the list gives for them.
struct Evidence<'a> {
    own: Vec<Own<'a>>,
    prices: [f64; 2],
}

impl Evidence<'_> {
    /// `None` if no unit price can be compared with this size.
    fn agrees(&self, size: PackSize) -> Option<bool> {
        let verdicts = self
            .own
            .iter()
            .filter_map(|own| own.agrees(&self.prices, size));
        verdicts.max()
    }

    /// Whether "kg" in a unit column was only the basis of the unit price.
    fn prefers_pack(&self, pack: Option<Pack>, basis: PackSize, is_unit_vague: bool) -> bool {
        let fits_pack =
            pack.is_some_and(|pack| is_unit_vague || self.agrees(pack.size) == Some(true));
        fits_pack && self.agrees(basis) != Some(true)
    }

    /// A price that is the list's price per kilogram is for a kilogram.
    fn implied_basis(&self) -> Option<PackSize> {
        self.own.iter().find_map(|own| {
            let basis = own
                .basis
                .filter(|basis| basis.total_millionths(Unit::Gram).is_some())?;
            (own.agrees(&self.prices, basis) == Some(true)).then_some(basis)
        })
    }
}

fn compare(listed: PackSize, named: PackSize) -> Match {
    let unit = listed.unit();
    let Some(exact) = named.total_millionths(unit) else {
        let is_same_number = as_weight(listed).is_some() && as_weight(listed) == as_weight(named);
        return if is_same_number {
            Match::NameIsExact
        } else {
            Match::Compatible
        };
    };
    let total = listed.total_millionths(unit).unwrap_or(0);
    let is_one_of_several = listed.times(1).total_millionths(unit) == Some(exact);
    if total == exact && named.count() > listed.count() {
        return Match::NameIsExact;
    }
    if total == exact || is_one_of_several {
        return Match::Compatible;
    }
    let steps: &[u64] = match unit {
        Unit::Kilogram | Unit::Litre | Unit::Pound => &[COARSEST_ROUNDING, COARSEST_ROUNDING / 10],
        Unit::Gram | Unit::Millilitre => &[MILLION],
        _ => &[COARSEST_ROUNDING * 10],
    };
    let is_rounded = |&step: &u64| total.is_multiple_of(step) && total.abs_diff(exact) < step;
    // A name's 16 oz is the column's 454 g.
    match steps.iter().any(is_rounded) {
        true => Match::NameIsExact,
        false => Match::Different,
    }
}
