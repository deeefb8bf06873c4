//! Widgets on the emulated glass, checked by independent readers.

mod appliance;
mod barcodes;
mod hostile;
mod logos;
mod looks;
mod moved;
mod recordings;
#[path = "../support/mod.rs"]
mod support;
mod templates;
mod weighed;
