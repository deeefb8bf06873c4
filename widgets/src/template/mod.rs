//! Ready-made labels, composed of the crate's widgets.

mod arrange;
mod code_slot;
mod deck;
mod facts;
mod header;
mod hero;
mod pair;
mod price_tag;
mod product;
mod space;
mod style;
mod words;

pub use price_tag::PriceTag;
pub use product::Product;
pub use style::Template;
pub use words::Words;
