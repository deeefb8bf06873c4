//! A shop's data, from its price list to the shelf.
//!
//! ```text
//! file -> list -> proof             -> pictures and a contact sheet
//!              -> send              -> tags
//!              -> shelves -> send   -> the tags that a shop remembers
//! ```
//!
//! Only `send` opens a connection, and only to the address that the user names.

pub(crate) mod clock;
pub(crate) mod display;
mod drawing;
mod journal;
pub(crate) mod list;
pub(crate) mod logo;
pub(crate) mod proof;
pub(crate) mod send;
pub(crate) mod shelves;
