//! A row's selling price at this moment, its old price and its deposit.

use std::collections::BTreeMap;

use jiff::Timestamp;
use shelfink_widgets::{Money, PackSize, Unit};

use crate::problem::{Problem, quoted};
use crate::shop::list::ColumnRole::{
    self, Card, Deposit, Discount, From, Multibuy, Price, Promo, Surcharge, Until, Was,
};
use crate::shop::list::cells::{Format, Written, has_nonzero_digit, is_marked, is_placeholder};
use crate::shop::list::columns::{Columns, Header};
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Sense, VOCABULARY};

/// An offer at this fraction of the old price or less is more likely a slip.
const STEEP_DIVISOR: u64 = 10;
/// The whole price, in hundredths of a percent.
const WHOLE: u128 = 10_000;

#[derive(Clone, Copy)]
pub(super) struct Amount {
    pub money: Money,
    /// From a cell such as `1.49/kg`, or from the header.
    basis: Option<PackSize>,
    may_be_rounded: bool,
}

/// A cell: an amount, nothing, or why it cannot be read.
type Cell = Result<Option<Amount>, Problem>;

impl Amount {
    fn is_set(&self) -> bool {
        self.money.minor() != 0
    }

    /// An amount that names no quantity is for that of its row.
    pub fn is_for(&self, basis: Option<PackSize>) -> bool {
        self.basis.is_none() || self.basis == basis
    }

    fn with_minor(self, minor: u64) -> Self {
        let money = Money::new(minor, self.money.currency());
        Self { money, ..self }
    }
}

pub(super) struct PriceReader<'a> {
    pub columns: &'a Columns,
    formats: BTreeMap<ColumnRole, Format>,
    now: Timestamp,
    /// Many lists write 0.00 wherever there is no offer. One zero among empty cells is a slip.
    is_zero_promo_odd: bool,
}

impl<'a> PriceReader<'a> {
    pub fn new(
        columns: &'a Columns,
        formats: BTreeMap<ColumnRole, Format>,
        records: &[Record],
        now: Timestamp,
    ) -> Self {
        let is_priced = |record: &&Record| !columns.cell(record, Price).is_empty();
        let priced = records.iter().filter(is_priced);
        let promos = priced.map(|record| columns.cell(record, Promo));
        let is_zero = |cell: &&str| cell.contains('0') && !has_nonzero_digit(cell);
        let zeros = promos.clone().filter(is_zero).count();
        let blanks = promos.filter(|cell| is_placeholder(cell)).count();
        Self {
            columns,
            formats,
            now,
            is_zero_promo_odd: zeros == 1 && blanks > 0,
        }
    }

    /// Gives the quantity that the price is for, if its cell or its header names one.
    pub fn read(&self, record: &Record, row: &mut ListRow) -> Result<Option<PackSize>, Problem> {
        let listed_promo = self.amount(record, Promo, "promotion price")?;
        let usual = self.usual_price(record);
        let promo = match listed_promo.filter(Amount::is_set) {
            Some(promo) => Some(promo),
            None => self.discounted(record, usual.clone()?)?,
        };
        let was = self
            .amount(record, Was, "old price")
            .map(|was| was.filter(Amount::is_set));
        let deposit = self
            .amount(record, Deposit, "deposit")?
            .filter(Amount::is_set);
        let sound_usual = usual.clone().ok().flatten();
        let sound_was = was.clone().ok().flatten();
        let listed = [
            (Price, sound_usual),
            (Promo, promo),
            (Was, sound_was),
            (Deposit, deposit),
        ];
        for (role, amount) in listed {
            row.amounts
                .extend(amount.map(|amount| (role, amount.money)));
        }

        let (price, old) = match promo {
            _ if row.is_out_of_period => (
                self.without_offer(record, usual?, sound_was, row)?,
                Ok(None),
            ),
            Some(promo) if matches!(was, Ok(None)) => (Some(promo), usual),
            Some(promo) => (Some(promo), was),
            None => (usual?, was),
        };
        let missing = || Problem::error("price-missing", "the row has no price; fill it in");
        let price = price.ok_or_else(missing)?;
        if !price.is_set() {
            return Err(Problem::error(
                "price-zero",
                "the price is zero; correct it",
            ));
        }
        self.check_currency(record, price.money)?;
        let basis = price.basis.or(sound_usual.and_then(|usual| usual.basis));

        row.price = Some(price.money);
        row.deposit = deposit.map(|deposit| deposit.money);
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
        if let Some(usual) = sound_usual.filter(|usual| promo.is_some() && usual.is_for(basis)) {
            row.problems.extend(dearer_offer(&price, &usual));
        }
        set_old_price(row, old, basis);
        Ok(basis)
    }

