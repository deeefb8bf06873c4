//! Price lists, as shops really save them.
//!
//! ```text
//! bytes -> files -> a table -> columns: what each holds -> rows: a product from each
//! ```
//!
//! `cells` reads single prices, sizes and barcodes, and `vocabulary` has the words of each language.
//! Nothing here draws.

mod cells;
mod columns;
mod files;
mod findings;
mod options;
mod own_fields;
mod reader;
mod row;
mod rows;
mod table;
mod vocabulary;

pub use cells::parse_price;
use findings::Findings;
pub use options::{ColumnRole, ListOptions};
pub use reader::PriceList;
pub use row::ListRow;
