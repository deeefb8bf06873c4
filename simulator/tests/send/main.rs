//! `shelfink send` and `shelfink tag`, run as a user runs them, against tags and mocks on loopback.

#[cfg(feature = "access-point")]
mod access_point;
mod desk;
mod links;
mod lists;
mod one_tag;
mod own_layout;
#[cfg(feature = "access-point")]
mod shop;
mod state;
#[path = "../support/mod.rs"]
mod support;
mod version_1;
