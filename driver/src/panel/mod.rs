//! The description of a panel.

mod builder;
mod spec;

pub use builder::{AnyPanel, Panel};
pub use spec::{Command, Controller, FastRefresh, Spec};
