//! `pair`, `unpair` and their file.

use std::io::Write;
use std::process::Stdio;

use super::{pair, shop};
use crate::desk::Desk;

const ROWS: &str = "A-1;Tea;2,49;;;\n012345678905;Jam;3,10;;;\n007;Oil;5,49;;;";

fn pairings(desk: &Desk) -> String {
    std::fs::read_to_string(desk.path("shelfink.pairs.csv")).unwrap()
}

#[test]
fn a_scanner_pairs_a_shelf_and_a_missed_scan_shifts_nothing() {
    let desk = shop(ROWS, "");
    let mut child = desk
        .command("pair")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    // Tag 12 misses its product, and the oil its tag.
    let scans = "11\r\na-1\r\n12\r\n13\r\n0012345678905\r\n007\r\n\r\n14\t0012345678905";
    child
        .stdin
        .take()
        .unwrap()
        .write_all(scans.as_bytes())
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!(pairings(&desk), "tag,product\n11,a-1\n14,0012345678905\n");
}

#[test]
fn only_a_listed_product_and_a_known_tag_are_taken() {
    let desk = shop(ROWS, "");
    for command in ["pair 11 7", "pair http://tag A-1", "unpair 11"] {
        assert_eq!(desk.run(command).status, 2, "{command}");
    }
    assert_eq!(Desk::new().run("pair 11 A-1").status, 2);
}

#[test]
fn a_tag_that_is_paired_by_its_id_is_found_where_it_is_attached() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b --id 0000000042");
    let desk = shop(ROWS, &format!("--to {}", tag.address));
    pair(&desk, "42", "A-1");
    pair(&desk, "43", "007");
    let run = desk.run("send");
    assert_eq!(run.results(), "1: shown no-answer");
    assert_eq!(
        tag.glass(),
        desk.render("2in66b", "--name Tea --sku A-1 --price 2.49")
    );
    desk.run("unpair --forget 43");
    assert_eq!(desk.run("send").results(), "0: unchanged");
}

#[test]
fn pairings_are_read_as_a_spreadsheet_saves_them_or_refused_by_their_row() {
    let desk = shop(ROWS, "");
    desk.write(
        "shelfink.pairs.csv",
        "\u{FEFF}Product;Tag\r\n12345678905;11\r\n\r\n'007;12\r\n",
    );
    assert_eq!(desk.run("status").values("name"), "Jam Oil");
    for rows in ["11,1.23457E+10", "11,A-1\n011,007", ",A-1"] {
        desk.write("shelfink.pairs.csv", &format!("tag,product\n{rows}\n"));
        let run = desk.run("status");
        assert!(
            run.status == 2 && run.messages.contains("shelfink.pairs.csv: row "),
            "{}",
            run.messages
        );
    }
}
