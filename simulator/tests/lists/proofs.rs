//! Proofs of price lists: their pictures, report and contact sheet.

use shelfink_driver::{Rotation::Portrait, panels::EPD_2IN66B};
use shelfink_simulator::{Layout, Proof, layout};
use shelfink_widgets::{Barcode, Code, Column, Compose, Price, Template};

use crate::read;
use crate::support::{codes, files};

#[test]
fn bad_rows_come_first_stop_nothing_and_stay_text() {
    let mut text = String::from("name;price;barcode\n");
    text += &"Tea;1.50;4006381333931\n".repeat(205);
    text += "<script>alert(1)</script> ../x;;\nHuge;184467440737095516.15;\n<b>Mug</b>;2.00;\"><img>é\n";
    let list = read(text);
    let folder = tempfile::tempdir().unwrap();
    let report = Proof::new(EPD_2IN66B, Layout::default())
        .with_rotation(Portrait)
        .run(&list, &folder)
        .unwrap();

    let images: Vec<_> = report.rows[204..]
        .iter()
        .map(|row| row.image.as_deref())
        .collect();
    assert_eq!(
        images,
        [Some("row-00205.png"), None, None, Some("row-00208.png")]
    );
    assert_eq!(files(folder.path(), "png").len(), 206);
    let summary = report.summary();
    assert!(
        summary.starts_with("206 of 208 rows") && summary.contains("price-missing, row 207"),
        "{summary}"
    );

    let pages = ["index.html", "sheet-00002.html"]
        .map(|name| std::fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(
        pages
            .each_ref()
            .map(|page| page.matches("<figure>").count()),
        [200, 8]
    );
    assert!(
        pages[0].find("Row 209<") < pages[0].find("Row 2<")
            && pages[0].contains("href=\"sheet-00002.html\"")
    );
    assert!(
        pages[0].contains("&lt;script&gt;")
            && !["<script", "<b>Mug", "<img>"]
                .iter()
                .any(|tag| pages[0].contains(tag))
    );
}

#[test]
fn the_search_page_has_every_row_as_text() {
    let name = "</script><!--<b>\u{2028}";
    let mut text = String::from("name;price\n");
    text += &"Tea;\n".repeat(250);
    text += &format!("{name}Mug;2.00\n");
    let folder = tempfile::tempdir().unwrap();
    let proof = Proof::new(EPD_2IN66B, Layout::default());
    proof.run(&read(text), &folder).unwrap();

    let page = std::fs::read_to_string(folder.path().join("search.html")).unwrap();
    assert!(page.contains("price-missing (250)"));
    let (_, rest) = page.split_once("id=\"rows\">").unwrap();
    let (json, _) = rest.split_once('<').unwrap();
    let rows: Vec<serde_json::Value> = serde_json::from_str(json).unwrap();
    assert_eq!(rows.len(), 251);
    assert_eq!(rows[250]["name"], format!("{name}Mug"));
    assert_eq!(rows[250]["image"], "row-00251.png");
}

#[test]
fn a_second_proof_leaves_no_label_of_the_first_and_keeps_other_files() {
    let folder = tempfile::tempdir().unwrap();
    let proof = Proof::new(EPD_2IN66B, Layout::default());
    std::fs::write(folder.path().join("logo.png"), "ours").unwrap();
    proof
        .run(&read("name,price\nTea,1.50\nMug,2.00\n"), &folder)
        .unwrap();
    proof
        .run(&read("name,price\nTea,1.50\nMug,\n"), &folder)
        .unwrap();
    assert_eq!(
        files(folder.path(), "png"),
        ["logo.png", "row-00001.png"].map(|name| folder.path().join(name))
    );
}

#[test]
fn a_layout_that_does_not_know_the_pitch_is_still_warned_of_narrow_bars() {
    let gap_px = 2;
    let bare = layout!(|frame, product| {
        let symbol = product.code.map(Code::encode).transpose()?;
        Column::new((symbol.as_ref().map(Barcode::new),))
            .with_gap(gap_px)
            .draw_on(frame)
    });
    let list = read("name,price,ean\nTea,1.50,4006381333931\n");
    let folder = tempfile::tempdir().unwrap();
    let report = Proof::new(EPD_2IN66B, bare)
        .with_rotation(Portrait)
        .run(&list, &folder)
        .unwrap();
    assert_eq!(codes(&report.rows[0].problems), ["barcode-narrow"]);
}

#[test]
fn a_layout_that_leaves_out_the_weight_or_the_deposit_is_warned_of() {
    let list = read("name,price,deposit\nApples,2.49/kg,\nWater,0.99,0.25\nTea,1.49,\n");
    let omissions = |layout: Layout| {
        let folder = tempfile::tempdir().unwrap();
        let report = Proof::new(EPD_2IN66B, layout).run(&list, &folder).unwrap();
        let is_warned = |problems| codes(problems).contains(&"field-not-shown");
        [0, 1, 2].map(|row| is_warned(&report.rows[row].problems))
    };
    let bare = layout!(|frame, product| Price::new(product.price).draw_on(frame));
    assert_eq!(omissions(bare), [true, true, false]);
    for template in [Template::Standard, Template::SoldOut, Template::Info] {
        assert_eq!(omissions(template.into()), [false; 3], "{template:?}");
    }
}

#[test]
fn a_page_that_is_no_proof_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("search.html");
    std::fs::write(&page, "<title>Our shop</title>").unwrap();
    let list = read("name,price\nTea,1.50\n");
    let error = Proof::new(EPD_2IN66B, Layout::default())
        .run(&list, &folder)
        .unwrap_err();
    assert!(error.to_string().contains("search.html"), "{error}");
    assert_eq!(
        std::fs::read_to_string(page).unwrap(),
        "<title>Our shop</title>"
    );
}

#[test]
fn the_summary_numbers_rows_as_a_spreadsheet_does() {
    let list = read("Week 2\n\nname,price\n\"Green\ntea\",1.50\n\nMug,\n");
    let folder = tempfile::tempdir().unwrap();
    let report = Proof::new(EPD_2IN66B, Layout::default())
        .run(&list, &folder)
        .unwrap();
    assert!(
        report.summary().contains("price-missing, row 6"),
        "{}",
        report.summary()
    );
}
