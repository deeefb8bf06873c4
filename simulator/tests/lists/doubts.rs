//! A price needs a header that says so and values that agree.

use shelfink_simulator::ColumnRole;
use shelfink_widgets::Currency;

use crate::{check_rows, gists, options, read, read_with, refusal};

#[test]
fn flags_classes_and_defaults_are_not_taken_for_prices() {
    let equal = "Tea;9.99\n".repeat(10);
    for (list, doubt) in [
        ("Name;Price visible\nA;1\nB;0\n", "only 0 and 1"),
        ("Name;Price\nA;1\nB;1\n", "only 0 and 1"),
        ("Name;Preisgruppe\nA;2\nB;3\n", "no amount with decimals"),
        (&format!("Name;Price\n{equal}"), "in every row"),
    ] {
        let message = refusal(list);
        assert!(
            message.contains(doubt) && message.contains("in row 2 would cost"),
            "{message}"
        );
        let named = read_with(list, &options(Currency::EUR, &[(ColumnRole::Price, "2")]));
        assert!(named.rows[0].price.is_some());
    }
    assert_eq!(
        read(format!("Name;Price\n{}", "Tea;9.99\n".repeat(9)))
            .rows
            .len(),
        9
    );
    assert!(refusal("Name;Price;Special price\nA;5.00;1\nB;6.00;0\n").contains("only 0 and 1"));
}

#[test]
fn a_flag_that_changes_prices_is_advised_with_a_row_before_and_after() {
    for (list, effect) in [
        (
            "Name;Price;Tilboð\nA;14,90;9,90\nB;3,00;\n",
            "--column promo=3, \"A\" in row 2 would go from \"14,90\" to \"9,90\"",
        ),
        (
            "Name;Price;Végösszeg\nA;10,00;12,70\n",
            "--column price=3, \"A\" in row 2 would go from \"10,00\" to \"12,70\"",
        ),
        (
            "Name;Price;Promo\nA;30.00;20\n",
            "--column promo=3, \"A\" in row 2 would go from \"30.00\" to \"20\"",
        ),
        (
            "Name;Price;Retail\nA;1.00;2.00\n",
            "\"Price\" (\"1.00\" in row 2) or 3 \"Retail\" (\"2.00\" in row 2)",
        ),
    ] {
        let message = refusal(list);
        assert!(message.contains(effect), "{message}");
    }
}

#[test]
fn a_bare_price_does_not_pass_beside_one_that_may_include_tax() {
    let message = refusal("Name;Price;Till price incl. VAT\nA;10.00;12.00\nB;5.00;6.00\n");
    assert!(message.contains("--column price=3"), "{message}");
}

#[test]
fn net_and_cost_prices_are_not_taken_for_offers() {
    let list = "Name;MwSt;ekPreis;vkNetto;vkBrutto\nA;19;1,10;2,00;2,38\nB;19;;0,01;0,01\n";
    assert_eq!(gists(&read(list)), ["238", "1"]);
}

#[test]
fn a_header_may_say_that_prices_are_in_minor_units() {
    for header in [
        "price_cents",
        "Price (pence)",
        "Prix en centimes",
        "priceMinor",
    ] {
        check_rows(
            &format!("name,{header}"),
            &[("A,149", "149"), ("B,2400", "2400")],
        );
    }
}

#[test]
fn two_columns_of_offers_are_named_whatever_else_is_given() {
    let given = options(
        Currency::EUR,
        &[(ColumnRole::Name, "1"), (ColumnRole::Price, "2")],
    );
    let list = b"a,b,offer price A,offer price B\nTea,2.49,1.99,2.19\n";
    let error = shelfink_simulator::PriceList::parse(list, &given)
        .unwrap_err()
        .to_string();
    assert!(error.contains("the promo could be in column 3"), "{error}");
}

#[test]
fn a_file_that_ends_within_its_last_price_is_noticed() {
    let last = |end: &str| {
        gists(&read(format!(
            "name;price\nTea;2,49\nJam;3,10\nCoffee;{end}"
        )))
        .remove(2)
    };
    assert_eq!(
        ["1", "12,9", "12,99", "12\n"].map(last),
        ["[row-cut-short]", "[row-cut-short]", "1299", "1200"]
    );
}

#[test]
fn a_text_of_any_length_is_cut_with_a_warning() {
    let list = read(format!("name;price\n{};2,49\n", "حليب ".repeat(100_000)));
    assert_eq!(gists(&list), ["249 [text-too-long]"]);
    assert!(list.rows[0].name.len() <= 1000);
}
