//! The `shelfink` command, run as a user runs it.

mod new;
mod outputs;
mod panels;
mod pints;
#[path = "../support/mod.rs"]
mod support;
#[cfg(feature = "window")]
mod window;
