//! The preview window: its state (`session`), its picture (`screen`) and SDL (`window`).

// Without SDL there are no key presses, and only the first picture is drawn.
#![cfg_attr(not(feature = "window"), allow(dead_code))]

mod action;
mod builder;
mod catalogue;
mod screen;
mod session;
#[cfg(feature = "window")]
mod window;

pub use action::Speed;
pub use builder::Preview;
