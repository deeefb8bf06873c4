//! Goods that are sold by weight, or counted in something other than pieces.

use shelfink_driver::{Rotation, panels};
use shelfink_simulator::{Layout, Tag};
use shelfink_widgets::{Code, Currency, Field, Money, PackSize, Product, Template, Unit, Words};

fn euros(cents: u64) -> Money {
    Money::new(cents, Currency::EUR)
}

#[test]
fn every_priced_template_says_what_the_price_is_for_and_has_no_unit_price() {
    let cheese = Product::new("Mountain cheese", euros(249))
        .with_size(PackSize::new(250, Unit::Gram))
        .with_sold_by(PackSize::new(100, Unit::Gram))
        .with_regular_price(euros(299))
        .with_multibuy(3, euros(600))
        .with_code(Code::gtin("2001234000017"));
    let priced = Template::ALL.iter().filter(|&&kind| kind != Template::Bin);
    for &template in priced {
        for &panel in panels::ALL {
            for rotation in [Rotation::Landscape, Rotation::Portrait] {
                let context = format!("{template:?} on {} {rotation:?}", panel.spec().id);
                let mut tag = Tag::new(panel);
                tag.set_rotation(rotation);
                let report = tag.show(&template.into(), &cheese).expect(&context).report;
                assert!(report.area(Field::SoldBy).is_some(), "{context}");
                assert_eq!(report.area(Field::UnitPrice), None, "{context}");
                assert_eq!(report.area(Field::RegularUnitPrice), None, "{context}");
            }
        }
    }
}

#[test]
fn a_price_for_no_quantity_is_refused() {
    let nothing = Product::new("Air", euros(249)).with_sold_by(PackSize::new(0, Unit::Gram));
    let shown = Tag::new(panels::EPD_2IN7_V2).show(&Layout::default(), &nothing);
    assert!(shown.is_err());
}

#[test]
fn a_products_own_piece_words_replace_the_languages() {
    const WASHES: Words<'static> = {
        let mut words = *Words::ENGLISH;
        words.piece = "wash";
        words.pieces = "washes";
        words
    };
    let picture = |layout: &Layout, product: &Product<'_>| {
        let mut tag = Tag::new(panels::EPD_2IN7_V2);
        tag.show(layout, product).unwrap();
        tag.picture()
    };
    let powder = Product::new("Detergent", euros(999)).with_size(PackSize::new(40, Unit::Piece));
    let own = picture(
        &Layout::default(),
        &powder.with_piece_words("wash", "washes"),
    );
    let by_words = Layout::price_tag("washes", |tag| tag.with_words(&WASHES));
    assert!(own == picture(&by_words, &powder));
    assert!(own != picture(&Layout::default(), &powder));
}
