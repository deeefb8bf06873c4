//! What the test programs share.

#![allow(dead_code, reason = "each test program uses its own part")]

pub mod scanner;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::test_runner::{Config, RngSeed};
use shelfink_driver::{AnyPanel, panels};
use shelfink_simulator::Problem;

/// Goes past the harness's capture, so that a skip is seen.
fn tell_skip(reason: &str) {
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    std::io::stderr()
        .write_all(format!("SKIPPED {test}: {reason}\n").as_bytes())
        .unwrap();
}

/// A folder of other people's data, which is not part of the repository.
///
/// A test that calls this is marked `#[ignore = "needs SHELFINK_FIXTURES"]`, so that it never
/// passes without its data. `scripts/test` runs those tests when the variable is set.
pub fn fixtures(folder: &str) -> PathBuf {
    let root = std::env::var_os("SHELFINK_FIXTURES").expect("SHELFINK_FIXTURES is not set");
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(root)
        .join(folder)
}

/// The files of a folder that have this extension, in order. There must be some.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    assert!(
        !paths.is_empty(),
        "{} has no .{extension} files",
        folder.display()
    );
    paths.sort();
    paths
}

/// Every recording of another driver, which has the picture that it must give beside it.
pub fn recordings() -> Vec<PathBuf> {
    let folders = ["traces", "more-panels", "more-panels/next", "colour-panels"];
    let traces = |folder| files(&fixtures(folder), "trace");
    folders.into_iter().flat_map(traces).collect()
}

/// Whether a program is installed. Under `scripts/test` it must be.
pub fn has_tool(name: &str) -> bool {
    let found = Command::new(name).arg("--help").output().is_ok();
    if !found {
        assert!(
            std::env::var_os("SHELFINK_REQUIRE_TOOLS").is_none(),
            "{name} is missing"
        );
        tell_skip(&format!("{name} is not installed"));
    }
    found
}

/// Every supported panel, and then those that have greys in that mode.
pub fn all_panels() -> Vec<AnyPanel> {
    let grey = panels::GREY.iter().map(|&panel| panel.into());
    panels::SUPPORTED.iter().copied().chain(grey).collect()
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn codes(problems: &[Problem]) -> Vec<&'static str> {
    problems.iter().map(|problem| problem.code).collect()
}

/// `bytes` cut short or with some of them overwritten, removed or repeated.
pub fn garbled(bytes: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.usize(1..6) {
        // Headers hold most of what a reader trusts.
        let reach = if random.bool() {
            bytes.len().min(80)
        } else {
            bytes.len()
        };
        let Some(at) = random.choice(0..reach) else {
            break;
        };
        match random.u8(0..8) {
            0 => bytes.truncate(at),
            1 => _ = bytes.remove(at),
            2 => bytes.insert(at, bytes[at]),
            3 => bytes[at] = 0xFF,
            _ => bytes[at] = random.u8(..),
        }
    }
    bytes
}
