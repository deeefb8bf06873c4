//! Flags that several commands share.

use std::path::PathBuf;

use clap::Args;
use shelfink_driver::{AnyPanel, Rotation};

use super::choices::Choices;
use super::{panels, values};
use crate::{Emulator, Error, Look, PingPong, Tag};

#[derive(Args)]
#[command(next_help_heading = "Emulator")]
pub struct GlassArgs {
    /// What the chip does with its RAMs after a partial refresh: swap, copy or off
    #[arg(long, value_name = "MODE", value_parser = values::ping_pong, default_value = "swap")]
    pub ping_pong: PingPong,
    /// The temperature in °C [default: 25]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    pub temperature: Option<i8>,
}

#[derive(Args)]
pub struct TagArgs {
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel, required = true)]
    panel: Option<AnyPanel>,
    /// Use the panel's four greys
    #[arg(long, alias = "gray")]
    grey: bool,
    /// Change black and white without flashing, on the tri-colour glass that can. No source proves
    /// that after deep sleep
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    glass: GlassArgs,
    /// Write the bus trace to this file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

impl TagArgs {
    pub fn tag(&self, choices: &Choices) -> Result<Tag, Error> {
        let panel = panels::choose(choices.panel(self.panel), self.grey)?;
        let mut tag = Tag::new(panels::with_quick(panel, self.quick));
        tag.emulator().set_ping_pong(self.glass.ping_pong);
        if let Some(celsius) = self.glass.temperature {
            tag.set_temperature(celsius);
        }
        if self.trace.is_some() {
            tag.emulator().record();
        }
        Ok(tag)
    }

    pub fn save_trace(&self, tag: &Tag) -> Result<(), Error> {
        self.trace
            .as_ref()
            .map_or(Ok(()), |path| tag.emulator().trace().save(path))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The PNG of the glass to write
    #[arg(long, value_name = "F.png")]
    out: PathBuf,
    /// Make that picture lifelike, not pixel for pixel
    #[arg(long)]
    photo: bool,
    /// Also write an animation of the last refresh
    #[arg(long, value_name = "F.gif")]
    gif: Option<PathBuf>,
    /// The magnification of --photo and --gif
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..=8))]
    zoom: u32,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

impl OutputArgs {
    pub fn save(&self, emulator: &Emulator, rotation: Rotation) -> Result<(), Error> {
        let look = Look::new(rotation).with_zoom(self.zoom);
        if self.photo {
            look.save_photo(emulator, &self.out)
        } else {
            emulator.glass().to_drawn(rotation).save(&self.out)
        }?;
        self.gif
            .as_ref()
            .map_or(Ok(()), |path| look.save_gif(emulator, path))
    }
}
