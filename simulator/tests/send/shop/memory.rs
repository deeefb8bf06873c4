//! What a shop remembers, and what it holds back.

use std::net::TcpListener;
use std::process::Stdio;

use tempfile::TempDir;

use super::{edit, export, pair, paired, shop, states, wait_until};
use crate::access_point::decode::BLACK_296X128;
use crate::access_point::mock::{Mock, mac};
use crate::desk::{Desk, DeskTag};

#[test]
fn each_column_is_held_against_its_own_last_accepted_value() {
    let desk = shop("1;Tea;8,00;;;", "");
    let _tag = paired(&desk, "2in66b", "1");
    for (cells, flags, expected) in [
        ("8,00;;;", "", "0: shown"),
        ("16,01;;;", "", "1: held"),
        ("16,00;;;", "", "0: shown"),
        ("7,99;;;", "", "1: held"),
        ("7,99;;;", "--confirm --dry-run", "0: would-send"),
        ("7,99;;;", "", "1: held"),
        ("7,99;;;", "--confirm", "0: shown"),
        ("7,99;2,99;2027-01-01;2027-01-09", "", "0: shown"),
        ("7,99;0,29;2027-01-01;2027-01-09", "", "1: held"),
        ("7,99;0,29;2027-01-01;2027-01-16", "", "1: held"),
        ("7,99;0,29;2027-02-01;2027-02-09", "", "0: shown"),
        ("7,99;29,00;;", "", "1: held"),
        ("7,99;0,99;2027-01-02;2027-01-10", "", "0: shown"),
        ("79,90;0,99;2027-01-02;2027-01-10", "", "1: held"),
    ] {
        export(&desk, &format!("1;Tea;{cells}"));
        assert_eq!(
            desk.run(&format!("send --now 2027-01-05 {flags}"))
                .results(),
            expected,
            "{cells} {flags}"
        );
    }
    edit(
        &desk,
        "shelfink.toml",
        "price-factor = 2",
        "price-factor = 10.5",
    );
    assert_eq!(desk.run("send --now 2027-01-05").results(), "0: shown");
}

#[test]
fn a_slip_is_held_even_if_the_product_is_renamed_with_it() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let list = |rows: &str| {
        desk.write(
            "list.csv",
            &format!("name,price,tag\n{rows},{}\n", tag.address),
        );
    };
    list("Tea,2.49");
    desk.run("init list.csv");
    desk.run("send");
    list("Green tea,0.24");
    assert_eq!(desk.run("send").results(), "1: held");
    list("Tea,2.49,\nSweets,0.24");
    assert_eq!(desk.run("send").results(), "0: shown");
}

#[test]
fn a_tag_that_is_paired_anew_is_not_held_to_its_old_products_price() {
    let mock = Mock::start([BLACK_296X128]);
    let flags = format!("--oepl {} --wait 60 --gap 0", mock.url);
    let desk = shop("1;Tea;2,49;;;", &flags);
    let wired = desk.tag("2in66b");
    for (product, row) in [("1", "1;Tea;2,49;;;"), ("2", "2;Oil;15,99;;;")] {
        export(&desk, row);
        pair(&desk, &wired.address, product);
        pair(&desk, &mac(0), product);
        let run = desk.run("send");
        assert_eq!(run.status, 0, "{run:?}");
        assert!(!run.results().contains("unchanged"), "{run:?}");
    }
}

#[test]
fn an_offer_with_a_row_of_its_own_begins_and_ends_unheld() {
    let desk = shop(
        "1;Tea;6,99;;;2026-12-31\n1;Tea;2,99;;2027-01-01;2027-01-07\n1;Tea;6,99;;2027-01-08;",
        "",
    );
    let _tag = paired(&desk, "2in66b", "1");
    for day in ["2026-12-30", "2027-01-01", "2027-01-08"] {
        assert_eq!(
            desk.run(&format!("send --now {day}")).results(),
            "0: shown",
            "{day}"
        );
    }
}

#[test]
fn an_unpaired_tag_is_asked_but_need_not_answer() {
    let desk = shop("1;Tea;2,49;;;", "");
    let tag = paired(&desk, "2in66b", "1");
    let id_screen = tag.glass();
    desk.run("send");
    desk.run(&format!("unpair {}", tag.address));
    desk.run("send");
    desk.run(&format!(
        "send --to {} --name Jam --price 9.99",
        tag.address
    ));
    assert_ne!(tag.glass(), id_screen);
    assert_eq!(desk.run("send").results(), "0: withdrawn");
    assert_eq!(tag.glass(), id_screen);
    drop(tag);
    assert_eq!(desk.run("send").results(), "0: withdrawn");
}

#[test]
fn an_offer_that_is_over_comes_off_even_if_no_other_price_can_be_shown() {
    for (usual, result) in [("0,79", "1: held"), ("ask", "1: no-label")] {
        let desk = shop("1;Tea;7,99;4,99;;2027-01-09", "");
        let tag = paired(&desk, "2in66b", "1");
        let id_screen = tag.glass();
        desk.run("send --now 2027-01-05");
        assert_ne!(tag.glass(), id_screen);
        export(&desk, &format!("1;Tea;{usual};4,99;;2027-01-09"));
        assert_eq!(desk.run("send --now 2027-01-10").results(), result);
        assert_eq!(tag.glass(), id_screen);
        assert_eq!(states(&desk.run("status --now 2027-01-10")), "1: stale");
    }
}

