//! Seeing a label on the desktop: as a picture, as a photograph of glass, or in a window.
//!
//! Only `viewer` and `desktop_tag` use SDL, and only with the `window` feature.

pub(crate) mod desktop_tag;
pub(crate) mod layout;
pub(crate) mod look;
pub(crate) mod picture;
pub(crate) mod samples;
pub(crate) mod snapshot;
pub(crate) mod viewer;
