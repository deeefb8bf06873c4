//! How long a cell lasts.

use std::fmt;
use std::time::Duration;

use shelfink_driver::{Outcome, Spec};
use shelfink_widgets::{Money, Product};

use crate::hardware::tag::Tag;
use crate::layout::Layout;
use crate::problem::Error;

const DAY: Duration = Duration::from_secs(24 * 3600);
const MAX_CHANGES_PER_DAY: f64 = 1440.0;
/// Enough for the mix of partial and full refreshes to settle.
const SIMULATED_CHANGES: f64 = 60.0;
const MAX_SIMULATED_DAYS: f64 = 60.0;

/// How a tag is used, for a battery estimate.
///
/// ```
/// use shelfink_simulator::{Layout, Schedule, Tag, samples};
///
/// let tag = Tag::new(shelfink_driver::panels::EPD_2IN7_V2);
/// let estimate = Schedule::new(2.0).with_capacity_mah(600.0).estimate(tag, &Layout::default(), &samples()[1])?;
/// println!("{estimate}");
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    changes_per_day: f64,
    capacity_mah: f64,
    usable_percent: f64,
    other_ua: f64,
}

/// The result of [`Schedule::estimate`]. It prints with its assumptions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// How long the cell lasts.
    pub years: f64,
    /// The panel's mean current, sleep included.
    pub panel_ua: f64,
    /// Full refreshes a day.
    pub full_per_day: f64,
    /// Partial and fast refreshes a day.
    pub quick_per_day: f64,
    schedule: Schedule,
    spec: &'static Spec,
}

impl Schedule {
    /// Evenly spaced price changes, on one CR2032 (225 mAh) of which 70% is usable, with 3 µA for
    /// the rest of the tag.
    pub const fn new(changes_per_day: f64) -> Self {
        Self {
            changes_per_day,
            capacity_mah: 225.0,
            usable_percent: 70.0,
            other_ua: 3.0,
        }
    }

    /// Sets the cells' rated capacity.
    pub const fn with_capacity_mah(self, capacity_mah: f64) -> Self {
        Self {
            capacity_mah,
            ..self
        }
    }

    /// Sets how much of the capacity is left after pulse loads and self-discharge.
    pub const fn with_usable_percent(self, usable_percent: f64) -> Self {
        Self {
            usable_percent,
            ..self
        }
    }

    /// Sets the mean current of the MCU, the radio and all else.
    pub const fn with_other_ua(self, other_ua: f64) -> Self {
        Self { other_ua, ..self }
    }

    /// Runs the schedule on `tag`, under its policy and at its temperature.
    ///
    /// # Errors
    /// If a figure is out of range, or the layout or the driver fails.
    pub fn estimate(
        &self,
        mut tag: Tag,
        layout: &Layout,
        product: &Product<'_>,
    ) -> Result<Estimate, Error> {
        self.check()?;
        let days = (SIMULATED_CHANGES / self.changes_per_day).min(MAX_SIMULATED_DAYS);
        let emulator = tag.emulator().clone();
        let start = emulator.usage().time;
        let change_at = |number: u32| {
            Duration::try_from_secs_f64(
                DAY.as_secs_f64() * f64::from(number) / self.changes_per_day,
            )
            .ok()
        };
        let end = DAY.mul_f64(days);
        let mut changes = 0;
        let mut full = 0_u32;
        let mut quick = 0_u32;
        let before = emulator.usage();
        let price = product.price;
        let mut product = *product;
        loop {
            match tag.show(layout, &product)?.outcome {
                Outcome::Unchanged | Outcome::Deferred { .. } => {}
                Outcome::Partial { .. } | Outcome::Fast => quick += 1,
                _ => full += 1,
            }
            let now = emulator.usage().time - start;
            let change = change_at(changes + 1).unwrap_or(Duration::MAX);
            let due = tag.next_due().map_or(end, |due| {
                now + Duration::from_millis(due.millis_after(emulator.now()))
            });
            let next = change.min(due).min(end);
            emulator.advance(next.saturating_sub(now));
            // The next period's first refresh does not belong to this one.
            if next + Duration::from_secs(1) >= end {
                break;
            }
            // Within a second, the daily refresh and a change are one update.
            if change <= next + Duration::from_secs(1) {
                changes += 1;
                product.price = Money::new(
                    price.minor().saturating_add((changes % 10).into()),
                    price.currency(),
                );
            }
        }
        let used = emulator.usage().since(before);
        let panel_ua = used.charge_mas * 1000.0 / used.time.as_secs_f64();
        let usable_uah = self.capacity_mah * 1000.0 * self.usable_percent / 100.0;
        let days = used.time.as_secs_f64() / DAY.as_secs_f64();
        Ok(Estimate {
            years: usable_uah / (panel_ua + self.other_ua) / (24.0 * 365.25),
            panel_ua,
            full_per_day: f64::from(full) / days,
            quick_per_day: f64::from(quick) / days,
            schedule: *self,
            spec: emulator.spec(),
        })
    }

    fn check(&self) -> Result<(), Error> {
        let ranges = [
            (
                "the changes a day",
                self.changes_per_day,
                MAX_CHANGES_PER_DAY,
            ),
            ("the capacity in mAh", self.capacity_mah, 1e6),
            ("the usable percentage", self.usable_percent, 100.0),
            ("the other current in µA", self.other_ua, 1e6),
        ];
        match ranges
            .iter()
            .find(|(_, value, max)| value.is_sign_negative() || !(0.0..=*max).contains(value))
        {
            Some((what, value, max)) => Err(Error::Input(format!(
                "{what} must be from 0 to {max}, not {value}"
            ))),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Schedule {
            changes_per_day,
            capacity_mah,
            usable_percent,
            other_ua,
        } = self.schedule;
        let spec = self.spec;
        writeln!(
            f,
            "About {:.1} years on {}; the panel averages {:.2} µA.",
            self.years, spec.id, self.panel_ua
        )?;
        writeln!(f, "This assumes:")?;
        writeln!(
            f,
            "- {changes_per_day} evenly spaced price changes a day, for which the policy ran {:.1} full and {:.1} partial or fast refreshes a day",
            self.full_per_day, self.quick_per_day
        )?;
        let refresh_ma = f64::from(spec.refresh_ua) / 1000.0;
        writeln!(
            f,
            "- {refresh_ma} mA while refreshing and {} µA asleep, from the panel table, not measured",
            spec.sleep_ua
        )?;
        writeln!(f, "- {other_ua} µA for the MCU, the radio and all else")?;
        writeln!(
            f,
            "- {capacity_mah} mAh, of which {usable_percent}% is usable"
        )?;
        write!(
            f,
            "- a supply that bears the booster's peaks, which the datasheets put at up to 65 mA"
        )
    }
}
