//! A tag on the desktop: the receiver of a real tag, and the real driver on an emulated panel.

mod connections;
mod handle;
mod session;
#[cfg(feature = "window")]
mod window;

pub use handle::TagServer;
