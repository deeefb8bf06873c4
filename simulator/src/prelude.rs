//! What a preview or a snapshot test needs: `use shelfink_simulator::prelude::*`.
//!
//! `Error` is left out, as the other crates have one too.

pub use crate::{
    Emulator, Layout, ListOptions, Look, Picture, Preview, PriceList, Program, Proof, Tag,
    assert_snapshot, layout,
};
