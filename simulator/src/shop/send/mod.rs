//! Getting labels onto tags.
//!
//! ```text
//! list -> pairing -> plan -> direct -> link: a serial port or TCP -> one of our tags
//!      -> access_point              -> HTTP                       -> OpenEPaperLink's tags
//! ```
//!
//! `routes` takes each of a shop's tags the one way or the other.
//! Nothing here opens a connection to an address that the caller or the list has not named.

#[cfg(feature = "access-point")]
mod access_point;
mod address;
mod delivery;
mod direct;
mod link;
mod mac;
mod orders;
mod pairing;
mod plan;
mod routes;
mod sender;
mod tag_layout;
mod unanswered;

#[cfg(feature = "access-point")]
pub use access_point::AccessPoint;
pub use delivery::{Delivery, Progress};
pub(crate) use routes::{Errand, Routes, check_tag, is_mac, tag_key};
pub use sender::Sender;
