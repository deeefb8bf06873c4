//! Commands and data on SPI, blocking or async.

mod busy;
mod four_wire;
mod hal;
mod mode;
mod three_wire;

pub(crate) use busy::{BUSY_LAG_MS, BusyPin, Expected, RESPONSE_TIMEOUT_MS};
pub use four_wire::FourWire;
pub(crate) use hal::Delay;
pub use mode::{Async, Blocking};
pub(crate) use mode::{Mode, finish};
pub use three_wire::ThreeWire;

/// The connection to a panel's SPI port, [`FourWire`] or [`ThreeWire`], in the mode `M`:
/// [`Blocking`] or [`Async`]. The trait is sealed.
pub trait Bus<M>: hal::Transport<M> {}

impl<M, T: hal::Transport<M>> Bus<M> for T {}
