//! From data to the modules of a barcode.

mod code;
mod code128;
mod data_matrix;
mod digital_link;
mod error;
mod gs1;
mod linear;
mod modules;
mod placement;
mod qr;
mod symbology;

pub use code::{Code, Symbol};
pub use digital_link::DigitalLink;
pub use error::CodeError;
pub use symbology::Symbology;
