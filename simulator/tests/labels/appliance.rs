//! The example of a shop's own label, read back by another project's decoder.

#[path = "../../../examples/src/appliance.rs"]
mod example;

use shelfink_driver::{AnyPanel, panels};
use shelfink_simulator::{Layout, Tag, assert_snapshot};
use shelfink_widgets::{Code, Currency, Money, Product};

use crate::support::scanner::scan;

const LINK: &str = "https://example.com/p/4711";
const EAN: &str = "2001234000017";
const FIELDS: &[(&str, &str)] = &[
    ("rating", "4"),
    ("stock", "12 left · A12"),
    ("energy", "F"),
    ("link", LINK),
    (
        "features",
        "34 bottles\nTwo zones\n38 dB quiet\nUV-proof glass\n5-year warranty",
    ),
];

#[test]
fn both_codes_scan_on_four_shapes_of_glass() {
    let name = "EuroCave Tête-à-Tête dual-zone wine cooler";
    let product = Product::new(name, Money::new(44_900, Currency::EUR));
    let product = product.with_code(Code::gtin(EAN)).with_fields(FIELDS);
    let shapes: [(AnyPanel, &str); 4] = [
        (panels::EPD_1IN54_V2.into(), "datamatrix"),
        (panels::EPD_2IN66B.into(), "ean13"),
        (panels::EPD_2IN7_V2.into(), "ean13"),
        (panels::EPD_3IN0G.into(), "ean13"),
    ];
    for (panel, symbology) in shapes {
        let mut tag = Tag::new(panel);
        let update = tag
            .show(&Layout::from(&example::APPLIANCE), &product)
            .unwrap();
        let picture = tag.picture();
        let id = panel.spec().id;
        assert_snapshot(&picture, format!("../docs/gallery/appliance-{id}.png"));

        let boxes: Vec<_> = update.report.inspection().widgets().collect();
        let codes = boxes.iter().filter(|(name, _)| name.starts_with("Barcode"));
        for (symbology, data) in [("qr", LINK), (symbology, EAN)] {
            let mut read = codes
                .clone()
                .filter_map(|&(_, area)| scan(&picture, area, symbology));
            assert!(
                read.any(|result| result.getText().ends_with(data)),
                "{symbology} on {id}: {boxes:?}"
            );
        }
    }
}
