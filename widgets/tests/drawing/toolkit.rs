//! Children of every kind, the wrappers that size and move them, and what gives way.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::primitives::PrimitiveStyle;

use super::*;

const SPECK: Block = Block(1, 1, Role::Ink);

fn notes(widget: impl Widget, width: u32, height: u32) -> Vec<Note> {
    draw(widget, width, height).1.notes().to_vec()
}

#[test]
fn slices_and_iterators_have_any_length() {
    let expected = "#.".repeat(40);
    assert_draws(Row::new(&[SPECK; 40][..]).with_gap(1), &[&expected]);
    let specks = std::iter::repeat_n(SPECK, 40);
    assert_draws(Row::new(Each::new(specks)).with_gap(1), &[&expected]);
}

#[test]
fn a_string_is_drawn_as_a_text() {
    assert_eq!(
        draw(Row::new(("Rye", Spacer)), 40, 20).0,
        draw(Row::new((Text::new("Rye"), Spacer)), 40, 20).0
    );
}

#[test]
fn formatted_text_is_drawn_as_the_same_text() {
    let formatted = Formatted::new(format_args!("{} left", 12));
    assert_eq!(
        draw(formatted, 60, 20).0,
        draw(Text::new("12 left"), 60, 20).0
    );
}

#[test]
fn primitives_and_images_are_children_and_on_is_ink() {
    let square = Rectangle::new(Point::new(7, 7), Size::new(2, 2));
    let square = square.into_styled(PrimitiveStyle::with_fill(Role::Accent));
    let slash = ImageRaw::<BinaryColor>::new(&[0b0100_0000, 0b1000_0000], 2);
    let row = Row::new((square, Image::new(&slash, Point::zero()), Spacer));
    assert_draws(row, &["rr.#.", "rr#.."]);
}

#[test]
fn either_and_a_sketch_draw_what_they_hold() {
    let choose = |is_first| match is_first {
        true => Either::First(INK),
        false => Either::Second(Sketch::new(|canvas| RED.draw(canvas)).with_size(Size::new(3, 1))),
    };
    assert_draws(Row::new((choose(true), choose(false), Spacer)), &["##rrr."]);
}

#[test]
fn the_first_arrangement_that_fits_is_drawn() {
    let choices = || FirstFit::new((Row::new((INK, RED)), Column::new((INK, RED))));
    assert_draws(choices(), &["##r", "##r"]);
    assert_draws(choices(), &["##", "rr"]);
}

#[test]
fn a_grid_aligns_its_columns() {
    let grid = Grid::<_, 2>::new((INK, RED, SPECK, RED)).with_gaps(1, 0);
    assert_draws(grid, &["##.r", "##.r"]);
}

#[test]
fn sizes_and_spaces_are_as_asked() {
    assert_draws(Row::new((SPECK, RED, SPECK)).space_between(), &["#..r..#"]);
    assert_draws(Row::new((RED.percent(25), Spacer)), &["rr......"]);
    assert_draws(Row::new((RED.min_size(3, 0), Spacer)), &["rrr.."]);
    assert_draws(
        Row::new((RED.weighted(1).at_most(2), INK.weighted(1))),
        &["rr######"],
    );
    assert_draws(
        Row::new((RED.with_aspect(2, 1), Spacer)),
        &["rrrr..", "rrrr.."],
    );
    assert_draws(Row::new((RED.fixed(2).shifted(1, 0), Spacer)), &[".r.."]);
}

#[test]
fn texts_of_two_sizes_share_a_baseline() {
    let row = Row::new((Text::new("H").with_fonts(fonts::TITLE).fixed(30), "H")).on_baseline();
    let (rows, _) = draw(row, 60, 50);
    let lowest = |columns: std::ops::Range<usize>| {
        rows.iter()
            .rposition(|row| row[columns.clone()].contains('#'))
    };
    assert_eq!(lowest(0..30).unwrap(), lowest(30..60).unwrap());
}

#[test]
fn a_widget_turns_by_quarters_and_a_row_mirrors() {
    let row = || Row::new((INK, RED));
    assert_draws(row().turned(Turn::Right), &["#", "#", "r"]);
    assert_draws(row().turned(Turn::Left), &["r", "#", "#"]);
    assert_draws(row().mirrored(true), &["r##"]);
}

#[test]
fn a_long_text_does_not_push_out_a_short_one() {
    let long = Text::new("A name that is much longer than its row").with_max_lines(1);
    let row = Row::new((
        long.with_field(Field::Name),
        Text::new("A12").with_field(Field::Sku),
    ));
    assert_eq!(notes(row, 110, 16), [Note::Shortened(Field::Name)]);
}

