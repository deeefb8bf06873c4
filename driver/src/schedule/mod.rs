//! When to refresh, and how.

mod history;
mod policy;
mod time;

pub(crate) use history::History;
pub use policy::{Policy, Refresh};
pub use time::Instant;
