//! Price lists, as shops really save them.
//!
//! ```text
//! bytes -> files -> a table -> columns: what each holds -> rows: a product from each
//! ```
//!
//! `cells` reads single prices, sizes and barcodes, and `vocabulary` has the words of each language.
//! With a shop file, `columns` guesses nothing. Nothing here draws.

mod cells;
mod columns;
mod files;
mod findings;
mod options;
mod own_fields;
mod reader;
mod role;
mod row;
mod rows;
mod table;
mod vocabulary;

pub use cells::parse_price;
use findings::Findings;
pub use options::ListOptions;
pub use reader::PriceList;
pub(crate) use reader::{MAX_FILE_MB, read_cells};
pub use role::ColumnRole;
pub use row::ListRow;
