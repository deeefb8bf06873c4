//! Checking a whole price list against a layout.

mod report;
mod run;
mod sheet;
mod sketch;

pub use report::{ProofReport, ProofRow};
pub use run::Proof;
