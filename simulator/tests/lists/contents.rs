//! What a price is for: sizes, sales units, and the list's own unit prices.

use shelfink_simulator::{ColumnRole, ListOptions};
use shelfink_widgets::{Currency, PackSize, Unit};

use crate::{check_rows, gists, list_warning, options, read, read_with};

#[test]
fn how_goods_are_sold_is_not_the_unit_of_their_content() {
    check_rows(
        "Naziv;Neto količina (kg);Jedinica mjere;Cijena",
        &[
            ("Čokolada;0,1;kom;2,99", "299 for 100 g"),
            ("Brašno;2;kom;1,80", "180 for 2 kg"),
            ("Banane;;kg;1,49", "149 per 1 kg"),
        ],
    );
    // Without the header's unit, nothing says what 0,1 is.
    check_rows(
        "Name;Inhalt;Einheit;Preis",
        &[
            ("Schokolade;0,1;Stk;2,99", "299 [size-unreadable]"),
            ("Mehl;2;Stk;1,80", "180 [size-unreadable]"),
            ("Butter 250 g;0,25;Stk;2,19", "219 for 250 g"),
        ],
    );
}

#[test]
fn goods_that_the_list_prices_by_the_piece_stay_so() {
    check_rows(
        "Name;Inhalt;Einheit;Preis;Grundpreis",
        &[
            ("Lippenpflege 4,8 g;1;Stk;1,99;1,99", "199"),
            ("Schwämme;10;Stk;4,29;0,43", "429 for 10 pcs"),
            ("Mehl;2;kg;1,80;0,90", "180 for 2 kg"),
            ("Milch;6x1;l;6,30;1,05", "630 for 6 × 1 l"),
        ],
    );
}

#[test]
fn the_lists_own_unit_price_is_compared_with_ours() {
    let list = check_rows(
        "Name;Size;Price;Price per kg",
        &[
            ("Rounded down;300 g;1.00;3.33", "100 for 300 g"),
            ("Rounded up;300 g;1.00;3.34", "100 for 300 g"),
            ("Per litre;500 ml;1.00;2.00", "100 for 500 ml"),
            ("Shrunk;400 g;2.00;4.00", "200 [unit-price-differs]"),
            ("Loose;;2.49;2.49", "249 per 1 kg"),
        ],
    );
    assert_eq!(list_warning(&list, "column-misread"), None);
}

#[test]
fn a_unit_price_under_an_unknown_header_is_found_by_its_values() {
    check_rows(
        "Name;Size;Price;Egységár",
        &[
            ("A;250 g;1.99;7.96", "199 for 250 g"),
            ("B;500 g;2.49;4.98", "249 for 500 g"),
            ("C;200 g;1.10;5.50", "110 for 200 g"),
            ("D;100 g;1.50;7.50", "150 [unit-price-differs]"),
        ],
    );
}

#[test]
fn a_size_in_the_name_is_compared_with_the_column() {
    check_rows(
        "Name;Size;Price",
        &[
            ("Same 0.5 kg;500 g;1.00", "100 for 500 g"),
            ("Other 400 g;500 g;1.00", "100 [size-differs]"),
            ("Rounded 125 g;0.13 kg;1.00", "100 for 125 g"),
            ("Can 330 ml;6 x 330 ml;1.00", "100 for 6 × 330 ml"),
        ],
    );
}

#[test]
fn a_column_that_mostly_disagrees_is_named_once() {
    let rows = (10..40).map(|number| format!("Tea {number}0 g;{number}0 kg;1.00\n"));
    // Ten equal prices, and no other, would put their column in doubt.
    let rows = rows.map(|row| row.replace("Tea 100 g;100 kg;1.00", "Tea 100 g;100 kg;1.0"));
    let list = read(format!("Name;Size;Price\n{}", String::from_iter(rows)));
    assert_eq!(gists(&list), ["100"; 30]);
    let warning = list_warning(&list, "column-misread").unwrap();
    assert!(warning.contains("30 of 30") && warning.contains("--size-unit"));
}

#[test]
fn a_size_in_the_name_counts_only_if_it_is_clear() {
    check_rows(
        "Name;Price",
        &[
            ("Cola 6 x 0,33 l;3.00", "300 for 6 × 0.33 l"),
            ("Joghurt 125g x4;3.00", "300 for 4 × 125 g"),
            ("Kerma 2 dl;3.00", "300 for 2 dl"),
            ("Toilet paper 8 rolls;3.00", "300 for 8 pcs"),
            ("Lessive 40 lavages;3.00", "300 for 40 pcs"),
            ("Laminate 2.2 m²;3.00", "300 for 2.2 m²"),
            ("Beans 16 oz (454 g);3.00", "300 for 16 oz"),
            ("Carrots, per kg;3.00", "300 per 1 kg"),
            ("Nappies 4-9 kg;3.00", "300"),
            ("Paper 80 g/m²;3.00", "300"),
            ("Beer 6-pack 330 ml;3.00", "300"),
            ("Coffee 500 g + 20%;3.00", "300"),
            ("Shampoo 250 ml and soap 90 g;3.00", "300"),
            ("Ibuprofen 200 mg;3.00", "300"),
            ("Phone 5G;3.00", "300"),
            ("Canon PG-540 L ink;3.00", "300"),
            ("Eier 6er Pack;3.00", "300 for 6 pcs"),
            ("Chablis 1er Cru;3.00", "300"),
            ("Route 66 - Pound Cake;3.00", "300"),
            ("Drill ABCD715M2K;3.00", "300"),
            ("Laptop 250 G9;3.00", "300"),
            ("Tarpaulin 4x5m 120g;3.00", "300"),
            ("Scales max 5 kg;3.00", "300"),
            ("Tin robot (TR300G);4.00", "400"),
            ("Lamp [LX-20L];4.00", "400"),
            ("Hinge 208-G;4.00", "400"),
            ("Projector 1080p;4.00", "400"),
            ("21st birthday card;4.00", "400"),
            ("Ägg 6-p;4.00", "400 for 6 pcs"),
            ("Farina kg 1,5;4.00", "400 for 1.5 kg"),
            ("OLIO DI SEMI LT.1;4.00", "400 for 1 l"),
            ("Tonno g 160;4.00", "400 for 160 g"),
            ("Toy car ML 350;4.00", "400"),
        ],
    );
    let mut options = ListOptions::default();
    options.no_name_sizes = true;
    let list = read_with("Name;Price\nBucket 10 l;3.00\n", &options);
    assert_eq!(gists(&list), ["300"]);
}

