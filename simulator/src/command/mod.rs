//! The `shelfink` command, which a project runs with its own layouts.
//!
//! Each subcommand's flags and its work are in one file. `args`, `style` and `list_args` have the
//! flags that several share, and `settings` joins those with a `shop_file`.

mod args;
mod choices;
#[cfg(feature = "typefaces")]
mod font;
mod font_choice;
mod init;
mod labels;
mod list_args;
mod lists;
mod new;
mod output;
mod pair;
mod panels;
mod pictures;
mod product;
mod program;
mod results;
mod send;
mod settings;
mod shop_file;
mod status;
mod style;
mod tag;
mod values;
mod watch;

pub use program::Program;
