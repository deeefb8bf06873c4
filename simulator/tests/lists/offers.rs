//! Multibuys, card prices, discounts, and rows that name their template.

use shelfink_driver::panels::EPD_2IN66B;
use shelfink_simulator::{ColumnRole, Layout, Picture, Proof, Tag};
use shelfink_widgets::{Currency, Money, Product, Template};

use crate::support::codes;
use crate::{check_rows, gists, list_warning, options, read, read_with};

#[test]
fn each_row_gets_the_label_of_its_kind() {
    let list = read(
        "name;price;multibuy;card price;sold out;template;until\n\
         Tea;2.00;3 for 4.50;;;;\nTea;2.00;;1.50;no;;\nTea;2.00;;1.50;yes;;\nTea;2.00;;;;Sold-Out;\n\
         Tea;2.00;3 für 4.50;1.50;;multibuy;2020-01-01\nTea;2.00;;;;poster;\n",
    );
    let folder = tempfile::tempdir().unwrap();
    let report = Proof::new(EPD_2IN66B, Layout::default())
        .run(&list, &folder)
        .unwrap();
    let euros = |cents| Money::new(cents, Currency::EUR);
    let tea = Product::new("Tea", euros(200));
    let expected = [
        (Template::Multibuy, tea.with_multibuy(3, euros(450))),
        (
            Template::Loyalty,
            Product::new("Tea", euros(150)).with_regular_price(euros(200)),
        ),
        (Template::SoldOut, tea),
        (Template::SoldOut, tea),
        (Template::Standard, tea),
    ];
    for (row, (template, product)) in report.rows.iter().zip(expected) {
        let mut tag = Tag::new(EPD_2IN66B);
        tag.show(&template.into(), &product).unwrap();
        let proof = Picture::open(folder.path().join(row.image.as_ref().unwrap())).unwrap();
        assert!(proof == tag.picture(), "row {}", row.row.number);
    }
    assert_eq!(codes(&report.rows[5].problems), ["template-unknown"]);
}

#[test]
fn three_for_two_is_not_three_for_two_euros() {
    let list = check_rows(
        "name;price;multibuy",
        &[
            ("A;1.00;3 for 2", "100 [offer-unused]"),
            ("B;1.00;3:2.00", "100"),
        ],
    );
    let totals = list
        .rows
        .iter()
        .map(|row| row.product().unwrap().multibuy());
    assert!(totals.eq([None, Some((3, Money::new(200, Currency::EUR)))]));
}

#[test]
fn a_members_price_is_never_advised_as_an_offer_for_all() {
    let list = read("Name;Price;Member price\nA;5.00;4.50\nB;6.00;\n");
    let advice = &list.rows[0].problems[0].message;
    assert!(
        advice.contains("--column card=3") && !advice.contains("promo"),
        "{advice}"
    );
}

#[test]
fn a_discount_is_money_only_with_a_currency_and_never_a_percentage_by_mistake() {
    for (header, cell, expected) in [
        ("Discount", "25", "6000 was 8000"),
        ("Discount %", "12.50", "7000 was 8000"),
        ("Rabatt (€)", "12", "6800 was 8000"),
        ("Discount", "12.00 €", "6800 was 8000"),
        ("Discount", "12.00", "[discount-unreadable]"),
        ("Rabattbetrag", "12", "[discount-unreadable]"),
    ] {
        let options = options(Currency::EUR, &[(ColumnRole::Discount, "3")]);
        let list = read_with(&format!("Name;Price;{header}\nA;80.00;{cell}\n"), &options);
        assert_eq!(gists(&list), [expected], "{header} {cell}");
    }
}

#[test]
fn a_discount_that_is_already_taken_off_is_not_advised_again() {
    let list = check_rows(
        "Name;RRP;Discount %;Price",
        &[
            ("A;50.00;20;40.00", "4000"),
            ("B;50.00;20;50.00", "5000 [discount-unused]"),
        ],
    );
    let advice = &list.rows[1].problems[0].message;
    assert!(advice.contains("\"50.00\" into 40,00"), "{advice}");
}

#[test]
fn words_in_a_deposit_column_cost_no_label_in_silence() {
    let list = check_rows(
        "Name;Preis;Pfand",
        &[("A;1,00;Einweg", "100"), ("B;2,00;Mehrweg", "200")],
    );
    assert!(
        list_warning(&list, "column-unused")
            .unwrap()
            .contains("Pfand")
    );
    let list = check_rows(
        "Name;Preis;Pfand",
        &[
            ("A;1,00;0,25", "100"),
            ("B;2,00;nein", "200"),
            ("C;2,00;0,08", "200"),
            ("D;3,00;Kasten", "[price-unreadable]"),
        ],
    );
    assert!(
        list.rows[3].problems[0]
            .message
            .contains("--column deposit=none")
    );
}
