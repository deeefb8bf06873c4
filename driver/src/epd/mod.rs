//! The driver that users hold.

mod asynch;
mod blocking;
mod engine;
mod handle;
mod plan;

pub use handle::{AsyncEpd, Epd};
pub use plan::Outcome;
