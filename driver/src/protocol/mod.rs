//! What goes on the wires, written once for blocking and async use.
//!
//! [`flow`] has the order of an update and knows no chip. Each family of controllers is a module
//! that fills in a [`Protocol`], which a panel's description carries.

mod family;
mod flow;
mod il91874;
mod jd7966x;
mod job;
mod link;
mod query;
mod script;
mod sending;
mod ssd168x;
mod uc81xx;

pub(crate) use family::Protocol;
pub(crate) use flow::{show, shut_down};
pub(crate) use job::Job;
pub(crate) use link::{Link, Port};
pub(crate) use query::Query;
pub use query::{Ram, Status, SupplyLevel};
