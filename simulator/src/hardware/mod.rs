//! The emulated hardware: controllers behind `embedded-hal`'s traits, and how their glass looks.
//!
//! It shares the table of panels with the driver, and none of its protocol code, so that it can
//! find the driver's mistakes. It knows nothing of price lists or windows.

pub(crate) mod battery;
pub(crate) mod emulator;
pub(crate) mod look;
pub(crate) mod tag;
pub(crate) mod trace;
