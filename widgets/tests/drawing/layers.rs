//! Nothing that matters is hidden by a colour or a layer, and padding hides no fixed size.

use super::*;

fn euros(cents: u64) -> Price {
    Price::new(Money::new(cents, Currency::EUR))
}

fn corner() -> impl Widget + Copy {
    Text::new("new").aligned(Align::Start, Align::Start)
}

#[test]
fn a_price_in_its_backgrounds_colour_is_drawn_in_the_opposite_one_on_any_layer() {
    let black = Spacer.filled(Role::Ink);
    let white = euros(199).with_role(Role::Paper).padded(30);
    let expected = draw(white.filled(Role::Ink), 264, 176).0;
    assert!(expected.concat().contains('.'));
    let price = euros(199).padded(30);
    assert_eq!(draw(price.filled(Role::Ink), 264, 176).0, expected);
    assert_eq!(draw(Stack::new((black, price)), 264, 176).0, expected);
    assert_eq!(
        draw(Stack::new((Spacer, black, Spacer, price)), 264, 176).0,
        expected
    );
    assert_eq!(
        draw(
            Stack::new((Spacer, Spacer, price)).filled(Role::Ink),
            264,
            176
        )
        .0,
        expected
    );
    assert_eq!(
        draw(Stack::new((black, Stack::new((Spacer, price)))), 264, 176).0,
        expected
    );
    let with_corner = draw(Stack::new((black, corner(), price)), 264, 176).0;
    assert_eq!(with_corner[30..], expected[30..]);
    assert!(
        with_corner[..30].concat().contains('.'),
        "the corner's text shows too"
    );
}

#[test]
fn text_across_both_colours_is_refused_if_it_is_an_amount_and_else_noted() {
    let halves = Column::new((Spacer.filled(Role::Ink), Spacer));
    assert_eq!(
        failure(Stack::new((halves, euros(199))), 200, 80),
        Some(Error::Illegible(Field::Price))
    );
    let name = Text::new("Tea")
        .with_field(Field::Name)
        .aligned(Align::Start, Align::Center);
    assert_eq!(
        draw(Stack::new((halves, name)), 200, 80).1.notes(),
        [Note::Covered(Field::Name)]
    );
    // A colour that neither half has, or a fill of its own, is fine.
    assert_eq!(
        failure(
            Stack::new((halves, euros(199).with_role(Role::Accent))),
            200,
            80
        ),
        None
    );
    let badge = Badge::new(euros(199).with_role(Role::Paper), Role::Accent);
    assert_eq!(failure(Stack::new((halves, badge)), 200, 80), None);
    assert_eq!(
        failure(
            Stack::new((Spacer.framed(1, Role::Ink), euros(199))),
            200,
            80
        ),
        None
    );
}

#[test]
fn text_that_a_widget_places_on_its_own_box_keeps_its_colour() {
    struct ByHand;
    impl Widget for ByHand {
        fn measure(&self, available: Size) -> Size {
            available
        }
        fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
            canvas.place(&Spacer.filled(Role::Ink), canvas.bounds())?;
            canvas.place(&Text::new("Tea").with_role(Role::Paper), canvas.bounds())
        }
    }
    let boxed = Text::new("Tea").with_role(Role::Paper).filled(Role::Ink);
    assert_eq!(draw(ByHand, 40, 20).0, draw(boxed, 40, 20).0);
}

#[test]
fn padding_and_frames_add_to_a_fixed_size() {
    let rule = Rule::new(1, Role::Ink);
    assert_draws(
        Column::new((rule.padded(1), RED.weighted(1))),
        &[".....", ".###.", ".....", "rrrrr"],
    );
    let bar = INK.fixed(2);
    let rest = RED.weighted(1);
    let padded = bar.padded(Insets::new(1, 0, 2, 0));
    assert_draws(Row::new((padded, rest)), &[".##..rr"]);
    assert_draws(Row::new((Some(&padded), rest)), &[".##..rr"]);
    assert_draws(
        Row::new((
            bar.framed(1, Role::Highlight)
                .padded(Insets::new(1, 0, 0, 0)),
            rest,
        )),
        &[".yyyyr", ".y##yr", ".yyyyr"],
    );
    let at_least = INK.weighted(1).at_least(2).padded(Insets::symmetric(1, 0));
    assert_draws(Row::new((Block(9, 1, Role::Accent), at_least)), &["rr.##."]);
    // A size that is fixed last is exact, and nothing gets no padding.
    assert_draws(Row::new((padded.fixed(4), rest)), &[".#..rrr"]);
    assert_draws(Row::new((None::<Block>.padded(3), rest)), &["rrr"]);
}

#[test]
fn the_band_is_taken_as_given_and_is_otherwise_the_whole_label() {
    /// Inks each pixel that it is told is in the band.
    struct Visible;
    impl Widget for Visible {
        fn measure(&self, available: Size) -> Size {
            available
        }
        fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
            for point in canvas.bounds().points() {
                if canvas.is_visible(Rectangle::new(point, Size::new_equal(1))) {
                    canvas.plot([point], Role::Ink);
                }
            }
            Ok(())
        }
    }
    let inked = |sheet: &Sheet| -> Vec<Point> {
        let cells = sheet.bounding_box().points().zip(&sheet.cells);
        cells
            .filter(|(_, cell)| **cell == '#')
            .map(|(at, _)| at)
            .collect()
    };
    for (x, y, width, height) in [
        (0, 0, 13, 7),
        (0, 0, 1, 1),
        (12, 6, 1, 1),
        (3, 0, 4, 7),
        (0, 2, 13, 3),
        (5, 5, 0, 0),
    ] {
        let band = Rectangle::new(Point::new(x, y), Size::new(width, height));
        let mut found = Sheet::new(13, 7);
        found.shown = band;
        Visible.draw_on(&mut found).unwrap();
        let mut given = Sheet::new(13, 7);
        Label::new(&Visible, Palette::default())
            .with_band(band)
            .render(&mut given)
            .unwrap();
        assert_eq!(inked(&found), Vec::from_iter(found.bounding_box().points()));
        assert_eq!(inked(&given), Vec::from_iter(band.points()));
    }
}
