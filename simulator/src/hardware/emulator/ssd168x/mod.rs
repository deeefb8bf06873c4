//! The SSD1680, SSD1680A, SSD1681 and SSD1683.

mod address;
mod decoder;
mod registers;
mod table;
mod update;

pub(super) use decoder::Ssd168x;