#[test]
fn counted_things_keep_their_noun() {
    let list = read("Name;Size;Price\nPaper;8 Rollen;3.00\n");
    let product = list.rows[0].product().unwrap();
    assert_eq!(product.piece_words(), Some(("Rolle", "Rollen")));
}

#[test]
fn a_pint_is_the_one_of_the_currencys_country() {
    let millilitres = |currency| {
        let list = read_with(
            "Name,Size,Price\nMilk,2 pints,1.20\n",
            &options(currency, &[]),
        );
        let size = list.rows[0].product().unwrap().size.unwrap();
        size.total_millionths(Unit::Millilitre).unwrap() / 1_000_000
    };
    assert_eq!([Currency::GBP, Currency::USD].map(millilitres), [1136, 946]);
}

#[test]
fn weighed_goods_are_priced_by_their_basis() {
    check_rows(
        "Name;Price;Sold by",
        &[
            ("Apples;2.49;kg", "249 per 1 kg"),
            ("Ham;1.99;100 g", "199 per 100 g"),
            ("Steak;9.99;lb", "999 per 1 lb"),
            ("Melon;3.00;each", "300"),
        ],
    );
    let flagged = "Name,Price,Sold by weight\nHam,1.99,Y\nMelon,3.00,N\n";
    assert_eq!(gists(&read(flagged)), ["199 per 1 kg", "300"]);
    let mut options = options(Currency::USD, &[]);
    assert_eq!(gists(&read_with(flagged, &options))[0], "199 per 1 lb");
    options.weighed_per = Some(PackSize::new(100, Unit::Gram));
    assert_eq!(gists(&read_with(flagged, &options))[0], "199 per 100 g");
}

#[test]
fn a_quantity_that_may_be_the_stock_is_asked_about() {
    let text = "Name;Quantity;Unit;Price\nRice;25;kg;1.99\nOil;12;l;4.99\n";
    assert!(crate::refusal(text).contains("--column size=2"));
    let list = read_with(text, &options(Currency::EUR, &[(ColumnRole::Size, "none")]));
    assert_eq!(gists(&list), ["199 per 1 kg", "499 per 1 l"]);
}

#[test]
fn a_pack_is_not_weighed_because_its_unit_price_is_per_kilogram() {
    check_rows(
        "Name;Price;Size;Unit;Comparison price",
        &[
            ("Saffron;6.00;2 g;kg;", "600 for 2 g"),
            ("Olives;2.00;200 g;kg;18.00/kg", "200 [unit-price-differs]"),
            ("Ham;19.90;150 g;kg;19.90/kg", "1990 per 1 kg"),
            ("Candle;3.00;90 g;each;", "300 for 90 g"),
        ],
    );
}

#[test]
fn a_column_of_sales_units_may_have_words_that_are_no_units() {
    for header in ["pro", "Egység szerint"] {
        check_rows(
            &format!("Name;{header};Price"),
            &[
                ("Basil;Töpfchen;2.00", "200"),
                ("Pears;kg;3.00", "300 per 1 kg"),
                ("Chives;Strauß;1.00", "100"),
            ],
        );
    }
}

#[test]
fn a_size_may_follow_a_word_for_its_container() {
    check_rows(
        "Name;Size;Price",
        &[
            ("A;Tray 150 g;1.00", "100 for 150 g"),
            ("Unknown;Tégely 150 g;1.00", "100 for 150 g [size-assumed]"),
            ("Six;Sixpack 330 ml;1.00", "100 [size-unreadable]"),
            ("Two;Twin pack 500 g;1.00", "100 [size-unreadable]"),
            ("One;Pack 500 g;1.00", "100 for 500 g"),
            ("B;approx. 150 g;1.00", "100 [size-unreadable]"),
            ("C;per 100 g;1.00", "100 per 100 g"),
        ],
    );
}

#[test]
fn the_drained_weight_gives_the_unit_price() {
    check_rows(
        "Name;Inhalt;Abtropfgewicht;Preis",
        &[
            ("Erbsen 400 g;400 g;280 g;1,40", "140 for 280 g"),
            ("Mais;330 g;285;1,14", "114 for 285 g"),
            ("Reis;500 g;;1,00", "100 for 500 g"),
        ],
    );
}
