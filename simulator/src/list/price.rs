//! Reading one price. When in doubt it is refused: a misread price is worse than none.

use shelfink_widgets::{Currency, Money};

use crate::problem::{Error, Problem, quoted};

/// Float noise has many digits, and lies within a thousandth of a minor unit.
const NOISE_FROM_DIGITS: usize = 5;
const NOISE_LEAD: usize = 3;
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// A price cell, split into its parts.
pub(super) struct Written<'a> {
    number: &'a str,
    pub currency_mark: &'a str,
    negative: bool,
}

/// What a number shows about the decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    Nothing,
    Mark(char),
    /// One mark before three digits, as in `1.234`.
    Ambiguous(char),
}

fn is_spacer(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\'' | '’')
}

pub(super) fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// Whether a cell says that there is nothing to put in it.
pub(super) fn is_placeholder(cell: &str) -> bool {
    ["", "-", "–", "—", "n/a", "na", "none", "null"].contains(&cell.to_lowercase().as_str())
}

pub(super) fn looks_like_price(cell: &str) -> bool {
    Written::split(cell).is_some_and(|written| {
        written.currency_mark.is_empty() || is_currency_mark(written.currency_mark)
    })
}

/// Whether a code or a symbol may stand for the currency.
pub(super) fn is_marked(currency: &Currency, mark: &str) -> bool {
    let [code, symbol, mark] = [currency.code(), currency.symbol(), mark].map(|text| {
        text.trim_end_matches('.')
            .replace(['￥', '円'], "¥")
            .to_lowercase()
    });
    // Dollars are also written like US$ and C$.
    let qualified = symbol == "$"
        && mark
            .strip_suffix('$')
            .is_some_and(|country| code.starts_with(country));
    mark == code
        || mark == symbol
        || qualified
        || matches!(
            (code.as_str(), mark.as_str()),
            ("chf", "fr" | "sfr") | ("pln", "zl")
        )
}

pub(super) fn is_currency_mark(mark: &str) -> bool {
    Currency::ALL
        .iter()
        .any(|currency| is_marked(currency, mark))
}

impl<'a> Written<'a> {
    pub fn split(cell: &'a str) -> Option<Self> {
        // A spreadsheet's marks for "this is text".
        let cell = cell
            .strip_prefix("=\"")
            .and_then(|inner| inner.strip_suffix('"'))
            .unwrap_or(cell)
            .trim_start_matches('\'');
        let (first, last) = (
            cell.find(|c: char| c.is_ascii_digit())?,
            cell.rfind(|c: char| c.is_ascii_digit())?,
        );
        let (mut before, mut number, mut after) =
            (&cell[..first], &cell[first..=last], &cell[last + 1..]);
        // In `,69` the mark belongs to the number, and in `kr.69` to the currency.
        if let Some(rest) = before
            .strip_suffix(['.', ','])
            .filter(|rest| !rest.ends_with(char::is_alphabetic))
        {
            (before, number) = (rest, &cell[first - 1..=last]);
        }
        // `12,-` and `12:-` are whole amounts.
        if let Some(rest) = after
            .strip_prefix(['.', ',', ':'])
            .and_then(|rest| rest.strip_prefix(MINUS_SIGNS))
        {
            after = rest.trim_start_matches(MINUS_SIGNS);
        }
        let is_sign = |c: char| MINUS_SIGNS.contains(&c) || matches!(c, '(' | ')');
        let [before_mark, after_mark] = [before, after]
            .map(|side| side.trim_matches(|c: char| c.is_whitespace() || is_sign(c)));
        let currency_mark = if before_mark.is_empty() {
            after_mark
        } else {
            before_mark
        };
        let well_formed = (before_mark.is_empty() || after_mark.is_empty())
            && number
                .chars()
                .all(|c| c.is_ascii_digit() || is_spacer(c) || matches!(c, '.' | ','));
        well_formed.then_some(Self {
            number,
            currency_mark,
            negative: before.contains(is_sign) || after.contains(is_sign),
        })
    }

    pub fn evidence(&self) -> Evidence {
        let Some(at) = self.number.rfind(['.', ',']) else {
            return Evidence::Nothing;
        };
        let (whole, mark, fraction) = (
            &self.number[..at],
            char::from(self.number.as_bytes()[at]),
            &self.number[at + 1..],
        );
        let could_group =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        let mark = if whole.contains(mark) {
            other_mark(mark)
        } else {
            mark
        };
        match self.digits(mark) {
            None => Evidence::Nothing,
            Some(_) if could_group && whole.bytes().all(|digit| digit.is_ascii_digit()) => {
                Evidence::Ambiguous(mark)
            }
            Some(_) => Evidence::Mark(mark),
        }
    }

