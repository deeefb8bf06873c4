//! How large the price and the bars are, and how little of a label is blank, measured in its pixels.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Rotation, panels};
use shelfink_simulator::samples;
use shelfink_widgets::*;

use super::rig::*;

/// A panel, and the least height of the digits in percent of its own.
const DIGITS: [(&str, u32); 6] = [
    ("1in54-v2", 38),
    ("2in7-v2", 45),
    ("2in66b", 48),
    ("3in0g", 55),
    ("4in2-v2", 42),
    ("7in5-v2", 45),
];
const MAX_BLANK_PERCENT: u32 = 18;

fn glass(id: &str) -> Glass {
    let spec = panels::find(id).unwrap().spec();
    Glass(spec.size_in(Rotation::Landscape), spec.pitch_um.unwrap())
}

/// The longest run of ink down any column of `area`.
fn longest_stem(image: &Image<Rgb888>, area: Rectangle) -> Rectangle {
    let mut longest = Rectangle::zero();
    for x in area.columns() {
        let mut height = 0;
        for y in area.rows() {
            let is_ink = image.at(Point::new(x, y)) == Rgb888::BLACK;
            height = if is_ink { height + 1 } else { 0 };
            if height > longest.size.height {
                let top = Point::new(x, y + 1 - height as i32);
                longest = Rectangle::new(top, Size::new(1, height));
            }
        }
    }
    longest
}

fn largest_blank_px(image: &Image<Rgb888>) -> u32 {
    let mut heights = vec![0; image.size.width as usize];
    let mut largest = 0;
    for row in image.pixels.chunks(heights.len()) {
        for (height, &color) in heights.iter_mut().zip(row) {
            *height = if color == Rgb888::WHITE {
                *height + 1
            } else {
                0
            };
        }
        for left in 0..heights.len() {
            let mut lowest = u32::MAX;
            for (width, &height) in (1..).zip(&heights[left..]) {
                lowest = lowest.min(height);
                largest = largest.max(lowest * width);
            }
        }
    }
    largest
}

#[test]
fn a_standard_label_has_large_digits_and_no_large_blank() {
    let milk = samples()[1];
    let named = |name, brand| {
        let mut product = milk.with_brand(brand);
        product.name = name;
        product
    };
    let labels = [
        (milk, Words::ENGLISH),
        (
            named("Frische Vollmilch 3,5 %", "Weihenstephan"),
            Words::GERMAN,
        ),
        (
            named("Lait demi-écrémé de montagne", "Candia"),
            Words::FRENCH,
        ),
    ];
    for ((id, least_percent), (product, words)) in DIGITS
        .into_iter()
        .flat_map(|row| labels.map(|label| (row, label)))
    {
        let glass = glass(id);
        let tag = PriceTag::new(&product).with_words(words);
        let (image, report) = draw_in(black_and_white(), glass, &tag);
        // The 1 of 1,49 has a stem as high as any digit.
        let digit_px = longest_stem(&image, report.area(Field::Price).unwrap())
            .size
            .height;
        assert!(
            100 * digit_px >= least_percent * glass.0.height,
            "{id}: {digit_px}"
        );
        let blank_percent = (100 * largest_blank_px(&image)).div_ceil(image.pixels.len() as u32);
        assert!(
            blank_percent <= MAX_BLANK_PERCENT,
            "{} on {id}: {blank_percent}",
            product.name
        );
    }
}

#[test]
fn weighed_goods_have_the_digits_and_the_baseline_of_their_neighbours() {
    for (glass, theme) in
        both_ways_up().flat_map(|glass| Theme::ALL.iter().map(move |theme| (glass, theme)))
    {
        for cents in [129, 1499] {
            let mut packed = samples()[1];
            packed.price = euros(cents);
            let weighed = packed.with_sold_by(PackSize::new(100, Unit::Gram));
            let area = |product| {
                report(glass, &PriceTag::new(product).with_theme(theme)).area(Field::Price)
            };
            assert_eq!(
                area(&weighed),
                area(&packed),
                "{} on {glass:?}",
                theme.name()
            );
        }
    }
}

