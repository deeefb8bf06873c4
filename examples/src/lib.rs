//! Layouts and board logic that the desktop programs and every firmware example share.

#![no_std]

pub mod bakery;
pub mod board;
pub mod cyrillic;
pub mod shelf;
#[cfg(feature = "tag")]
pub mod tag;

/// Compiles the manual's code as tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/layouts.md")]
#[doc = include_str!("../../docs/price-lists.md")]
#[doc = include_str!("../../docs/adding-a-panel.md")]
#[doc = include_str!("../../docs/panels.md")]
struct Manual;