    /// The price before the row's start, and after its end.
    fn without_offer(
        &self,
        record: &Record,
        usual: Option<Amount>,
        was: Option<Amount>,
        row: &mut ListRow,
    ) -> Cell {
        let has_promo = row.amount(Promo).is_some();
        // With no other offer, a price below its old one is itself the offer.
        let is_offer = |was: &Amount| {
            usual.is_none_or(|usual| !has_promo && usual.money.minor() < was.money.minor())
        };
        if let Some(was) = was.filter(is_offer) {
            let message = "the offer is not running, so the label shows the old price; check that the till charges it";
            row.warn("offer-reverted", message);
            return Ok(Some(was));
        }
        let has_condition = [Card, Multibuy]
            .iter()
            .any(|&role| !is_placeholder(self.columns.cell(record, role)));
        if !has_promo && !has_condition && !self.are_dates_only_for_offers() {
            // A price that has not begun is sure to be wrong. For one that is over, none is newer.
            let message =
                "the row's dates do not include today, and it has no other price; correct them";
            match row.period.next_change(self.now) {
                Some(_) => return Err(Problem::error("price-out-of-date", message)),
                None => row.warn("price-out-of-date", message),
            }
        }
        Ok(usual)
    }

    /// Shop systems keep an offer's dates after its price is gone.
    fn are_dates_only_for_offers(&self) -> bool {
        let has_offers = [Promo, Discount, Was, Card, Multibuy]
            .iter()
            .any(|&role| self.columns.has(role));
        let mut headers = [From, Until]
            .into_iter()
            .filter_map(|role| self.columns.header_of(role));
        has_offers && headers.any(Header::is_about_offers)
    }

    fn usual_price(&self, record: &Record) -> Cell {
        let price = self.amount(record, Price, "price")?;
        let surcharge = self.amount(record, Surcharge, "surcharge")?;
        let more_minor = surcharge.map_or(0, |surcharge| surcharge.money.minor());
        Ok(price.map(|price| price.with_minor(price.money.minor().saturating_add(more_minor))))
    }

    pub fn format(&self, role: ColumnRole) -> Format {
        *self.formats.get(&role).unwrap_or(&self.formats[&Price])
    }

    pub fn amount(&self, record: &Record, role: ColumnRole, what: &str) -> Cell {
        let Some(column) = self.columns.first(role) else {
            return Ok(None);
        };
        let cell = record.cell(column);
        let says_no =
            || is_placeholder(cell) || (role == Deposit && VOCABULARY.says(cell, Sense::No));
        if cell.is_empty() || (role != Price && says_no()) {
            return Ok(None);
        }
        let format = self.format(role).of_cell(record, column);
        let (money, written) = format.read(cell, what).map_err(|mut problem| {
            if role == Deposit {
                problem.message += ", or give --column deposit=none if the column holds no amounts";
            }
            problem
        })?;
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

    /// The price less the row's discount, rounded half up.
    fn discounted(&self, record: &Record, usual: Option<Amount>) -> Cell {
        let cell = self.columns.cell(record, Discount);
        let header = self.columns.header_of(Discount);
        let Some((usual, header)) = usual.zip(header).filter(|_| !is_placeholder(cell)) else {
            return Ok(None);
        };
        let unclear = || {
            let message = format!(
                "the discount {} may be a percentage or an amount; write it with % or with its currency",
                quoted(cell)
            );
            Problem::error("discount-unreadable", message)
        };
        let written = Written::split(cell).ok_or_else(unclear)?;
        let value = written.value('.').ok_or_else(unclear)?;
        // A bare 0.25 may be a quarter, and a bare 12.00 is more likely money.
        let is_bare_percent =
            header.is_percent() || (!header.has(Sense::Amount) && written.decimals() != 2);
        let minor = usual.money.minor();
        let left_minor = match written.currency_mark {
            _ if value == 0.0 => return Ok(None),
            mark if mark == "%" || (mark.is_empty() && header.currency_mark.is_none()) => {
                let is_clear = mark == "%" || (is_bare_percent && value >= 1.0);
                if !is_clear || value >= 100.0 {
                    return Err(unclear());
                }
                let kept = WHOLE - (value * 100.0).round() as u128;
                ((u128::from(minor) * kept + WHOLE / 2) / WHOLE) as u64
            }
            _ => {
                let off = self.amount(record, Discount, "discount")?;
                minor.saturating_sub(off.map_or(0, |off| off.money.minor()))
            }
        };
        Ok(Some(usual.with_minor(left_minor)))
    }

    fn check_currency(&self, record: &Record, price: Money) -> Result<(), Problem> {
        let named = self.columns.cell(record, ColumnRole::Currency);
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

fn set_old_price(row: &mut ListRow, old: Cell, basis: Option<PackSize>) {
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
