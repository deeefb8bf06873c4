//! Pixels in the panel's own byte order, behind a `DrawTarget`.

mod band;
mod buffer;
mod draw;
mod fill;
mod view;

pub use band::Band;
pub(crate) use buffer::Rows;
pub use buffer::{BufferTooSmall, Frame};
pub use view::Rotation;
