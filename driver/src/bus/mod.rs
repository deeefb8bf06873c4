//! Commands and data on SPI, blocking or async.

mod busy;
mod four_wire;
mod hal;
mod mode;
mod no_busy;
mod three_wire;

pub(crate) use busy::{BUSY_LAG_MS, BusyPin, Expected, RESPONSE_TIMEOUT_MS};
pub use four_wire::FourWire;
pub(crate) use hal::Delay;
pub use mode::{Async, Blocking};
pub(crate) use mode::{Mode, finish};
pub use no_busy::NoBusy;
pub use three_wire::ThreeWire;

/// The connection to a panel's SPI port, [`FourWire`] or [`ThreeWire`], in the mode `M`:
/// [`Blocking`] or [`Async`]. The trait is sealed.
pub trait Bus<M>: hal::Transport<M> {}

impl<M, T: hal::Transport<M>> Bus<M> for T {}

/// What tells the driver that the panel is busy, in the mode `M` and with the delay `D`: an
/// `InputPin` when [`Blocking`], a pin with `Wait` when [`Async`], or [`NoBusy`]. The trait is sealed.
pub trait Busy<M, D>: BusyPin<M, D> {}

impl<M, D, T: BusyPin<M, D>> Busy<M, D> for T {}
