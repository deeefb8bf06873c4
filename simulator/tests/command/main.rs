//! The `shelfink` command, run as a user runs it.

mod outputs;
mod panels;
#[path = "../support/mod.rs"]
mod support;
#[cfg(feature = "window")]
mod window;
