//! The real driver, wired to an emulated panel.

mod firmware;
mod handle;

pub use handle::{Tag, Update};
