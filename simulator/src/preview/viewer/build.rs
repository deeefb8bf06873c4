//! The project that this program was built from, and building it again.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;

use serde_json::Value;

use super::live::tell;

#[derive(Clone, Debug)]
pub(super) struct Project {
    cargo: PathBuf,
    folder: PathBuf,
    pub program: PathBuf,
}

impl Project {
    /// `None` unless `cargo run` started this program.
    pub fn find() -> Option<Self> {
        Some(Self {
            cargo: std::env::var_os("CARGO")?.into(),
            folder: std::env::var_os("CARGO_MANIFEST_DIR")?.into(),
            program: std::env::current_exe().ok()?,
        })
    }

    /// When a file under `src` was last saved.
    pub fn saved(&self) -> Option<SystemTime> {
        latest_change(&self.folder.join("src"))
    }

    /// Gives the new program, or else the compiler's errors, each in a line.
    pub fn build(&self) -> Result<PathBuf, Vec<String>> {
        let mut cargo = Command::new(&self.cargo);
        cargo.args(["build", "--quiet", "--message-format=json-diagnostic-short"]);
        if !cfg!(debug_assertions) {
            cargo.arg("--release");
        }
        // `cargo run` set these, and build scripts that see them change would run again.
        for (name, _) in std::env::vars_os() {
            let text = name.to_string_lossy();
            if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
                cargo.env_remove(&name);
            }
        }
        let output = cargo
            .current_dir(&self.folder)
            .stdin(Stdio::null())
            .output();
        let output = output.map_err(|error| vec![format!("cargo could not be run: {error}")])?;
        let text = String::from_utf8_lossy(&output.stdout);
        let messages = text
            .lines()
            .filter_map(|line| serde_json::from_str(line).ok());
        let messages: Vec<Value> = messages.collect();
        if output.status.success() {
            let programs = messages
                .iter()
                .filter_map(|message| message["executable"].as_str());
            let mut programs = programs.map(PathBuf::from);
            let same = programs.find(|program| program.file_name() == self.program.file_name());
            return same.ok_or_else(|| vec!["`cargo build` does not make this program".into()]);
        }
        let errors = messages
            .iter()
            .filter(|message| message["message"]["level"] == "error")
            .filter_map(|message| message["message"]["rendered"].as_str());
        let complaints = String::from_utf8_lossy(&output.stderr);
        let lines = errors.chain([&*complaints]).flat_map(str::lines);
        let lines: Vec<String> = lines.map(String::from).collect();
        tell(&lines.join("\n"));
        Err(lines)
    }
}

/// Editors' hidden files and backups do not count.
fn latest_change(folder: &Path) -> Option<SystemTime> {
    let entries = folder.read_dir().ok()?.flatten();
    let changes = entries.filter_map(|entry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with('~') {
            None
        } else if entry.file_type().ok()?.is_dir() {
            latest_change(&entry.path())
        } else {
            entry.path().metadata().ok()?.modified().ok()
        }
    });
    changes.max()
}
