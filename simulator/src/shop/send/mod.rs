//! Getting labels onto tags.
//!
//! ```text
//! list -> pairing -> plan -> direct -> link: a serial port or TCP -> one of our tags
//!      -> access_point              -> HTTP                       -> OpenEPaperLink's tags
//! ```
//!
//! Nothing here opens a connection to an address that the caller or the list has not named.

#[cfg(feature = "access-point")]
mod access_point;
mod address;
mod delivery;
mod direct;
mod drawing;
mod link;
mod orders;
mod pairing;
mod plan;
mod sender;
mod tag_layout;

#[cfg(feature = "access-point")]
pub use access_point::AccessPoint;
pub use delivery::{Delivery, Progress};
pub use sender::Sender;
