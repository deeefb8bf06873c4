//! Wrapping, fitting and drawing text.

use super::*;

#[test]
fn text_wraps_then_shrinks_and_only_then_is_shortened() {
    let name = Text::new("Extra virgin olive oil")
        .with_fonts(fonts::TITLE)
        .with_field(Field::Name);
    let large = fonts::BOLD_24.line_px();
    let small = fonts::BOLD_13.line_px();
    for (width, height, used_height, notes) in [
        (250, 99, large, &[][..]),
        (130, 99, 2 * large, &[]),
        (130, large, small, &[]),
        (80, large, small, &[Note::Shortened(Field::Name)]),
        (80, 5, 0, &[Note::Dropped(Field::Name)]),
    ] {
        let (_, report) = draw(name, width, height);
        assert_eq!(
            (
                report.area(Field::Name).map_or(0, |area| area.size.height),
                report.notes()
            ),
            (used_height, notes),
            "{width} x {height}"
        );
    }
    assert_eq!(
        draw(Text::new("Extra virgin olive oil"), 60, 16).0,
        draw(Text::new("Extra virgi...").with_fonts(fonts::SMALL), 60, 16).0
    );
}

#[test]
fn a_long_word_breaks_only_in_the_smallest_font() {
    let small = |text| Text::new(text).with_fonts(fonts::SMALL);
    let (rows, report) = draw(Text::new("mmmmmmmm"), 45, 60);
    assert_eq!(
        (rows, report.notes()),
        (draw(small("mmmm\nmmmm"), 45, 60).0, &[][..])
    );
}

#[test]
fn lines_are_aligned() {
    let left = |align| {
        draw(Text::new("Tea").with_align(align), 101, 20)
            .1
            .area(Field::Other)
            .unwrap()
    };
    let width = left(Align::Start).size.width as i32;
    assert_eq!(
        [Align::Start, Align::Center, Align::End].map(|align| left(align).top_left.x),
        [0, (101 - width) / 2, 101 - width]
    );
}

#[test]
fn a_strike_covers_no_pixel_of_the_text() {
    let text = Text::new("6,99 €").with_fonts(fonts::STRONG);
    let struck = draw(text.with_strike(Role::Accent), 60, 20).0.concat();
    let plain = draw(text, 60, 20).0.concat();
    assert!(struck.matches('r').count() > 15);
    assert_eq!(struck.replace('r', "."), plain);
}

#[test]
fn every_font_has_its_own_shape_for_each_european_letter_and_sign() {
    let letters = "äöüßÄÖÜąęłńśźżćŁčřšžěůőűđșțåæøœçéèêñíõ€£¢¥$‘’“”„–—−×·%";
    for font in fonts::TITLE.iter().chain(fonts::BODY) {
        let ladder = [*font];
        let mut shapes = Vec::new();
        for letter in letters.chars().map(String::from) {
            let (rows, report) = draw(Text::new(&letter).with_fonts(&ladder), 30, 40);
            assert!(
                report.notes().is_empty() && rows.concat().contains('#'),
                "{letter}"
            );
            shapes.push(rows);
        }
        shapes.sort();
        shapes.dedup();
        // At the smallest sizes some quotes and dashes look alike.
        assert!(shapes.len() + 4 >= letters.chars().count());
    }
}

#[test]
fn combining_accents_and_odd_spaces_come_out_right() {
    let rows = |text| draw(Text::new(text), 120, 40).0;
    assert_eq!(
        rows("Cre\u{300}me Z\u{307}urek A\u{30A}"),
        rows("Crème Żurek Å")
    );
    assert_eq!(rows("a\u{202F}b\u{AD}c\td"), rows("a bc d"));
    assert_eq!(
        draw(Text::new("Tea 500\u{A0}g"), 52, 40).0,
        draw(Text::new("Tea\n500 g"), 52, 40).0
    );
}

#[test]
fn a_missing_glyph_is_a_visible_box_and_a_note() {
    let (rows, report) = draw(Text::new("牛").with_field(Field::Name), 20, 20);
    assert_eq!(report.notes(), [Note::MissingGlyph(Field::Name, '牛')]);
    assert!(rows.concat().matches('#').count() > 20);
    assert_eq!(
        failure(Text::new("5 ₿").whole(), 99, 20),
        Some(Error::MissingGlyph(Field::Other, '₿'))
    );
}

#[test]
fn signs_are_drawn_or_spelt_as_what_means_the_same() {
    let shown = |text| {
        let (rows, report) = draw(Text::new(text), 200, 24);
        assert_eq!(report.notes(), [], "{text}");
        rows
    };
    for (given, same) in [
        ("4 ℃", "4 °C"),
        ("12 ㎡", "12 m²"),
        ("50 μg", "50 µg"),
        ("５００ｍｌ", "500ml"),
        ("Oﬀer", "Offer"),
        ("⅓ l", "1/3 l"),
        ("1⅓ l", "1 1/3 l"),
    ] {
        assert_eq!(shown(given), shown(same), "{given}");
    }
    // These have glyphs of their own. "m2" would be another text than "m²".
    for (given, other) in [("№5", "No.5"), ("1½", "11/2"), ("m²", "m2"), ("X™", "XTM")] {
        assert_ne!(shown(given), shown(other), "{given}");
    }
}

