//! Runs the benchmark firmware under QEMU and prints the figures. `scripts/bench` builds it first.

mod firmware;
mod latin_only;
mod limits;
mod updates;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use serde_json::{Map, Value};

type Figures = Map<String, Value>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (folder, flag) = match &arguments[..] {
        [folder] => (folder, ""),
        [folder, flag] if flag == "--json" || flag == "--check" => (folder, flag.as_str()),
        _ => return Err("usage: scripts/bench [--json | --check]".into()),
    };
    latin_only::check(Path::new(folder))?;
    let mut figures = firmware::measure(Path::new(folder))?;
    figures.extend(updates::measure()?);
    if flag == "--json" {
        println!("{}", Value::from(figures));
        return Ok(ExitCode::SUCCESS);
    }
    figures
        .iter()
        .for_each(|(key, value)| println!("{key:<36}{:>12}", value.to_string()));
    let complaints = if flag == "--check" {
        limits::complaints(&figures, limits::MANUAL)
    } else {
        Vec::new()
    };
    complaints
        .iter()
        .for_each(|complaint| eprintln!("{complaint}"));
    Ok(ExitCode::from(u8::from(!complaints.is_empty())))
}
