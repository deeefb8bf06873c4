//! `show` and `replay`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use serde_json::json;
use shelfink_driver::{Config, Refresh, Rotation, Supply};

use super::args::{GlassArgs, OutputArgs, TagArgs};
use super::choices::Choices;
use super::{output, values};
use crate::{Emulator, Error, Trace};

/// The vendor asks for this much between the sleep command and cutting the supply.
const REST_BEFORE_CUT: Duration = Duration::from_secs(2);
const USUAL_INTERVAL: Duration = Duration::from_secs(200);
/// The policy's rest after a full refresh, whose end the driver times in whole seconds.
const REST_AFTER_FULL: Duration = Duration::from_secs(181);

#[derive(Args)]
pub struct ShowArgs {
    /// Pictures of the panel's size, or of the transposed size for landscape
    #[arg(required = true, value_name = "IMAGE")]
    images: Vec<PathBuf>,
    /// The simulated time from the start of one update to the next [default: 200, or as much more as
    /// a slow panel needs for its rest]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    interval: Option<Duration>,
    /// Rebuild the driver from its saved state between updates, with the supply kept or cut
    #[arg(long, value_name = "SUPPLY", value_parser = values::supply)]
    resume: Option<Supply>,
    /// Draw in bands of this many rows
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    band_rows: Option<u16>,
    /// Send only changed windows on the colour panels where no source proves that
    #[arg(long)]
    unproven_windows: bool,
    #[command(flatten)]
    tag: TagArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl ShowArgs {
    fn pause_after(&self, took: Duration) -> Duration {
        let least = match (self.interval, self.resume) {
            (None, _) => REST_AFTER_FULL,
            (_, Some(Supply::Cut)) => REST_BEFORE_CUT,
            _ => Duration::ZERO,
        };
        let interval = self.interval.unwrap_or(USUAL_INTERVAL);
        interval.saturating_sub(took).max(least)
    }

    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let mut tag = self.tag.tag(choices)?;
        tag.set_band_rows(self.band_rows);
        tag.set_config(Config::new().with_unproven_windows(self.unproven_windows));
        let mut last_took = None;
        for image in &self.images {
            if let Some(took) = last_took {
                tag.emulator().advance(self.pause_after(took));
                self.resume.map_or(Ok(()), |supply| tag.restart(supply))?;
            }
            let update = tag
                .show_file(image)
                .map_err(|error| output::print_failure(error, self.output.json))?;
            output::print_update(&update, self.output.json)?;
            last_took = Some(update.usage.time);
        }
        self.output.save(tag.emulator(), tag.rotation())?;
        self.tag.save_trace(&tag).map(|()| ExitCode::SUCCESS)
    }
}

#[derive(Args)]
pub struct ReplayArgs {
    /// The trace file
    trace: PathBuf,
    #[command(flatten)]
    glass: GlassArgs,
    /// The SPI clock
    #[arg(long, value_name = "HZ", default_value_t = 4_000_000, value_parser = clap::value_parser!(u32).range(1..))]
    spi_hz: u32,
    #[command(flatten)]
    output: OutputArgs,
}

impl ReplayArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let trace = Trace::open(&self.trace)?;
        let panel = values::panel(trace.panel_id()).map_err(|choices| {
            Error::Input(format!(
                "{}: the panel {:?} is unknown; {choices}",
                self.trace.display(),
                trace.panel_id()
            ))
        })?;
        let emulator = Emulator::new(panel);
        emulator.set_ping_pong(self.glass.ping_pong);
        emulator.set_spi_hz(self.spi_hz);
        if let Some(celsius) = self.glass.temperature {
            emulator.set_temperature(celsius);
        }
        emulator.replay(&trace);
        let unturned = panel.spec().turn(Rotation::Portrait);
        self.output.save(&emulator, unturned)?;

        let name = |kind| match kind {
            Refresh::Partial => "partial",
            Refresh::Fast => "fast",
            _ => "full",
        };
        let refreshes: Vec<_> = emulator
            .refreshes()
            .iter()
            .map(|refresh| name(refresh.kind))
            .collect();
        let usage = emulator.usage();
        let problems = emulator.take_problems();
        output::tell_problems(&problems);
        if self.output.json {
            output::print(output::with_findings(
                json!({"panel": panel.spec().id, "refreshes": refreshes}),
                usage,
                &problems,
            ))?;
        } else {
            let refreshes = if refreshes.is_empty() {
                "no refresh".into()
            } else {
                refreshes.join(", ")
            };
            output::print(format_args!("{refreshes}: {}", output::describe(usage)))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
