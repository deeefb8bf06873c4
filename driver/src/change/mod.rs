//! Finding what differs from the glass, without a second frame.

mod digests;
mod picture;
mod red;
mod source;
mod windows;

pub(crate) use digests::Digests;
pub(crate) use picture::{Picture, Version};
pub(crate) use red::{RedBytes, find_red};
pub(crate) use source::{Banded, Copied, Redrawn, Source};
pub(crate) use windows::{Window, Windows};
