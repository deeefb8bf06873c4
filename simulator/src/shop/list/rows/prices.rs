//! A row's selling price, its old price and its deposit.

use std::collections::BTreeMap;

use shelfink_widgets::{Money, PackSize, Unit};

use crate::problem::{Problem, quoted};
use crate::shop::list::cells::{Format, Written, is_marked, is_placeholder};
use crate::shop::list::columns::Columns;
use crate::shop::list::options::ColumnRole;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::Heading;

/// An offer at this fraction of the old price or less is more likely a slip.
const STEEP_DIVISOR: u64 = 10;
/// The whole price, in hundredths of a percent.
const WHOLE: u128 = 10_000;

/// What the price cells say besides their amounts.
#[derive(Default)]
pub(super) struct Priced {
    pub has_promo: bool,
    /// The quantity that the price is for, from a cell such as `1.49/kg` or from the header.
    pub basis: Option<PackSize>,
}

#[derive(Clone, Copy)]
struct Amount {
    money: Money,
    basis: Option<PackSize>,
    may_be_rounded: bool,
}

impl Amount {
    fn is_set(&self) -> bool {
        self.money.minor() != 0
    }

    /// An amount that names no quantity is for that of its row.
    fn is_for(&self, basis: Option<PackSize>) -> bool {
        self.basis.is_none() || self.basis == basis
    }
}

pub(super) struct PriceReader<'a> {
    columns: &'a Columns,
    formats: BTreeMap<ColumnRole, Format>,
    currency_column: Option<usize>,
    sale_date_columns: Vec<usize>,
    /// Many lists write 0.00 wherever there is no offer. One zero among empty cells is a slip.
    is_zero_promo_odd: bool,
}

impl<'a> PriceReader<'a> {
    pub fn new(
        columns: &'a Columns,
        formats: BTreeMap<ColumnRole, Format>,
        records: &[Record],
    ) -> Self {
        let is_priced = |record: &&Record| !columns.cell(record, ColumnRole::Price).is_empty();
        let priced = records.iter().filter(is_priced);
        let promos = priced.map(|record| columns.cell(record, ColumnRole::Promo));
        let is_zero =
            |cell: &&str| cell.contains('0') && !cell.contains(|c| matches!(c, '1'..='9'));
        let zeros = promos.clone().filter(is_zero).count();
        let blanks = promos.filter(|cell| is_placeholder(cell)).count();
        Self {
            columns,
            formats,
            currency_column: columns.headed(Heading::Currency).first().copied(),
            sale_date_columns: columns.headed(Heading::SaleDate),
            is_zero_promo_odd: zeros == 1 && blanks > 0,
        }
    }

    pub fn read(&self, record: &Record, row: &mut ListRow) -> Priced {
        self.try_read(record, row).unwrap_or_else(|problem| {
            row.problems.push(problem);
            Priced::default()
        })
    }

    fn try_read(&self, record: &Record, row: &mut ListRow) -> Result<Priced, Problem> {
        let listed_promo = self.amount(record, ColumnRole::Promo, "promotion price")?;
        let usual = self.amount(record, ColumnRole::Price, "price");
        let promo = match listed_promo.filter(Amount::is_set) {
            Some(promo) => Some(promo),
            None => self.discounted(record, usual.clone()?)?,
        };
        let missing = || Problem::error("price-missing", "the row has no price; fill it in");
        let price = match promo {
            Some(promo) => promo,
            None => usual.clone()?.ok_or_else(missing)?,
        };
        if !price.is_set() {
            return Err(Problem::error(
                "price-zero",
                "the price is zero; correct it",
            ));
        }
        self.check_currency(record, price.money)?;
        let deposit = self.amount(record, ColumnRole::Deposit, "deposit")?;
        let basis = price
            .basis
            .or(usual.clone().ok().flatten().and_then(|usual| usual.basis));

        row.price = Some(price.money);
        row.deposit = deposit.filter(Amount::is_set).map(|deposit| deposit.money);
        if price.may_be_rounded {
            let message =
                "the price has an exponent, and a spreadsheet may have rounded it; check it";
            row.warn("price-exponent", message);
        }
        if listed_promo.is_some() && promo.is_none() && self.is_zero_promo_odd {
            row.warn(
                "promo-zero",
                "the promotion price is zero, which counts as no offer",
            );
        }
        if let (Some(promo), Ok(Some(usual))) = (&promo, &usual)
            && usual.is_for(basis)
        {
            row.problems.extend(dearer_offer(promo, usual));
        }
        let was = self.amount(record, ColumnRole::Was, "old price");
        let old = match was.map(|was| was.filter(Amount::is_set)) {
            Ok(None) if promo.is_some() => usual,
            was => was,
        };
        set_old_price(row, old, basis);
        if promo.is_some() {
            row.problems.extend(self.sale_dates(record));
        }
        Ok(Priced {
            has_promo: promo.is_some(),
            basis,
        })
    }