#[test]
fn a_damaged_or_repeated_row_is_not_a_product_that_has_left() {
    let desk = shop("1;Tea;2,49;;;", "");
    let tag = paired(&desk, "2in66b", "1");
    desk.run("send");
    let label = tag.glass();
    for (rows, result) in [
        ("x;1;Tea;2,49;;;y", "1: no-label"),
        ("1;Tea;2,49;;;\n1;Tea;2,9x;;;", "1: no-label"),
        ("1;Tea;2,49;;;;4,59\n2;Jam;1,00;;;", "1: no-label"),
        ("1;Tea;2,49;;;\n1;Tea;2,99;;;", "1: refused"),
    ] {
        export(&desk, rows);
        assert_eq!(desk.run("send --confirm").results(), result);
        assert_eq!(tag.glass(), label);
    }
}

#[test]
fn a_tag_that_leaves_the_column_is_withdrawn() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let id_screen = tag.glass();
    desk.write("list.csv", "name,price,tag\nTea,2.49,tcp://mistyped\n");
    desk.run("init list.csv");
    assert_eq!(desk.run("send").results(), "1: refused");
    desk.write(
        "list.csv",
        &format!("name,price,tag\nTea,2.49,{}\n", tag.address),
    );
    assert_eq!(desk.run("send").results(), "0: shown");
    assert_eq!(desk.run(&format!("unpair {}", tag.address)).status, 2);
    desk.run(&format!("unpair --forget {}", tag.address));
    desk.run("send");
    desk.write("list.csv", "name,price,tag\nTea,2.49,\n");
    assert_eq!(desk.run("send").results(), "1: held");
    edit(
        &desk,
        "shelfink.toml",
        "withdraw-percent = 20",
        "withdraw-percent = 100",
    );
    assert_eq!(desk.run("send").results(), "0: withdrawn");
    assert_eq!(tag.glass(), id_screen);
}

#[test]
fn another_tag_at_a_known_address_gets_nothing_until_it_is_paired() {
    let desk = shop("1;Tea;2,49;;;", "");
    let first = paired(&desk, "2in66b --id 1", "1");
    desk.run("send");
    let place = first.place().to_owned();
    drop(first);
    let folder = TempDir::new().unwrap();
    let mut command = desk.command(&format!("tag --panel 2in66b --id 2 --listen {place}"));
    command.arg("--out").arg(folder.path().join("glass.png"));
    let second = DeskTag::start(command, folder);
    let id_screen = second.glass();
    for _ in 0..2 {
        let run = desk.run("send --confirm");
        assert!(run.results() == "1: refused" && run.has_problem(0, "tag-changed"));
        assert_eq!(states(&desk.run("status")), "1: stale");
    }
    assert_eq!(second.glass(), id_screen);
    pair(&desk, &second.address, "1");
    assert_eq!(desk.run("send").results(), "0: shown");
}

#[test]
fn a_second_run_waits_and_a_killed_one_forgets_no_tag() {
    let desk = shop("1;Tea;2,49;;;", "");
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("tcp://{}", silent.local_addr().unwrap());
    pair(&desk, &address, "1");
    let mut first = desk.command("send --timeout 600").spawn().unwrap();
    let connection = silent.accept().unwrap();

    std::fs::remove_file(desk.path("shelfink.pairs.csv")).unwrap();
    let log = std::fs::File::create(desk.path("log")).unwrap();
    let mut second = desk.command("send --timeout 0.2");
    let second = second.stdout(Stdio::piped()).stderr(log).spawn().unwrap();
    wait_until(|| {
        std::fs::read_to_string(desk.path("log"))
            .unwrap()
            .contains("Waiting for another run")
    });
    first.kill().and_then(|()| first.wait()).unwrap();
    drop(connection);
    let output = String::from_utf8(second.wait_with_output().unwrap().stdout).unwrap();
    assert!(
        output.contains(&address) && output.contains("many-withdrawn"),
        "{output}"
    );
}

#[test]
fn a_memory_that_is_cut_at_any_line_still_opens_and_invents_no_price() {
    let desk = shop("1;Tea;2,49;;;", "");
    let _tag = paired(&desk, "2in66b", "1");
    desk.run("send");
    export(&desk, "1;Tea;2,99;;;");
    desk.run("send");
    export(&desk, "1;Tea;3,49;;;");
    let whole = std::fs::read_to_string(desk.path("shelfink.memory.jsonl")).unwrap();
    let ends = whole
        .match_indices('\n')
        .flat_map(|(at, _)| [at - 9, at + 1]);
    let mut previous: Vec<_> = ends
        .map(|end| {
            desk.write("shelfink.memory.jsonl", &whole[..end]);
            let run = desk.run("send --dry-run");
            assert_eq!(run.results(), "0: would-send");
            run.values("previous_price_minor")
        })
        .collect();
    previous.dedup();
    assert_eq!(previous, ["null", "249", "null", "299"]);
}

#[test]
fn the_files_of_version_1_open_whole() {
    let desk = Desk::new();
    for name in [
        "shelfink.toml",
        "shelfink.pairs.csv",
        "shelfink.memory.jsonl",
        "list.csv",
    ] {
        std::fs::copy(format!("tests/fixtures/shop-v1/{name}"), desk.path(name)).unwrap();
    }
    edit(&desk, "list.csv", "15,99", "1,59");
    let run = desk.run("send --dry-run --now 2027-01-05");
    assert_eq!(run.results(), "1: held withdrawn");
    assert_eq!(
        [run.values("id"), run.values("previous_price_minor")],
        ["41 42", "1599 null"]
    );
    desk.run("proof");
    assert_eq!(
        image::image_dimensions(desk.path("proofs/row-00001.png")).unwrap(),
        (400, 168)
    );
}
