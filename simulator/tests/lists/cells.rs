//! Prices, barcodes and sizes, one cell at a time.

use proptest::prelude::*;
use shelfink_simulator::{ColumnRole, ListOptions, PriceList, parse_price};
use shelfink_widgets::{Currency, Locale, Money, PackSize, Unit};

use crate::support::{codes, seeded};
use crate::{check_rows, options, prices, read, refusal};

fn column(cells: &[&str]) -> String {
    cells.iter().fold("name\tprice\n".into(), |text, cell| {
        format!("{text}Tea\t{cell}\n")
    })
}

#[test]
fn prices_are_read_as_shops_write_them() {
    for (cells, expected) in [
        (
            &[
                "1,49",
                ",69",
                "1.234,50",
                "119",
                "2,5",
                "1 234,50 €",
                "12,-",
                "1.234",
            ][..],
            &[149, 69, 123_450, 11_900, 250, 123_450, 1200, 123_400][..],
        ),
        (
            &["$3.99", "1,234.50", "$ 7", ".5", "1,234"],
            &[399, 123_450, 700, 50, 123_400],
        ),
        (
            &[
                "20.079999999999998",
                "4.0999999999999996",
                "1.1000000000000001",
                "3.500",
            ],
            &[2008, 410, 110, 350],
        ),
        (&["CHF 1'234.50", "Fr. 12.–"], &[123_450, 1200]),
    ] {
        assert_eq!(
            prices(&read(column(cells))),
            expected.iter().copied().map(Some).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_doubtful_price_is_a_row_problem_and_no_label() {
    for (cell, code) in [
        ("", "price-missing"),
        ("0.00", "price-zero"),
        ("-1.49", "price-negative"),
        ("(1.49)", "price-negative"),
        ("1.49-", "price-negative"),
        ("1,49", "price-decimal-mark"),
        ("1.200", "price-decimal-mark"),
        ("1.499", "price-too-precise"),
        ("$1.49", "price-currency"),
        ("2 for 3.00", "price-unreadable"),
        ("0.99c", "price-unreadable"),
        ("45p", "price-currency"),
        ("1.4.9", "price-unreadable"),
        ("12 34", "price-unreadable"),
        ("1e3", "price-unreadable"),
        ("2026-01-02", "price-unreadable"),
        ("99999999999999999999", "price-unreadable"),
    ] {
        let list = PriceList::parse(
            column(&[cell, "1.10", "1.20", "1.30"]).as_bytes(),
            &options(Currency::EUR, &[]),
        )
        .unwrap();
        assert_eq!(
            (
                codes(&list.rows[0].problems),
                list.rows[0].product().is_none()
            ),
            (vec![code], true),
            "{cell:?}"
        );
        assert_eq!(prices(&list)[1..], [Some(110), Some(120), Some(130)]);
    }
}

#[test]
fn an_ambiguous_column_stops_and_names_the_flag() {
    for cells in [&["1.234", "5"][..], &["1,234"], &["1.49", "2,49"]] {
        assert!(
            refusal(column(cells)).contains("--decimal-mark"),
            "{cells:?}"
        );
    }
    let mut options = ListOptions::default();
    options.decimal_mark = Some(',');
    assert_eq!(
        prices(&PriceList::parse(column(&["1.234"]).as_bytes(), &options).unwrap()),
        [Some(123_400)]
    );
    assert!(parse_price("1.234", Currency::EUR).is_err());
    assert_eq!(
        [Currency::KWD, Currency::JPY]
            .map(|currency| parse_price("1.234", currency).unwrap().minor()),
        [1234, 1234]
    );
}

#[test]
fn an_unquoted_decimal_comma_is_never_read_as_whole_units() {
    let list = read("name,price,ean\nTea,2.50,\nMilk,1,49,4006381333931\nSalt,0.80,\n");
    assert_eq!(
        (prices(&list), codes(&list.rows[1].problems)),
        (vec![Some(250), None, Some(80)], vec!["row-too-long"])
    );
}

#[test]
fn a_split_price_is_caught_even_if_its_row_has_the_right_length() {
    for text in [
        "name,price,note\nMilk,1,49\nTea,2.50\n",
        "name,price,note\nSofa,1,299.00\nTea,2.50\n",
        "name,price,\nMilk,1,49\nTea,2,50\n",
    ] {
        let row = &read(text).rows[0];
        assert_eq!(
            (row.price, codes(&row.problems)),
            (None, vec!["price-split"]),
            "{text}"
        );
    }
    assert_eq!(
        prices(&read("name,price,stock\nMilk,1,49\nTea,2.50,7\n")),
        [Some(100), Some(250)]
    );
    let mut options = ListOptions::default();
    options.decimal_mark = Some('.');
    assert_eq!(
        prices(&PriceList::parse(b"name,price,\nMilk,1,49\n", &options).unwrap()),
        [Some(100)]
    );
}

#[test]
fn a_promotion_cell_without_an_offer_leaves_the_usual_price() {
    let list = read(
        "name,price,sale price,deposit\nA,3.00,0.00,\nB,3.00,-,n/a\nC,3.00,0.20,\nD,3.00,yes,\n",
    );
    let problems: Vec<_> = list
        .rows
        .iter()
        .map(|row| codes(&row.problems).join(" "))
        .collect();
    assert_eq!(prices(&list), [Some(300), Some(300), Some(20), None]);
    assert_eq!(
        problems,
        ["promo-zero", "", "offer-steep", "price-unreadable"]
    );
}

#[test]
fn a_clothing_size_gives_no_unit_price() {
    let list = read(
        "name,price,size,uom\nA,9.00,32L,\nB,9.00,12M,\nC,9.00,10,each\nD,9.00,2L,\nE,9.00,40 L,\n",
    );
    let has_size: Vec<_> = list
        .rows
        .iter()
        .map(|row| row.product().unwrap().size.is_some())
        .collect();
    assert_eq!(has_size, [false, false, false, true, true]);
    assert!(
        list.rows[..3]
            .iter()
            .all(|row| codes(&row.problems) == ["size-unreadable"])
    );
}

#[test]
fn minor_units_are_whole_numbers() {
    let mut options = ListOptions::default();
    options.minor_units = true;
    assert_eq!(
        prices(
            &PriceList::parse(
                column(&["149", "149.0", "1.49", "2.00", "€2"]).as_bytes(),
                &options
            )
            .unwrap()
        ),
        [Some(149), Some(149), None, None, None]
    );
}

#[test]
fn a_filled_promotion_is_the_selling_price() {
    let list = read(
        "name,price,promo,was\nA,3.00,,\nB,3.00,2.00,\nC,3.00,2.00,2.80\nD,,2.00,2.80\nE,3.00,,3.50\nF,3.00,,3.00\n",
    );
    let old: Vec<_> = list
        .rows
        .iter()
        .map(|row| row.regular_price.map(Money::minor))
        .collect();
    assert_eq!(prices(&list), [300, 200, 200, 200, 300, 300].map(Some));
    assert_eq!(
        old,
        [None, Some(300), Some(280), Some(280), Some(350), None]
    );
}

#[test]
fn a_promotion_above_the_price_is_warned_of_with_both_amounts() {
    let list = read("name,price,promo\nA,6.99,7.99\nB,6.99,6.99\nC,6.99,5.99\n");
    let [dearer, equal, cheaper] = [0, 1, 2].map(|row| &list.rows[row].problems);
    assert_eq!(codes(dearer), ["promo-higher"]);
    let message = &dearer[0].message;
    assert!(
        message.contains("7,99") && message.contains("6,99"),
        "{message}"
    );
    assert!(equal.is_empty() && cheaper.is_empty());

    let list =
        read("Akcijska cijena;Naziv;Cijena\n12,90/kg;Sir;1,49/100 g\n15,90/kg;Sir;14,90/kg\n");
    assert_eq!(codes(&list.rows[0].problems), ["old-price-unreadable"]);
    assert_eq!(codes(&list.rows[1].problems), ["promo-higher"]);
}

#[test]
fn barcodes_are_repaired_only_where_that_is_safe() {
    for (cell, expected, problem) in [
        ("012345678905", Some(("upca", "012345678905")), None),
        ("'4006381333931", Some(("ean13", "4006381333931")), None),
        ("4006381333931.0", Some(("ean13", "4006381333931")), None),
        ("4 006381 333931", Some(("ean13", "4006381333931")), None),
        ("20012342", Some(("ean8", "20012342")), None),
        ("14006381333938", Some(("itf14", "14006381333938")), None),
        (
            "12345678905",
            Some(("upca", "012345678905")),
            Some("barcode-zeros-restored"),
        ),
        (
            "12345678906",
            Some(("code128", "12345678906")),
            Some("barcode-in-store"),
        ),
        // Padded, this one's check digit would hold too.
        ("4015", Some(("code128", "4015")), Some("barcode-in-store")),
        (
            "AB-12",
            Some(("code128", "AB-12")),
            Some("barcode-in-store"),
        ),
        ("4.00638E+12", None, Some("barcode-scientific")),
        ("4,00638E+12", None, Some("barcode-scientific")),
        ("4006381333932", None, Some("barcode-check-digit")),
        ("400638133393", None, Some("barcode-check-digit")),
        ("#REF!", None, Some("barcode-invalid")),
        ("NaN", None, Some("barcode-invalid")),
        ("4006381333931/20012342", None, Some("barcode-invalid")),
        ("0", None, Some("barcode-invalid")),
        ("", None, None),
    ] {
        let list = read(format!("name;price;barcode\nTea;1.50;{cell}\n"));
        let code = list.rows[0]
            .product()
            .unwrap()
            .code
            .map(|code| (code.symbology().id(), code.data()));
        assert_eq!(
            (code, codes(&list.rows[0].problems)),
            (expected, problem.into_iter().collect()),
            "{cell}"
        );
    }
}

#[test]
fn pack_sizes_come_from_one_column_or_several() {
    let text = "name;price;size;unit;bottles\nA;1.00;6 x 330 ml;;\nB;1.00;0,1000;kg;\nC;1.00;0.355;l;12\nD;1.00;large;;\n";
    let list = PriceList::parse(
        text.as_bytes(),
        &options(Currency::EUR, &[(ColumnRole::Count, "Bottles")]),
    )
    .unwrap();
    let sizes: Vec<_> = list
        .rows
        .iter()
        .map(|row| row.product().unwrap().size)
        .collect();
    let expected = [
        PackSize::new(330, Unit::Millilitre).times(6),
        PackSize::from_thousandths(100, Unit::Kilogram),
        PackSize::from_thousandths(355, Unit::Litre).times(12),
    ];
    assert_eq!(sizes, [&expected.map(Some)[..], &[None]].concat());
    assert_eq!(codes(&list.rows[3].problems), ["size-unreadable"]);
}

#[test]
fn small_change_exponents_and_other_digits_are_read() {
    check_rows(
        "Name;Prix",
        &[
            ("A;1€20", "120"),
            ("B;99c", "99"),
            ("C;１２,５０", "1250"),
            ("D;1,25E+01", "1250"),
            ("E;1,49/kg", "149 per 1 kg"),
        ],
    );
    let list = read("Name,Price\nA,45p\nB,£1.20\n");
    assert_eq!(prices(&list), [Some(45), Some(120)]);
    assert_eq!(list.rows[0].price.unwrap().currency(), Currency::GBP);
}

#[test]
fn a_currency_has_its_own_minor_units() {
    for (header, cell, code, minor) in [
        ("Price (ISK)", "1.290", "ISK", 1290),
        ("Price (HUF)", "2499", "HUF", 249_900),
        ("Price (TND)", "4.250 TND", "TND", 4250),
        ("Price", "₴ 45,90", "UAH", 4590),
        ("Price", "１９８円", "JPY", 198),
        ("Price", "Rp8.000", "IDR", 800_000),
    ] {
        let mut options = ListOptions::default();
        options.decimal_mark = (code == "TND").then_some('.');
        let list = crate::read_with(&format!("Name;{header}\nTea;{cell}\n"), &options);
        let price = list.rows[0].price.unwrap();
        assert_eq!((price.currency().code(), price.minor()), (code, minor));
        assert!(!list.is_currency_assumed, "{cell}");
    }
    for cell in ["1.50", "$1.50"] {
        let list = read(format!("Name,Price\nTea,{cell}\n"));
        assert!(list.is_currency_assumed);
        assert_eq!(codes(&list.problems), ["currency-assumed"]);
    }
}

#[test]
fn books_magazines_and_scale_codes_keep_a_barcode() {
    for (cell, expected, problem) in [
        ("978-0-306-40615-7", "9780306406157", None),
        ("0-306-40615-2", "9780306406157", None),
        ("ISBN 080442957X", "9780804429573", None),
        (
            "9780306406157 51299",
            "9780306406157",
            Some("barcode-add-on"),
        ),
        ("977031784700103", "9770317847001", Some("barcode-add-on")),
        ("４００６３８１３３３９３１", "4006381333931", None),
        ("4.006381333931E+12", "4006381333931", None),
        ("2123450000000", "2123450000000", Some("barcode-in-store")),
    ] {
        let row = &read(format!("name;price;barcode\nA;1.50;{cell}\n")).rows[0];
        assert_eq!(row.barcode(), Some(expected), "{cell}");
        assert_eq!(codes(&row.problems), Vec::from_iter(problem), "{cell}");
    }
}

#[test]
fn one_barcode_at_two_prices_is_pointed_out() {
    check_rows(
        "name,price,ean",
        &[
            ("Tea,1.50,4006381333931", "150 [barcode-repeated]"),
            ("Mug,2.00,20012342", "200"),
            ("Tea,1.60,4006381333931", "160 [barcode-repeated]"),
            ("Mug,2.00,20012342", "200"),
        ],
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_column_in_any_locale_is_read_exactly_or_refused(
        amounts in prop::collection::vec((1_u64..1_000_000_000, 0_u32..28).prop_map(|(value, shift)| (value >> shift).max(1)), 1..6),
        currency in prop::sample::select(Currency::ALL),
        locale in prop::sample::select(Locale::ALL),
    ) {
        let cells: Vec<_> = amounts.iter().map(|&minor| Money::new(minor, currency).format(locale).to_string()).collect();
        let text = column(&cells.iter().map(String::as_str).collect::<Vec<_>>());
        match PriceList::parse(text.as_bytes(), &options(currency, &[])) {
            Ok(list) => prop_assert_eq!(prices(&list), amounts.into_iter().map(Some).collect::<Vec<_>>(), "{}", text),
            Err(error) => prop_assert!(currency.decimals() != 2 && error.to_string().contains("--decimal-mark"), "{}", error),
        }
    }
}
