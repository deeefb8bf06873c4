//! Finding what differs from the glass, without a second frame.

mod digests;
mod picture;
mod windows;

pub(crate) use digests::Digests;
pub(crate) use picture::{Banded, Picture, Source};
pub(crate) use windows::{Window, Windows};
