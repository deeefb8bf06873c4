//! Seeing a label on the desktop: in a window, or against a snapshot.
//!
//! Only `viewer` and `desktop_tag` use SDL, and only with the `window` feature.

pub(crate) mod desktop_tag;
pub(crate) mod samples;
pub(crate) mod snapshot;
pub(crate) mod viewer;
