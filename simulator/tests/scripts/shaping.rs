//! Order, joining and line breaks in the desktop's fonts. No test depends on a glyph's very pixels.

use std::collections::BTreeSet;

use embedded_graphics::prelude::*;
use shelfink_driver::QuadColor;
use shelfink_simulator::{Fonts, Picture};
use shelfink_widgets::{
    Compose, Currency, Field, Font, Money, Note, Paragraph, PriceTag, Product, Text,
};

use crate::draw;
use crate::system::has_fonts;

const ROOM: Size = Size::new(400, 140);

/// The largest font of a label that no tag could draw.
fn font() -> &'static Font {
    let product = Product::new("חלב", Money::new(100, Currency::EUR));
    Fonts::default().choose(&PriceTag::new(&product)).title[0]
}

/// The x and y of the black pixels, from the corner of the box around them.
#[derive(Debug, PartialEq)]
struct Shape(BTreeSet<(i32, i32)>);

impl Shape {
    fn from_picture(picture: &Picture) -> Self {
        let points = picture.bounding_box().points();
        let ink = Vec::from_iter(points.filter(|&at| picture.pixel(at) == Some(QuadColor::Black)));
        let corner = ink.iter().copied().reduce(Point::component_min).unwrap();
        Self(ink.iter().map(|&at| (at - corner).into()).collect())
    }

    fn wrapped(text: &str, width: u32) -> Self {
        let (picture, report) = draw(text, font(), Size::new(width, ROOM.height));
        assert_eq!(report.notes(), [], "{text}");
        Self::from_picture(&picture)
    }

    fn of(text: &str) -> Self {
        Self::wrapped(text, ROOM.width)
    }

    fn width(&self) -> u32 {
        self.0.last().unwrap().0 as u32 + 1
    }

    /// Where all the ink of `text` lies within this shape.
    #[track_caller]
    fn place_of(&self, text: &str) -> Point {
        let part = Self::of(text).0;
        let anchor = Point::from(*part.first().unwrap());
        let mut places = self.0.iter().map(|&at| Point::from(at) - anchor);
        let found = places.find(|at| {
            part.iter()
                .all(|(x, y)| self.0.contains(&(at.x + x, at.y + y)))
        });
        found.unwrap_or_else(|| panic!("{text} is not there"))
    }

    #[track_caller]
    fn assert_from_the_left(&self, pieces: &[&str]) {
        let places = Vec::from_iter(pieces.iter().map(|piece| self.place_of(piece).x));
        assert!(places.is_sorted(), "{pieces:?} are at {places:?}");
    }
}

fn shape_of(text: Text<'_>) -> Shape {
    let mut picture = Picture::new(ROOM);
    text.with_fonts(&[font()]).draw_on(&mut picture).unwrap();
    Shape::from_picture(&picture)
}

#[test]
fn words_run_from_the_right_and_numbers_never_do() {
    if !has_fonts() {
        return;
    }
    for (text, from_the_left) in [
        ("שמא", &["א", "מ", "ש"][..]),
        ("חלב 3.5% טרי", &["טרי", "3.5%", "חלב"]),
        ("حليب 250 مل", &["مل", "250", "حليب"]),
        ("مياه 6 x 330 ml", &["6 x 330 ml", "مياه"]),
        ("מים 10-12 יחידות", &["יחידות", "10-12", "מים"]),
        ("مياه 10-12 حبة", &["حبة", "10-12", "مياه"]),
        ("عرض 2+1 مجانا", &["مجانا", "2+1", "عرض"]),
        ("עד 31.12.2026", &["31.12.2026", "עד"]),
        ("حتى 2026-12-31", &["2026-12-31", "حتى"]),
        ("מים 1\u{A0}250 גרם", &["גרם", "1 250", "מים"]),
        ("Osem במבה גדולה", &["גדולה", "במבה", "Osem"]),
        ("Fresh pita פיתה", &["Fresh pita", "פיתה"]),
        ("תה (ירוק)", &["(", "ירוק", ")", "תה"]),
        // An override of direction could turn 12.90 into 09.21.
        ("חלב \u{202E}12.90", &["12.90", "חלב"]),
    ] {
        Shape::of(text).assert_from_the_left(from_the_left);
    }
}

#[test]
fn amounts_and_the_parts_of_a_line_keep_their_own_order() {
    if !has_fonts() {
        return;
    }
    let amount = shape_of(Text::new("−1\u{A0}234.50\u{A0}د.إ").whole());
    amount.assert_from_the_left(&["−1 234.50", "د.إ"]);
    let details = shape_of(Text::joined(&["תנובה", "500 g", "ישראל"], " · "));
    details.assert_from_the_left(&["ישראל", "500 g", "תנובה"]);
}

