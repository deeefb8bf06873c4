//! `panels` and `battery`.

use std::process::ExitCode;

use clap::Args;
use serde_json::{Value, json};
use shelfink_driver::{AnyPanel, Figure, Inks, Spec, panels};

use super::{output, values};
use crate::{Error, Layout, Schedule, Tag, samples};

#[derive(Args)]
pub struct PanelsArgs {
    /// Print one JSON object for each panel
    #[arg(long)]
    json: bool,
}

/// The panel, or with `--grey` the same glass in its four greys.
pub fn choose(panel: AnyPanel, grey: bool) -> Result<AnyPanel, Error> {
    if !grey {
        return Ok(panel);
    }
    let id = panel.spec().id;
    panels::find_grey(id).map(AnyPanel::from).ok_or_else(|| {
        let ids: Vec<_> = panels::GREY.iter().map(|grey| grey.spec().id).collect();
        let ids = ids.join(", ");
        Error::Input(format!(
            "{id} has no greys; leave out --grey, or choose one of {ids}"
        ))
    })
}

/// The panel, or with `--quick` the same glass with quick updates. Other glass goes without them.
pub fn with_quick(panel: AnyPanel, quick: bool) -> AnyPanel {
    if !quick {
        return panel;
    }
    let id = panel.spec().id;
    if let Some(quick) = panels::find_quick(id) {
        return quick.into();
    }
    let ids: Vec<_> = panels::QUICK.iter().map(|quick| quick.spec().id).collect();
    let ids = ids.join(", ");
    output::tell(format_args!(
        "warning: {id} has no quick updates, so --quick does nothing; these have them: {ids}"
    ));
    panel
}

fn quick_ms(spec: &Spec) -> Option<u32> {
    panels::find_quick(spec.id)?.spec().partial_ms
}

fn ink_names(inks: Inks) -> &'static [&'static str] {
    match inks {
        Inks::Two | Inks::Grey => &["black", "white"],
        Inks::Three => &["black", "white", "red"],
        Inks::ThreeYellow => &["black", "white", "yellow"],
        _ => &["black", "white", "red", "yellow"],
    }
}

/// How `assumed` names a figure in JSON.
fn figure_name(figure: Figure) -> &'static str {
    match figure {
        Figure::Controller => "controller",
        Figure::Pitch => "pitch",
        Figure::FullTime => "full-time",
        Figure::FastTime => "fast-time",
        Figure::QuickTime => "quick-time",
        Figure::ColdTime => "cold-time",
        Figure::PowerTimes => "power-times",
        Figure::Currents => "currents",
        Figure::Temperatures => "temperatures",
        _ => "other",
    }
}

fn thousandths(value: impl Into<f64>) -> f64 {
    value.into() / 1000.0
}

fn controller_name(spec: &Spec) -> String {
    format!("{:?}", spec.controller).to_uppercase()
}

fn as_json(spec: &Spec) -> Value {
    let assumed =
        |spec: &Spec| -> Vec<_> { spec.assumed.iter().copied().map(figure_name).collect() };
    let grey = panels::find_grey(spec.id).map(|grey| {
        json!({
            "full_seconds": thousandths(grey.spec().full_ms),
            "assumed": assumed(grey.spec()),
        })
    });
    json!({
        "id": spec.id,
        "aliases": spec.aliases,
        "width": spec.width,
        "height": spec.height,
        "inks": ink_names(spec.inks),
        "controller": controller_name(spec),
        "pitch_mm": spec.pitch_um.map(thousandths),
        "full_seconds": thousandths(spec.full_ms),
        "full_seconds_at_0c": thousandths(spec.full_at_0c_ms),
        "fast_seconds": spec.fast.map(|fast| thousandths(fast.duration_ms)),
        "partial_seconds": spec.partial_ms.map(thousandths),
        "quick_seconds": quick_ms(spec).map(thousandths),
        "grey": grey,
        "refresh_ma": thousandths(spec.refresh_ua),
        "sleep_ua": spec.sleep_ua,
        "min_celsius": spec.min_celsius,
        "max_celsius": spec.max_celsius,
        "front_light": spec.front_light,
        "assumed": assumed(spec),
    })
}

const HEADINGS: [&str; 13] = [
    "id",
    "pixels",
    "inks",
    "controller",
    "pitch",
    "full",
    "fast",
    "partial",
    "quick",
    "greys",
    "current",
    "rated",
    "also known as",
];

/// A panel's cells, in the order of [`HEADINGS`].
fn as_row(spec: &Spec) -> [String; HEADINGS.len()] {
    let marked = |spec: &Spec, figure, text: String| {
        if spec.assumed.contains(&figure) {
            text + "*"
        } else {
            text
        }
    };
    let seconds = |ms: u32| format!("{} s", thousandths(ms));
    let full = |spec: &Spec| marked(spec, Figure::FullTime, seconds(spec.full_ms));
    let fast = |ms| marked(spec, Figure::FastTime, seconds(ms));
    let quick = |ms| marked(spec, Figure::QuickTime, seconds(ms));
    let or_dash = |cell: Option<String>| cell.unwrap_or("-".into());
    let pitch = spec.pitch_um.map(|um| format!("{:.3} mm", thousandths(um)));
    let current = format!("{} mA", thousandths(spec.refresh_ua));
    let rated = format!("{} to {} °C", spec.min_celsius, spec.max_celsius);
    [
        spec.id.to_owned(),
        spec.size().to_string(),
        ink_names(spec.inks).join(", "),
        marked(spec, Figure::Controller, controller_name(spec)),
        marked(spec, Figure::Pitch, or_dash(pitch)),
        full(spec),
        or_dash(spec.fast.map(|refresh| fast(refresh.duration_ms))),
        or_dash(spec.partial_ms.map(seconds)),
        or_dash(quick_ms(spec).map(quick)),
        or_dash(panels::find_grey(spec.id).map(|grey| full(grey.spec()))),
        marked(spec, Figure::Currents, current),
        marked(spec, Figure::Temperatures, rated),
        spec.aliases.join(", "),
    ]
}

fn print_table(specs: impl Iterator<Item = &'static Spec>) -> Result<(), Error> {
    let mut rows = vec![HEADINGS.map(String::from)];
    rows.extend(specs.map(as_row));
    output::print_table(&rows)?;
    output::print("\n* Assumed: no source gives it for this glass.")
}

impl PanelsArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let specs = panels::SUPPORTED.iter().map(|panel| panel.spec());
        if self.json {
            specs.map(as_json).try_for_each(output::print)?;
        } else {
            print_table(specs)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

#[derive(Args)]
pub struct BatteryArgs {
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: AnyPanel,
    /// Use the panel's four greys
    #[arg(long, alias = "gray")]
    grey: bool,
    /// Use the panel's quick updates
    #[arg(long)]
    quick: bool,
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
        let mut tag = Tag::new(with_quick(choose(self.panel, self.grey)?, self.quick));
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
