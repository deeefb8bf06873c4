//! What most firmware needs, for `use shelfink_driver::prelude::*`.
//!
//! [`Error`](crate::Error) and [`Color`](crate::Color) are left out, as their names and
//! constants are common in other crates.

pub use crate::{
    AsyncEpd, Band, BlackWhite, BlackWhiteYellow, Config, Epd, FourWire, Frame, Instant, Outcome,
    Policy, QuadColor, Refresh, Rotation, Supply, ThreeWire, TriColor, panels,
};
