//! The command sequences of both controller families, written once for blocking and async use.

mod flow;
mod jd7966x;
mod job;
mod link;
mod query;
mod script;
mod ssd168x;

pub(crate) use flow::{can_drive, show, shut_down};
pub(crate) use job::Job;
pub(crate) use link::{Link, Port};
pub(crate) use query::Query;
pub use query::{Ram, Status, SupplyLevel};
