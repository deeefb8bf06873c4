//! The loop that makes a board a shelf label: listen, save, draw, update, reply, sleep.
//!
//! A board gives it three things: a [`Board`] with a clock and a serial port, a [`Store`] in its
//! flash, and a [`Screen`]. Boards without an executor run it under `block_on`.

#![allow(async_fn_in_trait, reason = "a board has one thread")]

mod id;
mod screen;
mod shelf_tag;
mod store;

pub use id::Id;
pub use screen::{Display, Pause, Screen, profile};
pub use shelf_tag::{Board, ShelfTag};
pub use store::{Store, buffer_bytes};
