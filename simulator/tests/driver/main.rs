//! The driver on the emulator.

mod bands;
mod bus;
mod busy;
mod chip;
mod dirty;
mod faults;
mod greys;
mod lasting;
mod old_picture;
mod outside;
mod pixels;
mod policy;
mod quick;
mod rig;
mod sequences;
mod state;
#[path = "../support/mod.rs"]
mod support;
mod timing;
mod vendors;