#[test]
fn the_decimal_mark_stands_close_to_every_digit() {
    const SIZE: Size = Size::new(400, 200);
    for units in 0..10 {
        let price = Price::new(euros(100 * units + 49)).steady();
        let drawn = |price: Price| {
            draw_in(
                black_and_white(),
                Glass(SIZE, 200),
                &price.with_align(Align::Start),
            )
            .0
        };
        let (with, without) = (drawn(price), drawn(price.with_mark(false)));
        let is_ink = |image: &Image<Rgb888>, at| image.at(at) == Rgb888::BLACK;
        let is_mark = |&at: &Point| is_ink(&with, at) && !is_ink(&without, at);
        let mark = Vec::from_iter(with.bounding_box().points().filter(is_mark));
        let gap_left_of =
            |at: &Point| (1..at.x).find(|by| is_ink(&without, *at - Point::new(*by, 0)));
        let gap_px = mark.iter().filter_map(gap_left_of).min().unwrap();
        // The digits are about 170 pixels high.
        assert!((6..=30).contains(&gap_px), "{units}: {gap_px}");
    }
}

#[test]
fn bars_are_five_millimetres_high_on_every_template_and_glass() {
    for (glass, template) in
        both_ways_up().flat_map(|glass| PRICED.map(|template| (glass, template)))
    {
        for data in ["2001234000017", "20012342"] {
            let product = suiting(template).with_code(Code::gtin(data));
            let tag = PriceTag::new(&product).with_template(template);
            let (image, report) = draw_in(black_and_white(), glass, &tag);
            if report.notes().contains(&Note::CodeReplaced) {
                continue;
            }
            let area = report.area(Field::Barcode).unwrap();
            let is_upright = area.size.height > area.size.width;
            // A fifth of the way along there are no guard bars.
            let fifth = area.top_left + Point::new(area.size.width as i32 / 5, 0);
            let stretch = Rectangle::new(fifth, Size::new(16, area.size.height));
            let bar_px = if is_upright {
                area.size.width
            } else {
                longest_stem(&image, stretch).size.height
            };
            assert!(
                bar_px * u32::from(glass.1) >= 5_000,
                "{template:?} on {glass:?}: {bar_px}"
            );
        }
    }
}

#[test]
fn guard_bars_are_the_modules_that_the_standard_names() {
    // ISO/IEC 15420: the guard patterns, and for UPC-A the bars of its first and last digit.
    let cases = [
        ("4006381333931", vec![0, 2, 46, 48, 92, 94]),
        ("20012342", vec![0, 2, 32, 34, 64, 66]),
        (
            "012345678905",
            vec![0, 2, 6, 7, 9, 46, 48, 85, 88, 89, 90, 92, 94],
        ),
    ];
    for (data, guards) in cases {
        let symbol = Code::gtin(data).encode().unwrap();
        let bars = Barcode::new(&symbol)
            .with_module_px(2)
            .with_bar_px(30)
            .with_digits(true);
        let (image, report) = draw_in(black_and_white(), Glass(Size::new(226, 45), 200), &bars);
        let left =
            report.area(Field::Barcode).unwrap().top_left.x + 2 * symbol.quiet_zone().0 as i32;
        let is_long = |module: &i32| {
            (0..36).all(|y| image.at(Point::new(left + 2 * module, y)) == Rgb888::BLACK)
        };
        let modules = 0..symbol.size().width as i32;
        assert_eq!(Vec::from_iter(modules.filter(is_long)), guards, "{data}");
    }
}

#[test]
fn millimetres_follow_the_pitch() {
    for (pitch_um, expected_px) in [(Some(135), 75), (Some(217), 47), (None, 50)] {
        let bar = Sketch::new(|canvas| {
            let size = Size::new(canvas.mm_to_px(10), 1);
            canvas.fill(Rectangle::new(Point::zero(), size), Role::Ink);
            Ok(())
        });
        let mut image = blank::<Rgb888>(Size::new(100, 1));
        let label = Label::new(&bar, black_and_white()).with_pitch_um(pitch_um);
        label.render(&mut image).unwrap();
        assert_eq!(
            image.count(image.bounding_box(), Rgb888::BLACK),
            expected_px
        );
    }
}
