//! Layout, text and prices on a plain target.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_widgets::*;

/// Keeps a letter for each pixel of the columns that it shows, and counts the calls that draw.
struct Sheet {
    size: Size,
    shown: Rectangle,
    cells: Vec<char>,
    calls: usize,
}

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.calls += 1;
        for Pixel(at, color) in pixels {
            assert!(self.bounding_box().contains(at));
            let letters = [
                (Rgb888::WHITE, '.'),
                (Rgb888::BLACK, '#'),
                (Rgb888::RED, 'r'),
                (Rgb888::YELLOW, 'y'),
            ];
            self.cells[(at.y * self.size.width as i32 + at.x) as usize] =
                letters.iter().find(|(known, _)| *known == color).unwrap().1;
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        if area.intersection(&self.shown).is_zero_sized() {
            return Ok(());
        }
        self.draw_iter(area.points().zip(colors).map(|(at, color)| Pixel(at, color)))
    }
}

impl Sheet {
    fn new(width: u32, height: u32) -> Self {
        let size = Size::new(width, height);
        Self {
            size,
            shown: Rectangle::new(Point::zero(), size),
            cells: vec![' '; (width * height) as usize],
            calls: 0,
        }
    }

    fn rows(&self) -> Vec<String> {
        self.cells.chunks(self.size.width as usize).map(String::from_iter).collect()
    }
}

#[track_caller]
fn draw(widget: impl Widget, width: u32, height: u32) -> (Vec<String>, Report) {
    let mut sheet = Sheet::new(width, height);
    let report = widget.draw_on(&mut sheet).unwrap();
    (sheet.rows(), report)
}

#[track_caller]
fn assert_draws(widget: impl Widget, expected: &[&str]) {
    assert_eq!(draw(widget, expected[0].len() as u32, expected.len() as u32).0, expected);
}

fn failure(widget: impl Widget, width: u32, height: u32) -> Option<Error> {
    widget.draw_on(&mut Sheet::new(width, height)).err().map(|DrawError::Label(error)| error)
}

/// A user's own widget.
#[derive(Clone, Copy)]
struct Block(u32, u32, Role);

impl Widget for Block {
    fn measure(&self, _: Size) -> Size {
        Size::new(self.0, self.1)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        // Far too large on purpose: the canvas must clip it.
        canvas.fill(Rectangle::new(Point::new(-5, -5), Size::new_equal(u32::MAX)), self.2);
        Ok(())
    }
}

const INK: Block = Block(2, 1, Role::Ink);
const RED: Block = Block(1, 1, Role::Accent);
const YELLOW: Block = Block(1, 2, Role::Highlight);

#[test]
fn a_row_serves_fixed_then_content_then_weighted_children() {
    assert_draws(
        Row::new((INK, RED.weighted(2), YELLOW.fixed(3), INK.weighted(1))).with_gap(1),
        &["##.rrrrr.yyy.###"],
    );
    assert_draws(Row::new((INK, None::<Block>, Spacer, RED)).with_gap(1), &["##.....r"]);
    assert_draws(Row::new((Block(9, 1, Role::Ink), RED.weighted(1).at_least(3))), &["###rrr"]);
}

#[test]
fn columns_padding_alignment_and_rules() {
    let column = Column::new((
        INK.aligned(Align::End, Align::Start),
        Rule::new(1, Role::Accent),
        YELLOW.aligned(Align::Center, Align::End).weighted(1),
    ));
    assert_draws(
        column.padded(Insets::new(1, 1, 2, 0)),
        &["........", "....##..", ".rrrrr..", "........", "...y....", "...y...."],
    );
}

#[test]
fn frames_fills_badges_and_stacks() {
    assert_draws(
        Stack::new((
            Spacer.framed(1, Role::Ink).with_fill(Role::Highlight),
            RED.aligned(Align::Center, Align::Center),
        )),
        &["#######", "#yyyyy#", "#yyryy#", "#yyyyy#", "#######"],
    );
    assert_draws(
        Badge::new(Block(2, 6, Role::Paper), Role::Accent),
        &[
            "..rrrrrr...",
            ".rrr..rrr..",
            "rrrr..rrrr.",
            "rrrr..rrrr.",
            "rrrr..rrrr.",
            "rrrr..rrrr.",
            ".rrr..rrr..",
            "..rrrrrr...",
        ],
    );
}

#[test]
fn roles_fall_back_on_fewer_inks() {
    let mut sheet = Sheet::new(4, 1);
    Label::new(&Row::new((INK, RED, YELLOW)), Palette::new(Rgb888::WHITE, Rgb888::BLACK))
        .render(&mut sheet)
        .unwrap();
    assert_eq!(sheet.rows(), ["###."]);
}

#[test]
fn text_wraps_then_shrinks_and_only_then_is_shortened() {
    let name = Text::new("Extra virgin olive oil").with_fonts(fonts::TITLE).with_field(Field::Name);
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
            (report.area(Field::Name).map_or(0, |area| area.size.height), report.notes()),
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
    assert_eq!((rows, report.notes()), (draw(small("mmmm\nmmmm"), 45, 60).0, &[][..]));
}

