//! Arranging widgets without coordinates.
//!
//! Everything here wraps other widgets and shares out room. It knows nothing of prices or text.

mod align;
mod area;
mod boxes;
mod children;
mod choice;
mod compose;
mod flex;
mod grid;
mod limits;
mod moved;
mod share;
mod sketch;
mod spacing;
mod stack;

pub use align::{Align, Aligned};
pub use area::Area;
pub(crate) use boxes::BoxStyle;
pub use boxes::{Badge, Boxed, Rule};
pub(crate) use children::sealed::Lend;
pub use children::{Child, Children, Each};
pub use choice::{Either, FirstFit, Optional};
pub use compose::Compose;
pub use flex::{Column, Row};
pub use grid::Grid;
pub(crate) use limits::scaled_into;
pub use limits::{Aspect, Limited};
pub use moved::{Mirrored, Shifted, Turned};
pub use sketch::Sketch;
pub use spacing::{Insets, Padded, Sizing, Spacer};
pub use stack::Stack;
