//! Checking a whole price list against a layout.

mod run;
mod sheet;
mod summary;

pub use run::Proof;
pub use summary::ProofRow;
