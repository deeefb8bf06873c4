//! Tri-colour panels, set up for quick updates.

use super::uc81xx::*;
use super::waveforms::{push, uc81xx_table};
use super::{EPD_2IN9B_V4, EPD_2IN13B_GD, EPD_2IN66B_GD, EPD_4IN2B_V2, find};
use crate::color::TriColor;
use crate::panel::{Command, Panel};

/// No time is published for the SSD1680's glass. This is about that of the 4.2" (B) V2.
const ASSUMED_QUICK_MS: u32 = 1_500;

const UC8151D_QUICK: &[Command] = &[
    (VCOM_TABLE, &uc81xx_table::<44>(&push(0x00, 31))),
    (WHITE_TO_WHITE, &uc81xx_table::<42>(&push(0x00, 31))),
    (BLACK_TO_WHITE, &uc81xx_table::<42>(&push(0x80, 31))),
    (WHITE_TO_BLACK, &uc81xx_table::<42>(&push(0x40, 31))),
    (BLACK_TO_BLACK, &uc81xx_table::<42>(&push(0x00, 31))),
    TWO_INKS_FROM_TABLES,
];
/// Those tables' 32 frames, at 50 Hz.
const UC8151D_QUICK_MS: u32 = 640;

/// The tri-colour panels that can change black and white without flashing, set up for that.
///
/// To opt in, turn on the feature `quick` and use one of these in place of the plain panel. A change
/// is then a quick update, reported as [`Partial`](crate::Outcome::Partial), if no red changes and
/// none lies in the changed windows. Any other gets a full refresh, and so does the sixth in a row.
///
/// **No source proves a quick update after deep sleep**, and the driver sleeps after every update.
/// Try it on your glass first.
///
/// The picture is drawn once more to find its red, and on an SSD168x once more after the refresh.
pub const QUICK: &[&Panel<TriColor>] = &[
    EPD_2IN13B_GD_QUICK,
    EPD_2IN13B_V3_QUICK,
    EPD_2IN66B_GD_QUICK,
    EPD_2IN9B_V3_QUICK,
    EPD_2IN9B_V4_QUICK,
    EPD_4IN2B_V2_QUICK,
];

/// Good Display's 2.13" with [quick updates](QUICK). Older batches may lack them.
pub const EPD_2IN13B_GD_QUICK: &Panel<TriColor> =
    &EPD_2IN13B_GD.with_quick_updates(ASSUMED_QUICK_MS, &[]);

/// Good Display's 2.66" with [quick updates](QUICK). Older batches may lack them.
///
/// **Never use it for DKE's or Waveshare's 2.66"**, where white would turn red.
pub const EPD_2IN66B_GD_QUICK: &Panel<TriColor> =
    &EPD_2IN66B_GD.with_quick_updates(ASSUMED_QUICK_MS, &[]);

/// The 2.9" (B) V4 with [quick updates](QUICK).
pub const EPD_2IN9B_V4_QUICK: &Panel<TriColor> =
    &EPD_2IN9B_V4.with_quick_updates(ASSUMED_QUICK_MS, &[]);

/// The 4.2" (B) V2 with [quick updates](QUICK).
pub const EPD_4IN2B_V2_QUICK: &Panel<TriColor> =
    // The published time leaves the power-off out.
    &EPD_4IN2B_V2.with_quick_updates(1_460 + 140, &[]);

/// The 2.13" (B) V3 with [quick updates](QUICK).
pub const EPD_2IN13B_V3_QUICK: &Panel<TriColor> =
    &EPD_2IN13B_V3.with_quick_updates(UC8151D_QUICK_MS, UC8151D_QUICK);

/// The 2.9" (B) V3 with [quick updates](QUICK).
pub const EPD_2IN9B_V3_QUICK: &Panel<TriColor> =
    &EPD_2IN9B_V3.with_quick_updates(UC8151D_QUICK_MS, UC8151D_QUICK);

/// Looks a panel up as [`find`] does, and gives it with [quick updates](QUICK) if it has them.
pub fn find_quick(name: &str) -> Option<&'static Panel<TriColor>> {
    let id = find(name)?.spec().id;
    QUICK.iter().copied().find(|quick| quick.spec().id == id)
}
