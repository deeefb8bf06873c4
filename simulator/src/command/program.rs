//! Reading the command line, and running its subcommand.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Arg, CommandFactory, FromArgMatches, Parser};
use shelfink_driver::AnyPanel;
use shelfink_widgets::Design;

use super::choices::Choices;
#[cfg(feature = "typefaces")]
use super::font;
use super::{init, labels, lists, new, output, pair, panels, pictures, send, status, tag};
use crate::problem::Error;

/// The whole `shelfink` command, with layouts of your own. `shelfink new` writes this for you:
///
/// ```no_run
/// # use shelfink_widgets::prelude::*;
/// # const WINE: Design = Design::new("wine", |canvas, tag| tag.draw(canvas));
/// use shelfink_driver::panels::EPD_2IN66B;
/// use shelfink_simulator::Program;
///
/// fn main() -> std::process::ExitCode {
///     Program::new(&[WINE]).with_panel(EPD_2IN66B).run()
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Program(Choices);

impl Program {
    /// `--template` takes the names of `designs` beside the built-in ones, and the first is the
    /// default. If there is one, the program opens the preview when it is given no arguments.
    pub const fn new(designs: &'static [Design]) -> Self {
        Self(Choices {
            designs,
            panel: None,
            sample_fields: &[],
        })
    }

    /// Sets the panel for when `--panel` is left out.
    #[must_use]
    pub fn with_panel(mut self, panel: impl Into<AnyPanel>) -> Self {
        self.0.panel = Some(panel.into());
        self
    }

    /// Gives the preview's sample products these [fields](shelfink_widgets::Product::with_fields).
    #[must_use]
    pub const fn with_sample_fields(
        mut self,
        fields: &'static [(&'static str, &'static str)],
    ) -> Self {
        self.0.sample_fields = fields;
        self
    }

    /// Does what the command line says, and gives the exit status. For `--help` or bad usage, it
    /// ends the process.
    pub fn run(self) -> ExitCode {
        let mut arguments: Vec<OsString> = std::env::args_os().collect();
        if arguments.len() == 1 && !self.0.designs.is_empty() {
            arguments.push("preview".into());
        }
        let matches = self.grammar().get_matches_from(arguments);
        let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        command.run(&self.0).unwrap_or_else(|error| {
            output::tell(format_args!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Label(_)) {
                1
            } else {
                2
            })
        })
    }

    fn grammar(&self) -> clap::Command {
        Command::command().mut_subcommands(|subcommand| {
            let name = subcommand.get_name().to_owned();
            subcommand.mut_args(|flag| self.adapt(&name, flag))
        })
    }

    /// Tells a flag of the project's layouts and panel.
    fn adapt(&self, subcommand: &str, flag: Arg) -> Arg {
        let first = self.0.designs.first();
        match (subcommand, flag.get_id().as_str(), self.0.panel) {
            (_, "template", _) => {
                let usual = first.map_or("automatic, by the prices", Design::name);
                let others = if subcommand == "send" {
                    "; or a layout that only the tag has"
                } else {
                    ""
                };
                flag.help(format!("{}{others} [default: {usual}]", self.0.names()))
            }
            ("preview" | "render" | "proof" | "show" | "barcode" | "tag", "panel", Some(panel)) => {
                let help = format!(
                    "The panel's id or part number [default: {}]",
                    panel.spec().id
                );
                flag.required(false).help(help)
            }
            ("proof", "out", _) if first.is_some() => flag.default_value("proofs"),
            ("tag", "listen", _) if first.is_some() => {
                flag.required(false).default_value("127.0.0.1:7070")
            }
            _ => flag,
        }
    }
}

/// Preview and proof electronic shelf labels on emulated e-paper panels, and send them to tags.
#[derive(Parser)]
#[command(name = "shelfink", version, after_help = EXIT_HELP)]
enum Command {
    /// Make a project with a layout of your own, its preview and its firmware
    New(new::NewArgs),
    /// Open the window, on a price list or on sample products
    Preview(lists::PreviewArgs),
    /// Make one label
    Render(Box<labels::RenderArgs>),
    /// Make every label of a price list, with a contact sheet and a list of problems
    Proof(lists::ProofArgs),
    /// Show PNG or BMP pictures, one update each, under the default refresh policy
    Show(pictures::ShowArgs),
    /// Make one barcode, as large as fits
    Barcode(labels::BarcodeArgs),
    /// Send one product, or a list's changed labels, to tags
    Send(Box<send::SendArgs>),
    /// Show how a price list is read, and save that as shelfink.toml
    Init(init::InitArgs),
    /// Give a tag its product; without arguments, read both from a scanner, again and again
    Pair(pair::PairArgs),
    /// Take a tag's product away, so that the next `send` takes its price off
    Unpair(pair::UnpairArgs),
    /// Say which of a shop's tags are stale, silent or low on battery
    Status(status::StatusArgs),
    /// Be a tag on the desktop, until stopped
    Tag(tag::DesktopTagArgs),
    /// Make a tag font from a TTF or OTF file
    #[cfg(feature = "typefaces")]
    Font(font::FontArgs),
    /// Play a recorded bus trace through the emulator
    Replay(pictures::ReplayArgs),
    /// List the panels
    Panels(panels::PanelsArgs),
    /// Estimate how long a battery lasts
    Battery(panels::BatteryArgs),
}

const EXIT_HELP: &str =
    "Exit status: 0 done, 1 a label could not be made or sent, 2 bad usage or an unreadable file.";

impl Command {
    fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        match self {
            Self::New(args) => args.run(),
            Self::Preview(args) => args.run(choices),
            Self::Render(args) => args.run(choices),
            Self::Proof(args) => args.run(choices),
            Self::Show(args) => args.run(choices),
            Self::Barcode(args) => args.run(choices),
            Self::Send(args) => args.run(choices),
            Self::Init(args) => args.run(choices),
            Self::Pair(args) => args.run(),
            Self::Unpair(args) => args.run(),
            Self::Status(args) => args.run(choices),
            Self::Tag(args) => args.run(choices),
            #[cfg(feature = "typefaces")]
            Self::Font(args) => args.run(choices),
            Self::Replay(args) => args.run(),
            Self::Panels(args) => args.run(),
            Self::Battery(args) => args.run(),
        }
    }
}
