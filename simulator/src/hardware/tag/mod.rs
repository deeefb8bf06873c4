//! The real driver, wired to an emulated panel.

mod firmware;
mod handle;
mod screen;

pub use handle::{Tag, Update};
pub(crate) use screen::TagScreen;
