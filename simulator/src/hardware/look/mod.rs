//! The glass as an eye would see it.

mod ink;
mod photo;
mod transition;

pub use photo::Look;
