//! Small widgets that shelf labels often have.

mod arrow;
mod bullets;
mod stars;

pub use arrow::Arrow;
pub use bullets::Bullets;
pub use stars::Stars;
