//! What a board's stock image has in the place of a project's label: every built-in template.

#![no_std]

use shelfink_widgets::Design;

include!(concat!(env!("OUT_DIR"), "/panel.rs"));

pub const DESIGNS: &[Design] = Design::TEMPLATES;
