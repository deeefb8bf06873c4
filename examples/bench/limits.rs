//! Comparing the figures with those in the manual, which is the one place that holds them.

use crate::Figures;

const MANUAL: &str = include_str!("../../docs/performance.md");
const GUARDED: [&str; 5] = ["scene", "fills", "update", "ram", "flash"];
const PEERS: [&str; 2] = ["epdsi", "epd_waveshare"];
const ALLOWED_PERCENT: u64 = 110;

/// The number in the table row that starts with the key.
fn documented(key: &str) -> Option<u64> {
    let row = MANUAL
        .lines()
        .find_map(|line| line.strip_prefix(&format!("| `{key}` |")))?;
    row.split('|').next()?.trim().replace(',', "").parse().ok()
}

pub fn grown(figures: &Figures) -> Vec<String> {
    let is_guarded = |key: &str| {
        GUARDED.iter().any(|start| key.starts_with(start))
            && !PEERS.iter().any(|peer| key.ends_with(peer))
    };
    let complaints = figures
        .iter()
        .filter(|(key, _)| is_guarded(key))
        .filter_map(|(key, value)| match (value.as_u64(), documented(key)) {
            (Some(now), Some(before)) if now * 100 <= before * ALLOWED_PERCENT => None,
            (_, Some(before)) => Some(format!(
                "{key} grew by more than 10%, from {before} to {value}"
            )),
            (_, None) => Some(format!("docs/performance.md has no row for {key}")),
        });
    complaints.collect()
}
