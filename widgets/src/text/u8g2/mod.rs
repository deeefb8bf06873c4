//! The fonts of `u8g2-fonts`: behind that crate's own renderer, or read here as runs.

mod bits;
mod decoded;
mod index;
mod runs;
mod wrapped;

pub(super) use decoded::Decoded;
pub(super) use wrapped::U8g2Font;

use embedded_graphics::primitives::Rectangle;

type Fill<'a> = &'a mut dyn FnMut(Rectangle);
