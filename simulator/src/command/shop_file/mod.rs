//! `shelfink.toml`: the settings of a shop, each named as its flag is.

mod read;
mod write;

pub use read::fill_in;
pub use write::text_of;

pub const USUAL_NAME: &str = "shelfink.toml";
const VERSION: u64 = 1;
