//! The emulator, as other people's drivers meet it.

mod checker;
mod looks;
mod quick;
mod recordings;
mod small;
#[path = "../support/mod.rs"]
mod support;
mod uc81xx;
mod waveshare;
