//! What updates cost the panel, on the emulator.

use std::time::Duration;

use shelfink_driver::panels;
use shelfink_simulator::{Layout, Tag, samples};
use shelfink_widgets::Money;

use crate::{Figures, Result};

pub fn measure() -> Result<Figures> {
    let mut figures = Figures::new();
    for &panel in &panels::ALL[..5] {
        // Without a pack size, no unit price changes along with the digit.
        let mut tag = Tag::new(panel);
        let mut product = samples()[1];
        product.size = None;
        for (name, cents) in [("full", 149), ("unchanged", 149), ("digit", 139)] {
            product.price = Money::new(cents, product.price.currency());
            let usage = tag.show(&Layout::default(), &product)?.usage;
            let key = |unit| format!("{name}_{}_{unit}", panel.spec().id.replace('-', "_"));
            let rounded = |value: f64| (value * 100.0).round() / 100.0;
            figures.insert(key("bytes"), usage.bytes.into());
            figures.insert(key("seconds"), rounded(usage.time.as_secs_f64()).into());
            figures.insert(key("mas"), rounded(usage.charge_mas).into());
            tag.emulator().advance(Duration::from_secs(200));
        }
    }
    Ok(figures)
}
