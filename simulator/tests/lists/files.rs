//! Encodings, delimiters, headers and limits.

use shelfink_simulator::{ColumnRole, ListOptions, PriceList};
use shelfink_widgets::Currency;

use crate::support::{codes, garbled};
use crate::{options, prices, read, refusal};

const LIST: &str = "Name;Price;EAN\nCrème fraîche légère, 30%;1,49;4006381333931\nMüsli für die ganze Familie;12,00;20012342\n";
const WORKBOOK: &[u8] = include_bytes!("../fixtures/list.xlsx");

fn summary(list: &PriceList) -> Vec<(&str, Option<u64>, Option<&str>)> {
    list.rows
        .iter()
        .zip(prices(list))
        .map(|(row, price)| (row.name.as_str(), price, row.barcode()))
        .collect()
}

#[test]
fn every_ordinary_way_of_saving_gives_the_same_rows() {
    let utf16 = |bom: &[u8], bytes: fn(u16) -> [u8; 2]| {
        [
            bom,
            &LIST.encode_utf16().flat_map(bytes).collect::<Vec<_>>(),
        ]
        .concat()
    };
    let mut files = vec![
        utf16(b"\xFF\xFE", u16::to_le_bytes),
        utf16(b"\xFE\xFF", u16::to_be_bytes),
        utf16(b"", u16::to_le_bytes),
    ];
    files.push(encoding_rs::WINDOWS_1252.encode(LIST).0.into());
    files.push(WORKBOOK.into());
    let quoted = LIST.replace(';', "\",\"").replace('\n', "\"\n\"");
    files.extend(
        [
            LIST.into(),
            format!("\u{FEFF}{LIST}"),
            format!("sep=;\n{LIST}"),
            format!("Weekly prices\nShop 4, valid from Monday;;\n;;\n{LIST}"),
            format!("\"{}", quoted.trim_end_matches('"')),
            LIST.replace(';', "\t"),
            LIST.replace(';', "|"),
            LIST.replace(';', " ; "),
            LIST.replace('\n', "\r\n"),
            LIST.replace('\n', "\r"),
            LIST.replace('\n', "\n\n;;\n"),
            LIST.replace('\n', ";\n"),
            LIST.replace(
                "Name;Price;EAN",
                "PRODUCT_NAME;selling price (EUR);Bar code",
            ),
            LIST.trim_end().into(),
        ]
        .map(String::into_bytes),
    );
    let expected = [
        (
            "Crème fraîche légère, 30%",
            Some(149),
            Some("4006381333931"),
        ),
        ("Müsli für die ganze Familie", Some(1200), Some("20012342")),
    ];
    for file in files {
        assert_eq!(
            summary(&read(&file)),
            expected,
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
}

#[test]
fn a_stray_quote_does_not_swallow_the_rows_after_it() {
    let list = read(
        "name,price\n\"Big nails,1.00\nPipe 1/2\",2.00\n\"Best\" tea,3.00\n\"Two\nlines\",4.00\n",
    );
    let names: Vec<_> = list.rows.iter().map(|row| row.name.as_str()).collect();
    assert_eq!(
        names,
        ["\"Big nails", "Pipe 1/2\"", "\"Best\" tea", "Two lines"]
    );
    assert_eq!(prices(&list), [100, 200, 300, 400].map(Some));
}

#[test]
fn a_quoted_cell_may_hold_both_a_delimiter_and_a_line_end() {
    let list = read("name,price\n\"Tea, green\nloose\",4.00\n");
    assert_eq!(summary(&list), [("Tea, green loose", Some(400), None)]);
}

#[test]
fn a_woocommerce_export_needs_no_flags() {
    let list = read(
        "ID,Type,SKU,\"GTIN, UPC, EAN, or ISBN\",Name,Description,\"Sale price\",\"Regular price\"\n1,simple,T-1,4006381333931,Tea,Green,,4\n2,simple,T-2,,Mug,Blue,7.5,9\n",
    );
    assert_eq!(
        summary(&list),
        [
            ("Tea", Some(400), Some("4006381333931")),
            ("Mug", Some(750), None)
        ]
    );
    assert_eq!(list.rows[1].regular_price.unwrap().minor(), 900);
}

#[test]
fn a_cost_or_unit_price_never_passes_for_the_price() {
    assert!(
        refusal("name,cost price,unit price,price per kg\nTea,1.00,2.00,3.00\n")
            .contains("--column price=")
    );
    assert!(refusal("name,price,Retail price\nTea,1.00,2.00\n").contains("could be in column 2"));
}

#[test]
fn guesses_are_told_and_flags_override_them() {
    let guesses = read(LIST).guesses.join("\n");
    for part in [
        "UTF-8",
        "';'",
        "header on line 1",
        "price=\"Price\"",
        "EUR",
        "decimal mark ','",
    ] {
        assert!(guesses.contains(part), "{guesses}");
    }
    let mut options = options(
        Currency::PLN,
        &[(ColumnRole::Name, "2"), (ColumnRole::Price, "1")],
    );
    options.no_header = true;
    options.encoding = Some("windows-1250".into());
    options.delimiter = Some(b'#');
    assert_eq!(
        summary(&PriceList::parse(b"4.50#\xAFurek, ma\xB3y", &options).unwrap()),
        [("Żurek, mały", Some(450), None)]
    );
}

#[test]
fn a_row_of_sums_is_pointed_out() {
    assert_eq!(
        codes(&read("name,price\nTea,1.50\nTotal:,1.50\n").rows[1].problems),
        ["row-total"]
    );
}

#[test]
fn a_last_row_that_was_cut_off_is_not_trusted() {
    let list = read("name,price,ean\nTea,12.50,\nMilk,1");
    assert_eq!(
        (prices(&list), codes(&list.rows[1].problems)),
        (vec![Some(1250), None], vec!["row-cut-short"])
    );
}

#[test]
fn what_is_no_list_or_beyond_a_limit_is_refused_by_name() {
    for (bytes, expected) in [
        (Vec::new(), "empty"),
        (b"name,price\n".to_vec(), "no rows"),
        (
            b"\xD0\xCF\x11\xE0 an old workbook".to_vec(),
            "save it as plain XLSX",
        ),
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x90 and so on and so on".to_vec(),
            "not text",
        ),
        (WORKBOOK[..2000].to_vec(), "no readable XLSX"),
        (
            format!("name,price\n{},1\n", "x".repeat(1_000_001)).into(),
            "limit of 1000000 bytes",
        ),
        (
            format!("name,price{}\nTea,1\n", ",x".repeat(2000)).into(),
            "limit of 2000 columns",
        ),
        (
            format!("name,price\n{}", "a,1\n".repeat(1_000_000)).into(),
            "limit of 1000000 rows",
        ),
    ] {
        let message = refusal(bytes);
        assert!(message.contains(expected), "{message}");
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(200_000_001).unwrap();
    for (error, limit) in [
        (
            PriceList::open(&file, &ListOptions::default()).unwrap_err(),
            "200 MB",
        ),
        (shelfink_simulator::Trace::open(&file).unwrap_err(), "64 MB"),
        (
            shelfink_simulator::Picture::open(&file).unwrap_err(),
            "64 MB",
        ),
    ] {
        assert!(error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn truncated_and_garbled_lists_never_panic() {
    let mut random = fastrand::Rng::with_seed(6);
    let awkward = "sep=,\nHandle,Title,Option1 Value,Variant Price,Size,Barcode\na,\"Tea, \"\"green\"\"\nx\",é,\"1.234,50 €\",6 x 1 l,'12345678905\na,,b,\",5\",,4E+12\n";
    for original in [LIST.as_bytes(), awkward.as_bytes(), WORKBOOK] {
        let refused = (0..2000).filter(|_| {
            PriceList::parse(&garbled(original, &mut random), &ListOptions::default()).is_err()
        });
        assert!(refused.count() > 100);
    }
}
