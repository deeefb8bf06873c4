//! Ready-made labels, composed of the crate's widgets.
//!
//! A [`PriceTag`] is drawn in three steps. `deck` writes out what the label says, `plan` gives each
//! part an area, and the widgets in [`parts`] draw themselves there in the [`Theme`]'s fonts and
//! colours.
//!
//! `plan` uses only what the crate makes public, so that folder can be copied and changed.

mod deck;
mod design;
mod kind;
pub(crate) mod own_fields;
pub mod parts;
mod plan;
mod price_tag;
mod product;
mod sizes;
mod theme;
mod words;

pub use design::Design;
pub use kind::Template;
pub use price_tag::PriceTag;
pub use product::Product;
pub use theme::{Paint, Theme};
pub use words::Words;
