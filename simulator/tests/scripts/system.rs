//! What these tests need from the system, and running the command.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use fontdb::{Database, Family, Query, Source};
use serde_json::Value;

pub const HAN: &str = "WenQuanYi Micro Hei";
pub const HEBREW: &str = "Noto Sans Hebrew";

fn find(family: &str) -> Option<PathBuf> {
    static FONTS: LazyLock<Database> = LazyLock::new(|| {
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts
    });
    let query = Query {
        families: &[Family::Name(family)],
        ..Query::default()
    };
    match &FONTS.face(FONTS.query(&query)?)?.source {
        Source::File(path) => Some(path.clone()),
        _ => None,
    }
}

/// The file of a family, once [`has_fonts`] has said yes.
pub fn font_file(family: &str) -> String {
    find(family).unwrap().display().to_string()
}

/// Whether the fonts are installed. Under `scripts/test` they must be.
pub fn has_fonts() -> bool {
    let Some(family) = [HAN, HEBREW]
        .into_iter()
        .find(|family| find(family).is_none())
    else {
        return true;
    };
    let is_required = std::env::var_os("SHELFINK_REQUIRE_TOOLS").is_some();
    assert!(!is_required, "the font {family} is missing");
    // This goes past the harness's capture, so that the skip is seen.
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let message = format!("SKIPPED {test}: the font {family} is not installed\n");
    std::io::stderr().write_all(message.as_bytes()).unwrap();
    false
}

pub struct Run {
    pub status: i32,
    pub lines: Vec<Value>,
    pub messages: String,
}

impl Run {
    /// The codes of the problems in every line.
    pub fn codes(&self) -> Vec<&str> {
        let problems = self
            .lines
            .iter()
            .flat_map(|line| line["problems"].as_array().unwrap());
        problems
            .map(|problem| problem["code"].as_str().unwrap())
            .collect()
    }
}

/// The command with `--json`. `words` are split at spaces, and `more` are taken as they are.
pub fn shelfink(folder: &Path, words: &str, more: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shelfink"));
    command.args(words.split(' ')).args(more).arg("--json");
    command.current_dir(folder);
    command
}

pub fn run(mut command: Command) -> Run {
    let output = command.output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    Run {
        status: output.status.code().unwrap(),
        lines: lines
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect(),
        messages: String::from_utf8(output.stderr).unwrap(),
    }
}
