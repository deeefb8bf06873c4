//! Price lists to desktop tags.

use crate::desk::Desk;

#[test]
fn only_changed_rows_are_sent_and_a_bad_row_keeps_no_other_back() {
    let desk = Desk::new();
    let panels = ["2in66b", "2in7-v2", "3in0g"];
    let tags = panels.map(|panel| desk.tag(panel));
    let [tea, milk, oil] = tags.each_ref().map(|tag| &tag.address);
    let send = |prices: [&str; 3], flags: &str| {
        let [a, b, c] = prices;
        let rows = format!("Tea,{a},{tea}\nUnshelved,9.99,\nMilk,{b},{milk}\nOil,{c},{oil}\n");
        desk.write("list.csv", &format!("name,price,tag\n{rows}"));
        desk.run(&format!("send list.csv {flags}"))
    };
    let first = send(["2.00", "1.49", "5.49"], "");
    assert_eq!(first.results(), "0: shown shown shown", "{first:?}");
    assert_eq!(first.values("row"), "1 3 4");
    assert!(first.messages.contains("Left out: 1 row"));

    let dry = send(["ask", "1.49", "4.99"], "--dry-run");
    assert_eq!(dry.results(), "1: no-label unchanged would-send");
    let second = send(["ask", "1.49", "4.99"], "");
    assert_eq!(second.results(), "1: no-label unchanged shown");
    assert!(second.has_problem(0, "old-price"));
    assert!(second.messages.contains("1 may still show an old price"));
    let shown = ["Tea --price 2.00", "Milk --price 1.49", "Oil --price 4.99"];
    for ((tag, panel), product) in tags.iter().zip(panels).zip(shown) {
        assert_eq!(
            tag.glass(),
            desk.render(panel, &format!("--name {product}"))
        );
    }
}

#[test]
fn two_rows_for_one_tag_send_neither_however_it_is_spelt() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let id_screen = tag.glass();
    let alias = tag.address.replace("127.0.0.1", "localhost");
    let rows = format!(
        "Tea,2.00,{}\nMilk,1.49,{alias}\nOil,5.49,shelf 4\n",
        tag.address
    );
    desk.write("list.csv", &format!("name,price,where\n{rows}"));
    let run = desk.run("send list.csv --column tag=where");
    assert_eq!(run.results(), "1: refused refused refused");
    assert!(run.has_problem(0, "tag-duplicate") && run.has_problem(2, "tag-invalid"));
    assert_eq!(tag.glass(), id_screen);
}

#[test]
fn an_attached_tag_gets_the_row_with_its_id() {
    let desk = Desk::new();
    desk.write("list.csv", "name,price,tag\nTea,2.00,41\nMilk,1.49,42\n");
    let tag = desk.tag("2in66b --id 0000000042");
    let run = tag.send(&desk, "list.csv");
    assert_eq!([run.results(), run.values("row")], ["0: shown", "2"]);
    assert_eq!(
        tag.glass(),
        desk.render("2in66b", "--name Milk --price 1.49")
    );

    let run = desk.tag("2in66b --id 43").send(&desk, "list.csv");
    assert_eq!(run.results(), "1: no-label");
    assert!(run.has_problem(0, "tag-unlisted"));

    desk.write("one.csv", "name,price\nOil,5.49\n");
    assert_eq!(tag.send(&desk, "one.csv").results(), "0: shown");
}

#[test]
fn a_row_that_is_passed_over_is_reported_if_it_names_a_tag() {
    let desk = Desk::new();
    let tags = [(); 2].map(|()| desk.tag("2in66b"));
    let [tea, other] = tags.each_ref().map(|tag| &tag.address);
    let header = "name,price,tag";
    let list = format!("{header}\nTea,2.00,{tea}\n{header}\nTotal,2.00,{other}\n");
    desk.write("list.csv", &list);
    let run = desk.run("send list.csv");
    assert_eq!(run.results(), "1: shown no-label", "{run:?}");
    assert!(run.has_problem(1, "old-price"));
}

#[test]
fn a_damaged_row_never_counts_as_one_without_a_tag() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let address = &tag.address;
    for (row, expected_tag) in [
        (format!("Milk,1,99,,{address}"), address.as_str()),
        (format!("Milk, whole,1.99,,{address}"), address),
        (format!("Milk,1.99,{address}"), address),
        ("Milk,1,99,4006381333931,".into(), ""),
    ] {
        desk.write(
            "list.csv",
            &format!("name,price,barcode,tag\n{row}\nJam,3.10\nTea,2.49,,\n"),
        );
        let run = desk.run("send list.csv");
        assert_eq!(
            [run.results(), run.values("tag")],
            ["1: no-label", expected_tag],
            "{row}"
        );
    }
}

#[test]
fn a_row_may_have_several_tags_and_every_result_names_its_product() {
    let desk = Desk::new();
    let tags = [(); 2].map(|()| desk.tag("2in66b"));
    let [one, other] = tags.each_ref().map(|tag| &tag.address);
    desk.write(
        "list.csv",
        &format!("Week 2\nname,price,tag,tag 2\nTea,2.49,{one},{other}\nMug,,{one}0,\n"),
    );
    let run = desk.run("send list.csv");
    assert_eq!(run.results(), "1: shown shown refused");
    assert_eq!(
        [run.values("name"), run.values("price_minor")],
        ["Tea Tea Mug", "249 249 null"]
    );
    assert!(run.messages.contains("(row 4)"), "{}", run.messages);
    assert_eq!(
        tags[1].glass(),
        desk.render("2in66b", "--name Tea --price 2.49")
    );
}

#[test]
fn two_addresses_that_lead_to_one_id_get_nothing() {
    let desk = Desk::new();
    let tags = [(); 2].map(|()| desk.tag("2in66b --id 7"));
    let [one, other] = tags.each_ref().map(|tag| &tag.address);
    desk.write(
        "list.csv",
        &format!("name,price,tag\nTea,2.49,{one}\nMug,4.00,{other}\n"),
    );
    let run = desk.run("send list.csv");
    assert_eq!(run.results(), "1: refused refused");
    assert!(run.has_problem(1, "tag-duplicate"));
}

#[test]
fn a_flag_for_lists_is_not_ignored_for_one_product() {
    let desk = Desk::new();
    let run = desk
        .tag("2in66b")
        .send(&desk, "--name Tea --price 149 --minor-units");
    assert!(run.status == 2 && run.messages.contains("--minor-units"));
}
