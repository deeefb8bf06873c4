//! The `shelfink` command.

mod args;
#[cfg(feature = "typefaces")]
mod font;
mod font_choice;
mod labels;
mod lists;
mod output;
mod panels;
mod pictures;
mod product;
mod send;
mod tag;
mod values;

use std::process::ExitCode;

use clap::Parser;
use shelfink_simulator::Error;

/// Preview and proof electronic shelf labels on emulated e-paper panels, and send them to tags.
#[derive(Parser)]
#[command(name = "shelfink", version, after_help = EXIT_HELP)]
enum Command {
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

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Preview(args) => args.run(),
        Command::Render(args) => args.run(),
        Command::Proof(args) => args.run(),
        Command::Show(args) => args.run(),
        Command::Barcode(args) => args.run(),
        Command::Send(args) => args.run(),
        Command::Tag(args) => args.run(),
        #[cfg(feature = "typefaces")]
        Command::Font(args) => args.run(),
        Command::Replay(args) => args.run(),
        Command::Panels(args) => args.run(),
        Command::Battery(args) => args.run(),
    };
    result.unwrap_or_else(|error| {
        output::tell(format_args!("error: {error}"));
        ExitCode::from(if matches!(error, Error::Label(_)) {
            1
        } else {
            2
        })
    })
}
