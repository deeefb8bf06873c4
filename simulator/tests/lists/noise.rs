//! Rows that are no products.

use shelfink_driver::panels::EPD_2IN66B;
use shelfink_simulator::{Layout, Proof};

use crate::check_rows;

#[test]
fn totals_units_and_headings_are_counted_and_kept_off_the_sheet() {
    let list = check_rows(
        "Artikel;Inhalt;Preis;EAN",
        &[
            (";g;EUR;", "[row-units]"),
            ("MOLKEREI;;;", "[row-heading]"),
            ("Butter;250;2,00;4006381333931", "200 for 250 g"),
            ("Joghurt Total;500;3,00;20012342", "300 for 500 g"),
            ("Summe Molkerei;;5,00;", "[row-total]"),
            ("Artikel;Inhalt;Preis;EAN", "[row-header]"),
            ("Quark;250;;012345678905", "[price-missing]"),
            ("Gesamt;;5,00;", "[row-total]"),
        ],
    );
    let folder = tempfile::tempdir().unwrap();
    let proof = Proof::new(EPD_2IN66B, Layout::default());
    let summary = proof.run(&list, &folder).unwrap().summary();
    assert!(summary.starts_with("2 of 3 rows"), "{summary}");
    assert!(summary.contains("skipped row-total, 2 rows"), "{summary}");
    let sheet = std::fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert_eq!(sheet.matches("<figure>").count(), 3);
}

#[test]
fn a_sum_is_known_by_its_amount_in_any_language() {
    check_rows(
        "Name;Price;EAN",
        &[
            ("A;1,10;4006381333931", "110"),
            ("B;2,20;20012342", "220"),
            ("C;3,30;012345678905", "330"),
            ("Jumlah semua;6,60;", "[row-total]"),
        ],
    );
}

#[test]
fn a_total_of_every_column_and_a_row_of_dashes_are_no_products() {
    check_rows(
        "Nazwa;Waga (g);J.m.;Cena",
        &[
            (";-;-;-", "[row-units]"),
            ("Masło;200;szt.;6,99", "699 for 200 g"),
            ("Schab;;kg;19,99", "1999 per 1 kg"),
            ("Razem;200;;26,98", "[row-total]"),
        ],
    );
}

#[test]
fn a_count_does_not_make_a_total_a_pack() {
    check_rows(
        "Name,Price",
        &[
            ("Tea,1.50", "150"),
            ("Total yoghurt 500 g,2.00", "200 for 500 g"),
            ("Total (2 items),3.50", "[row-total]"),
        ],
    );
}

#[test]
fn a_lone_name_is_a_heading_only_in_a_list_that_starts_with_one() {
    let tea = ("Tea,1.50,20012342", "150");
    let header = "Name,Price,EAN";
    check_rows(header, &[tea, ("Mug,,", "[price-missing]"), tea]);
    check_rows(
        header,
        &[
            ("Drinks,,", "[row-heading]"),
            tea,
            ("Food,,", "[row-heading]"),
        ],
    );
    check_rows(
        "Name,Price",
        &[("Tea,1.50", "150"), ("Mug,", "[price-missing]")],
    );
}
