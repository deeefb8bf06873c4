//! The `shelfink` command, which a project runs with its own layouts.
//!
//! Each subcommand's flags and its work are in one file. `args` has the flags that several share.

mod args;
mod choices;
#[cfg(feature = "typefaces")]
mod font;
mod font_choice;
mod labels;
mod lists;
mod new;
mod output;
mod panels;
mod pictures;
mod product;
mod program;
mod send;
mod tag;
mod values;

pub use program::Program;