#[test]
fn the_lower_priority_gives_way_wherever_it_stands() {
    let line = |field| {
        Text::new("Alpine")
            .with_fonts(&fonts::BODY[..1])
            .with_field(field)
    };
    let height = line(Field::Name).measure(Size::new(80, 80)).height;
    let low = line(Field::Details).with_priority(Priority::Low);
    let dropped = [Note::Dropped(Field::Details)];
    assert_eq!(
        notes(Column::new((low, line(Field::Name))), 80, height),
        dropped
    );
    assert_eq!(
        notes(Column::new((line(Field::Name), low)), 80, height),
        dropped
    );
}

#[test]
fn a_widget_that_gets_too_little_room_is_noted() {
    let column = |px| Column::new((Block(5, 5, Role::Ink).fixed(px), Spacer));
    assert_eq!(notes(column(4), 9, 9), [Note::CutOff]);
    assert_eq!(notes(column(5), 9, 9), []);
}

#[test]
fn a_narrow_barcode_is_noted_before_or_after_a_wide_one() {
    let bars = |module_px| {
        let code = Barcode::owned(Code::gtin("20012342")).unwrap();
        code.with_module_px(module_px).with_bar_px(20).fixed(50)
    };
    for modules_px in [[2, 3], [3, 2]] {
        let (_, mut report) = draw(Column::new(modules_px.map(bars)), 260, 100);
        report.set_pitch_um(100);
        assert!(matches!(
            report.notes(),
            [Note::NarrowModules { module_um: 200, .. }]
        ));
    }
}

#[test]
fn stars_fill_with_the_rating() {
    let red = |rating| {
        let (rows, _) = draw(Stars::new(rating).with_role(Role::Accent), 90, 16);
        rows.concat().matches('r').count()
    };
    let counts = ["1", "2", "2,5", "3", "5"].map(red);
    assert!(counts.is_sorted_by(|a, b| a < b), "{counts:?}");
}

#[test]
fn a_list_notes_the_items_that_it_has_no_room_for() {
    let list = Bullets::new("One\nTwo\nThree").with_field(Field::Description);
    assert_eq!(notes(list, 80, 80), []);
    assert_eq!(notes(list, 80, 16), [Note::Dropped(Field::Description)]);
}

#[test]
fn a_struck_price_is_whole_or_an_error() {
    let was = StruckPrice::new(Money::new(699, Currency::EUR));
    assert!(draw(was, 80, 30).1.area(Field::RegularPrice).is_some());
    assert_eq!(
        failure(was, 12, 30),
        Some(Error::DoesNotFit(Field::RegularPrice))
    );
}

#[test]
fn the_info_template_notes_that_it_lacks_a_description() {
    let tea = Product::new("Tea", Money::new(249, Currency::EUR));
    let tag = PriceTag::new(&tea).with_template(Template::Info);
    assert_eq!(notes(tag, 296, 152), [Note::Lacking(Field::Description)]);
}

#[test]
fn a_copy_of_the_templates_source_draws_the_same_from_outside_the_crate() {
    let product = Product::new("Ground coffee", Money::new(499, Currency::EUR))
        .with_deposit(Money::new(25, Currency::EUR))
        .with_code(Code::gtin("4006381333931"));
    let tag = PriceTag::new(&product);
    let copy = Design::new("copy", |canvas, tag| {
        copied_plan::draw(canvas, &tag.parts(canvas.size(), canvas.pitch_um())?)
    });
    for (width, height) in [(200, 200), (296, 152), (400, 168), (300, 400)] {
        assert_eq!(
            draw(copy.label(&tag), width, height).0,
            draw(tag, width, height).0
        );
    }
}

#[test]
fn a_brands_digits_from_a_font_file_keep_the_locale_and_a_steady_size() {
    static DIGITS: Digits = Digits::new(&[&fonts::BOLD_24, &fonts::BOLD_16, &fonts::BOLD_13]);
    let price = |cents| Price::new(Money::new(cents, Currency::EUR)).with_digits(Some(&DIGITS));
    let narrow = price(8888).measure(Size::new(200, 40)) - Size::new(1, 0);
    let height = |price: Price| price.measure(narrow).height;
    assert!(height(price(199)) > height(price(8888)));
    assert_eq!(height(price(199).steady()), height(price(8888)));

    let in_locale = |locale| draw(price(199).with_locale(locale), 90, 40).0;
    assert_ne!(in_locale(Locale::DE_DE), in_locale(Locale::NL_NL));

    let tea = Product::new("Tea", Money::new(199, Currency::EUR));
    let mut theme = *Theme::CLASSIC;
    theme.digits = Some(&DIGITS);
    let (_, report) = draw(PriceTag::new(&tea).with_theme(&theme), 296, 152);
    let own = price(199).measure(Size::new(200, 100));
    assert_eq!(report.area(Field::Price).unwrap().size, own);
}
