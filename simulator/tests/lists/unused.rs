//! Columns that may bear on the price, under headers that the vocabulary does not know.

use shelfink_simulator::{ColumnRole, PriceList};
use shelfink_widgets::Currency;

use crate::{check_rows, gists, list_warning, options, read, read_with, refusal};

fn given(text: &str, role: ColumnRole) -> PriceList {
    read_with(text, &options(Currency::EUR, &[(role, "3")]))
}

#[test]
fn occasional_lower_amounts_stop_the_reading_until_they_are_settled() {
    let text = "Name;Price;Tilboð\nA;14,90;9,90\nB;3,00;\nC;5,50;\nD;2,00;1,59\n";
    assert!(refusal(text).contains("--column promo=3"));
    assert_eq!(
        gists(&given(text, ColumnRole::Promo)),
        ["990 was 1490", "300", "550", "159 was 200"]
    );
    let ignored = given(text, ColumnRole::Ignore);
    assert_eq!(gists(&ignored), ["1490", "300", "550", "200"]);
    assert!(ignored.problems.is_empty());
}

#[test]
fn a_second_kind_of_offer_is_named_in_its_rows() {
    check_rows(
        "Name;Price;Sale price;Club price",
        &[
            ("A;4.00;3.00;", "300 was 400"),
            ("B;5.00;;4.50", "500 [offer-unused]"),
            ("C;6.00;;", "600"),
        ],
    );
}

#[test]
fn an_offer_in_words_is_named_in_its_rows() {
    check_rows(
        "Name;Price;Promotion text",
        &[
            ("A;4.00;2 for 7.00", "400 [offer-unused]"),
            ("B;5.00;", "500"),
        ],
    );
}

#[test]
fn the_price_plus_tax_is_used_or_asked_about() {
    let rows = "A;10,00;11,90\nB;2,50;2,98\nC;4,00;4,28\nD;1,00;1,07\n";
    for header in [
        "Name;Netto;Brutto",
        "Nom;Prix HT;Prix TTC",
        "Name;Price;incl. VAT",
    ] {
        let list = read(format!("{header}\n{rows}"));
        assert_eq!(gists(&list), ["1190", "298", "428", "107"], "{header}");
    }
    assert!(refusal(format!("Name;Price;Végösszeg\n{rows}")).contains("--column price=3"));
    assert!(refusal("Name;Price excl. VAT\nA;10,00\n").contains("before tax"));
}

#[test]
fn a_discount_is_taken_off_only_when_asked() {
    let text = "Name;Price;Kedv.\nA;10,00;25%\nB;0,99;\nC;0,99;50%\n";
    assert_eq!(
        gists(&read(text)),
        ["1000 [discount-unused]", "99", "99 [discount-unused]"]
    );
    assert_eq!(
        gists(&given(text, ColumnRole::Discount)),
        ["750 was 1000", "99", "50 was 99"]
    );
    let unclear = given("Name;Price;x\nA;10,00;0,25\n", ColumnRole::Discount);
    assert_eq!(gists(&unclear), ["[discount-unreadable]"]);
}

#[test]
fn a_rate_of_tax_is_named_once() {
    let list = read("Name;Price;VAT\nA;10,00;19%\nB;2,00;7%\n");
    assert_eq!(gists(&list), ["1000", "200"]);
    let warning = list_warning(&list, "column-unused").unwrap();
    assert!(warning.contains("--column ignore=3"), "{warning}");
}

#[test]
fn costs_stock_and_zeros_raise_no_alarm() {
    let list = check_rows(
        "Name;Price (EUR);Sale price;Cost price;Stock;Alcohol %;RRP",
        &[
            ("A;10.50;0.00;7.10;8;12.5;11.99", "1050"),
            ("B;2.00;0.00;1.20;;4.5;", "200"),
            ("C;3.00;2.50;;2;;3.49", "250 was 300"),
        ],
    );
    assert!(list.problems.is_empty(), "{:?}", list.problems);
}
