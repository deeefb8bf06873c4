//! The SSD1680, SSD1680A and SSD1681.

mod address;
mod decoder;
mod registers;
mod update;

pub(super) use decoder::Ssd168x;
