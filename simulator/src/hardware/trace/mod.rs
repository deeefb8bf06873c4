//! Recordings of a panel's bus.

mod event;
mod format;

pub(crate) use event::{Event, Recorder};
pub use format::Trace;
