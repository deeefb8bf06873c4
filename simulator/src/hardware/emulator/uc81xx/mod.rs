//! The UC8151, UC8176 and UC8179, and the IL91874.

mod decoder;
mod refresh;
mod registers;

pub(super) use decoder::Uc81xx;
