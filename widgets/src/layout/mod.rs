//! Arranging widgets without coordinates.

mod align;
mod boxes;
mod children;
mod compose;
mod flex;
mod spacing;

pub use align::{Align, Aligned};
pub use boxes::{Badge, Boxed, Rule};
pub use children::Children;
pub use compose::Compose;
pub use flex::{Column, Row, Stack};
pub use spacing::{Insets, Padded, Sizing, Spacer};