    /// The number of digits after the last mark.
    pub fn decimals(&self) -> usize {
        self.number
            .rsplit_once(['.', ','])
            .map_or(0, |(_, fraction)| fraction.len())
    }

    pub fn ends_in_000(&self) -> bool {
        self.number.ends_with("000")
    }

    /// The digits before and after the decimal mark, if the groups are in order.
    fn digits(&self, mark: char) -> Option<(String, &'a str)> {
        let (whole, fraction) = self.number.split_once(mark).unwrap_or((self.number, ""));
        let groups: Vec<_> = whole
            .split(|c| c == other_mark(mark) || is_spacer(c))
            .collect();
        let grouped = match groups[..] {
            [_] => true,
            [first, ref rest @ ..] => {
                (1..=3).contains(&first.len())
                    && !first.starts_with('0')
                    && rest.iter().all(|group| group.len() == 3)
            }
            [] => false,
        };
        let whole = groups.concat();
        (grouped
            && whole
                .bytes()
                .chain(fraction.bytes())
                .all(|digit| digit.is_ascii_digit()))
        .then_some((whole, fraction))
    }
}

/// How the prices of one column are written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Format {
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

    /// Reads an amount of zero or more. `what` names it in the problem.
    pub fn read(&self, cell: &str, what: &str) -> Result<Money, Problem> {
        let refuse =
            |code, why: &str| Problem::error(code, format!("the {what} {} {why}", quoted(cell)));
        let unreadable = || {
            refuse(
                "price-unreadable",
                "is not a plain amount; write it like 1.49 or 1,49",
            )
        };
        let written = Written::split(cell).ok_or_else(unreadable)?;
        if !written.currency_mark.is_empty() && !is_marked(self.currency, written.currency_mark) {
            if !is_currency_mark(written.currency_mark) {
                return Err(unreadable());
            }
            return Err(refuse(
                "price-currency",
                &format!(
                    "is not in {}; correct it or --currency",
                    self.currency.code()
                ),
            ));
        }
        if written.negative {
            return Err(refuse("price-negative", "is negative; correct it"));
        }
        let evidence = written.evidence();
        let may_be_thousands = self.unpadded
            && evidence == Evidence::Ambiguous(self.mark)
            && written.number.ends_with('0');
        if evidence == Evidence::Mark(other_mark(self.mark))
            || may_be_thousands
            || (self.mixed && matches!(evidence, Evidence::Ambiguous(_)))
        {
            let why = format!(
                "does not clearly use the column's decimal mark '{}'; correct it or --decimal-mark",
                self.mark
            );
            return Err(refuse("price-decimal-mark", &why));
        }
        let (whole, fraction) = written.digits(self.mark).ok_or_else(unreadable)?;
        // A spreadsheet writes 149 as `149.0`, but `2.00` and `$2` are whole units.
        if self.minor_units
            && self.currency.decimals() != 0
            && (fraction.len() == usize::from(self.currency.decimals())
                || !written.currency_mark.is_empty())
        {
            let why = "is not a plain number of minor units; correct it or drop --minor-units";
            return Err(refuse("price-unreadable", why));
        }
        let decimals = if self.minor_units {
            0
        } else {
            self.currency.decimals().into()
        };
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
            return Err(refuse(
                "price-too-precise",
                &format!("has more decimals than {holder} allows; round it"),
            ));
        }
        let minor = format!("0{whole}{kept:0<decimals$}")
            .parse::<u64>()
            .ok()
            .and_then(|minor| minor.checked_add(is_noise('9').into()));
        minor
            .map(|minor| Money::new(minor, self.currency))
            .ok_or_else(|| refuse("price-unreadable", "is too large; correct it"))
    }
}

/// Reads one amount, such as `1.49`, `1,49` or `1.234,50 €`.
///
/// # Errors
/// If it is negative, too precise, in another currency or no amount. Also if it is like `1.234`,
/// unless the currency has three decimals or none.
pub fn parse_price(text: &str, currency: &'static Currency) -> Result<Money, Error> {
    let mark = match (
        Written::split(text.trim()).map(|written| written.evidence()),
        currency.decimals(),
    ) {
        (Some(Evidence::Mark(mark)), _) => mark,
        (Some(Evidence::Ambiguous(mark)), 3)
            if mark == '.' || mark == currency.locale().decimal_mark() =>
        {
            mark
        }
        (Some(Evidence::Ambiguous(mark)), 0) => other_mark(mark),
        (Some(Evidence::Ambiguous(_)), _) => {
            return Err(Error::Input(format!(
                "the mark in {} may set off thousands or decimals; write it like 1234.00 or 1.23",
                quoted(text)
            )));
        }
        _ => '.',
    };
    Format::certain(currency, mark)
        .read(text.trim(), "amount")
        .map_err(|problem| Error::Input(problem.message))
}
