//! What updates cost the panel, on the emulator.

use std::time::Duration;

use shelfink_driver::{AnyPanel, Config, Outcome, panels};
use shelfink_simulator::{Layout, Tag, Update, Usage, samples};
use shelfink_widgets::Money;

use crate::{Figures, Result};

/// Besides every 1.54" and 2.7" panel, and those with quick updates.
const OTHERS: [&str; 2] = ["2in66b", "3in0g"];

fn is_measured(id: &str) -> bool {
    let has_the_size = id.starts_with("1in54") || id.starts_with("2in7");
    has_the_size || OTHERS.contains(&id) || panels::find_quick(id).is_some()
}

/// A label's first update, the same label again, and one digit changed.
fn updates(panel: AnyPanel, config: Config) -> Result<[Update; 3]> {
    let mut tag = Tag::new(panel);
    tag.set_config(config);
    // Without a pack size, no unit price changes along with the digit.
    let mut product = samples()[1];
    product.size = None;
    let mut show = |cents| {
        product.price = Money::new(cents, product.price.currency());
        let update = tag.show(&Layout::default(), &product);
        tag.emulator().advance(Duration::from_secs(200));
        update
    };
    Ok([show(149)?, show(149)?, show(139)?])
}

fn add(figures: &mut Figures, name: &str, id: &str, usage: Usage) {
    let key = |unit| format!("{name}_{}_{unit}", id.replace('-', "_"));
    let rounded = |value: f64| (value * 100.0).round() / 100.0;
    figures.insert(key("bytes"), usage.bytes.into());
    figures.insert(key("seconds"), rounded(usage.time.as_secs_f64()).into());
    figures.insert(key("mas"), rounded(usage.charge_mas).into());
}

pub fn measure() -> Result<Figures> {
    let mut figures = Figures::new();
    for &panel in panels::SUPPORTED {
        let id = panel.spec().id;
        if !is_measured(id) {
            continue;
        }
        let [full, unchanged, digit] = updates(panel, Config::new())?;
        add(&mut figures, "full", id, full.usage);
        add(&mut figures, "unchanged", id, unchanged.usage);
        add(&mut figures, "digit", id, digit.usage);

        let best = panels::find_quick(id).map_or(panel, AnyPanel::from);
        let [.., opted] = updates(best, Config::new().with_unproven_windows(true))?;
        if digit.outcome == Outcome::Full && opted.outcome != Outcome::Full {
            add(&mut figures, "opted", id, opted.usage);
        }
    }
    Ok(figures)
}
