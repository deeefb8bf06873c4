#![doc = include_str!("../README.md")]

mod battery;
mod emulator;
mod file;
mod layout;
mod list;
mod look;
mod picture;
mod preview;
mod problem;
mod proof;
mod samples;
mod send;
mod server;
mod snapshot;
mod tag;
mod trace;
mod typeface;

pub use battery::{Estimate, Schedule};
pub use emulator::{
    BusyPin, Delay, Emulator, Fault, InjectedFault, OutputLine, PingPong, RefreshRecord, Spi, Usage,
};
pub use layout::Layout;
pub use list::{ColumnRole, ListOptions, ListRow, PriceList, parse_price};
pub use look::Look;
pub use picture::Picture;
pub use preview::{Preview, Speed};
pub use problem::{Error, Problem, Severity};
pub use proof::{Proof, ProofReport, ProofRow};
pub use samples::samples;
#[cfg(feature = "access-point")]
pub use send::AccessPoint;
pub use send::{Delivery, Progress, Sender};
pub use server::TagServer;
pub use snapshot::assert_snapshot;
pub use tag::{Tag, Update};
pub use trace::Trace;
pub use typeface::*;

#[doc(hidden)]
pub use shelfink_driver as __driver;
