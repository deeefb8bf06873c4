//! A shop's data, from its price list to the shelf.
//!
//! ```text
//! file -> list -> proof -> pictures and a contact sheet
//!              -> send  -> tags
//! ```
//!
//! Only `send` opens a connection, and only to the address that the user names.

pub(crate) mod list;
pub(crate) mod proof;
pub(crate) mod send;
