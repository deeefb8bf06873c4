//! From data to the modules of a barcode.
//!
//! Nothing here knows pixels: the `barcode` module draws what is encoded here.

mod code;
mod code128;
mod data_matrix;
mod digital_link;
mod ean13;
mod error;
mod gs1;
mod linear;
mod modules;
mod owned;
mod placement;
mod qr;
mod symbology;

pub(crate) use code::Pattern;
pub use code::{Code, Symbol};
pub use digital_link::DigitalLink;
pub use error::CodeError;
pub use owned::OwnedSymbol;
pub use symbology::Symbology;
