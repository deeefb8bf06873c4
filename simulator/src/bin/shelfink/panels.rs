//! `panels` and `battery`.

use std::process::ExitCode;

use clap::Args;
use serde_json::{Value, json};
use shelfink_driver::{AnyPanel, Inks, Spec, panels};
use shelfink_simulator::{Error, Layout, Schedule, Tag, samples};

use crate::{output, values};

#[derive(Args)]
pub struct PanelsArgs {
    /// Print one JSON object for each panel
    #[arg(long)]
    json: bool,
}

fn ink_names(inks: Inks) -> &'static [&'static str] {
    match inks {
        Inks::Two => &["black", "white"],
        Inks::Three => &["black", "white", "red"],
        _ => &["black", "white", "red", "yellow"],
    }
}

fn thousandths(value: impl Into<f64>) -> f64 {
    value.into() / 1000.0
}

fn as_json(spec: &Spec) -> Value {
    json!({
        "id": spec.id,
        "aliases": spec.aliases,
        "width": spec.width,
        "height": spec.height,
        "inks": ink_names(spec.inks),
        "controller": format!("{:?}", spec.controller).to_uppercase(),
        "pitch_mm": spec.pitch_um.map(thousandths),
        "full_seconds": thousandths(spec.full_ms),
        "fast_seconds": spec.fast.map(|fast| thousandths(fast.duration_ms)),
        "partial_seconds": spec.partial_ms.map(thousandths),
        "min_celsius": spec.min_celsius,
        "max_celsius": spec.max_celsius,
        "front_light": spec.front_light,
    })
}

impl PanelsArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let line = |[id, size, inks, full, fast, partial, aliases]: [&str; 7]| {
            output::print(format_args!(
                "{id:<11}{size:<11}{inks:<26}{full:<8}{fast:<8}{partial:<9}{aliases}"
            ))
        };
        if !self.json {
            line([
                "id",
                "pixels",
                "inks",
                "full",
                "fast",
                "partial",
                "also known as",
            ])?;
        }
        for spec in panels::ALL.iter().map(|panel| panel.spec()) {
            if self.json {
                output::print(as_json(spec))?;
                continue;
            }
            let times = [
                Some(spec.full_ms),
                spec.fast.map(|fast| fast.duration_ms),
                spec.partial_ms,
            ];
            let [full, fast, partial] =
                times.map(|ms| ms.map_or("-".into(), |ms| format!("{} s", thousandths(ms))));
            let size = spec.size().to_string();
            line([
                spec.id,
                &size,
                &ink_names(spec.inks).join(", "),
                &full,
                &fast,
                &partial,
                &spec.aliases.join(", "),
            ])?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

#[derive(Args)]
pub struct BatteryArgs {
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: AnyPanel,
    /// Price changes a day
    #[arg(long, value_name = "N", default_value_t = 2.0)]
    changes_per_day: f64,
    /// The cells' rated capacity; a CR2032 has 225, a CR2450 620
    #[arg(long, value_name = "MAH", default_value_t = 225.0)]
    capacity_mah: f64,
    /// How much of that can be used
    #[arg(long, value_name = "PERCENT", default_value_t = 70.0)]
    usable_percent: f64,
    /// The mean current of the MCU, the radio and all else
    #[arg(long, value_name = "UA", default_value_t = 3.0)]
    other_ua: f64,
    /// The temperature in °C
    #[arg(
        long,
        value_name = "C",
        default_value_t = 25,
        allow_negative_numbers = true
    )]
    temperature: i8,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
}

impl BatteryArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let schedule = Schedule::new(self.changes_per_day).with_capacity_mah(self.capacity_mah);
        let schedule = schedule
            .with_usable_percent(self.usable_percent)
            .with_other_ua(self.other_ua);
        let mut tag = Tag::new(self.panel);
        tag.set_temperature(self.temperature);
        let estimate = schedule.estimate(tag, &Layout::default(), &samples()[1])?;
        let object = json!({
            "years": output::rounded(estimate.years),
            "panel_ua": output::rounded(estimate.panel_ua),
            "full_per_day": output::rounded(estimate.full_per_day),
            "quick_per_day": output::rounded(estimate.quick_per_day),
            "explanation": estimate.to_string(),
        });
        if self.json {
            output::print(object)
        } else {
            output::print(estimate)
        }
        .map(|()| ExitCode::SUCCESS)
    }
}
