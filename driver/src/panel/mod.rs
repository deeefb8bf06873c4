//! The description of a panel.

mod builder;
mod spec;

pub use builder::{AnyPanel, Panel};
pub(crate) use spec::Command;
pub use spec::{Controller, FastRefresh, Spec};
