//! `shelfink font`.

use std::path::Path;

use embedded_graphics::prelude::*;
use shelfink_driver::QuadColor;
use shelfink_simulator::FontMaker;
use shelfink_widgets::{Field, Font, Note};
use tempfile::TempDir;

use crate::draw;
use crate::support::garbled;
use crate::system::{HAN, HEBREW, font_file, has_fonts, run, shelfink};

fn open(path: &Path) -> Font {
    Font::from_bytes(std::fs::read(path).unwrap().leak()).unwrap()
}

fn first_note(font: &Font, text: &str) -> Option<Note> {
    font.notes(text, Field::Name).next()
}

#[test]
fn a_font_for_a_list_of_400_kanji_has_just_those_and_fits_a_tag() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    // Spread over the whole block, so that most are more intricate than a shop's would be.
    let kanji = Vec::from_iter(('一'..).step_by(50).take(400));
    let rows = kanji
        .chunks(4)
        .map(|name| format!("{},198\n", String::from_iter(name)));
    let list = format!("name,price\n{}", String::from_iter(rows));
    std::fs::write(folder.path().join("list.csv"), list).unwrap();

    let words = "font --size 16 --chars-of list.csv --currency JPY --out shop.bin";
    let made = run(shelfink(folder.path(), words, &[&font_file(HAN)]));
    assert_eq!(
        (made.status, made.codes()),
        (0, vec![]),
        "{}",
        made.messages
    );
    // ASCII and the yen sign come with them.
    assert_eq!(made.lines[0]["glyphs"], 400 + 95 + 1);
    assert!(made.lines[0]["bytes"].as_u64().unwrap() < 32 * 1024);

    let font = open(&folder.path().join("shop.bin"));
    assert_eq!(first_note(&font, &String::from_iter(kanji)), None);
    assert_eq!(first_note(&font, "¥1,234 per kg"), None);
    assert_eq!(
        first_note(&font, "丁"),
        Some(Note::MissingGlyph(Field::Name, '丁'))
    );
}

#[test]
fn thin_strokes_survive_at_every_size() {
    if !has_fonts() {
        return;
    }
    let maker = FontMaker::open(font_file(HAN), 0).unwrap();
    for size_px in 10..=40 {
        let made = maker.tag_font(size_px, "三目".chars()).unwrap();
        let font = Font::from_bytes(made.bytes.leak()).unwrap();
        for (letter, strokes) in [("三", 3), ("目", 4)] {
            let (picture, _) = draw(letter, &font, Size::new(50, 60));
            let x = i32::from(size_px) / 2;
            let is_ink = |y| picture.pixel(Point::new(x, y)) == Some(QuadColor::Black);
            let crossed = (0..60).filter(|&y| is_ink(y) && !is_ink(y - 1)).count();
            assert_eq!(crossed, strokes, "{letter} at {size_px} px");
        }
    }
}

#[test]
fn what_the_source_lacks_or_a_tag_cannot_set_is_told() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    let words = "font --size 16 --range U+05D0-05EA --chars 牛 --out he.bin";
    let made = run(shelfink(folder.path(), words, &[&font_file(HEBREW)]));
    assert_eq!(made.codes(), ["missing-glyph", "needs-shaping"]);
    assert_eq!(made.lines[0]["glyphs"], 27);
    assert_eq!(made.lines[0]["missing"], "牛");
    let font = open(&folder.path().join("he.bin"));
    assert_eq!(
        first_note(&font, "חלב"),
        Some(Note::NeedsShaping(Field::Name))
    );
}

#[test]
fn borrowed_characters_are_the_other_fonts() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    let hebrew = font_file(HEBREW);
    let words = "font --size 16 --chars 牛 --borrow-chars ₪ --out mixed.bin";
    let made = run(shelfink(
        folder.path(),
        words,
        &[&font_file(HAN), "--borrow", &hebrew],
    ));
    assert_eq!(
        (made.status, made.codes()),
        (0, vec![]),
        "{}",
        made.messages
    );
    let mixed = open(&folder.path().join("mixed.bin"));
    assert_eq!(first_note(&mixed, "牛₪"), None);

    let own = FontMaker::open(&hebrew, 0)
        .unwrap()
        .tag_font(16, ['₪'])
        .unwrap();
    let own = Font::from_bytes(own.bytes.leak()).unwrap();
    // The two fonts' lines differ in height, so only the rows with ink are compared.
    let inked_rows = |font: &Font| {
        let (picture, _) = draw("₪", font, Size::new(30, 30));
        let is_ink = |x, y| picture.pixel(Point::new(x, y)) == Some(QuadColor::Black);
        let rows = (0..30).map(|y| Vec::from_iter((0..30).filter(|&x| is_ink(x, y))));
        Vec::from_iter(rows.filter(|row| !row.is_empty()))
    };
    assert_eq!(inked_rows(&mixed), inked_rows(&own));
}

#[test]
fn bad_input_is_named_and_writes_no_file() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "not a font").unwrap();
    let hebrew = &font_file(HEBREW)[..];
    for (file, flags, told) in [
        ("notes.txt", "--size 16", "not a TTF or OTF"),
        ("absent.ttf", "--size 16", "cannot read it"),
        (hebrew, "--size 200", "from 6 to 96"),
        (hebrew, "--size 16 --range elvish", "choose one of ascii"),
        (hebrew, "--size 16 --range U+45F-400", "is no range"),
        (hebrew, "--size 16 --range kana", "none of those characters"),
        (
            hebrew,
            "--size 16 --borrow notes.txt --borrow-chars x",
            "not a TTF or OTF",
        ),
        (hebrew, "--size 16 --borrow notes.txt", "--borrow-chars"),
        (hebrew, "--size 16 --index 3", "no font number 3"),
        (hebrew, "--size 16 --chars-of absent.csv", "absent.csv"),
    ] {
        let made = run(shelfink(
            folder.path(),
            &format!("font {flags} --out a.bin"),
            &[file],
        ));
        assert_eq!(made.status, 2, "{flags}");
        assert!(made.messages.contains(told), "{flags}: {}", made.messages);
        assert!(!folder.path().join("a.bin").exists());
    }
}

#[test]
fn a_damaged_source_gives_an_error_or_a_sound_font() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("damaged.ttf");
    let source = std::fs::read(font_file(HEBREW)).unwrap();
    let mut random = fastrand::Rng::with_seed(2026);
    let mut sound = 0;
    for _ in 0..100 {
        std::fs::write(&path, garbled(&source, &mut random)).unwrap();
        let made = FontMaker::open(&path, 0).and_then(|maker| maker.tag_font(16, 'א'..='ת'));
        if let Ok(made) = made {
            Font::from_bytes(made.bytes.leak()).unwrap();
            sound += 1;
        }
    }
    assert!((1..100).contains(&sound), "{sound}");
}
