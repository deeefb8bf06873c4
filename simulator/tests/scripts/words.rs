//! The fixed words of the languages that need the system's fonts, and labels that start at the right.

use embedded_graphics::prelude::*;
use shelfink_driver::{Rotation, panels};
use shelfink_simulator::{Fonts, Layout, Picture, Tag, samples};
use shelfink_widgets::{Field, FontSet, Product, Template, Words};
use tempfile::TempDir;

use crate::system::{has_fonts, run, shelfink};

fn layout(words: &'static Words<'static>, template: Template) -> Layout {
    Layout::price_tag("any script", move |tag| {
        let tag = tag.with_words(words).with_template(template);
        tag.with_fonts(Fonts::default().choose(&tag))
    })
}

#[test]
fn they_fit_every_template_on_all_glass() {
    if !has_fonts() {
        return;
    }
    let is_beyond_a_tag = |words: &&Words<'_>| FontSet::covering(&[words.sold_out]).is_none();
    let languages = Words::ALL
        .iter()
        .filter(|(_, words)| is_beyond_a_tag(words));
    assert_eq!(languages.clone().count(), 7);
    let [coffee, _, oil, water, chocolate, ..] = samples()[..] else {
        unreachable!()
    };
    let chocolate = chocolate.with_deposit(water.deposit.unwrap());
    let cases = [
        (Template::Promotion, coffee),
        (Template::Loyalty, oil),
        (Template::Multibuy, chocolate),
        (Template::SoldOut, water),
    ];
    let ids = [
        "1in54-v2", "1in54c", "2in13bc", "2in13-v4", "2in66b", "4in2-v2",
    ];
    for (&(language, words), id) in languages.flat_map(|language| ids.map(|id| (language, id))) {
        for (template, product) in &cases {
            let mut tag = Tag::new(panels::find(id).unwrap());
            let shown = tag.show(&layout(words, *template), product);
            let context = format!("{language} {template:?} on {id}");
            let problems = shown.expect(&context).problems;
            assert!(
                problems
                    .iter()
                    .all(|problem| problem.code != "missing-glyph"),
                "{context}"
            );
        }
    }
}

#[test]
fn a_right_to_left_label_is_mirrored_and_its_code_is_not() {
    if !has_fonts() {
        return;
    }
    let milk = samples()[1];
    let mut hebrew = milk;
    hebrew.name = "חלב טרי";
    let shown = |words, product: &Product<'_>| {
        let mut tag = Tag::new(panels::EPD_2IN66B);
        tag.set_rotation(Rotation::Landscape);
        let report = tag
            .show(&layout(words, Template::Standard), product)
            .unwrap()
            .report;
        let picture = tag.picture();
        let code = report.area(Field::Barcode).unwrap();
        let bars = Vec::from_iter(code.points().map(|at| picture.pixel(at)));
        (report.area(Field::Price).unwrap().center().x < 148, bars)
    };
    let (is_left, bars) = shown(Words::ENGLISH, &milk);
    assert!(!is_left);
    for (words, product) in [
        (Words::HEBREW, &milk),
        (Words::ARABIC, &milk),
        (Words::ENGLISH, &hebrew),
    ] {
        assert_eq!(
            shown(words, product),
            (true, bars.clone()),
            "{}",
            product.name
        );
    }
    // One imported product does not move the price along a German shelf.
    assert!(!shown(Words::GERMAN, &hebrew).0);
}

#[test]
fn a_locale_brings_its_words_only_where_there_are_fonts_for_them() {
    let folder = TempDir::new().unwrap();
    let render = |flags: &str, has_system_fonts: bool| {
        let words =
            format!("render --panel 2in66b --name Tea --price 1.49 --size 80g --out a.png {flags}");
        let mut command = shelfink(folder.path(), &words, &[]);
        if !has_system_fonts {
            command.env("SHELFINK_FONT_PATH", folder.path().join("none"));
        }
        let status = run(command).status;
        (status == 0).then(|| Picture::open(folder.path().join("a.png")).unwrap())
    };
    let english = render("--locale zh-TW --language en", false);
    assert!(english.is_some() && render("--locale zh-TW", false) == english);
    assert!(render("--locale zh-TW --language zh", false).is_none());
    if has_fonts() {
        let chinese = render("--locale zh-TW", true);
        assert!(chinese != english && chinese == render("--locale zh-TW --language zh-Hant", true));
    }
}