#[test]
fn an_emoji_is_left_out_with_a_note_and_leaves_no_gap() {
    for (given, shown) in [
        ("Apples 🍎 red", "Apples red"),
        ("🔥 Chili", "Chili"),
        ("Tea🍵time", "Tea time"),
        ("Milk 🥛", "Milk"),
        ("Pizza 🍕, large (hot 🌶️)", "Pizza, large (hot)"),
        ("Kids 👨‍👩‍👧 pack 👍🏽", "Kids pack"),
        ("Feta 🇬🇷 ❤️", "Feta"),
        ("No 1️⃣", "No 1"),
    ] {
        let (rows, report) = draw(Text::new(given).with_field(Field::Name), 200, 24);
        assert_eq!(report.notes(), [Note::EmojiLeftOut(Field::Name)], "{given}");
        assert_eq!(rows, draw(Text::new(shown), 200, 24).0, "{given}");
    }
}

#[test]
fn a_bitmap_font_owns_up_to_letters_that_it_cannot_order_or_join() {
    use u8g2_fonts::{FontRenderer, fonts as u8g2};
    for (renderer, text) in [
        (FontRenderer::new::<u8g2::u8g2_font_cu12_t_hebrew>(), "חלב"),
        (
            FontRenderer::new::<u8g2::u8g2_font_unifont_t_arabic>(),
            "حليب",
        ),
        (FontRenderer::new::<u8g2::u8g2_font_etl14thai_t>(), "น้ำ"),
        (
            FontRenderer::new::<u8g2::u8g2_font_unifont_t_devanagari>(),
            "घी",
        ),
    ] {
        let font = Font::new(renderer);
        let expected = [Note::NeedsShaping(Field::Other)];
        let (_, report) = draw(Text::new(text).with_fonts(&[&font]), 99, 40);
        assert_eq!(report.notes(), expected, "{text}");
        assert_eq!(Vec::from_iter(font.notes(text, Field::Other)), expected);
    }
}

#[test]
fn each_set_draws_its_own_languages_and_is_found_by_its_id() {
    for (id, text) in [
        ("latin", "Žluťoučký kůň, ġobon, ķiploki, șuncă"),
        ("greek", "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία ΐ Ώ"),
        (
            "cyrillic",
            "Съешь ещё этих булок, ґанок їжак, ђак џеп, қазақ өң",
        ),
        ("vietnamese", "Nước mắm Phú Quốc, sữa đậu nành, ỨNG"),
        ("all-alphabets", "Φέτα Брынза Phở"),
    ] {
        let set = FontSet::covering(&[text]).unwrap();
        assert_eq!(set.id, id);
        assert!(std::ptr::eq(FontSet::find(id).unwrap(), set));
        for font in set.title.iter().chain(set.body) {
            let (_, report) = draw(Text::new(text).with_fonts(&[font]), 700, 40);
            assert_eq!(report.notes(), [], "{text}");
        }
    }
    assert!(FontSet::find("klingon").is_none());
}

#[test]
fn latin_text_looks_the_same_in_every_set() {
    for (width, height) in [(250, 60), (130, 40), (70, 34)] {
        let shown = |set: &FontSet| {
            [set.title, set.strong, set.body, set.small].map(|ladder| {
                draw(
                    Text::new("Épices à 4,99 €/kg").with_fonts(ladder),
                    width,
                    height,
                )
            })
        };
        for set in FontSet::ALL {
            assert_eq!(shown(set), shown(&fonts::LATIN), "{}", set.id);
        }
    }
}

#[test]
fn every_currency_sign_is_in_the_text_fonts_and_the_large_one() {
    for sign in ('\u{20A0}'..='\u{20BE}').chain("$¢£¥ƒłč–".chars()) {
        let text = format!("1{sign}");
        assert!(fonts::LATIN.can_draw(&text), "{sign}");
        // Only the outlines grow beyond the largest bitmap font.
        let size = Headline::new(&text).measure(Size::new(400, 100));
        assert!(size.height > 2 * fonts::BOLD_24.line_px(), "{sign}");
    }
    for currency in Currency::ALL {
        assert!(fonts::LATIN.can_draw(currency.symbol()), "{currency:?}");
    }
}

#[test]
fn a_label_is_drawn_with_ladders_in_any_order() {
    static MIXED: &[&Font] = &[&fonts::BOLD_13, &fonts::BOLD_24, &fonts::BOLD_16];
    static SET: FontSet = FontSet::new(MIXED, MIXED, MIXED, MIXED);
    let soup = Product::new(
        "Rindfleischsuppentopfgewürzmischung",
        Money::new(149, Currency::EUR),
    );
    for (width, height) in [(296, 152), (400, 300), (800, 480)] {
        let (_, report) = draw(PriceTag::new(&soup).with_fonts(&SET), width, height);
        assert!(report.area(Field::Name).is_some());
    }
}

#[test]
fn the_shekel_keeps_its_four_uprights_apart_in_every_font() {
    for font in fonts::TITLE.iter().chain(fonts::BODY) {
        let (rows, _) = draw(Text::new("₪").with_fonts(&[font]), 30, 40);
        let strokes = |row: &String| row.split('.').filter(|run| !run.is_empty()).count();
        assert_eq!(rows.iter().map(strokes).max(), Some(4), "{font:?}");
    }
}
