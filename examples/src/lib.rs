//! Layouts that the desktop programs and the benchmark's firmware share.

#![no_std]

pub mod appliance;
pub mod bakery;
#[deprecated = "`shelfink_widgets::tag` sees to the pause after a reset"]
#[allow(deprecated)]
pub mod board;
pub mod cyrillic;
pub mod shelf;
#[cfg(feature = "tag")]
#[deprecated = "use `shelfink_widgets::tag`"]
#[allow(deprecated)]
pub mod tag;

/// Compiles the manual's code as tests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/getting-started.md")]
#[doc = include_str!("../../docs/tags.md")]
#[doc = include_str!("../../docs/layouts.md")]
#[doc = include_str!("../../docs/price-lists.md")]
#[doc = include_str!("../../docs/adding-a-panel.md")]
#[doc = include_str!("../../docs/panels.md")]
struct Manual;
