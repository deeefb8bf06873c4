//! Columns as a product's own fields.

use shelfink_simulator::{ListOptions, PriceList};

use crate::{prices, read_with};

fn options(layout_fields: &'static [&'static str], given: &[(&str, &str)]) -> ListOptions {
    let mut options = ListOptions::default();
    options.layout_fields = layout_fields;
    let owned = given
        .iter()
        .map(|&(name, column)| (name.into(), column.into()));
    options.field_columns = owned.collect();
    options
}

fn fields(list: &PriceList) -> Vec<(&str, &str)> {
    list.rows[0].product().unwrap().fields().collect()
}

#[test]
fn a_header_fills_the_layouts_field_of_its_name_in_any_case() {
    let text =
        "Name,Price,STOCK,GRÖSSE,Energy class,Origin\nCooler,449.00,٣,\"a=b\r\nc\td\",F,France\n";
    let list = read_with(
        text,
        &options(&["stock", "größe", "energy-class", "origin", "aisle"], &[]),
    );
    let expected = [
        ("stock", "٣"),
        ("größe", "a=b\nc d"),
        ("energy-class", "F"),
        ("origin", "France"),
    ];
    assert_eq!(fields(&list), expected);
    assert_eq!(list.rows[0].product().unwrap().origin, "France");
    assert!(
        list.guesses
            .iter()
            .any(|guess| guess.contains("--column field.aisle="))
    );
}

#[test]
fn a_given_column_outranks_the_header() {
    let text = "Name,Price,Stock,Left\nCooler,449.00,1,2\n";
    for (column, expected) in [
        ("Left", &[("stock", "2")][..]),
        ("4", &[("stock", "2")]),
        ("none", &[]),
    ] {
        assert_eq!(
            fields(&read_with(text, &options(&["stock"], &[("stock", column)]))),
            expected
        );
    }
}

#[test]
fn a_field_of_numbers_is_not_taken_for_offers() {
    let text =
        "Name,Price,Parker\nTea,4.99,4.50\nMilk,1.49,\nRye,3.29,\nOil,5.49,4.80\nJam,2.19,\n";
    assert!(PriceList::parse(text.as_bytes(), &ListOptions::default()).is_err());
    let list = read_with(text, &options(&["parker"], &[]));
    assert_eq!(
        (prices(&list)[0], fields(&list)),
        (Some(499), vec![("parker", "4.50")])
    );
    assert_eq!(crate::support::codes(&list.problems), ["currency-assumed"]);
}

#[test]
fn a_field_without_one_clear_column_stops_the_run() {
    let cases = [
        (
            options(&["stock"], &[]),
            "choose with --column field.stock=NUMBER",
        ),
        (
            options(&[], &[("aisle", "Aisle")]),
            "no column is headed \"Aisle\"",
        ),
        (
            options(&[], &[("aisle", "9")]),
            "correct --column field.aisle=9",
        ),
        (
            options(&[], &[("my aisle", "3")]),
            "\"my aisle\": a field's name",
        ),
        (options(&[], &[("a", "3"), ("a", "4")]), "given twice"),
    ];
    for (options, remedy) in cases {
        let error =
            PriceList::parse(b"Name,Price,Stock,Stock\nCooler,449.00,1,2\n", &options).unwrap_err();
        assert!(error.to_string().contains(remedy), "{error}");
    }
}