    fn amount(
        &self,
        record: &Record,
        role: ColumnRole,
        what: &str,
    ) -> Result<Option<Amount>, Problem> {
        let Some(&column) = self.columns.roles.get(&role) else {
            return Ok(None);
        };
        let cell = record.cell(column);
        if cell.is_empty() || (role != ColumnRole::Price && is_placeholder(cell)) {
            return Ok(None);
        }
        let format = match record.is_number(column) {
            true => self.formats[&role].for_number(),
            false => self.formats[&role],
        };
        let (money, written) = format.read(cell, what)?;
        let basis = written
            .basis
            .or(self.columns.headers[column].continuous_measure());
        let is_for_one_piece = |basis: &PackSize| *basis == PackSize::new(1, Unit::Piece);
        Ok(Some(Amount {
            money,
            basis: basis.filter(|basis| !is_for_one_piece(basis)),
            may_be_rounded: written.may_be_rounded,
        }))
    }

    /// The price less the row's percentage, rounded half up.
    fn discounted(
        &self,
        record: &Record,
        usual: Option<Amount>,
    ) -> Result<Option<Amount>, Problem> {
        let cell = self.columns.cell(record, ColumnRole::Discount);
        let Some(usual) = usual.filter(|_| !is_placeholder(cell)) else {
            return Ok(None);
        };
        let Some(percent) = percentage(cell) else {
            let message = format!(
                "the discount {} is no clear percentage; write it like 25%",
                quoted(cell)
            );
            return Err(Problem::error("discount-unreadable", message));
        };
        let kept = WHOLE - (percent * 100.0).round() as u128;
        let minor = (u128::from(usual.money.minor()) * kept + WHOLE / 2) / WHOLE;
        let money = Money::new(minor as u64, usual.money.currency());
        Ok((kept != WHOLE).then_some(Amount { money, ..usual }))
    }

    fn check_currency(&self, record: &Record, price: Money) -> Result<(), Problem> {
        let named = self
            .currency_column
            .map_or("", |column| record.cell(column));
        if named.is_empty() || is_marked(price.currency(), named) {
            return Ok(());
        }
        let message = format!(
            "the row's currency is {}, not {}; correct it or --currency",
            quoted(named),
            price.currency().code()
        );
        Err(Problem::error("price-currency", message))
    }

    fn sale_dates(&self, record: &Record) -> Option<Problem> {
        let cells = self
            .sale_date_columns
            .iter()
            .map(|&column| record.cell(column));
        let dates: Vec<_> = cells.filter(|date| !date.is_empty()).collect();
        if dates.is_empty() {
            return None;
        }
        let message = format!(
            "the sale price is shown, but holds only for a time ({}); check the dates",
            quoted(&dates.join(" to "))
        );
        Some(Problem::warning("sale-dated", message))
    }
}

/// The two cells may be swapped, or the price may have fallen below an old offer.
fn dearer_offer(promo: &Amount, usual: &Amount) -> Option<Problem> {
    if !usual.is_set() || promo.money.minor() <= usual.money.minor() {
        return None;
    }
    let message = format!(
        "the label shows the promotion price of {}, which is above the price of {}; correct one",
        promo.money, usual.money
    );
    Some(Problem::warning("promo-higher", message))
}

fn percentage(cell: &str) -> Option<f64> {
    let written = Written::split(cell)?;
    let value = written.value('.')?;
    let is_clear = match written.currency_mark {
        "%" => true,
        // A bare 0.25 may be a quarter, or a quarter of a percent.
        "" => value == 0.0 || value >= 1.0,
        _ => false,
    };
    (is_clear && value < 100.0).then_some(value)
}

fn set_old_price(row: &mut ListRow, old: Result<Option<Amount>, Problem>, basis: Option<PackSize>) {
    let why_not = match old {
        Ok(Some(old)) if !old.is_for(basis) => "the old price is for another quantity".to_owned(),
        Ok(old) => {
            // Many lists repeat the price as the old one wherever there is no offer.
            let old = old.filter(Amount::is_set).map(|old| old.money);
            row.regular_price = old.filter(|&old| Some(old) != row.price);
            let prices = row.price.zip(row.regular_price);
            if prices.is_some_and(|(now, old)| now.minor() <= old.minor() / STEEP_DIVISOR) {
                let message =
                    "the offer takes 90% or more off; check that it is a price and no discount";
                row.warn("offer-steep", message);
            }
            return;
        }
        Err(problem) => problem.message,
    };
    row.warn(
        "old-price-unreadable",
        format!("{why_not}; no offer is shown"),
    );
}
