//! What an access point gets wrong or runs out of, and a record that was damaged.

use super::Shop;
use super::decode::{RED_296X128, YELLOW_384X168};

/// A tag that showed 1.49, and whose transfer of 1.99 has timed out.
fn timed_out() -> Shop {
    let shop = Shop::new([RED_296X128]);
    shop.send(&[149], "--wait 60");
    shop.mock.state().tags[0].failing_transfers = 1;
    assert_eq!(shop.send(&[199], "").results(), "0: uploaded");
    shop.mock.state().tags[0].step(true);
    shop
}

#[test]
fn after_a_transfer_has_timed_out_any_price_arrives() {
    for cents in [199, 249] {
        let shop = timed_out();
        assert_eq!(shop.send(&[cents], "--wait 60").results(), "0: delivered");
        assert!(shop.shows(0, cents));
    }
    let shop = timed_out();
    assert_eq!(shop.send(&[149], "").results(), "0: unchanged");
}

#[test]
fn a_dry_run_clears_no_queue() {
    let shop = timed_out();
    shop.send(&[249], "--dry-run");
    assert!(!shop.mock.state().requests.contains(&"/tag_cmd".to_owned()));
}

#[test]
fn a_picture_that_is_dropped_fails_the_run_if_the_tag_is_known_to_have_another() {
    let shop = Shop::new([RED_296X128]);
    shop.send(&[149], "--wait 60");
    shop.mock.state().tags[0].refuses_jpegs = true;
    let run = shop.send(&[199], "--wait 60");
    assert_eq!(run.results(), "1: no-answer");
    assert!(run.has_problem(0, "not-delivered"));
}

#[test]
fn uploads_are_held_back_before_the_flash_is_full_also_across_runs() {
    let shop = Shop::new([YELLOW_384X168; 400]);
    let set_far_off = |is_far_off| {
        shop.mock
            .state()
            .tags
            .iter_mut()
            .for_each(|tag| tag.is_far_off = is_far_off);
    };
    set_far_off(true);
    let prices: Vec<_> = (100..500).collect();
    for _ in 0..2 {
        let run = shop.send(&prices, "--gap 0");
        assert!(
            run.status == 1 && run.has_problem(399, "ap-full"),
            "{}",
            run.results()
        );
        assert!((3_000_000..4_300_000).contains(&shop.mock.state().stored_bytes()));
    }
    set_far_off(false);
    assert_eq!(shop.send(&prices, "--gap 0 --wait 600").status, 0);
    assert!(shop.shows(0, 100) && shop.shows(399, 499));
}

#[test]
fn blank_lines_and_zeros_in_the_record_lose_nothing() {
    let shop = Shop::new([RED_296X128]);
    shop.send(&[149], "--wait 60 --record record.jsonl");
    let record = std::fs::read_to_string(shop.desk.path("record.jsonl")).unwrap();
    for damaged in [
        format!("\r\n{record}\n\n"),
        format!("{record}\0\0\0"),
        format!("{record}{{\"version\":1,\"ma\0\0"),
    ] {
        shop.desk.write("record.jsonl", &damaged);
        assert_eq!(
            shop.send(&[149], "--record record.jsonl").results(),
            "0: unchanged"
        );
    }
}
