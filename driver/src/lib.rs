#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    clippy::indexing_slicing
)]

mod bus;
mod change;
mod color;
mod config;
mod epd;
mod error;
mod frame;
mod front_light;
mod panel;
pub mod panels;
pub mod prelude;
mod protocol;
mod schedule;
mod state;
mod test_card;

pub use bus::{Async, Blocking, Bus, Busy, FourWire, NoBusy, ThreeWire};
pub use color::{BlackWhite, BlackWhiteYellow, Color, Inks, QuadColor, TriColor};
pub use config::{Config, Sleep};
/// The pixel type of a panel in four greys.
#[doc(no_inline)]
pub use embedded_graphics::pixelcolor::Gray2;
pub use epd::{AsyncEpd, Epd, Outcome};
pub use error::{Error, Feature, Pin, Stage};
pub use frame::{Band, BufferTooSmall, Frame, Rotation};
pub use front_light::FrontLight;
pub use panel::{AnyPanel, Controller, Family, FastRefresh, Figure, Panel, Spec};
pub use protocol::{Ram, Status, SupplyLevel};
pub use schedule::{Instant, Policy, Refresh};
pub use state::{STATE_BYTES, StateError, Supply};
pub use test_card::TestCard;
