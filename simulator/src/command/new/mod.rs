//! `new`: a project with a layout of the user's own.
//!
//! Its files are the repository's `examples/project` and one of `examples/firmware`. The folder
//! `starter` links to them, and the build script embeds them.

mod files;
mod source;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use clap::{Args, ValueEnum};
use serde_json::json;
use shelfink_driver::AnyPanel;
use shelfink_widgets::Template;

use self::files::Project;
use self::source::Source;
use super::choices::AUTOMATIC;
use super::{output, panels, values};
use crate::problem::{Error, quoted};

/// As long as a [`Design`](shelfink_widgets::Design)'s name may be.
const MAX_NAME_BYTES: usize = 32;

#[derive(Args)]
pub struct NewArgs {
    /// A new or empty folder; the layout is named after it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: AnyPanel,
    /// Use the panel's four greys
    #[arg(long, alias = "gray")]
    grey: bool,
    /// Use the panel's quick updates
    #[arg(long)]
    quick: bool,
    /// The board of the firmware
    #[arg(long, value_enum, default_value = "rp2040", ignore_case = true)]
    board: Board,
    /// Where the project gets shelfink: a checkout, or a git URL [default: the checkout that this
    /// command was built from]
    #[arg(long, value_name = "PATH_OR_GIT_URL")]
    source: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Board {
    /// A Raspberry Pi Pico
    #[value(alias = "pico")]
    Rp2040,
    /// The chip of a Solum M3 tag
    Nrf52811,
    /// An ESP32-C3, with deep sleep
    #[value(alias = "esp32-c3")]
    Esp32c3,
    /// Linux on a Raspberry Pi
    RaspberryPi,
}

impl Board {
    /// Its folder among the examples.
    const fn id(self) -> &'static str {
        match self {
            Self::Rp2040 => "rp2040",
            Self::Nrf52811 => "nrf52811",
            Self::Esp32c3 => "esp32c3",
            Self::RaspberryPi => "raspberry-pi",
        }
    }
}

impl NewArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        check_is_empty(&self.folder)?;
        let project = Project {
            name: layout_name(&self.folder)?,
            panel: panels::with_quick(panels::choose(self.panel, self.grey)?, self.quick),
            board: self.board.id(),
            source: Source::choose(self.source.as_deref())?,
            has_window: has_sdl(),
        };
        project.write(&self.folder)?;
        if !project.has_window {
            output::tell(
                "warning: SDL2 is missing, so the preview writes a PNG; for the window, install it (libsdl2-dev on Debian) and add \"window\" to the default features in Cargo.toml",
            );
        }
        self.report(&project).map(|()| ExitCode::SUCCESS)
    }

    fn report(&self, project: &Project) -> Result<(), Error> {
        let Project { name, board, .. } = project;
        let panel = project.panel.spec().id;
        let folder = self.folder.display().to_string();
        if self.json {
            return output::print(
                json!({"folder": folder, "layout": name, "panel": panel, "board": board}),
            );
        }
        output::print(format_args!(
            "Made {folder}, with the layout {name} for {panel} and firmware for {board}.\n\
             In that folder, `cargo run` opens the preview, and src/lib.rs is the label. README.md goes on from there."
        ))
    }
}

fn check_is_empty(folder: &Path) -> Result<(), Error> {
    match folder.read_dir().map(|mut entries| entries.next()) {
        Ok(None) => Ok(()),
        Ok(Some(_)) => Err(Error::file(
            folder,
            "it has files already, and is not empty; choose a new folder",
        )),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(()),
        Err(error) => Err(Error::file(
            folder,
            format!("cannot use it as a folder ({error}); choose another"),
        )),
    }
}

/// The folder's name, with a dash for each run of characters that a layout's name cannot have.
fn layout_name(folder: &Path) -> Result<String, Error> {
    // This gives `.` a name.
    let absolute = std::path::absolute(folder).map_err(|error| Error::file(folder, error))?;
    let folder_name = absolute.file_name().unwrap_or_default().to_string_lossy();
    let words = folder_name.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
    let mut taken = Template::ALL
        .iter()
        .map(|template| template.id())
        .chain([AUTOMATIC]);
    let fault = if !(1..=MAX_NAME_BYTES).contains(&name.len()) {
        format!("a layout's name has 1 to {MAX_NAME_BYTES} bytes of letters, digits, - and _")
    } else if taken.any(|other| other.eq_ignore_ascii_case(&name)) {
        format!("{} is the name of a built-in template", quoted(&name))
    } else {
        return Ok(name);
    };
    Err(Error::file(
        folder,
        format!("the layout is named after the folder, and {fault}; choose another name"),
    ))
}

/// Whether a program can be linked with SDL2 here. Without it, the window would fail the build.
fn has_sdl() -> bool {
    let mut probe = Command::new("pkg-config");
    probe
        .args(["--exists", "sdl2"])
        .stdin(Stdio::null())
        .stderr(Stdio::null());
    match probe.status() {
        Ok(status) => status.success(),
        // With nobody to ask, this command's own window is the best sign.
        Err(_) => cfg!(feature = "window"),
    }
}
