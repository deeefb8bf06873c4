use super::*;

#[test]
fn text_wraps_then_shrinks_and_only_then_is_shortened() {
    let name = Text::new("Extra virgin olive oil")
        .with_fonts(fonts::TITLE)
        .with_field(Field::Name);
    let (large, small) = (fonts::BOLD_24.line_px(), fonts::BOLD_13.line_px());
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
    let (struck, plain) = (
        draw(text.with_strike(Role::Accent), 60, 20).0.concat(),
        draw(text, 60, 20).0.concat(),
    );
    assert!(struck.matches('r').count() > 15);
    assert_eq!(struck.replace('r', "."), plain);
}

#[test]
fn every_font_has_its_own_shape_for_each_european_letter_and_sign() {
    let letters = "äöüßÄÖÜąęłńśźżćŁčřšžěůőűđșțåæøœçéèêñíõ€£¢¥$‘’“”„–—−×·%";
    for font in fonts::TITLE.iter().chain(fonts::BODY) {
        let (ladder, mut shapes) = ([*font], Vec::new());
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
