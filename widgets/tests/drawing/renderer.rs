//! The fonts in embedded-graphics' `Text` and embedded-text's `TextBox`.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::text::renderer::{CharacterStyle, TextRenderer};
use embedded_graphics::text::{Baseline, Text as PlainText};
use embedded_text::TextBox;

use super::*;

fn blank(width: u32, height: u32) -> Sheet {
    let mut sheet = Sheet::new(width, height);
    sheet.clear(Rgb888::WHITE).unwrap();
    sheet
}

#[test]
fn a_text_box_wraps_and_draws_as_our_own_text_does() {
    // The accented capital gives our own lines their full height, which a text box always uses.
    let words = "Épices du Marché à 4,99\u{A0}€ le pot";
    let ladder = [&fonts::BOLD_16];
    let mut sheet = blank(100, 80);
    let style = FontStyle::new(&fonts::BOLD_16, Rgb888::BLACK);
    let text_box = TextBox::new(words, sheet.bounding_box(), style);
    assert_eq!(text_box.draw(&mut sheet), Ok(""));
    assert_eq!(
        sheet.rows(),
        draw(Text::new(words).with_fonts(&ladder), 100, 80).0
    );
}

#[test]
fn the_baseline_is_where_embedded_graphics_puts_it() {
    fn last_row(style: impl TextRenderer<Color = Rgb888>) -> Option<usize> {
        let mut sheet = blank(30, 40);
        PlainText::new("H", Point::new(2, 25), style)
            .draw(&mut sheet)
            .unwrap();
        sheet.rows().iter().rposition(|row| row.contains('#'))
    }
    assert_eq!(
        last_row(FontStyle::new(&fonts::BOLD_20, Rgb888::BLACK)),
        last_row(MonoTextStyle::new(&FONT_10X20, Rgb888::BLACK))
    );
}

#[test]
fn the_measured_box_is_the_background_and_holds_all_ink() {
    for baseline in [
        Baseline::Top,
        Baseline::Middle,
        Baseline::Alphabetic,
        Baseline::Bottom,
    ] {
        let mut style = FontStyle::new(&fonts::REGULAR_15, Rgb888::BLACK);
        style.set_text_color(Some(Rgb888::RED));
        style.set_background_color(Some(Rgb888::YELLOW));
        let mut sheet = blank(90, 60);
        let start = Point::new(3, 30);
        let next = style.draw_string(" Ågj 牛 ", start, baseline, &mut sheet);
        let metrics = style.measure_string(" Ågj 牛 ", start, baseline);
        assert_eq!(next, Ok(metrics.next_position));
        assert!(sheet.cells.contains(&'r'));
        for (point, &cell) in sheet.bounding_box().points().zip(&sheet.cells) {
            assert_eq!(cell != '.', metrics.bounding_box.contains(point));
        }
    }
}

#[test]
fn text_at_the_ends_of_the_coordinates_draws_nothing() {
    let style = FontStyle::new(&fonts::BOLD_24, Rgb888::BLACK);
    for far in [i32::MIN, i32::MAX - 3] {
        for position in [Point::new(far, 9), Point::new(9, far)] {
            let mut sheet = blank(30, 30);
            let next = style.draw_string("Åg 牛", position, Baseline::Top, &mut sheet);
            assert!(next.unwrap().x > position.x);
            assert!(!sheet.cells.contains(&'#'));
        }
    }
}

#[test]
fn a_font_says_what_it_cannot_draw() {
    let notes = |text| Vec::from_iter(fonts::BOLD_13.notes(text, Field::Name));
    assert_eq!(notes("Crème\nbrûlée"), []);
    assert_eq!(notes("Tea\n牛乳"), [Note::MissingGlyph(Field::Name, '牛')]);
}
