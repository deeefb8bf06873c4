//! When to refresh, and how.

mod backoff;
mod history;
mod policy;
mod time;

pub(crate) use backoff::Backoff;
pub(crate) use history::History;
pub use policy::{Policy, Refresh};
pub use time::Instant;
