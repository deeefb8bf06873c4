//! The meeting point of widgets and draw targets.
//!
//! A [`Label`] wraps a target in a `Surface` and hands widgets a [`Canvas`] on it. Only this
//! module sees the target; it knows no particular widget. Its files use each other one way only:
//!
//! ```text
//! label, overlay, zoom, smooth -> widget, tile, band -> region -> surface -> palette
//! ```

mod band;
mod label;
mod overlay;
mod palette;
mod region;
mod smooth;
mod surface;
mod tile;
mod widget;
mod zoom;

pub use label::Label;
pub(crate) use label::redraw;
pub use palette::{Palette, Role};
pub use region::Canvas;
pub(crate) use region::{MAX_SIDE, bounded, rect};
pub(crate) use surface::{Face, Stamp, Surface};
pub use widget::{Extent, Widget};
pub(crate) use zoom::Zoomed;
