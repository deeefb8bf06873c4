//! Running text, compared with what `Text` and a plain `TextBox` draw.

use embedded_text::TextBox;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const WORDS: &str =
    "Wheat flour, water, sea salt, yeast and a little malt. Baked on stone every morning.";
static SMALL_BOLD: &[&Font] = &[&fonts::BOLD_13];

fn small(text: &str) -> Paragraph<'_> {
    Paragraph::new(text).with_fonts(fonts::SMALL, SMALL_BOLD)
}

/// The rows of each line of text, without the blank rows and columns around it.
fn lines(rows: &[String]) -> Vec<(usize, usize, Vec<String>)> {
    let is_blank = |row: &String| row.chars().all(|cell| cell == '.');
    let groups = rows.split(is_blank).filter(|group| group.len() > 4);
    let trimmed = groups.map(|group| {
        let left = group
            .iter()
            .filter_map(|row| row.find(|cell| cell != '.'))
            .min()
            .unwrap();
        let right = group
            .iter()
            .filter_map(|row| row.rfind(|cell| cell != '.'))
            .max()
            .unwrap();
        (
            left,
            right,
            group
                .iter()
                .map(|row| row[left..=right].to_owned())
                .collect(),
        )
    });
    trimmed.collect()
}

fn shapes(widget: impl Widget, width: u32, height: u32) -> Vec<Vec<String>> {
    let lines = lines(&draw(widget, width, height).0);
    lines.into_iter().map(|(_, _, shape)| shape).collect()
}

fn text(text: &str) -> Text<'_> {
    Text::new(text).with_fonts(fonts::SMALL)
}

#[test]
fn plain_text_is_what_a_text_box_draws() {
    let mut sheet = Sheet::new(120, 100);
    Spacer.draw_on(&mut sheet).unwrap();
    let style = FontStyle::new(&fonts::REGULAR_13, Rgb888::BLACK);
    TextBox::new(WORDS, sheet.bounding_box(), style)
        .draw(&mut sheet)
        .unwrap();
    let (rows, report) = draw(small(WORDS), 120, 100);
    assert_eq!(rows, sheet.rows());
    assert!(report.notes().is_empty() && lines(&rows).len() >= 4);
}

#[test]
fn lines_are_left_centred_right_or_justified() {
    let edges = |paragraph: Paragraph<'_>| -> Vec<(usize, usize)> {
        let lines = lines(&draw(paragraph, 120, 100).0);
        lines
            .iter()
            .map(|&(left, right, _)| (left, 119 - right))
            .collect()
    };
    let left = edges(small(WORDS));
    assert!(left.iter().all(|&(left, _)| left <= 2) && left.iter().any(|&(_, right)| right > 8));
    assert!(
        edges(small(WORDS).with_align(Align::End))
            .iter()
            .all(|&(_, right)| right <= 2)
    );
    let centred = edges(small(WORDS).with_align(Align::Center));
    assert!(
        centred
            .iter()
            .all(|&(left, right)| left.abs_diff(right) <= 3)
    );
    let justified = edges(small(WORDS).justified());
    let (last, full) = justified.split_last().unwrap();
    assert!(
        full.iter().all(|&(left, right)| left <= 2 && right <= 2),
        "{justified:?}"
    );
    assert_eq!(Some(last), left.last());
}

#[test]
fn paragraphs_are_spaced_and_any_line_end_starts_one() {
    let room = Size::new(100, 100);
    let close = small("One\nTwo\nThree").measure(room).height;
    assert_eq!(
        small("One\nTwo\nThree")
            .with_spacing(5)
            .measure(room)
            .height,
        close + 10
    );
    let spaced = draw(small("One\nTwo").with_spacing(5), 100, 100).0;
    let unspaced = draw(small("One\nTwo"), 100, 100).0;
    let line = close as usize / 3;
    assert_eq!(spaced[line + 5..], unspaced[line..95]);
    for other in ["One\r\nTwo", "One\rTwo", "One\nTwo\n"] {
        assert_eq!(draw(small(other), 100, 100).0, unspaced, "{other:?}");
    }
}

#[test]
fn a_soft_hyphen_shows_only_at_the_end_of_a_line() {
    let divided = shapes(text("Roasted hazel-\nnuts"), 200, 60);
    let moved = shapes(text("Roasted\nhazelnuts"), 200, 60);
    let whole = shapes(text("Roasted hazelnuts"), 200, 60);
    let mut seen = [false; 3];
    for width in 60..120 {
        let drawn = shapes(small("Roasted hazel\u{AD}nuts"), width, 60);
        let form = [&divided, &moved, &whole]
            .iter()
            .position(|&form| *form == drawn);
        seen[form.unwrap_or_else(|| panic!("at {width}: {drawn:#?}"))] = true;
    }
    assert_eq!(seen, [true; 3]);
}

