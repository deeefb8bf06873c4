//! The pictures in the manual. `scripts/gallery` writes them anew.

#[path = "gallery/rearranged.rs"]
mod rearranged;
#[path = "gallery/widgets.rs"]
mod widgets;

use embedded_graphics::prelude::*;
use shelfink_driver::{AnyPanel, Rotation, TestCard, panels};
use shelfink_examples::{bakery, cyrillic};
use shelfink_simulator::{Layout, Picture, Tag, assert_snapshot, layout, samples};
use shelfink_widgets::{
    Code, Currency, Money, PackSize, Product, Symbology, Template, Theme, Unit,
};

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
        Template::Info => Product::new("Hazelnut biscuits", Money::new(229, Currency::EUR))
            .with_size(PackSize::new(200, Unit::Gram))
            .with_description("**Wheat** flour, sugar, **butter**, **hazel\u{AD}nuts** 12%, cocoa, salt. __May contain egg.__")
            .with_code(Code::gtin("2001234000086")),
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

/// Compares a picture with its file, which one of the pages must show.
#[track_caller]
fn assert_shown(picture: &Picture, name: &str) {
    let pages = [
        include_str!("../../docs/gallery.md"),
        include_str!("../../docs/themes.md"),
    ];
    let path = format!("gallery/{name}.png");
    assert_snapshot(picture, format!("../docs/{path}"));
    assert!(
        pages.iter().any(|page| page.contains(&path)),
        "no page shows {path}"
    );
}

#[test]
fn the_themes() {
    for &theme in Theme::ALL {
        for (template, panel) in [
            (Template::Standard, AnyPanel::from(panels::EPD_2IN7_V2)),
            (Template::Promotion, panels::EPD_2IN66B.into()),
            (Template::Loyalty, panels::EPD_2IN66G.into()),
        ] {
            let layout = Layout::price_tag(theme.name(), move |tag| {
                tag.with_template(template).with_theme(theme)
            });
            let picture = picture(panel, Rotation::Landscape, &layout, &product(template));
            assert_shown(
                &picture,
                &format!("theme-{}-{}", theme.name(), template.id()),
            );
        }
    }
}

#[test]
fn small_big_yellow_and_grey_glass() {
    use Template::{Info, Loyalty, Promotion, Standard};
    let cases: [(AnyPanel, &[Template]); 6] = [
        (panels::EPD_2IN13_V4.into(), &[Standard, Promotion, Loyalty]),
        (panels::EPD_2IN13B_V3.into(), &[Standard, Promotion]),
        (panels::EPD_2IN9C.into(), &[Standard, Promotion, Loyalty]),
        (panels::EPD_4IN2_V2_GREY.into(), &[Standard]),
        (panels::EPD_4IN2B_V2.into(), &[Promotion, Info]),
        (panels::EPD_7IN5B_V2.into(), &[Promotion, Loyalty]),
    ];
    for (panel, templates) in cases {
        for &template in templates {
            let mut product = product(template);
            // The smallest glass has no room for small print.
            if panel.spec().width < 150 {
                product = product.with_sku("").with_valid_until("");
            }
            let picture = picture(panel, Rotation::Landscape, &template.into(), &product);
            assert_shown(&picture, &format!("{}-{}", template.id(), panel.spec().id));
        }
    }
}

#[test]
fn weighed_goods() {
    let euros = |cents| Money::new(cents, Currency::EUR);
    let cheese = Product::new("Mountain cheese", euros(249))
        .with_origin("Austria")
        .with_sold_by(PackSize::new(100, Unit::Gram));
    let apples = Product::new("Apples, Elstar", euros(199))
        .with_regular_price(euros(279))
        .with_origin("Netherlands")
        .with_sold_by(PackSize::new(1, Unit::Kilogram))
        .with_code(Code::gtin("2001234000093"));
    for (name, product) in [("weighed-standard", cheese), ("weighed-promotion", apples)] {
        assert_shown(
            &picture(
                panels::EPD_2IN7B_V2,
                Rotation::Landscape,
                &Layout::default(),
                &product,
            ),
            name,
        );
    }
}

#[test]
fn the_parts_rearranged_in_thirty_lines() {
    let layout = layout!(rearranged::label);
    let picture = picture(
        panels::EPD_2IN7B_V2,
        Rotation::Landscape,
        &layout,
        &samples()[0],
    );
    assert_shown(&picture, "rearranged");
    let (_, code) = include_str!("gallery/rearranged.rs")
        .split_once("\n\n")
        .unwrap();
    assert!(include_str!("../../docs/themes.md").contains(code) && code.lines().count() <= 30);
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
fn the_manual_shows_the_first_label_as_it_is_compiled() {
    let (_, code) = include_str!("../desktop/first_label.rs")
        .split_once("\n\n")
        .unwrap();
    assert!(include_str!("../../docs/layouts.md").contains(code) && code.lines().count() < 20);
}