#[test]
fn lines_are_aligned() {
    let left =
        |align| draw(Text::new("Tea").with_align(align), 101, 20).1.area(Field::Other).unwrap();
    let width = left(Align::Start).size.width as i32;
    assert_eq!(
        [Align::Start, Align::Center, Align::End].map(|align| left(align).top_left.x),
        [0, (101 - width) / 2, 101 - width]
    );
}

#[test]
fn a_strike_covers_no_pixel_of_the_text() {
    let text = Text::new("6,99 €").with_fonts(fonts::STRONG);
    let (struck, plain) =
        (draw(text.with_strike(Role::Accent), 60, 20).0.concat(), draw(text, 60, 20).0.concat());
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
            assert!(report.notes().is_empty() && rows.concat().contains('#'), "{letter}");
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
    assert_eq!(rows("Cre\u{300}me Z\u{307}urek A\u{30A}"), rows("Crème Żurek Å"));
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
fn a_price_in_any_currency_and_box_is_whole_or_an_error() {
    for &currency in Currency::ALL {
        let price = Price::new(Money::new(123_456, currency));
        for height in (0..150).step_by(7) {
            let mut sheet = Sheet::new(400, height);
            let Ok(report) = price.draw_on(&mut sheet) else {
                assert_eq!(
                    (failure(price, 400, height), height < 16),
                    (Some(Error::DoesNotFit(Field::Price)), true)
                );
                continue;
            };
            let area = report.area(Field::Price).unwrap();
            let inked = (0..)
                .zip(&sheet.cells)
                .filter(|&(_, &cell)| cell == '#')
                .map(|(index, _)| Point::new(index % 400, index / 400));
            assert!(
                inked.clone().all(|at| area.contains(at)) && report.notes().is_empty(),
                "{} at {height}",
                currency.code()
            );
            if height > 40 {
                assert!(inked.clone().all(|at| at.y != 0), "{} touches the edge", currency.code());
                assert!(
                    area.size.height + 3 >= height || area.size.width + 6 >= 400,
                    "{} does not fill its box",
                    currency.code()
                );
            }
        }
    }
    assert_eq!(
        failure(Price::new(Money::new(u64::MAX, Currency::EUR)), 100, 300),
        Some(Error::DoesNotFit(Field::Price))
    );
}

#[test]
fn every_price_size_has_the_currency_signs() {
    const CENTS: &Currency = &Currency::new("USc", "¢", 2, Locale::FR_FR).unwrap();
    for height in [16, 22, 30, 60, 140] {
        let shown = |currency| {
            draw(Price::new(Money::new(99, currency)).with_locale(Locale::FR_FR), 600, height)
        };
        let [euro, pound, cent] = [Currency::EUR, Currency::GBP, CENTS].map(shown);
        assert!(euro.0 != pound.0 && pound.0 != cent.0 && cent.0 != euro.0, "{height}");
        assert!([euro, pound, cent].iter().all(|(_, report)| report.notes().is_empty()));
    }
}

#[test]
fn a_price_cannot_be_overdrawn() {
    let (price, corner) =
        (Price::new(Money::new(149, Currency::EUR)), |align| INK.aligned(align, Align::Center));
    assert_eq!(failure(Stack::new((price, corner(Align::End))), 200, 60), Some(Error::Overdrawn));
    assert_eq!(
        failure(Stack::new((price, Text::new("SALE").with_align(Align::End))), 200, 60),
        Some(Error::Overdrawn)
    );
    assert_eq!(failure(Stack::new((price, corner(Align::Start))), 200, 60), None);
    assert_eq!(failure(Stack::new((corner(Align::End), price)), 200, 60), None);
}

#[test]
fn widgets_outside_the_band_draw_nothing_and_report_the_same() {
    let product = Product::new(
        "A name that is far too long to be shown whole on any label at all, however small its letters",
        Money::new(149, Currency::EUR),
    );
    let product = product.with_code(Code::gtin("4006381333931"));
    let [(all, whole), (few, banded)] = [264, 0].map(|width| {
        let mut sheet = Sheet::new(264, 100);
        sheet.shown.size.width = width;
        let report = PriceTag::new(&product).draw_on(&mut sheet).unwrap();
        (sheet.calls, report)
    });
    assert!(all > 300 && few == 0, "{all} {few}");
    assert_eq!(whole, banded);
}

#[test]
fn the_targets_own_error_comes_back() {
    struct Broken;
    impl OriginDimensions for Broken {
        fn size(&self) -> Size {
            Size::new(u32::MAX, u32::MAX)
        }
    }
    impl DrawTarget for Broken {
        type Color = Rgb888;
        type Error = &'static str;
        fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
            &mut self,
            _: I,
        ) -> Result<(), Self::Error> {
            Err("unplugged")
        }
    }
    let product =
        Product::new("Tea", Money::new(149, Currency::EUR)).with_code(Code::gtin("4006381333931"));
    assert_eq!(PriceTag::new(&product).draw_on(&mut Broken), Err(DrawError::Target("unplugged")));
}
