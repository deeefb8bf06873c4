//! Rows, columns and what wraps them, as pictures.

use super::*;

#[test]
fn a_row_serves_fixed_then_content_then_weighted_children() {
    assert_draws(
        Row::new((INK, RED.weighted(2), YELLOW.fixed(3), INK.weighted(1))).with_gap(1),
        &["##.rrrrr.yyy.###"],
    );
    assert_draws(
        Row::new((INK, None::<Block>, Spacer, RED)).with_gap(1),
        &["##.....r"],
    );
    assert_draws(
        Row::new((Block(9, 1, Role::Ink), RED.weighted(1).at_least(3))),
        &["###rrr"],
    );
    assert_draws(
        Row::new((INK.weighted(1), RED.weighted(1).at_least(3))),
        &["####rrrr"],
    );
    assert_draws(
        Row::new((INK.weighted(1), RED.weighted(1).at_least(6))),
        &["##rrrrrr"],
    );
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
        &[
            "........", "....##..", ".rrrrr..", "........", "...y....", "...y....",
        ],
    );
}

#[test]
fn frames_fills_badges_and_stacks() {
    assert_draws(
        Stack::new((
            Spacer.framed(1, Role::Ink).filled(Role::Highlight),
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
    Label::new(
        &Row::new((INK, RED, YELLOW)),
        Palette::new(Rgb888::WHITE, Rgb888::BLACK),
    )
    .render(&mut sheet)
    .unwrap();
    assert_eq!(sheet.rows(), ["###."]);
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
        let tag = PriceTag::new(&product);
        let label = Label::new(&tag, Palette::default()).with_band(sheet.shown);
        let report = label.render(&mut sheet).unwrap();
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
    assert_eq!(
        PriceTag::new(&product).draw_on(&mut Broken),
        Err(DrawError::Target("unplugged"))
    );
}

#[test]
fn a_stack_hides_nothing_in_silence() {
    let symbol = Code::gtin("20012342").encode().unwrap();
    let name = Text::new("Tea").with_field(Field::Name);
    assert_eq!(
        failure(Stack::new((Barcode::new(&symbol), RED)), 200, 40),
        Some(Error::Overdrawn(Field::Barcode))
    );
    assert_eq!(
        draw(Stack::new((name, RED)), 50, 20).1.notes(),
        [Note::Covered(Field::Name)]
    );
    assert_eq!(draw(Stack::new((RED, name)), 50, 20).1.notes(), []);
    assert_draws(
        Stack::new([Rule::new(1, Role::Ink)]),
        &["....", "####", "...."],
    );
}

#[test]
fn a_price_and_a_barcode_share_a_column_or_a_row_without_any_sizing() {
    let symbol = Code::gtin("20012342").encode().unwrap();
    let price = Price::new(Money::new(149, Currency::EUR));
    let name = Text::new("A name that is long enough to take all of any row that it is in")
        .with_field(Field::Name);
    let (_, report) = draw(Column::new((price, name, Barcode::new(&symbol))), 296, 152);
    assert!(report.notes().is_empty() && report.area(Field::Price).unwrap().size.height > 60);
    assert!(
        draw(Row::new((name, price)), 200, 60)
            .1
            .area(Field::Price)
            .is_some()
    );
}

#[test]
fn text_and_prices_still_show_where_two_roles_share_a_colour() {
    fn two_inks(widget: impl Widget) -> Vec<String> {
        let mut sheet = Sheet::new(120, 60);
        Label::new(&widget, Palette::new(Rgb888::WHITE, Rgb888::BLACK))
            .render(&mut sheet)
            .unwrap();
        sheet.rows()
    }
    let price = Price::new(Money::new(149, Currency::EUR));
    let text = Text::new("Tea");
    assert_eq!(
        two_inks(price.with_role(Role::Accent).filled(Role::Ink)),
        two_inks(price.with_role(Role::Paper).filled(Role::Ink))
    );
    assert_eq!(
        two_inks(text.filled(Role::Accent)),
        two_inks(text.with_role(Role::Paper).filled(Role::Ink))
    );
    assert_eq!(two_inks(price.with_role(Role::Highlight)), two_inks(price));
}

#[test]
fn a_widget_can_draw_primitives() {
    use embedded_graphics::primitives::{Line, PrimitiveStyle};
    struct Slash;
    impl Widget for Slash {
        fn measure(&self, available: Size) -> Size {
            available
        }
        fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
            let line = Line::new(Point::zero(), Point::new(9, 9));
            let Ok(()) = line
                .into_styled(PrimitiveStyle::with_stroke(Role::Accent, 1))
                .draw(canvas);
            Ok(())
        }
    }
    assert_draws(Slash.padded(Insets::new(1, 0, 0, 0)), &[".r..", "..r."]);
}
