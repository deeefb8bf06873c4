//! Holding the figures to their targets, and to the values in the manual.

use crate::Figures;

pub const MANUAL: &str = include_str!("../../docs/performance.md");
const PEERS: [&str; 2] = ["epdsi", "epd_waveshare"];
/// The figures repeat exactly, so this is room for small changes and not for noise.
const ALLOWED_GROWTH_PERCENT: f64 = 3.0;
/// The figures in a row of the manual's table of panels.
const COST_COLUMNS: [(&str, &str); 9] = [
    ("full", "bytes"),
    ("full", "seconds"),
    ("full", "mas"),
    ("digit", "bytes"),
    ("digit", "seconds"),
    ("digit", "mas"),
    ("opted", "bytes"),
    ("opted", "seconds"),
    ("opted", "mas"),
];

enum Target {
    AtMost(f64),
    TimesFewerThan(f64, &'static str),
}

/// Each has been met, so a miss fails whatever the manual records.
const TARGETS: [(&str, Target); 8] = [
    ("scene", Target::AtMost(371_124.0)),
    ("scene", Target::TimesFewerThan(6.0, "scene_epdsi")),
    ("scene", Target::TimesFewerThan(13.0, "scene_epd_waveshare")),
    ("fills", Target::TimesFewerThan(30.0, "fills_epdsi")),
    ("update", Target::AtMost(2_000_000.0)),
    ("update_banded", Target::AtMost(1_200_000.0)),
    ("ram_banded", Target::AtMost(4_096.0)),
    ("flash_driver", Target::AtMost(10_496.0)),
];

/// A line for each figure that misses its target or has outgrown the manual.
pub fn complaints(figures: &Figures, manual: &str) -> Vec<String> {
    let missed = TARGETS
        .iter()
        .filter_map(|(key, target)| check_target(figures, key, target).err());
    let grown = figures
        .keys()
        .filter(|key| !PEERS.iter().any(|peer| key.ends_with(peer)))
        .filter_map(|key| check_growth(figures, key, manual).err());
    missed.chain(grown).collect()
}

fn measured(figures: &Figures, key: &str) -> Result<f64, String> {
    let value = figures.get(key).and_then(|value| value.as_f64());
    value.ok_or(format!("{key} was not measured"))
}

fn check_target(figures: &Figures, key: &str, target: &Target) -> Result<(), String> {
    let limit = match *target {
        Target::AtMost(limit) => limit,
        Target::TimesFewerThan(factor, other) => (measured(figures, other)? / factor).floor(),
    };
    match measured(figures, key)? {
        value if value > limit => Err(format!("{key} is {value}, above its target of {limit}")),
        _ => Ok(()),
    }
}

fn check_growth(figures: &Figures, key: &str, manual: &str) -> Result<(), String> {
    let cell = documented(manual, key).ok_or(format!("docs/performance.md has no {key}"))?;
    let before: f64 = (cell.replace(',', "").parse())
        .map_err(|_| format!("docs/performance.md has {cell:?} for {key}, which is no number"))?;
    let decimals = cell.split_once('.').map_or(0, |(_, digits)| digits.len());
    let scale = 10_f64.powi(decimals as i32);
    let now = (measured(figures, key)? * scale).round() / scale;
    if now * 100.0 > before * (100.0 + ALLOWED_GROWTH_PERCENT) {
        return Err(format!(
            "{key} grew by more than {ALLOWED_GROWTH_PERCENT}%, from {before} to {now}"
        ));
    }
    Ok(())
}

/// The manual's cell for a figure: beside its key, or in its panel's row.
fn documented<'a>(manual: &'a str, key: &str) -> Option<&'a str> {
    let cell = |name: &str, column| {
        let start = format!("| `{name}` |");
        let row = manual.lines().find_map(|line| line.strip_prefix(&start))?;
        row.split('|').nth(column).map(str::trim)
    };
    // The manual says in words that an unchanged label costs nothing.
    if key.starts_with("unchanged_") {
        return Some("0.00");
    }
    cell(key, 0).or_else(|| {
        let (update, rest) = key.split_once('_')?;
        let (panel, unit) = rest.rsplit_once('_')?;
        let column = COST_COLUMNS.iter().position(|&own| own == (update, unit))?;
        cell(&panel.replace('_', "-"), column)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const AT_THE_TARGETS: [(&str, u64); 9] = [
        ("scene", 371_124),
        ("scene_epdsi", 6 * 371_124),
        ("scene_epd_waveshare", 13 * 371_124),
        ("fills", 10),
        ("fills_epdsi", 300),
        ("update", 2_000_000),
        ("update_banded", 1_200_000),
        ("ram_banded", 4_096),
        ("flash_driver", 10_496),
    ];

    /// The complaints when one figure has this value, and another in the manual.
    fn complaints_with(key: &str, value: u64, rows: &str) -> Vec<String> {
        let mut figures = Figures::new();
        let mut manual = format!("{rows}\n");
        for (key, value) in AT_THE_TARGETS {
            figures.insert(key.into(), value.into());
            manual += &format!("| `{key}` | {value} |\n");
        }
        figures.insert(key.into(), value.into());
        complaints(&figures, &manual)
    }

    #[test]
    fn a_target_that_is_missed_by_one_fails() {
        for (key, value) in AT_THE_TARGETS {
            assert_eq!(complaints_with(key, value, ""), [""; 0]);
            let is_peer = PEERS.iter().any(|peer| key.ends_with(peer));
            let found = complaints_with(key, if is_peer { value - 1 } else { value + 1 }, "");
            assert!(found[0].contains("above its target"), "{key}: {found:?}");
        }
    }

    #[test]
    fn growth_beyond_3_percent_fails_and_so_does_a_figure_that_the_manual_lacks() {
        let rows = "| `scene_portrait` | 1,000 |\n| `2in7-v2` | 1 | 1 | 1 | 1,000 | 1 | 1 |";
        for key in ["scene_portrait", "digit_2in7_v2_bytes"] {
            assert_eq!(complaints_with(key, 1_030, rows), [""; 0]);
            assert!(complaints_with(key, 1_031, rows)[0].contains("grew"));
            assert!(complaints_with(key, 1, "")[0].contains("has no"));
        }
        assert!(complaints_with("unchanged_3in0g_bytes", 1, "")[0].contains("grew"));
    }
}
