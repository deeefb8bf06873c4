//! The preview: its state (`session`, `view`), its picture (`screen`, `stage`, `inspector`), SDL
//! (`window`), and following a project's source (`watch`, `build`, `relay`).

// Without SDL there are no key presses, and only the first picture is drawn.
#![cfg_attr(not(feature = "window"), allow(dead_code))]

mod action;
mod awkward;
mod bookmark;
mod build;
mod builder;
mod catalogue;
mod inspector;
mod live;
mod relay;
mod screen;
mod session;
mod stage;
mod view;
mod watch;
#[cfg(feature = "window")]
mod window;

pub use action::Speed;
pub use builder::Preview;