#[test]
fn letters_join_and_change_places_as_their_scripts_ask() {
    if !has_fonts() {
        return;
    }
    // Unicode also has a character for each joined form, which needs no shaping.
    assert_eq!(
        Shape::of("حليب"),
        Shape::of("\u{FEA3}\u{FEE0}\u{FEF4}\u{FE90}")
    );
    assert_ne!(Shape::of("حليب"), Shape::of("ح\u{200C}ل\u{200C}ي\u{200C}ب"));
    // The vowel i follows its consonant in the text, and stands before it on the label.
    assert!(Shape::of("कि").place_of("क").x > 2);
    // Two consonants become one sign, unless a non-joiner keeps them apart.
    assert!(Shape::of("क्ष").width() < Shape::of("क्\u{200C}ष").width() * 3 / 4);
    // Thai's marks stack above their letter.
    assert!(Shape::of("ที่").width() <= Shape::of("ท").width() + 2);
    assert!(Shape::of("ที่").place_of("ท").y > Shape::of("ที").place_of("ท").y);
}

#[test]
fn lines_break_where_each_language_allows() {
    if !has_fonts() {
        return;
    }
    for (fitting, lines) in [
        // Thai has no spaces: "rice" and "fried" are words, and the next does not fit.
        ("ข้าวผัดกระ", "ข้าวผัด\nกระเทียม"),
        // No line starts with a full stop.
        ("北海道の牛乳", "北海道の牛\n乳。新鮮"),
        ("有机纯牛", "有机纯牛\n奶饮品"),
        ("서울 신선한", "서울 \n신선한우유"),
        ("חלב טרי מ", "חלב טרי \nמהגליל"),
    ] {
        let width = Shape::of(fitting).width() + 6;
        let running = lines.replace('\n', "");
        assert!(
            Shape::wrapped(&running, width) == Shape::wrapped(lines, width),
            "{lines}"
        );
    }
}

#[test]
fn a_right_to_left_name_starts_at_the_right_and_is_shortened_at_the_left() {
    if !has_fonts() {
        return;
    }
    let (_, report) = draw("חלב", font(), ROOM);
    let right = report.area(Field::Other).unwrap().bottom_right().unwrap().x;
    assert_eq!(right + 1, ROOM.width as i32);

    let (picture, report) = draw("שוקולד מריר עם אגוזים ושקדים", font(), Size::new(130, 34));
    assert_eq!(report.notes(), [Note::Shortened(Field::Other)]);
    let shape = Shape::from_picture(&picture);
    assert_eq!(shape.place_of("...").x, 0);
    shape.assert_from_the_left(&["...", "שוקולד"]);
}

#[test]
fn the_spans_of_a_paragraph_are_underlined_and_change_no_letter() {
    if !has_fonts() {
        return;
    }
    let ladder = [font()];
    let shape = |text: &str| {
        let mut picture = Picture::new(ROOM);
        let paragraph = Paragraph::new(text).with_fonts(&ladder, &ladder);
        paragraph.with_markup().draw_on(&mut picture).unwrap();
        Shape::from_picture(&picture).0
    };
    for (marked, span) in [
        ("סוכר, **חיטה** 12%, מלח", "חיטה"),
        ("砂糖、__小麦__粉", "小麦"),
        ("سكر ب**حليب** طازج", "حليب"),
        ("Sugar, **wheat** flour\nsalt", "wheat"),
    ] {
        let plain = shape(&marked.replace(['*', '_'], ""));
        let marked = shape(marked);
        assert!(marked.is_superset(&plain), "{span}");
        let added = Vec::from_iter(marked.difference(&plain));
        assert!(added.iter().all(|(_, y)| *y == added[0].1), "{span}");
        let length = added[added.len() - 1].0.abs_diff(added[0].0);
        assert!(length.abs_diff(Shape::of(span).width()) < 8, "{span}");
    }
}

#[test]
fn ideographic_punctuation_is_as_wide_as_an_ideograph() {
    if !has_fonts() {
        return;
    }
    for text in ["日、日", "日。日", "日・日"] {
        assert_eq!(
            Shape::of(text).width(),
            Shape::of("日本日").width(),
            "{text}"
        );
    }
}

#[test]
fn any_mixture_is_drawn_or_reported_and_stays_in_its_box() {
    if !has_fonts() {
        return;
    }
    let letters = "aЖ1٣.-(% \n\u{A0}\u{301}\u{200D}\u{200F}\u{2067}\u{1}\u{E000}שָׁلاّกี้क्षि牛、한🍎㎡";
    let letters = Vec::from_iter(letters.chars());
    let mut random = fastrand::Rng::with_seed(2026);
    for _ in 0..400 {
        let length = random.usize(0..14);
        let text = String::from_iter((0..length).map(|_| letters[random.usize(..letters.len())]));
        let room = Size::new(random.u32(0..120), random.u32(0..120));
        let (picture, report) = draw(&text, font(), room);
        let area = report.area(Field::Other).unwrap_or_default();
        for at in picture.bounding_box().points() {
            assert!(
                picture.pixel(at) == Some(QuadColor::White) || area.contains(at),
                "{text:?}"
            );
        }
        if text.contains(['\u{1}', '\u{E000}', '🍎']) {
            assert_ne!(report.notes(), [], "{text:?}");
        }
    }
}
