//! `--font` and `--font-set`.
//!
//! The files are opened with the command line: once, however many layouts use them, and before any
//! label is written or sent.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use shelfink_widgets::FontSet;

use super::values;
use crate::{Error, Fonts};

#[derive(Args)]
struct FontFlags {
    /// A TTF or OTF file, or a tag font made by `shelfink font`; repeat it for more weights, scripts
    /// or sizes [default: the built-in fonts, and the system's for other scripts]
    #[arg(long, value_name = "FILE")]
    font: Vec<PathBuf>,
    /// Only the fonts of a tag with this set: latin, greek, cyrillic, vietnamese or all-alphabets
    #[arg(long, value_name = "ID", value_parser = values::font_set, conflicts_with = "font")]
    font_set: Option<&'static FontSet>,
}

/// The fonts that the flags name.
#[derive(Clone)]
pub struct FontChoice {
    pub files: Vec<PathBuf>,
    pub set: Option<&'static FontSet>,
    pub opened: Fonts,
}

impl FontChoice {
    pub fn open(files: Vec<PathBuf>, set: Option<&'static FontSet>) -> Result<Self, Error> {
        let opened = set.map_or_else(|| Fonts::open(&files), |set| Ok(set.into()))?;
        Ok(Self { files, set, opened })
    }

    pub fn is_given(&self) -> bool {
        !self.files.is_empty() || self.set.is_some()
    }
}

impl FromArgMatches for FontChoice {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags = FontFlags::from_arg_matches(matches)?;
        let opened = Self::open(flags.font, flags.font_set);
        opened.map_err(|error| clap::Error::raw(ErrorKind::Io, format!("--font {error}")))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for FontChoice {
    fn augment_args(command: Command) -> Command {
        FontFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        FontFlags::augment_args_for_update(command)
    }
}
