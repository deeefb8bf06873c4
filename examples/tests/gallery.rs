//! The pictures in the manual. `scripts/gallery` writes them anew.

use embedded_graphics::prelude::*;
use shelfink_driver::{AnyPanel, Rotation, TestCard, panels};
use shelfink_examples::{bakery, cyrillic};
use shelfink_simulator::{Layout, Picture, Tag, assert_snapshot, layout, samples};
use shelfink_widgets::{Code, Currency, Money, PackSize, Product, Symbology, Template, Unit};

const DATASHEET_PANELS: usize = 5;

fn product(template: Template) -> Product<'static> {
    let [coffee, milk, oil, water, chocolate, ..] = samples()[..] else {
        unreachable!()
    };
    match template {
        Template::Promotion => coffee,
        Template::Multibuy => chocolate,
        Template::Loyalty => oil,
        Template::SoldOut => water,
        Template::Bin => Product::new(
            "Hex bolt M8 x 40, zinc plated",
            Money::new(1290, Currency::EUR),
        )
        .with_size(PackSize::new(200, Unit::Piece))
        .with_location("B-14-03")
        .with_sku("HB-0840")
        .with_code(Code::new(Symbology::CODE128, "HB-0840")),
        _ => milk,
    }
}

fn picture(
    panel: impl Into<AnyPanel>,
    rotation: Rotation,
    layout: &Layout,
    product: &Product<'_>,
) -> Picture {
    let mut tag = Tag::new(panel);
    tag.set_rotation(rotation);
    let problems = tag.show(layout, product).unwrap().problems;
    assert!(
        problems
            .iter()
            .all(|problem| problem.code == "barcode-replaced"),
        "{problems:?}"
    );
    tag.picture()
}

#[test]
fn every_template_on_the_datasheet_panels() {
    let page = include_str!("../../docs/gallery.md");
    for &template in Template::ALL {
        let landscape = panels::ALL[..DATASHEET_PANELS]
            .iter()
            .map(|&panel| (panel, Rotation::Landscape, ""));
        for (panel, rotation, suffix) in
            landscape.chain([(panels::EPD_2IN7B_V2.into(), Rotation::Portrait, "-portrait")])
        {
            let path = format!("gallery/{}-{}{suffix}.png", template.id(), panel.spec().id);
            assert_snapshot(
                &picture(panel, rotation, &template.into(), &product(template)),
                format!("../docs/{path}"),
            );
            assert!(page.contains(&path), "docs/gallery.md lacks {path}");
        }
    }
}

#[test]
fn the_custom_layouts() {
    let bread = Product::new("Sourdough rye bread", Money::new(329, Currency::EUR))
        .with_size(PackSize::new(750, Unit::Gram))
        .with_code(Code::gtin("2001234000079"));
    let milk = Product::new("Прясно мляко 3,6%", Money::new(149, Currency::EUR));
    for (layout, product) in [
        (layout!("bakery", bakery::label), bread),
        (layout!("cyrillic", cyrillic::label), milk),
    ] {
        let picture = picture(panels::EPD_2IN66B, Rotation::Landscape, &layout, &product);
        assert_snapshot(&picture, format!("../docs/gallery/{}.png", layout.name()));
    }
}

#[test]
fn the_test_card() {
    let mut card = Picture::new(Size::new(264, 176));
    let Ok(()) = TestCard::new().draw(&mut card);
    assert_snapshot(&card, "../docs/gallery/test-card.png");
}

#[test]
fn the_readme_shows_the_first_label_as_it_is_compiled() {
    let (_, code) = include_str!("../desktop/first_label.rs")
        .split_once("\n\n")
        .unwrap();
    assert!(include_str!("../../README.md").contains(code) && code.lines().count() < 20);
}
