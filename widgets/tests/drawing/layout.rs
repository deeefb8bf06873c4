use super::*;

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
