//! Random trees of widgets, with any numbers in them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shelfink_widgets::u8g2_fonts::fonts::{u8g2_font_logisoso16_tn, u8g2_font_logisoso34_tn};

use super::*;

type Tree = &'static dyn Widget;

static DIGITS: Digits = Digits::new(&[
    &Font::from_u8g2::<u8g2_font_logisoso34_tn>(),
    &Font::from_u8g2::<u8g2_font_logisoso16_tn>(),
]);

fn keep(widget: impl Widget + 'static) -> Tree {
    Box::leak(Box::new(widget))
}

fn length() -> impl Strategy<Value = u32> {
    prop_oneof![8 => 0..70_u32, 1 => Just(u32::MAX), 1 => any::<u32>()]
}

fn leaf() -> impl Strategy<Value = Tree> {
    (0..9_u8, length(), length(), "[a-c0-9 ,\n]{0,24}").prop_map(|(kind, a, b, text)| {
        let text = &*text.leak();
        let money = Money::new(a.into(), Currency::EUR);
        match kind {
            0 => keep(Block(a, b, Role::Accent)),
            1 => keep(Text::new(text)),
            2 => keep(Bullets::new(text)),
            3 => keep(Stars::new("3.5").with_side_px(a as u8)),
            4 => keep(Stars::new(text)),
            5 => keep(StruckPrice::new(money)),
            6 => keep(Price::new(money).with_digits(Some(&DIGITS))),
            7 => keep(Formatted::new(a)),
            _ => keep(Spacer),
        }
    })
}

fn wrap(kind: u8, a: u32, b: u32, children: &'static [Tree]) -> Tree {
    let first = children[0];
    match kind {
        0 => keep(Row::new(children).with_gap(a as u8)),
        1 => keep(Column::new(children).with_gap(a as u8 % 4)),
        2 => keep(Row::new(children).on_baseline().space_between()),
        3 => keep(Grid::<_, 3>::new(children).with_gaps(a as u8, b as u8)),
        4 => keep(FirstFit::new(children)),
        5 => keep(first.fixed(a)),
        6 => keep(first.weighted(a as u8).at_least(a).at_most(b)),
        7 => keep(first.percent(a as u8)),
        8 => keep(first.with_priority(Priority::Low)),
        9 => keep(first.min_size(a, b)),
        10 => keep(first.max_size(a, b)),
        11 => keep(first.with_aspect(a, b)),
        12 => keep(first.shifted(a.cast_signed(), b.cast_signed())),
        13 => keep(first.turned(if a < b { Turn::Left } else { Turn::Right })),
        14 => keep(first.mirrored(true)),
        15 => keep(first.optional(Field::Logo)),
        16 => keep(Stack::new(children)),
        _ => keep(Arrow::new(first, Role::Ink).ribbon()),
    }
}

fn tree() -> impl Strategy<Value = Tree> {
    leaf().prop_recursive(4, 24, 6, |inner| {
        (
            0..18_u8,
            length(),
            length(),
            prop::collection::vec(inner, 1..13),
        )
            .prop_map(|(kind, a, b, children)| wrap(kind, a, b, children.leak()))
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_band_has_the_pixels_and_the_report_of_the_whole(tree in tree(), width in 1..160_u32, height in 1..100_u32) {
        let band = Rectangle::new(Point::new(0, height as i32 / 3), Size::new(width, height / 3));
        let label = Label::new(tree, Palette::default());
        let [whole, banded] = [label, label.with_band(band)].map(|label| {
            let mut sheet = Sheet::new(width, height);
            let report = label.render(&mut sheet);
            let rows = &sheet.rows()[height as usize / 3..][..height as usize / 3];
            report.map(|report| (report, rows.to_vec()))
        });
        prop_assert_eq!(whole, banded);
    }
}
