//! Reading one price exactly. When in doubt it is refused: a misread price is worse than none.

use shelfink_widgets::{Currency, Money};

use super::currency::{is_marked, marked_currencies};
use super::digits::plain_digits;
use super::written::{Evidence, Written, other_mark};
use crate::problem::{Error, Problem, quoted};
use crate::shop::list::table::Record;

/// Float noise has many digits, and lies within a thousandth of a minor unit.
const NOISE_FROM_DIGITS: usize = 5;
const NOISE_LEAD: usize = 3;
const UNREADABLE: (&str, &str) = (
    "price-unreadable",
    "is not a plain amount; write it like 1.49 or 1,49",
);

/// A problem's code, and what is wrong with the cell.
type Refusal = (&'static str, String);

fn refusal((code, why): (&'static str, &str)) -> Refusal {
    (code, why.to_owned())
}

/// How the prices of one column are written.
#[derive(Clone, Copy, Debug)]
pub(in crate::shop::list) struct Format {
    pub currency: &'static Currency,
    pub mark: char,
    /// The column has both marks, so a number like `1.234` could go either way.
    pub mixed: bool,
    /// No clear cell has three decimals, so `1.200` is more likely 1200 than a padded 1.20.
    pub unpadded: bool,
    pub minor_units: bool,
}

impl Format {
    /// For text whose decimal mark is certain.
    pub fn certain(currency: &'static Currency, mark: char) -> Self {
        Self {
            currency,
            mark,
            mixed: false,
            unpadded: false,
            minor_units: false,
        }
    }

    /// The same, unless a spreadsheet stored the cell as a number.
    pub fn of_cell(self, record: &Record, column: usize) -> Self {
        if !record.is_number(column) {
            return self;
        }
        Self {
            minor_units: self.minor_units,
            ..Self::certain(self.currency, '.')
        }
    }

    /// How many minor units a 1 in this cell stands for.
    pub fn minor_units_in(&self, written: &Written<'_>) -> f64 {
        let is_in_minor_units = self.minor_units && written.currency_mark.is_empty();
        match is_in_minor_units || written.is_in_hundredths() {
            true => 1.0,
            false => 10_f64.powi(self.currency.decimals().into()),
        }
    }

    /// Reads an amount of zero or more. `what` names it in the problem.
    pub fn read<'a>(&self, cell: &'a str, what: &str) -> Result<(Money, Written<'a>), Problem> {
        let written = Written::split(cell).ok_or_else(|| refusal(UNREADABLE));
        let read = written.and_then(|written| Ok((self.amount(&written)?, written)));
        read.map_err(|(code, why)| {
            Problem::error(code, format!("the {what} {} {why}", quoted(cell)))
        })
    }

    fn amount(&self, written: &Written<'_>) -> Result<Money, Refusal> {
        self.check_currency(written)?;
        if written.is_negative {
            return Err(refusal(("price-negative", "is negative; correct it")));
        }
        let mark = self.decimal_mark(written)?;
        let (whole, fraction) = written.digits(mark).ok_or_else(|| refusal(UNREADABLE))?;
        let decimals = usize::from(self.currency.decimals());
        if written.is_in_hundredths_of(self.currency) {
            // `0.99c` is a common slip for 99c.
            if !fraction.is_empty() {
                return Err(refusal(UNREADABLE));
            }
            return self.exactly(&whole, "", 0);
        }
        if !self.minor_units {
            return self.exactly(&whole, fraction, decimals);
        }
        // A spreadsheet writes 149 as `149.0`, but `2.00` and `$2` are whole units.
        if decimals != 0 && (fraction.len() == decimals || !written.currency_mark.is_empty()) {
            let why = "is not a plain number of minor units; correct it or drop --minor-units";
            return Err(refusal(("price-unreadable", why)));
        }
        self.exactly(&whole, fraction, 0)
    }

    fn check_currency(&self, written: &Written<'_>) -> Result<(), Refusal> {
        let mark = written.currency_mark;
        let is_ours = match written.is_in_hundredths() {
            true => written.is_in_hundredths_of(self.currency),
            false => mark.is_empty() || is_marked(self.currency, mark),
        };
        if is_ours {
            Ok(())
        } else if written.is_in_hundredths() || !marked_currencies(mark).is_empty() {
            let code = self.currency.code();
            let why = format!("is not in {code}; correct it or --currency");
            Err(("price-currency", why))
        } else {
            Err(refusal(UNREADABLE))
        }
    }

    fn decimal_mark(&self, written: &Written<'_>) -> Result<char, Refusal> {
        if written.is_rewritten {
            return Ok('.');
        }
        let is_doubtful = match written.evidence() {
            Evidence::Nothing => false,
            Evidence::Mark(mark) => mark != self.mark,
            Evidence::Ambiguous(mark) => {
                let may_be_thousands = self.unpadded && mark == self.mark && written.ends_with("0");
                self.mixed || may_be_thousands
            }
        };
        if is_doubtful {
            let why = format!(
                "does not clearly use the column's decimal mark '{}'; correct it",
                self.mark
            );
            return Err(("price-decimal-mark", why));
        }
        Ok(self.mark)
    }

    /// Only a float's noise is rounded away.
    fn exactly(&self, whole: &str, fraction: &str, decimals: usize) -> Result<Money, Refusal> {
        let (kept, excess) = fraction.split_at(fraction.len().min(decimals));
        let is_noise = |digit: char| {
            excess.len() >= NOISE_FROM_DIGITS && excess.chars().take(NOISE_LEAD).all(|c| c == digit)
        };
        if excess.contains(|c| c != '0') && !is_noise('0') && !is_noise('9') {
            let holder = if self.minor_units {
                "--minor-units"
            } else {
                self.currency.code()
            };
            let why = format!("has more decimals than {holder} allows; round it");
            return Err(("price-too-precise", why));
        }
        let minor = format!("0{whole}{kept:0<decimals$}").parse::<u64>().ok();
        let minor = minor.and_then(|minor| minor.checked_add(is_noise('9').into()));
        minor
            .map(|minor| Money::new(minor, self.currency))
            .ok_or_else(|| refusal(("price-unreadable", "is too large; correct it")))
    }
}

/// Whether shops write only whole amounts of the currency, so that `8.000` is eight thousand.
pub(in crate::shop::list) fn has_no_fractions_in_use(currency: &'static Currency) -> bool {
    let one = Money::new(10_u64.pow(currency.decimals().into()), currency);
    let is_written_bare = !one.to_string().contains('0');
    currency.decimals() < 3 && is_written_bare
}

/// Reads one amount, such as `1.49`, `1,49`, `1.234,50 €` or `45p`.
///
/// # Errors
/// If it is negative, too precise, in another currency or no amount. Also if it is like `1.234`,
/// unless the currency has three decimals or none in use.
pub fn parse_price(text: &str, currency: &'static Currency) -> Result<Money, Error> {
    let text = plain_digits(text.trim());
    let evidence = Written::split(&text).map_or(Evidence::Nothing, |written| written.evidence());
    let is_usual_mark = |mark| mark == '.' || mark == currency.locale().decimal_mark();
    let mark = match evidence {
        Evidence::Nothing => '.',
        Evidence::Mark(mark) => mark,
        Evidence::Ambiguous(mark) if currency.decimals() == 3 && is_usual_mark(mark) => mark,
        Evidence::Ambiguous(mark) if has_no_fractions_in_use(currency) => other_mark(mark),
        Evidence::Ambiguous(_) => {
            return Err(Error::Input(format!(
                "the mark in {} may set off thousands or decimals; write it like 1234.00 or 1.23",
                quoted(&text)
            )));
        }
    };
    let read = Format::certain(currency, mark).read(&text, "amount");
    let (amount, written) = read.map_err(|problem| Error::Input(problem.message))?;
    if written.basis.is_some() || written.may_be_rounded {
        let (_, why) = UNREADABLE;
        return Err(Error::Input(format!("the amount {} {why}", quoted(&text))));
    }
    Ok(amount)
}
