//! Arranging widgets without coordinates.
//!
//! Everything here wraps other widgets and shares out room. It knows nothing of prices or text.

mod align;
mod boxes;
mod children;
mod compose;
mod flex;
mod spacing;
mod stack;

pub use align::{Align, Aligned};
pub(crate) use boxes::BoxStyle;
pub use boxes::{Badge, Boxed, Rule};
pub use children::Children;
pub use compose::Compose;
pub use flex::{Column, Row};
pub use spacing::{Insets, Padded, Sizing, Spacer};
pub use stack::Stack;
