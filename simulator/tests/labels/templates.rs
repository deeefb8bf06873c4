//! What the templates show, on every panel.

use embedded_graphics::geometry::AnchorY;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_driver::{AnyPanel, Rotation, panels};
use shelfink_simulator::{Layout, Picture, Tag, Update, samples};
use shelfink_widgets::{
    Barcode, Code, Compose, Field, Money, Note, Product, Role, Symbology, Template,
};

use crate::support::scanner::{as_gtin14, is_dark, scan};
use crate::support::{all_panels, codes};

fn shapes() -> impl Iterator<Item = (AnyPanel, Rotation)> {
    all_panels()
        .into_iter()
        .flat_map(|panel| [(panel, Rotation::Landscape), (panel, Rotation::Portrait)])
}

fn show(
    (panel, rotation): (AnyPanel, Rotation),
    template: Template,
    product: &Product<'_>,
) -> (Update, Picture) {
    let mut tag = Tag::new(panel);
    tag.set_rotation(rotation);
    let update = tag.show(&template.into(), product);
    (
        update.unwrap_or_else(|error| {
            panic!("{template:?} on {} {rotation:?}: {error}", panel.spec().id)
        }),
        tag.picture(),
    )
}

fn suiting(template: Template) -> Product<'static> {
    match template {
        Template::Promotion | Template::Loyalty => samples()[2],
        Template::Multibuy => samples()[4],
        Template::Bin => samples()[1].with_location("B-14-03"),
        _ => samples()[3],
    }
}

/// The clear pixels left of, right of, above and below the dark ones in `area`, up to the label's
/// edge.
fn clearance(picture: &Picture, area: Rectangle) -> [i32; 4] {
    let dark: Vec<_> = area
        .points()
        .filter(|&at| is_dark(picture, at) == Some(true))
        .collect();
    let low = dark.iter().fold(dark[0], |low, &at| low.component_min(at));
    let high = dark
        .iter()
        .fold(dark[0], |high, &at| high.component_max(at));
    let clear = |from: Point, to: Point, step: Point| {
        let edge = Rectangle::with_corners(from, to);
        (1..)
            .take_while(|&by| {
                edge.translate(step * by)
                    .points()
                    .all(|at| is_dark(picture, at) == Some(false))
            })
            .count() as i32
    };
    let top_right = Point::new(high.x, low.y);
    let bottom_left = Point::new(low.x, high.y);
    [
        clear(low, bottom_left, Point::new(-1, 0)),
        clear(top_right, high, Point::new(1, 0)),
        clear(low, top_right, Point::new(0, -1)),
        clear(bottom_left, high, Point::new(0, 1)),
    ]
}

#[test]
fn every_template_scans_with_its_quiet_zones_on_every_panel_both_ways_up() {
    for (shape, &template) in
        shapes().flat_map(|shape| Template::ALL.iter().map(move |template| (shape, template)))
    {
        let product = suiting(template);
        let spec = shape.0.spec();
        let (update, picture) = show(shape, template, &product);
        let context = format!(
            "{template:?} on {} {:?}: {:?}",
            spec.id, shape.1, update.problems
        );
        let is_small = spec.width.min(spec.height) < 150 || spec.width.max(spec.height) < 200;
        let expected = |code: &&str| match *code {
            "text-shortened" => is_small,
            "field-lacking" => template == Template::Info,
            code => code == "barcode-replaced",
        };
        assert!(codes(&update.problems).iter().all(expected), "{context}");
        let replaced = update.report.notes().contains(&Note::CodeReplaced);
        assert!(replaced || !spec.id.starts_with("1in54"), "{context}");

        let area = update.report.area(Field::Barcode).unwrap();
        let read = scan(
            &picture,
            area,
            if replaced { "gs1-datamatrix" } else { "ean13" },
        )
        .expect(&context);
        assert_eq!(
            as_gtin14(read.getText()),
            as_gtin14(product.code.unwrap().data()),
            "{context}"
        );

        let is_pure = |(at, color): (Point, Rgb888)| {
            !area.contains(at) || [Rgb888::BLACK, Rgb888::WHITE].contains(&color)
        };
        assert!(
            picture
                .bounding_box()
                .points()
                .zip(picture.colors())
                .all(is_pure),
            "{context}"
        );

        let module_um = update.report.module_um().unwrap();
        let module_px = i32::from(module_um / spec.pitch_um.unwrap());
        // The first digit stands below the quiet zone, as GS1 has it.
        let is_lying = area.size.width > area.size.height && !replaced;
        let bars = if is_lying {
            area.resized_height(16, AnchorY::Top)
        } else {
            area
        };
        let [left, right, above, below] = clearance(&picture, bars).map(|px| px / module_px);
        let (enough, least_um) = match (replaced, area.size.width > area.size.height) {
            (true, _) => (left.min(right).min(above).min(below) >= 1, 396),
            (false, true) => (left >= 11 && right >= 7, 264),
            (false, false) => (above >= 11 && below >= 7, 264),
        };
        assert!(
            enough && module_um >= least_um,
            "{context}: {left} {right} {above} {below}"
        );
    }
}

