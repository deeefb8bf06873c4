//! A tag on the desktop: the loop of a real tag, and the real driver on an emulated panel.

mod board;
mod connections;
mod flash;
mod handle;
mod session;
mod state;
#[cfg(feature = "window")]
mod window;

pub use handle::TagServer;
