//! `tag`: the flags and the output of a tag on the desktop.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use serde_json::json;
use shelfink_driver::Rotation;
use shelfink_widgets::message::Abilities;

use super::args::TagArgs;
use super::choices::Choices;
use super::{output, values};
use crate::{Error, Look, Tag, TagServer, Update};

#[derive(Args)]
pub struct DesktopTagArgs {
    /// Where to listen, such as 127.0.0.1:7070; port 0 takes a free one
    #[arg(long, value_name = "HOST:PORT")]
    listen: String,
    /// Write the glass to this PNG after each update, and open no window
    #[arg(long, value_name = "F.png")]
    out: Option<PathBuf>,
    /// Make that picture lifelike, not pixel for pixel
    #[arg(long, requires = "out")]
    photo: bool,
    /// The simulated time from one label to the next
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, default_value = "200")]
    interval: Duration,
    /// What the tag shows before its first label [default: its port, in ten digits]
    #[arg(long)]
    id: Option<String>,
    /// The longest message that the tag has room for, from 512 [default: enough for any picture]
    #[arg(long, value_name = "BYTES", value_parser = clap::value_parser!(u32).range(512..=1_000_000))]
    capacity: Option<u32>,
    /// Keep the tag's flash and its id in this folder, so that its label outlasts a restart
    #[arg(long, value_name = "DIR")]
    state: Option<PathBuf>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    tag: TagArgs,
}

impl DesktopTagArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let server = self.server(choices)?;
        let address = format!("tcp://{}", server.address());
        let id = server.id().to_owned();
        let mut greeting = Some(if self.json {
            json!({"address": address, "id": id}).to_string()
        } else {
            format!("Tag {id} is listening on {address}")
        });
        server.run(|tag, update| {
            self.save(tag)?;
            // The address is told only once the glass is there to be looked at.
            let Some(greeting) = greeting.take() else {
                return self.report(update);
            };
            if let Err(error) = update {
                output::tell(format_args!("error: {error}"));
            }
            output::print(greeting)
        })?;
        Ok(ExitCode::SUCCESS)
    }

    fn server(&self, choices: &Choices) -> Result<TagServer, Error> {
        // The tag borrows its layouts for as long as it runs.
        let designs = Vec::from_iter(choices.all_designs().copied()).leak();
        let mut server = TagServer::bind(self.tag.tag(choices)?, &self.listen)?
            .with_abilities(Abilities::ALL.with_designs(designs))
            .with_interval(self.interval)
            .with_window(self.out.is_none());
        if let Some(folder) = &self.state {
            server = server.with_state(folder)?;
        }
        if let Some(id) = &self.id {
            server = server.with_id(id);
        }
        if let Some(bytes) = self.capacity {
            server = server.with_capacity_bytes(bytes as usize);
        }
        if self.out.is_none() && !TagServer::can_open_window() {
            output::tell(
                "warning: a window needs a display and the feature `window`; to see the glass, give --out F.png",
            );
        }
        if !server.address().ip().is_loopback() {
            output::tell("warning: whoever can reach this port can change the label");
        }
        Ok(server)
    }

    fn save(&self, tag: &Tag) -> Result<(), Error> {
        self.tag.save_trace(tag)?;
        match &self.out {
            Some(path) if self.photo => {
                Look::new(Rotation::Landscape).save_photo(tag.emulator(), path)
            }
            Some(path) => tag
                .emulator()
                .glass()
                .to_drawn(Rotation::Landscape)
                .save(path),
            None => Ok(()),
        }
    }

    /// A tag outlives a failed update.
    fn report(&self, update: &Result<Update, Error>) -> Result<(), Error> {
        match update {
            Ok(update) => output::print_update(update, self.json),
            Err(error) => {
                let error = output::print_failure(error.clone(), self.json);
                output::tell(format_args!("error: {error}"));
                Ok(())
            }
        }
    }
}
