#![doc = include_str!("../README.md")]

mod command;
mod file;
mod hardware;
mod layout;
mod picture;
pub mod prelude;
mod preview;
mod problem;
mod shop;
mod typeface;

pub use command::Program;
pub use hardware::battery::{Estimate, Schedule};
pub use hardware::emulator::{
    BusyPin, Delay, Emulator, Fault, InjectedFault, OutputLine, PingPong, RefreshRecord, Spi, Usage,
};
pub use hardware::look::Look;
pub use hardware::tag::{Tag, Update};
pub use hardware::trace::Trace;
pub use layout::Layout;
pub use picture::Picture;
pub use preview::desktop_tag::TagServer;
pub use preview::samples::samples;
pub use preview::snapshot::assert_snapshot;
pub use preview::viewer::{Preview, Speed};
pub use problem::{Error, Problem, Severity};
pub use shop::clock::{Clock, DateOrder};
pub use shop::list::{ColumnRole, ListOptions, ListRow, PriceList, parse_price};
pub use shop::proof::{Proof, ProofReport, ProofRow};
#[cfg(feature = "access-point")]
pub use shop::send::AccessPoint;
pub use shop::send::{Delivery, Progress, Sender};
#[cfg(feature = "typefaces")]
pub use typeface::{FontMaker, MadeFont, parse_range};
pub use typeface::{Fonts, fonts_can_draw, label_texts, tag_fonts};

#[doc(hidden)]
pub use shelfink_driver as __driver;
