//! Large type that grows to fill its box.

mod headline;
mod outline;
mod raised;
mod scaling;
mod setting;

pub use headline::Headline;
pub use raised::Price;
