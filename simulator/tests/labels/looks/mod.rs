//! What a shelf of labels must look like, on glass of every size and ink.

mod figures;
mod glass;
mod price;
mod rig;
mod truth;
mod world;
