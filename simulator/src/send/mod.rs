//! Getting labels onto tags.
//!
//! ```text
//! list -> orders -> direct       -> link: a serial port or TCP -> one of our tags
//!                -> access_point -> HTTP                       -> OpenEPaperLink's tags
//! ```

#[cfg(feature = "access-point")]
mod access_point;
mod address;
mod delivery;
mod direct;
mod drawing;
mod link;
mod orders;
mod sender;

#[cfg(feature = "access-point")]
pub use access_point::AccessPoint;
pub use delivery::{Delivery, Progress};
pub use sender::Sender;
