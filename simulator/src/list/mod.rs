//! Price lists, as shops really save them.
//!
//! Bytes become a table (`text`, `delimited`, `xlsx`), the table's columns get roles (`headers`,
//! `columns`), and each row's cells become a product (`price`, `barcode`, `size`, `row`).

mod barcode;
mod columns;
mod delimited;
mod headers;
mod marks;
mod options;
mod price;
mod reader;
mod row;
mod shape;
mod size;
mod table;
mod text;
mod xlsx;

pub use options::{ColumnRole, ListOptions};
pub use price::parse_price;
pub use reader::PriceList;
pub use row::ListRow;
