//! How much a pack holds: reading and writing it.

use core::str::FromStr;

use super::amount::{Amount, Digits, push, push_number};
use super::locale::Locale;
use super::unit::Unit;

const MILLION: u64 = 1_000_000;

/// Why a pack size could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SizeError {
    /// The number is missing, malformed or too large.
    #[error(
        "it does not start with a number of at most 6 decimals: write it like `750 ml` or `6 x 0.33 l`"
    )]
    Number,
    /// The unit is missing or unknown.
    #[error(
        "its unit is not one of mg, g, kg, ml, cl, dl, l, m, m², pcs, oz, lb, fl oz, pt, qt and gal"
    )]
    Unit,
    /// The mark in a number like `1.000 g` may set off thousands or decimals.
    #[error("its mark may set off thousands or decimals: write the number without one")]
    Ambiguous,
}

/// How much a pack holds.
///
/// ```
/// use shelfink_widgets::{PackSize, Unit};
///
/// assert_eq!("6 x 330 ml".parse(), Ok(PackSize::new(330, Unit::Millilitre).times(6)));
/// assert_eq!("0,75 l".parse(), Ok(PackSize::from_thousandths(750, Unit::Litre)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackSize {
    pub(super) millionths: u64,
    pub(super) count: u16,
    unit: Unit,
}

impl PackSize {
    /// A whole number of units.
    pub const fn new(amount: u32, unit: Unit) -> Self {
        Self {
            millionths: amount as u64 * MILLION,
            count: 1,
            unit,
        }
    }

    /// Thousandths of a unit.
    pub const fn from_thousandths(thousandths: u32, unit: Unit) -> Self {
        Self {
            millionths: thousandths as u64 * 1000,
            count: 1,
            unit,
        }
    }

    /// Millionths of a unit, which is as fine as a size can be.
    pub const fn from_millionths(millionths: u64, unit: Unit) -> Self {
        Self {
            millionths,
            count: 1,
            unit,
        }
    }

    /// A multipack of `count` packs of this amount.
    #[must_use]
    pub const fn times(self, count: u16) -> Self {
        Self { count, ..self }
    }

    /// The unit.
    pub const fn unit(self) -> Unit {
        self.unit
    }

    /// The number of packs in a multipack, or 1.
    pub const fn count(self) -> u16 {
        self.count
    }

    /// All of the content in millionths of `unit`, rounded down. `None` if `unit` measures
    /// something else, or the number is too large.
    pub fn total_millionths(self, unit: Unit) -> Option<u64> {
        if unit.dimension() != self.unit.dimension() {
            return None;
        }
        let all_packs = u128::from(self.millionths) * u128::from(self.count);
        let exact = all_packs.checked_mul(self.unit.magnitude().into())?;
        u64::try_from(exact.checked_div(unit.magnitude().into())?).ok()
    }

    /// What the size means to a shopper of this locale. Reading gives US measures, but only where people
    /// pay in US dollars is a pint the US one. In Britain the quart, the gallon and the fluid ounce are
    /// imperial too, and become pints.
    ///
    /// ```
    /// use shelfink_widgets::{Locale, PackSize, Unit};
    ///
    /// let milk: PackSize = "4 pt".parse()?;
    /// assert_eq!(milk.in_locale(Locale::EN_GB), PackSize::new(4, Unit::ImperialPint));
    /// assert_eq!(milk.in_locale(Locale::EN_US), PackSize::new(4, Unit::Pint));
    /// # Ok::<(), shelfink_widgets::SizeError>(())
    /// ```
    #[must_use]
    pub fn in_locale(self, locale: &Locale) -> Self {
        let region = locale.tag().rsplit('-').next().unwrap_or_default();
        let ounces = match (self.unit, region) {
            (_, "US" | "PR" | "EC" | "SV" | "PA") => return self,
            (Unit::Pint, _) => 20,
            (Unit::FluidOunce, "GB") => 1,
            (Unit::Quart, "GB") => 40,
            (Unit::Gallon, "GB") => 160,
            _ => return self,
        };
        Self {
            millionths: self.millionths.saturating_mul(ounces) / 20,
            unit: Unit::ImperialPint,
            ..self
        }
    }

    pub(crate) const fn is_one_unit(self) -> bool {
        self.millionths == MILLION && self.count == 1
    }

    /// Writes the size. `pieces` is the word for [`Unit::Piece`], unless it has
    /// more than 16 bytes.
    pub fn format(self, locale: &Locale, pieces: &str) -> Amount {
        Amount::from_text(self.to_digits(locale, pieces))
    }

    pub(crate) fn to_digits(self, locale: &Locale, pieces: &str) -> Digits {
        let mut text = Digits::new();
        if self.count != 1 {
            push_number(&mut text, self.count.into(), 0, None);
            push(&mut text, "\u{A0}×\u{A0}");
        }
        // Small amounts read better in the smaller unit.
        let (decimals, unit) = match self.unit {
            Unit::Kilogram if self.millionths < MILLION => (3, Unit::Gram),
            Unit::Litre if self.millionths < MILLION / 10 => (3, Unit::Millilitre),
            unit => (6, unit),
        };
        let plain = Locale {
            group_from_digits: u8::MAX,
            ..*locale
        };
        let whole_end = usize::from(push_number(
            &mut text,
            self.millionths,
            decimals,
            Some(&plain),
        ));
        let fraction_start = whole_end + locale.decimal_mark.len_utf8();
        let kept = text
            .bytes()
            .rposition(|digit| digit != b'0')
            .map_or(0, |last| last + 1);
        text.truncate(if kept <= fraction_start {
            whole_end
        } else {
            kept
        });
        push(&mut text, "\u{A0}");
        let symbol = match unit {
            Unit::Piece if pieces.len() <= 16 => pieces,
            // Among Arabic letters, a small l would be read as an alef.
            Unit::Litre if locale.tag().starts_with("ar") => "L",
            unit => unit.symbol(),
        };
        push(&mut text, symbol);
        text
    }
}

impl FromStr for PackSize {
    type Err = SizeError;

    fn from_str(text: &str) -> Result<Self, SizeError> {
        let multipack = text.split_once(['x', 'X', '×', '*']);
        let multipack = multipack.and_then(|(before, after)| {
            let counted = |count: &str, each| Some((count.trim().parse().ok()?, each));
            counted(before, after).or_else(|| counted(after, before))
        });
        let (count, text) = multipack.unwrap_or((1, text));
        let text = text.trim();
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let (number, unit) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
        let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, ""));
        let value = |digits: &str| match digits {
            "" => Ok(0),
            _ => digits
                .parse::<u32>()
                .map(u64::from)
                .map_err(|_| SizeError::Number),
        };
        let missing_places = 6_u32
            .checked_sub(fraction.len().min(7) as u32)
            .ok_or(SizeError::Number)?;
        let millionths = value(whole)? * MILLION + value(fraction)? * 10_u64.pow(missing_places);
        if whole.is_empty() && fraction.is_empty() {
            return Err(SizeError::Number);
        }
        let unit = unit.parse()?;
        let sold_by_thousands = !matches!(unit, Unit::Kilogram | Unit::Litre | Unit::Pound);
        if sold_by_thousands && fraction.len() == 3 && millionths >= MILLION {
            return Err(SizeError::Ambiguous);
        }
        Ok(Self {
            millionths,
            count,
            unit,
        })
    }
}
