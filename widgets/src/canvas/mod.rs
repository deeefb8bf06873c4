//! The meeting point of widgets and draw targets.

mod label;
mod overlay;
mod palette;
mod region;
mod surface;
mod widget;

pub use label::Label;
pub use palette::{Palette, Role};
pub use region::Canvas;
pub(crate) use region::{MAX_SIDE, bounded, rect};
pub use widget::{Extent, Widget};
