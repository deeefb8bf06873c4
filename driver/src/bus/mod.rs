//! Commands and data on SPI, blocking or async.

mod four_wire;
mod hal;
mod three_wire;

pub use four_wire::FourWire;
pub use hal::{Async, Blocking};
pub(crate) use hal::{BusyPin, Delay};
pub use three_wire::ThreeWire;

/// The connection to a panel's SPI port, [`FourWire`] or [`ThreeWire`], in the mode `M`:
/// [`Blocking`] or [`Async`]. The trait is sealed.
pub trait Bus<M>: hal::Transport<M> {}

impl<M, T: hal::Transport<M>> Bus<M> for T {}
