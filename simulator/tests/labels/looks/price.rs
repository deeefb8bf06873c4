//! The price leads, and stays in its place along a shelf.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use shelfink_simulator::samples;
use shelfink_widgets::*;

use super::rig::*;

#[test]
fn the_price_keeps_its_size_and_place_whatever_the_name_and_the_details() {
    for glass in both_ways_up() {
        for (theme, template) in Theme::ALL
            .iter()
            .flat_map(|theme| PRICED.map(|template| (theme, template)))
        {
            let price_area = |product: &Product<'_>| {
                let tag = PriceTag::new(product)
                    .with_template(template)
                    .with_theme(theme);
                report(glass, &tag).area(Field::Price).unwrap()
            };
            let usual = suiting(template);
            for name in ["Tea", "Ärtsoppa med fläsk och senap", samples()[5].name, ""] {
                let mut other = usual.with_brand("").with_origin("");
                other.name = name;
                assert_eq!(
                    price_area(&other),
                    price_area(&usual),
                    "{name}: {template:?}, {}, {glass:?}",
                    theme.name()
                );
            }
        }
    }
}

#[test]
fn everyday_prices_below_100_share_their_height_baseline_and_right_edge() {
    for glass in both_ways_up() {
        for currency in [Currency::EUR, Currency::USD, Currency::GBP, Currency::SEK] {
            let place = |product: &Product<'_>| {
                let area = report(glass, &PriceTag::new(product))
                    .area(Field::Price)
                    .unwrap();
                (area.size.height, area.bottom_right().unwrap())
            };
            let priced = |minor| {
                let mut milk = samples()[1];
                milk.price = Money::new(minor, currency);
                milk
            };
            let usual = place(&priced(149));
            let mut without_code = priced(149);
            without_code.code = None;
            let mut without_size = priced(149);
            without_size.size = None;
            for other in [
                priced(45),
                priced(1249),
                priced(2900),
                priced(6999),
                without_code,
                without_size,
            ] {
                assert_eq!(place(&other), usual, "{} on {glass:?}", other.price);
            }
        }
    }
}

#[test]
fn the_price_to_pay_is_the_largest_thing_on_the_label() {
    for glass in both_ways_up() {
        for (theme, template) in Theme::ALL
            .iter()
            .flat_map(|theme| PRICED.map(|template| (theme, template)))
        {
            // A short name gets the largest type, and takes one line.
            let mut product = suiting(template);
            product.name = "Tea";
            let tag = PriceTag::new(&product)
                .with_template(template)
                .with_theme(theme);
            let report = report(glass, &tag);
            let height = |field| report.area(field).map_or(0, |area| area.size.height);
            for other in [Field::Name, Field::Discount, Field::Banner, Field::Multibuy] {
                assert!(
                    height(Field::Price) > height(other),
                    "{other}: {template:?}, {}, {glass:?}",
                    theme.name()
                );
            }
        }
    }
}

#[test]
fn an_offer_fills_most_of_its_box_on_low_glass() {
    let palette = black_and_white().with_accent(Rgb888::RED);
    for glass in
        landscapes().filter(|glass| glass.0.height <= 176 && glass.0.width > glass.0.height)
    {
        for template in [Template::Promotion, Template::Loyalty, Template::Multibuy] {
            let product = suiting(template);
            let (image, report) = draw_in(
                palette,
                glass,
                &PriceTag::new(&product).with_template(template),
            );
            let price = report.area(Field::Price).unwrap();
            // The box runs to the right edge. Above the digits, its row is all red.
            let above = price.top_left.y - 1;
            let row = (0..glass.0.width as i32)
                .rev()
                .map(|x| image.at(Point::new(x, above)));
            let box_width = row.take_while(|&color| color == Rgb888::RED).count() as u32;
            let context = format!("{template:?} on {glass:?}: {:?} in {box_width}", price.size);
            assert!(
                box_width > price.size.width && 100 * price.size.width >= 60 * box_width,
                "{context}"
            );
            assert!(100 * price.size.height >= 40 * glass.0.height, "{context}");
        }
    }
}

#[test]
fn the_line_through_an_old_price_is_unbroken_and_lighter_than_its_digits() {
    // The picture in red shows which pixels are digits and which are the line.
    let product = samples()[0].with_regular_price(euros(3060));
    for glass in landscapes() {
        let tag = PriceTag::new(&product);
        let (red, report) = draw_in(black_and_white().with_accent(Rgb888::RED), glass, &tag);
        let (black, _) = draw_in(black_and_white(), glass, &tag);
        let area = report.area(Field::RegularPrice).unwrap();
        let is_digit = |at: &Point| red.at(*at) == Rgb888::BLACK;
        let is_inked = |at: &Point| black.at(*at) == Rgb888::BLACK;
        assert!(area.points().filter(is_digit).all(|at| is_inked(&at)));
        let column = |x| area.rows().map(move |y| Point::new(x, y));
        assert!(
            area.columns().all(|x| column(x).any(|at| is_inked(&at))),
            "{glass:?}"
        );
        let digits = area.points().filter(is_digit).count();
        let line = area.points().filter(is_inked).count() - digits;
        // On small digits a thicker line in their own colour makes an 8 of a 0.
        let margin = column(area.top_left.x).filter(is_inked).count();
        assert!(area.size.height > 30 || margin <= 1, "{glass:?}: {margin}");
        assert!(
            line > 8 && 4 * line < digits,
            "{glass:?}: {line} on {digits}"
        );
    }
}