#[test]
fn spans_are_bold_or_coloured_and_other_marks_are_text() {
    let bold = |words| Text::new(words).with_fonts(SMALL_BOLD);
    assert_eq!(
        shapes(small("**Milk and egg**").with_markup(), 200, 30),
        shapes(bold("Milk and egg"), 200, 30)
    );
    let red = bold("Nuts").with_role(Role::Accent);
    assert_eq!(
        shapes(small("__Nuts__").with_markup(), 200, 30),
        shapes(red, 200, 30)
    );
    // The span goes on over a line's end, and stops inside a word.
    let wrapped = shapes(small("**Whole milk**\nVoll**milch**").with_markup(), 45, 90);
    assert_eq!(wrapped[..2], shapes(bold("Whole\nmilk"), 200, 60));
    let width = |paragraph: Paragraph<'_>| lines(&draw(paragraph, 200, 30).0)[0].1;
    let mixed = width(small("Voll**milch**").with_markup());
    assert!(
        width(small("Vollmilch")) < mixed && mixed < width(small("**Vollmilch**").with_markup())
    );
    for literal in [
        "sugar**, cocoa**",
        "a ** b ** c",
        "**fair trade",
        "snake__case",
    ] {
        assert_eq!(
            shapes(small(literal).with_markup(), 200, 30),
            shapes(small(literal), 200, 30),
            "{literal}"
        );
    }
    assert_eq!(
        shapes(small("a**b**c"), 200, 30),
        shapes(text("a**b**c"), 200, 30)
    );
}

#[test]
fn it_shrinks_then_ends_in_an_ellipsis_and_says_so() {
    let field = Field::Description;
    let tight = small(WORDS).measure(Size::new(120, 500)).height;
    let (rows, report) = draw(Paragraph::new(WORDS), 120, tight);
    assert_eq!(rows, draw(small(WORDS), 120, tight).0);
    assert_eq!(report.notes(), []);

    let cut = small("One two\nThree four\nFive").with_field(field);
    assert_eq!(draw(cut, 100, 40).1.notes(), [Note::Shortened(field)]);
    assert_eq!(
        shapes(cut, 100, 40),
        shapes(text("One two\nThree four..."), 100, 40)
    );
    let long = small("Wheat flour, water and salt").with_field(field);
    assert_eq!(
        shapes(long, 85, 20),
        shapes(text("Wheat flour,..."), 100, 40)
    );
    for (width, height) in [(100, 10), (8, 100), (0, 0)] {
        let mut sheet = Sheet::new(width, height);
        assert_eq!(
            cut.draw_on(&mut sheet).unwrap().notes(),
            [Note::Dropped(field)]
        );
    }
    let foreign = small("Milk ж").with_field(field);
    assert_eq!(
        draw(foreign, 100, 40).1.notes(),
        [Note::MissingGlyph(field, 'ж')]
    );
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() })]

    /// Each `o` is a ring of the same ink, so they can be counted.
    #[test]
    fn no_letter_is_lost_without_a_note(
        text in "(o{1,9}|[ \n\r\t\u{a0}\u{200b}]){0,60}",
        width in 0_u32..150,
        height in 0_u32..200,
        is_justified: bool,
    ) {
        let ink = |sheet: &Sheet| sheet.cells.iter().filter(|&&cell| cell == '#').count();
        let mut one = Sheet::new(60, 20);
        small("o").draw_on(&mut one).unwrap();
        let paragraph = if is_justified { small(&text).justified() } else { small(&text) };
        let mut sheet = Sheet::new(width, height);
        let report = paragraph.draw_on(&mut sheet).unwrap();
        if report.notes().is_empty() {
            prop_assert_eq!(ink(&sheet), text.matches('o').count() * ink(&one));
        }
    }

    #[test]
    fn any_text_gives_the_same_picture_and_report_in_bands(
        text in "([a-zÄW]{1,12}|\\*\\*|__|[ \n\u{ad}\u{301}]|\\PC){0,80}",
        width in 1_u32..150,
        height in 1_u32..90,
    ) {
        let paragraph = Paragraph::new(&text).with_markup().justified().with_spacing(3);
        let mut whole = Sheet::new(width, height);
        let report = paragraph.draw_on(&mut whole).unwrap();
        for corner in [Point::new(0, 0), Point::new(23, 0), Point::new(0, 17), Point::new(46, 34)] {
            let mut banded = Sheet::new(width, height);
            let band = Rectangle::new(corner, Size::new(23, 17)).intersection(&banded.shown);
            let label = Label::new(&paragraph, Palette::default()).with_band(band);
            prop_assert_eq!(&label.render(&mut banded).unwrap(), &report);
            for at in band.points() {
                let index = (at.y * width as i32 + at.x) as usize;
                prop_assert_eq!(banded.cells[index], whole.cells[index]);
            }
        }
    }
}
