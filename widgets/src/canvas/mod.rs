//! The meeting point of widgets and draw targets.
//!
//! A [`Label`] wraps a target in a `Surface` and hands widgets a [`Canvas`] on it. Only this
//! module sees the target; it knows no particular widget. Its files use each other one way only:
//!
//! ```text
//! label, overlay, moved, trial, smooth -> widget, tile -> region -> surface -> palette
//! ```

mod label;
mod moved;
mod overlay;
mod palette;
mod region;
mod smooth;
mod surface;
mod tile;
mod trial;
mod widget;

pub use label::Label;
pub(crate) use label::redraw;
pub use moved::Turn;
pub use palette::{Palette, Role};
pub use region::Canvas;
pub(crate) use region::{MAX_SIDE, bounded, rect};
pub(crate) use surface::{Face, Stamp, Surface};
pub(crate) use trial::losses;
pub(crate) use widget::checks_its_room;
pub use widget::{Extent, Priority, Widget};