#[test]
fn each_symbology_keeps_its_quiet_zones_on_a_dark_surround() {
    for (symbology, data, [before, after]) in [
        (Symbology::EAN13, "4006381333931", [11, 7]),
        (Symbology::EAN8, "20012342", [7, 7]),
        (Symbology::UPC_A, "012345678905", [9, 9]),
        (Symbology::UPC_E, "01234565", [9, 7]),
        (Symbology::ITF14, "14006381333938", [10, 10]),
        (Symbology::CODE128, "A-1042", [10, 10]),
        (Symbology::GS1_128, "(01)04006381333931", [10, 10]),
        (Symbology::CODE39, "A-1042", [10, 10]),
        (Symbology::QR, "A-1042", [4, 4]),
        (Symbology::DATA_MATRIX, "A-1042", [1, 1]),
    ] {
        let symbol = Code::new(symbology, data).encode().unwrap();
        let mut tag = Tag::new(panels::EPD_3IN0G);
        let update = tag
            .show_widget(&Barcode::new(&symbol).with_module_px(2).filled(Role::Ink))
            .unwrap();
        let [left, right, above, below] =
            clearance(&tag.picture(), update.report.area(Field::Barcode).unwrap());
        assert_eq!([left, right], [2 * before, 2 * after], "{symbology:?}");
        assert!(symbol.is_linear() || [above, below] == [left, right]);
    }
}

#[test]
fn the_price_is_large_on_every_priced_label() {
    for shape in shapes() {
        for template in [
            Template::Standard,
            Template::Promotion,
            Template::Multibuy,
            Template::Loyalty,
        ] {
            let (update, _) = show(shape, template, &suiting(template));
            let height = update.report.area(Field::Price).unwrap().size.height;
            assert!(
                height >= 36,
                "{template:?} on {} {:?}: {height}",
                shape.0.spec().id,
                shape.1
            );
        }
    }
}

#[test]
fn an_offer_that_is_none_is_not_advertised() {
    let shape = (panels::EPD_2IN66B.into(), Rotation::Landscape);
    let milk = samples()[1];
    let euros = |cents| Money::new(cents, milk.price.currency());
    let (_, standard) = show(shape, Template::Standard, &milk);
    for (template, product) in [
        (Template::Promotion, milk.with_regular_price(euros(149))),
        (Template::Loyalty, milk.with_regular_price(euros(99))),
        (Template::Multibuy, milk.with_multibuy(2, euros(298))),
    ] {
        let (update, picture) = show(shape, template, &product);
        assert_eq!(
            (codes(&update.problems), &picture),
            (vec!["no-reduction"], &standard)
        );
    }
    let error = Tag::new(shape.0)
        .show(&Layout::from(Template::Promotion), &milk)
        .unwrap_err();
    assert!(error.to_string().contains("needs the regular price"));
}
