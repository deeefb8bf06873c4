//! Reading a date, with or without a time.

use std::ops::Range;

use jiff::civil::{Date, Time};
use jiff::{Timestamp, ToSpan, tz::TimeZone};

use crate::shop::clock::DateOrder;
use crate::shop::list::vocabulary::fold;

/// How the months' names begin in western Europe's languages.
const MONTHS: &str = "jan ene gen, feb fev, mar maa mrt, apr avr abr, may mai mei mag maj, \
    jun juin giu, jul juil lug, aug aou ago, sep set, oct okt ott out, nov, dec dez dic";

/// From the year 2020 to 2060.
const SERIAL_DAYS: Range<i32> = 43_831..58_441;

/// A cell that has a day, a month and a year.
pub(in crate::shop::list) enum WrittenDate {
    /// It names its offset from UTC.
    Exact(Timestamp),
    Local {
        /// With the day first, and with the month first. `None` where that is no date.
        readings: [Option<Date>; 2],
        time: Option<Time>,
    },
}

impl WrittenDate {
    pub fn split(cell: &str) -> Option<Self> {
        if let Ok(moment) = cell.parse() {
            return Some(Self::Exact(moment));
        }
        let text = fold(cell);
        let (date, time) = match text.split_once(':') {
            Some((before, rest)) => {
                let date = before.trim_end_matches(|c: char| c.is_ascii_digit());
                (date, read_time(&before[date.len()..], rest)?)
            }
            None => (text.as_str(), None),
        };
        let readings = read_day(date).filter(|readings| *readings != [None; 2])?;
        Some(Self::Local { readings, time })
    }

    /// The order, if the date makes sense in only one.
    pub fn order(&self) -> Option<DateOrder> {
        match self {
            Self::Local {
                readings: [_, None],
                ..
            } => Some(DateOrder::DayFirst),
            Self::Local {
                readings: [None, _],
                ..
            } => Some(DateOrder::MonthFirst),
            _ => None,
        }
    }

    /// `None` if the date is not in this order, or needs one.
    pub fn moment(
        &self,
        order: Option<DateOrder>,
        zone: &TimeZone,
        is_end: bool,
    ) -> Option<Timestamp> {
        let ([day_first, month_first], time) = match *self {
            Self::Exact(moment) => return Some(moment),
            Self::Local { readings, time } => (readings, time),
        };
        let day = match order.or(self.order()) {
            Some(DateOrder::DayFirst) => day_first,
            Some(DateOrder::MonthFirst) => month_first,
            None => day_first.filter(|_| day_first == month_first),
        }?;
        let local = match time {
            Some(time) => day.to_datetime(time),
            None => day.saturating_add(i32::from(is_end).days()).into(),
        };
        // Only the year 9999, which stands for "no end", is out of range.
        Some(zone.to_timestamp(local).unwrap_or(Timestamp::MAX))
    }
}

/// A start and an end in one cell: `4.1.2027 - 9.1.2027`, or a product feed's `2027-01-04/2027-01-09`.
pub(in crate::shop::list) fn split_range(cell: &str) -> Option<[&str; 2]> {
    let feed = cell
        .split_once('/')
        .filter(|(start, end)| start.contains('-') && end.contains('-'));
    let (start, end) = cell.split_once(" - ").or(cell.split_once('–')).or(feed)?;
    // `9.1.2027 - 18:00` is one moment.
    WrittenDate::split(end.trim())?;
    Some([start.trim(), end.trim()])
}

fn read_day(text: &str) -> Option<[Option<Date>; 2]> {
    let numbers = text.split(|c: char| !c.is_ascii_digit());
    let numbers: Vec<_> = numbers.filter(|digits| !digits.is_empty()).collect();
    let date = |year: &str, month: &str, day: &str| {
        let year = match year.len() {
            4 => year.parse().ok()?,
            // In Sweden, 27-01-07 starts with its year.
            2 if numbers.len() == 2 || !text.contains('-') => 2000 + year.parse::<i16>().ok()?,
            _ => return None,
        };
        Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
    };
    let certain = match numbers[..] {
        // A spreadsheet's count of days, where the cell has lost its format.
        [days] if days.len() == 5 && days == text => {
            let days = days
                .parse()
                .ok()
                .filter(|days| SERIAL_DAYS.contains(days))?;
            Date::constant(1899, 12, 30)
                .checked_add(i32::days(days))
                .ok()
        }
        [all] if all.len() == 8 => date(&all[..4], &all[4..6], &all[6..]),
        [year, month, day] if year.len() == 4 => date(year, month, day),
        // Points say that the day is first. Where the order matters, month-first must not pass.
        [day, month, year] if text.contains(&format!("{day}.")) => {
            let (day_first, swapped) = (date(year, month, day), date(year, day, month));
            let is_clear = swapped.is_none() || swapped == day_first;
            return Some([day_first, day_first.filter(|_| is_clear)]);
        }
        [one, two, year] => return Some([date(year, two, one), date(year, one, two)]),
        [day, year] => date(year, &named_month(text)?.to_string(), day),
        _ => None,
    };
    Some([certain; 2])
}

fn named_month(text: &str) -> Option<usize> {
    // The Finnish "marraskuu" is November.
    let words = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.contains("kuu"));
    let is_named = |starts: &str| {
        let mut starts = starts.split_whitespace();
        starts.any(|start| words.clone().any(|word| word.starts_with(start)))
    };
    let mut months = (1..)
        .zip(MONTHS.split(','))
        .filter(|(_, starts)| is_named(starts));
    let (month, _) = months.next()?;
    months.next().is_none().then_some(month)
}

/// `Some(None)` is midnight, which is how databases and spreadsheets write a day without a time.
fn read_time(hour: &str, rest: &str) -> Option<Option<Time>> {
    let (rest, suffix) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
    let hour: u8 = hour.parse().ok()?;
    let hour = match suffix.replace('.', "").trim() {
        "am" => hour % 12,
        "pm" => hour % 12 + 12,
        "" | "h" | "uhr" | "uur" => hour,
        _ => return None,
    };
    let time = match (hour, rest.trim()) {
        (24, "00" | "00:00") => Time::MAX,
        (_, rest) => format!("{hour:02}:{rest}").parse().ok()?,
    };
    Some(Some(time).filter(|_| time != Time::MIN))
}
