//! A panel at the level of its pins, on a virtual clock.
//!
//! The emulator shares the driver's table of panel facts, and none of its protocol code.

mod alarms;
mod board;
mod fault;
mod glass;
mod handle;
mod jd7966x;
mod module;
mod pacing;
mod pins;
mod ram;
mod ssd168x;
mod uc81xx;
mod waveform;

pub use fault::{Fault, InjectedFault};
pub(crate) use glass::Glass;
pub use glass::RefreshRecord;
pub use handle::Emulator;
pub(crate) use module::ROOM_CELSIUS;
pub use module::{PingPong, Usage};
pub use pins::{BusyPin, Delay, OutputLine, Spi};
