//! A desktop tag that is killed, and started again on its folder.

use crate::desk::{Desk, MILK};

#[test]
fn a_tag_keeps_its_last_label_and_its_id() {
    let desk = Desk::new();
    let mut ids = Vec::new();
    for price in ["1.49", "1.39", "1.29"] {
        let product = format!("{MILK} --price {price}");
        let run = desk.tag("2in66b --state shelf").send(&desk, &product);
        assert_eq!(run.results(), "0: shown");
        ids.push(run.values("id"));

        let restarted = desk.tag("2in66b --state shelf");
        assert_eq!(restarted.glass(), desk.render("2in66b", &product));
        assert_eq!(restarted.send(&desk, &product).results(), "0: unchanged");
    }
    assert_eq!(ids, [ids[0].as_str(); 3]);
}

#[test]
fn a_boards_flash_of_version_1_opens() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("shelf")).unwrap();
    std::fs::write(
        desk.path("shelf/flash.bin"),
        include_bytes!("../fixtures/messages-v1/flash.bin"),
    )
    .unwrap();
    let milk = "--name Whole_milk --price 1.49 --barcode 2001234000017";
    assert_eq!(
        desk.tag("2in7-v2 --state shelf").glass(),
        desk.render("2in7-v2", milk)
    );
}

#[test]
fn a_folder_that_cannot_serve_is_refused_with_the_remedy() {
    let desk = Desk::new();
    let refusal = |flags: &str| {
        let run = desk.run(&format!(
            "tag --panel 2in66b --listen 127.0.0.1:0 --out x.png {flags}"
        ));
        assert_eq!(run.status, 2, "{run:?}");
        run.messages
    };
    let running = desk.tag("2in66b --state shelf --capacity 600");
    assert!(refusal("--state shelf").contains("another tag is running"));
    drop(running);
    assert!(refusal("--state shelf --capacity 700").contains("capacity of 600"));
    desk.write("shelf/flash.bin", "cut");
    assert!(refusal("--state shelf").contains("cut short"));
    assert!(refusal("--state shelf/id").contains("choose another folder"));
}

#[test]
fn a_chip_that_forgets_its_picture_refreshes_in_part() {
    let desk = Desk::new();
    let mut tag = desk.tag("2in9d");
    for price in ["1.49", "1.39"] {
        let product = format!("{MILK} --price {price}");
        tag.send(&desk, &product);
        assert_eq!(tag.next_line()["refresh"], "partial");
        assert_eq!(tag.glass(), desk.render("2in9d", &product));
    }
}
