//! Big glass, small glass, yellow and greys.

use embedded_graphics::pixelcolor::{Gray2, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_simulator::samples;
use shelfink_widgets::*;

use super::rig::*;

#[test]
fn big_glass_has_big_text_and_small_glass_keeps_what_the_law_asks_for() {
    let coffee = samples()[0];
    for (size, pitch_um, price_mm, name_mm) in [
        (Size::new(400, 300), 212, 25, 7),
        (Size::new(800, 480), 204, 45, 12),
    ] {
        let report = report(Glass(size, pitch_um), &PriceTag::new(&coffee));
        let mm = |field| report.area(field).unwrap().size.height * u32::from(pitch_um) / 1000;
        assert!(
            mm(Field::Price) >= price_mm && mm(Field::Name) >= name_mm && report.notes().is_empty(),
            "{size}"
        );
    }
    let beer = samples()[2]
        .with_deposit(euros(25))
        .with_multibuy(3, euros(1500));
    for glass in both_ways_up() {
        for template in [Template::Promotion, Template::Loyalty, Template::Multibuy] {
            let report = report(glass, &PriceTag::new(&beer).with_template(template));
            for field in [
                Field::Name,
                Field::Price,
                Field::UnitPrice,
                Field::RegularPrice,
                Field::Deposit,
                Field::Barcode,
            ] {
                assert!(
                    report.area(field).is_some(),
                    "{field}: {template:?} on {glass:?}"
                );
            }
        }
    }
}

#[test]
fn an_enlarged_font_has_a_square_for_each_pixel() {
    static LARGE: Font = fonts::BOLD_24.enlarged(3);
    let drawn = |font, size| {
        let fonts = [font];
        let text = Text::new("Säge Wok 3,8% Ж").with_fonts(&fonts);
        draw_in(black_and_white(), Glass(size, 204), &text)
    };
    let (small, _) = drawn(&fonts::BOLD_24, Size::new(200, 30));
    let (large, report) = drawn(&LARGE, Size::new(600, 90));
    assert_eq!(report.notes(), [Note::MissingGlyph(Field::Other, 'Ж')]);
    // The box for the last letter is drawn anew.
    let letters = Rectangle::new(Point::zero(), Size::new(420, 90));
    assert!(letters.points().all(|at| large.at(at) == small.at(at / 3)));
    assert!(large.count(letters, Rgb888::BLACK) > 5_000);
}

#[test]
fn large_glass_has_no_enlarged_text() {
    let tea = Product::new("Säge Wok", euros(149)).with_brand("Öko Quiz");
    let large = landscapes().filter(|glass| glass.0.height >= 240);
    for (glass, field) in large.flat_map(|glass| [(glass, Field::Name), (glass, Field::Details)]) {
        let (image, report) = draw_in(black_and_white(), glass, &PriceTag::new(&tea));
        let area = report.area(field).unwrap();
        assert!(area.size.height >= 22, "{field} on {glass:?}");
        // In enlarged text, at least half of the rows repeat the one above.
        let row = |y| Vec::from_iter(area.columns().map(|x| image.at(Point::new(x, y))));
        let mut rows = Vec::from_iter(area.rows().map(row));
        rows.retain(|row| row.contains(&Rgb888::BLACK));
        let repeats = rows.windows(2).filter(|pair| pair[0] == pair[1]).count();
        assert!(4 * repeats < rows.len(), "{field} on {glass:?}: {repeats}");
    }
}

#[test]
fn bands_give_the_same_picture_in_every_theme_with_large_text_and_greys() {
    let size = Size::new(400, 300);
    for (theme, template) in Theme::ALL
        .iter()
        .flat_map(|theme| PRICED.map(|template| (theme, template)))
    {
        let product = suiting(template);
        let tag = PriceTag::new(&product)
            .with_template(template)
            .with_theme(theme);
        let (whole, report) = draw_in(Palette::<Gray2>::default(), Glass(size, 212), &tag);
        let columns = (0..400)
            .step_by(57)
            .map(|x| Rectangle::new(Point::new(x, 0), Size::new(57, 300)));
        let rows = (0..300)
            .step_by(43)
            .map(|y| Rectangle::new(Point::new(0, y), Size::new(400, 43)));
        for band in columns.chain(rows) {
            let mut image = blank::<Gray2>(size);
            let label = Label::new(&tag, Palette::default())
                .with_pitch_um(Some(212))
                .with_band(band);
            assert_eq!(label.render(&mut image).unwrap(), report);
            let mut points = band.intersection(&image.bounding_box()).points();
            assert!(
                points.all(|at| image.at(at) == whole.at(at)),
                "{template:?}, {}, {band:?}",
                theme.name()
            );
        }
    }
}

#[test]
fn where_yellow_is_the_only_colour_offers_are_black_on_yellow() {
    let palette = black_and_white().with_highlight(Rgb888::YELLOW);
    let glass = Glass(Size::new(296, 128), 227);
    for (theme, template) in Theme::ALL
        .iter()
        .flat_map(|theme| PRICED.map(|template| (theme, template)))
    {
        let product = suiting(template);
        let tag = PriceTag::new(&product)
            .with_template(template)
            .with_theme(theme);
        let (image, report) = draw_in(palette, glass, &tag);
        let price = report.area(Field::Price).unwrap();
        let is_offer = !matches!(template, Template::Standard | Template::Info);
        assert!(image.count(price, Rgb888::BLACK) > 100);
        if is_offer {
            assert_eq!(
                image.count(price, Rgb888::WHITE),
                0,
                "{template:?}, {}",
                theme.name()
            );
            let regular = report.area(Field::RegularPrice).unwrap();
            assert_eq!(image.count(regular, Rgb888::YELLOW), 0);
        } else {
            assert_eq!(image.count(image.bounding_box(), Rgb888::YELLOW), 0);
        }
    }
}

#[test]
fn with_greys_the_price_has_smooth_edges_and_the_barcode_none() {
    let glass = Glass(Size::new(264, 176), 217);
    for product in [samples()[0], samples()[1]] {
        let tag = PriceTag::new(&product);
        let (grey, report) = draw_in(Palette::<Gray2>::default(), glass, &tag);
        let (plain, _) = draw_in(Palette::new(Gray2::WHITE, Gray2::BLACK), glass, &tag);
        let price = report.area(Field::Price).unwrap();
        assert!(grey.count(price, Gray2::new(1)) > 30 && grey.count(price, Gray2::new(2)) > 30);
        assert!(
            grey.bounding_box()
                .points()
                .all(|at| price.contains(at) || grey.at(at) == plain.at(at))
        );
        // The digits keep their weight.
        let light = |image: &Image<Gray2>| -> u32 {
            price
                .points()
                .map(|at| u32::from(image.at(at).luma()))
                .sum()
        };
        assert!(light(&grey).abs_diff(light(&plain)) < light(&plain) / 25);
    }
}
