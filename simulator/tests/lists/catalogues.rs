//! Real shops' lists. The expected rows are model-labelled.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use rayon::prelude::*;
use shelfink_driver::panels;
use shelfink_simulator::ColumnRole::{Barcode, Name, Price, Sku};
use shelfink_simulator::{Layout, ListOptions, Picture, PriceList, Proof, Tag};
use shelfink_widgets::{Currency, Field, Money, Product};

use crate::options;
use crate::support::scanner::{as_gtin14, scan};
use crate::support::{codes, fixtures};

/// A row's number, name, price, old price and barcode.
type Expected<'a> = (usize, &'a str, u64, Option<u64>, &'a str);

/// Checks the counts of rows and labels, the sample rows, and that each barcode scans from its PNG.
fn check(
    file: &str,
    options: &ListOptions,
    counts: [usize; 2],
    samples: [Expected<'_>; 3],
) -> PriceList {
    let list = PriceList::open(fixtures("catalogues").join(file), options).unwrap();
    for (number, name, price, old, barcode) in samples {
        let row = &list.rows[number - 1];
        let found = (
            row.name.as_str(),
            row.price.map(Money::minor),
            row.regular_price.map(Money::minor),
            row.barcode(),
        );
        assert_eq!(found, (name, Some(price), old, Some(barcode)));
    }
    let folder = tempfile::tempdir().unwrap();
    let rows = Proof::new(panels::EPD_2IN7B_V2, Layout::default())
        .run(&list, &folder)
        .unwrap()
        .rows;
    assert_eq!(
        [
            rows.len(),
            rows.iter().filter(|row| row.image.is_some()).count()
        ],
        counts
    );
    rows.par_iter().for_each(|result| {
        assert_eq!(
            result.image.is_some(),
            result.row.price.is_some(),
            "{result:?}"
        );
        let Some(product) = result.row.product() else {
            return;
        };
        let Some(code) = product.code else {
            return;
        };
        let picture = Picture::open(folder.path().join(result.image.as_ref().unwrap())).unwrap();
        let replaced = codes(&result.problems).contains(&"barcode-replaced");
        // The reader finds a linear code by itself, but needs to be aimed at a Data Matrix.
        let (area, kind) = if replaced {
            (code_area(&product), "datamatrix")
        } else {
            (picture.bounding_box(), code.symbology().id())
        };
        let read = scan(&picture, area, kind)
            .unwrap_or_else(|| panic!("row {} does not scan", result.row.number));
        assert_eq!(
            as_gtin14(read.getText()),
            as_gtin14(result.row.barcode().unwrap()),
            "row {}",
            result.row.number
        );
    });
    list
}

fn code_area(product: &Product<'_>) -> Rectangle {
    let mut tag = Tag::new(panels::EPD_2IN7B_V2);
    let update = tag.show(&Layout::default(), product).unwrap();
    update.report.area(Field::Barcode).unwrap()
}

fn count(list: &PriceList, code: &str) -> usize {
    list.rows
        .iter()
        .filter(|row| codes(&row.problems).contains(&code))
        .count()
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_croatian_supermarket_in_windows_1250() {
    let samples = [
        (
            6,
            "ŠAMPON BECUTAN ZA DJECU 200 ml",
            329,
            None,
            "5310001166410",
        ),
        (41, "LABELLO CLASSIC 4,8 g", 199, Some(299), "9005800362861"),
        (113, "ŽVAKE ORBIT DRAŽ.PEPERMIN.14 g", 99, None, "50173204"),
    ];
    check(
        "hr-spar-cp1250.csv",
        &ListOptions::default(),
        [3321, 3321],
        samples,
    );
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_finnish_list_with_title_rows() {
    let samples = [
        (
            1,
            "Adrianna Vineyard Fortuna Terrae Malbec 2015",
            8499,
            None,
            "7794450005274",
        ),
        (
            126,
            "Gulfstream Cabernet Sauvignon Shiraz 2018",
            1998,
            None,
            "0816660020162",
        ),
        (
            836,
            "Viña Real Gran Reserva 2012",
            3449,
            None,
            "8410591000488",
        ),
    ];
    check(
        "fi-alko-title-rows.csv",
        &ListOptions::default(),
        [836, 836],
        samples,
    );
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_canadian_list_whose_codes_lost_their_zeros() {
    let columns = [
        (Name, "PRODUCT_LONG_NAME"),
        (Price, "CURRENT_DISPLAY_PRICE"),
        (Barcode, "PRODUCT_BASE_UPC_NO"),
    ];
    let samples = [
        (1, "COPPER MOON - MALBEC", 3099, None, "048162013513"),
        (7, "SAWMILL CREEK - MERLOT", 11900, None, "063657004074"),
        (
            1208,
            "CHARDONNAY - YALUMBA ORGANIC",
            1799,
            None,
            "9311789003221",
        ),
    ];
    let list = check(
        "ca-bcliquor-short-upc.csv",
        &options(Currency::CAD, &columns),
        [2414, 2413],
        samples,
    );
    assert_eq!(count(&list, "barcode-zeros-restored"), 586);
    assert!(codes(&list.rows[1529].problems).contains(&"price-missing"));
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_swedish_shopify_export() {
    let samples = [
        (
            1,
            "VELOFANT - Wheelset",
            299_900,
            Some(349_900),
            "7350177880121",
        ),
        (
            10,
            "KEN - Mid Rise Bar - 72cm",
            59_900,
            None,
            "7350177880091",
        ),
        (
            19,
            "ABUS - Varedo 47 - 230mm",
            53_900,
            Some(74_900),
            "7350177880046",
        ),
    ];
    let list = check(
        "se-shopify-bikes.csv",
        &options(Currency::SEK, &[]),
        [48, 19],
        samples,
    );
    assert_eq!(list.rows[9].variant, "silver");
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn a_polish_workbook_without_a_header() {
    let mut options = options(
        Currency::PLN,
        &[(Barcode, "1"), (Name, "2"), (Sku, "3"), (Price, "4")],
    );
    options.no_header = true;
    let samples = [
        (
            2,
            "Adapter do bitów FORTUM 1/2\" -> BIT 4790002",
            4476,
            None,
            "8595126981651",
        ),
        (
            15,
            "Adapter do otwornic 8801949 SDS-plus EXTOL 300mm - M22",
            2008,
            None,
            "8595126988087",
        ),
        (
            3639,
            "Żyłka TWIST 3,0mm/15m 45519 (k.10szt)",
            984,
            None,
            "8590804042556",
        ),
    ];
    let list = check("pl-tools-no-header.xlsx", &options, [3639, 3606], samples);
    assert_eq!(
        [
            count(&list, "price-zero"),
            count(&list, "barcode-check-digit")
        ],
        [33, 18]
    );
}
