//! Codes that are turned or in a mirrored label, read back by another project's decoder.

use embedded_graphics::prelude::*;
use shelfink_simulator::{Picture, samples};
use shelfink_widgets::prelude::*;

use crate::support::scanner::format_of;

fn read(widget: &impl Widget, size: Size, symbology: &str) -> String {
    let mut picture = Picture::new(size);
    widget.draw_on(&mut picture).unwrap();
    // The other tests' scanner expects a 2D code upright, so this one searches the whole picture.
    let luma = picture.colors().map(|color| color.g()).collect();
    let format = Some(format_of(symbology));
    let result = rxing::helpers::detect_in_luma(luma, size.width, size.height, format);
    result.unwrap().getText().into()
}

#[test]
fn a_code_scans_however_it_is_turned_or_mirrored() {
    let size = Size::new(260, 260);
    for (symbology, data) in [(Symbology::EAN13, "4006381333931"), (Symbology::QR, "A12")] {
        let symbol = Code::new(symbology, data).encode().unwrap();
        for is_mirrored in [false, true] {
            for turn in [Turn::Left, Turn::Right] {
                let code = Barcode::new(&symbol).turned(turn).mirrored(is_mirrored);
                assert_eq!(read(&code, size, symbology.id()), data);
            }
        }
    }
}

#[test]
fn a_mirrored_template_swaps_its_sides_and_keeps_its_code() {
    let milk = samples()[1];
    let size = Size::new(296, 152);
    let label = |is_mirrored| PriceTag::new(&milk).mirrored(is_mirrored);
    let price_x = |is_mirrored| {
        let report = label(is_mirrored).draw_on(&mut Picture::new(size)).unwrap();
        report.area(Field::Price).unwrap().center().x
    };
    assert!(price_x(true) < 148 && price_x(false) > 148);
    assert_eq!(read(&label(true), size, "ean13"), "2001234000017");
}
