//! After a change that you meant, run `SHELFINK_UPDATE_SNAPSHOTS=1 cargo test` and look at the PNG.

use shelfink_simulator::{prelude::*, samples};

#[test]
fn the_label_looks_as_it_did() {
    let milk = samples()[1].with_fields(label::SAMPLE_FIELDS);
    let mut tag = Tag::new(label::PANEL);
    tag.show(&Layout::from(&label::LABEL), &milk).unwrap();
    assert_snapshot(&tag.picture(), "tests/snapshot.png");
}
