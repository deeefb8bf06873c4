//! Fonts and scripts: a tag's font files, making them, and shaping on the desktop.

#[path = "../support/mod.rs"]
mod support;

#[cfg(feature = "typefaces")]
mod command;
mod font_files;
#[cfg(feature = "typefaces")]
mod gallery;
#[cfg(feature = "typefaces")]
mod making;
#[cfg(feature = "typefaces")]
mod reading;
#[cfg(feature = "typefaces")]
mod shaping;
#[cfg(feature = "typefaces")]
mod system;
mod u8g2;
#[cfg(feature = "typefaces")]
mod words;

use embedded_graphics::prelude::*;
use shelfink_simulator::Picture;
use shelfink_widgets::{Compose, Font, Report, Text};

/// A text in one font, in a box of this size.
fn draw(text: &str, font: &Font, size: Size) -> (Picture, Report) {
    let mut picture = Picture::new(size);
    let report = Text::new(text).with_fonts(&[font]).draw_on(&mut picture);
    (picture, report.unwrap())
}
