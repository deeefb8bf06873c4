//! The description of a panel.

mod any;
mod builder;
mod controller;
mod spec;

pub use any::AnyPanel;
pub use builder::Panel;
pub(crate) use controller::{Command, sends};
pub use controller::{Controller, Family};
pub(crate) use spec::{FastLoad, Oddities, WindowUse};
pub use spec::{FastRefresh, Figure, Spec};
