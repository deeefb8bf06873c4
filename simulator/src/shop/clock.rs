//! The shop's time, which decides whether an offer is running.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use shelfink_widgets::Locale;

use crate::problem::{Error, quoted};

/// A time zone and the time there. The default is the machine's.
///
/// ```
/// use shelfink_simulator::{Clock, ListOptions, PriceList};
///
/// let mut options = ListOptions::default();
/// options.clock = Clock::in_zone("Europe/Berlin")?.set_to("2027-01-08T00:00")?;
/// let list = PriceList::parse(b"name,price,promo,until\nTea,2.49,1.99,2027-01-07\n", &options)?;
/// assert_eq!(list.rows[0].price.map(|price| price.minor()), Some(249));
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Clock {
    pub(crate) zone: TimeZone,
    ahead: SignedDuration,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            zone: TimeZone::system(),
            ahead: SignedDuration::ZERO,
        }
    }
}

impl Clock {
    /// The present time in a zone such as `Europe/Berlin`.
    ///
    /// # Errors
    /// If there is no such zone.
    pub fn in_zone(name: &str) -> Result<Self, Error> {
        let unknown = |_| {
            Error::Input(format!(
                "there is no time zone {}; write it like Europe/Berlin",
                quoted(name)
            ))
        };
        let zone = TimeZone::get(name).map_err(unknown)?;
        Ok(Self {
            zone,
            ahead: SignedDuration::ZERO,
        })
    }

    /// Sets it to a local time such as `2027-01-07T06:00`, from which it runs on.
    ///
    /// # Errors
    /// If that is no such time.
    pub fn set_to(self, time: &str) -> Result<Self, Error> {
        let local = || self.zone.to_timestamp(time.parse::<DateTime>()?);
        let moment = time.parse::<Timestamp>().or_else(|_| local());
        let wrong = |_| {
            Error::Input(format!(
                "{} is no time; write it like 2027-01-07T06:00",
                quoted(time)
            ))
        };
        let ahead = moment.map_err(wrong)?.duration_since(Timestamp::now());
        Ok(Self { ahead, ..self })
    }

    pub(crate) fn in_zone_of(&self, other: &Self) -> Self {
        let zone = other.zone.clone();
        Self { zone, ..*self }
    }

    pub(crate) fn now(&self) -> Timestamp {
        Timestamp::now()
            .checked_add(self.ahead)
            .unwrap_or(Timestamp::MAX)
    }

    /// `2027-01-07T06:00:00+01:00`.
    pub(crate) fn in_full(&self, moment: Timestamp) -> String {
        self.written(moment, "%Y-%m-%dT%H:%M:%S%:z")
    }

    /// `2027-01-07 06:00`.
    pub(crate) fn in_short(&self, moment: Timestamp) -> String {
        self.written(moment, "%Y-%m-%d %H:%M")
    }

    /// `2027-01-07`.
    pub(crate) fn last_day_before(&self, end: Timestamp) -> String {
        self.written(end - SignedDuration::from_secs(1), "%Y-%m-%d")
    }

    fn written(&self, moment: Timestamp, format: &str) -> String {
        moment
            .to_zoned_datetime(self.zone.clone())
            .strftime(format)
            .to_string()
    }
}

/// Which comes first in a date such as `03/04/2027`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// The third of April.
    DayFirst,
    /// The fourth of March.
    MonthFirst,
}

impl DateOrder {
    pub(crate) const fn id(self) -> &'static str {
        match self {
            Self::DayFirst => "day-first",
            Self::MonthFirst => "month-first",
        }
    }

    /// `None` where both are in use, or dates start with the year.
    pub(crate) fn of(locale: &Locale) -> Option<Self> {
        const UNSETTLED: [&str; 16] = [
            "BZ", "CA", "CN", "GH", "HU", "IR", "JP", "KE", "KR", "LT", "MN", "PA", "PH", "PR",
            "TW", "ZA",
        ];
        match locale.tag().rsplit('-').next()? {
            "US" => Some(Self::MonthFirst),
            region if UNSETTLED.contains(&region) => None,
            _ => Some(Self::DayFirst),
        }
    }
}

/// When an offer runs: from its start, up to but not including its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Period {
    pub start: Option<Timestamp>,
    pub end: Option<Timestamp>,
}

impl Period {
    pub fn contains(self, moment: Timestamp) -> bool {
        self.start.is_none_or(|start| start <= moment) && self.end.is_none_or(|end| moment < end)
    }

    pub fn next_change(self, after: Timestamp) -> Option<Timestamp> {
        [self.start, self.end]
            .into_iter()
            .flatten()
            .filter(|&moment| moment > after)
            .min()
    }
}
