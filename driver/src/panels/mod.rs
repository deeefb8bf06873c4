//! The supported panels. Only those that a program names are linked.
//!
//! Five are described by their datasheets, and the others by their vendors' drivers and published
//! timings. [`Spec::assumed`](crate::Spec::assumed) names the figures that have no source.

mod jd7966x;
#[cfg(feature = "quick")]
mod quick;
mod ssd168x;
mod uc81xx;
mod waveforms;

use embedded_graphics::pixelcolor::Gray2;
pub use jd7966x::*;
#[cfg(feature = "quick")]
pub use quick::*;
pub use ssd168x::*;
pub use uc81xx::*;

use crate::panel::{AnyPanel, Panel};

/// Every panel in this module. Later releases may add panels of any kind.
pub const SUPPORTED: &[AnyPanel] = &[
    AnyPanel::BlackWhite(EPD_1IN54_V2),
    AnyPanel::BlackWhite(EPD_2IN7_V2),
    AnyPanel::TriColor(EPD_2IN7B_V2),
    AnyPanel::TriColor(EPD_2IN66B),
    AnyPanel::QuadColor(EPD_3IN0G),
    AnyPanel::TriColor(EPD_1IN54B_V2),
    AnyPanel::QuadColor(EPD_1IN54G),
    AnyPanel::BlackWhite(EPD_2IN13_V4),
    AnyPanel::QuadColor(EPD_2IN66G),
    AnyPanel::BlackWhiteYellow(EPD_1IN54C),
    AnyPanel::BlackWhite(EPD_2IN13_V3),
    AnyPanel::TriColor(EPD_2IN13B_V4),
    AnyPanel::TriColor(EPD_2IN13BC),
    AnyPanel::TriColor(EPD_2IN13B_V3),
    AnyPanel::QuadColor(EPD_2IN13G),
    AnyPanel::QuadColor(EPD_2IN36G),
    AnyPanel::BlackWhite(EPD_2IN66),
    AnyPanel::BlackWhite(EPD_2IN7),
    AnyPanel::TriColor(EPD_2IN7B),
    AnyPanel::BlackWhite(EPD_2IN9_V2),
    AnyPanel::TriColor(EPD_2IN9B_V4),
    AnyPanel::TriColor(EPD_2IN9BC),
    AnyPanel::BlackWhiteYellow(EPD_2IN9C),
    AnyPanel::TriColor(EPD_2IN9B_V3),
    AnyPanel::BlackWhite(EPD_2IN9D),
    AnyPanel::BlackWhite(EPD_4IN2_V2),
    AnyPanel::TriColor(EPD_4IN2B_V2),
    AnyPanel::TriColor(EPD_4IN2BC),
    AnyPanel::QuadColor(EPD_4IN37G),
    AnyPanel::BlackWhite(EPD_7IN5_V2),
    AnyPanel::TriColor(EPD_7IN5B_V2),
    AnyPanel::TriColor(EPD_2IN13B_GD),
    AnyPanel::TriColor(EPD_2IN66B_GD),
    AnyPanel::QuadColor(EPD_1IN64G),
    AnyPanel::QuadColor(EPD_2IN13G_V2),
    AnyPanel::QuadColor(EPD_2IN15G),
    AnyPanel::QuadColor(EPD_2IN9G),
    AnyPanel::QuadColor(EPD_3IN5G),
    AnyPanel::QuadColor(EPD_3IN7G),
    AnyPanel::QuadColor(EPD_4IN2G),
    AnyPanel::QuadColor(EPD_7IN3G),
];

/// The first nine of [`SUPPORTED`], which are all that release 0.1 had.
///
/// It does not grow, because programs that walk it may know only their three pixel types.
pub const ALL: &[AnyPanel] = SUPPORTED.split_at(9).0;

/// The black/white panels that can show four greys, set up for that.
pub const GREY: &[&Panel<Gray2>] = &[
    EPD_2IN7_GREY,
    EPD_2IN7_V2_GREY,
    EPD_2IN9_V2_GREY,
    EPD_4IN2_V2_GREY,
];

/// Looks a panel up by id or part number, ignoring case.
pub fn find(name: &str) -> Option<AnyPanel> {
    SUPPORTED.iter().copied().find(|panel| {
        let spec = panel.spec();
        spec.aliases
            .iter()
            .chain([&spec.id])
            .any(|known| known.eq_ignore_ascii_case(name))
    })
}

/// Looks a panel up as [`find`] does, and gives it in four greys if it has them.
pub fn find_grey(name: &str) -> Option<&'static Panel<Gray2>> {
    let id = find(name)?.spec().id;
    GREY.iter().copied().find(|grey| grey.spec().id == id)
}
