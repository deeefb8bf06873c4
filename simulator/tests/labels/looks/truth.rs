//! What a label must never cut off or blur, on any glass and in any theme.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use shelfink_simulator::samples;
use shelfink_widgets::*;

use super::rig::*;

fn themed_glass() -> impl Iterator<Item = (Glass, &'static Theme)> {
    both_ways_up().flat_map(|glass| Theme::ALL.iter().map(move |&theme| (glass, theme)))
}

fn with_red() -> Palette<Rgb888> {
    black_and_white().with_accent(Rgb888::RED)
}

fn picture(glass: Glass, tag: &PriceTag<'_>) -> Image<Rgb888> {
    draw_in(with_red(), glass, tag).0
}

#[test]
fn an_allergen_is_on_the_glass_or_there_is_no_label() {
    let mut outcomes = [0; 3];
    for ((glass, theme), words) in
        themed_glass().flat_map(|pair| [2, 9, 20, 40].map(|words| (pair, words)))
    {
        let text = "sugar, cocoa, ".repeat(words / 2) + "__egg__, salt, " + &"water, ".repeat(30);
        let product = samples()[1].with_description(&text);
        let tag = PriceTag::new(&product)
            .with_template(Template::Info)
            .with_theme(theme);
        let Ok(report) = try_report(glass, &tag) else {
            assert_eq!(
                try_report(glass, &tag),
                Err(Error::DoesNotFit(Field::Description).into())
            );
            assert!(
                glass.0.width * glass.0.height < 60_000 && words >= 9,
                "{words} on {glass:?}"
            );
            outcomes[0] += 1;
            continue;
        };
        // Nothing else in the description is red.
        let red = picture(glass, &tag).count(report.area(Field::Description).unwrap(), Rgb888::RED);
        assert!(red > 60, "{words} words in {} on {glass:?}", theme.name());
        let lacks_code = report.notes().contains(&Note::Dropped(Field::Barcode));
        assert_eq!(lacks_code, report.area(Field::Barcode).is_none());
        outcomes[1 + usize::from(lacks_code)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count != 0), "{outcomes:?}");
}

#[test]
fn a_paragraph_of_ones_own_keeps_its_allergens_too() {
    let text = "Flour, sugar, cocoa, cream and **hazelnuts**, with a little salt and some water";
    let paragraph = Paragraph::new(text).with_markup();
    let drawn = |paragraph: Paragraph<'_>, height| {
        paragraph.draw_on(&mut blank::<Rgb888>(Size::new(110, height)))
    };
    let description = paragraph.with_field(Field::Description);
    for height in [0, 20] {
        assert_eq!(
            drawn(description, height),
            Err(Error::DoesNotFit(Field::Description).into())
        );
    }
    assert_eq!(
        drawn(description, 55).unwrap().notes(),
        [Note::Shortened(Field::Description)]
    );
    let mistyped = text.replace("nuts**", "nuts*");
    let mistyped = Paragraph::new(&mistyped)
        .with_markup()
        .with_field(Field::Description);
    assert_eq!(
        drawn(mistyped, 20),
        Err(Error::DoesNotFit(Field::Description).into())
    );
    assert_eq!(
        drawn(paragraph, 20).unwrap().notes(),
        [Note::Shortened(Field::Other)]
    );
}

#[test]
fn the_origin_outlasts_the_brand_and_leaves_no_stump_of_it() {
    let brand = "Metzgerfrisch aus der Region ".repeat(20);
    for ((glass, theme), template) in
        themed_glass().flat_map(|pair| PRICED.map(|template| (pair, template)))
    {
        let beef = suiting(template).with_brand(&brand).with_origin("Polen");
        let tag = PriceTag::new(&beef)
            .with_template(template)
            .with_theme(theme);
        let context = format!("{template:?} in {} on {glass:?}", theme.name());
        let (image, report) = draw_in(with_red(), glass, &tag);
        if report.notes().contains(&Note::Dropped(Field::Details)) {
            assert!(
                glass.0.width.min(glass.0.height) <= 152 && template == Template::Info,
                "{context}"
            );
            continue;
        }
        let of = |product: Product<'_>| {
            picture(
                glass,
                &PriceTag::new(&product)
                    .with_template(template)
                    .with_theme(theme),
            )
        };
        assert!(image != of(beef.with_origin("Pelon")), "{context}");
        if report.notes().contains(&Note::Shortened(Field::Details)) {
            assert!(
                image == of(beef.with_brand(&brand.replace("Metz", "Mtez"))),
                "{context}"
            );
        }
    }
}

#[test]
fn a_long_origin_outlasts_a_large_name() {
    let origin = "Geboren, aufgezogen und geschlachtet in Deutschland";
    let mut beef = suiting(Template::Promotion).with_brand("Metzgerfrisch");
    beef.name = "Rinderhack";
    for size in [Size::new(200, 200), Size::new(296, 152)] {
        let of = |origin| picture(Glass(size, 200), &PriceTag::new(&beef.with_origin(origin)));
        let changed = origin.replace("land", "lnad");
        assert!(of(origin) != of(&changed), "{size}");
    }
}

#[test]
fn a_word_of_a_name_that_is_longer_than_the_line_gets_a_hyphen() {
    let text = |text| Text::new(text).with_fonts(fonts::SMALL);
    let width = text("Schokola-").measure(Size::new(500, 20)).width;
    let glass = Glass(Size::new(width, 40), 200);
    let drawn = |text: Text<'_>| draw_in(black_and_white(), glass, &text).0;
    let name = text("Schokoladen").with_field(Field::Name);
    assert!(drawn(name) == drawn(text("Schokola-\nden")));
    assert!(drawn(name) != drawn(text("Schokoladen")));
}

#[test]
fn an_ellipsis_follows_a_whole_word_and_a_number_keeps_its_unit() {
    let drawn = |widget: &dyn Widget, size| draw_in(black_and_white(), Glass(size, 200), widget).0;
    let text = |text| Text::new(text).with_fonts(fonts::SMALL);
    let width_of = |words| text(words).measure(Size::new(500, 20)).width;
    for width in width_of("Beef...")..width_of("Beef tenderloin...") {
        let line = Size::new(width, 16);
        assert!(
            drawn(&text("Beef tenderloin steak"), line) == drawn(&text("Beef..."), line),
            "{width}"
        );
    }
    let paragraph = |text| Paragraph::new(text).with_fonts(fonts::SMALL, fonts::SMALL);
    for (whole, broken, first) in [
        ("Whole milk 3,5 %", "Whole milk\n3,5 %", "Whole milk 3,5"),
        (
            "Eggs, large 10 Stück",
            "Eggs, large\n10 Stück",
            "Eggs, large 10",
        ),
    ] {
        let lines = Size::new(width_of(first) + 1, 40);
        assert!(
            drawn(&text(whole), lines) == drawn(&text(broken), lines),
            "{whole}"
        );
        assert!(
            drawn(&paragraph(whole), lines) == drawn(&paragraph(broken), lines),
            "{whole}"
        );
    }
    // A long word is no unit.
    let lines = Size::new(width_of("Jahrgang 2019") + 9, 40);
    assert!(
        drawn(&text("Jahrgang 2019 Burgunder"), lines)
            == drawn(&text("Jahrgang 2019\nBurgunder"), lines)
    );
}

#[test]
fn a_name_is_never_smaller_than_its_brand() {
    // With a stem and no descender, each is as high as its font's capitals.
    let tallest_stem = |image: &Image<Rgb888>, report: &Report, field| {
        let area = report.area(field)?;
        let paper = image.at(area.top_left);
        let column = |x| Vec::from_iter(area.rows().map(|y| image.at(Point::new(x, y)) != paper));
        let longest = |inked: Vec<bool>| inked.split(|ink| !ink).map(<[bool]>::len).max();
        area.columns().map(column).filter_map(longest).max()
    };
    for ((glass, theme), template) in
        themed_glass().flat_map(|pair| PRICED.map(|template| (pair, template)))
    {
        for words in [1, 5, 8, 14] {
            let name = "HELME ".repeat(words);
            let mut product = suiting(template).with_brand("HELME").with_origin("");
            product.name = &name;
            product.size = None;
            let tag = PriceTag::new(&product)
                .with_template(template)
                .with_theme(theme);
            let (image, report) = draw_in(black_and_white(), glass, &tag);
            let [name, brand] =
                [Field::Name, Field::Details].map(|field| tallest_stem(&image, &report, field));
            assert!(
                name >= brand,
                "{words} words, {template:?} in {} on {glass:?}",
                theme.name()
            );
        }
    }
}

#[test]
fn light_words_on_dark_have_no_stem_of_one_pixel() {
    let mut oil = samples()[2].with_brand("HIL").with_origin("");
    oil.size = None;
    let tag = PriceTag::new(&oil)
        .with_template(Template::Loyalty)
        .with_theme(Theme::BOLD);
    let mut on_dark = 0;
    for glass in both_ways_up() {
        let (image, report) = draw_in(black_and_white(), glass, &tag);
        let area = report.area(Field::Details).unwrap();
        if image.at(area.top_left) == Rgb888::BLACK {
            on_dark += 1;
            let y = area.top_left.y + area.size.height as i32 / 3;
            let row = Vec::from_iter(area.columns().map(|x| image.at(Point::new(x, y))));
            let mut stems = row.split(|&color| color == Rgb888::BLACK);
            assert!(stems.all(|stem| stem.len() != 1), "{glass:?}");
        }
    }
    assert!(on_dark > 10);
}

#[test]
fn a_band_never_touches_a_banner() {
    let oil = samples()[2];
    let tag = PriceTag::new(&oil)
        .with_template(Template::Loyalty)
        .with_theme(Theme::BOLD);
    for glass in landscapes().filter(|glass| glass.0.width > glass.0.height) {
        let image = draw_in(black_and_white(), glass, &tag).0;
        let top_row = &image.pixels[..glass.0.width as usize];
        let paper_px = top_row
            .iter()
            .filter(|&&color| color == Rgb888::WHITE)
            .count();
        assert!(paper_px >= 4, "{glass:?}");
    }
}

#[test]
fn sold_out_has_no_colour_and_no_fill() {
    let palette = with_red().with_highlight(Rgb888::YELLOW);
    let milk = samples()[1];
    for (glass, theme) in themed_glass() {
        let tag = PriceTag::new(&milk)
            .with_template(Template::SoldOut)
            .with_theme(theme);
        let (image, report) = draw_in(palette, glass, &tag);
        let is_plain = |color: &Rgb888| [Rgb888::WHITE, Rgb888::BLACK].contains(color);
        assert!(image.pixels.iter().all(is_plain), "{glass:?}");
        let words = report.area(Field::Banner).unwrap();
        assert!(
            image.count(words, Rgb888::WHITE) > image.count(words, Rgb888::BLACK),
            "{glass:?}"
        );
    }
}

#[test]
fn a_multibuy_has_a_legible_single_price_and_says_what_its_deposit_is_for() {
    let mut other = *Words::ENGLISH;
    other.each = "eahc";
    let cola = samples()[4]
        .with_deposit(euros(25))
        .with_sku("10422")
        .with_valid_until("3.1.");
    let tag = PriceTag::new(&cola);
    for glass in landscapes().filter(|glass| glass.0.height > 150 && glass.0.width >= 200) {
        let (image, report) = draw_in(with_red(), glass, &tag);
        let single = report.area(Field::RegularPrice).unwrap();
        assert!(single.size.height >= fonts::BOLD_20.line_px(), "{glass:?}");
        let changed = picture(glass, &tag.with_words(&other));
        let mut deposit = report.area(Field::Deposit).unwrap().points();
        assert!(
            deposit.any(|at| image.at(at) != changed.at(at)),
            "{glass:?}"
        );
    }
}

#[test]
fn a_prior_price_has_its_caption_whole_or_a_note_says_so() {
    let mut words = *Words::ENGLISH;
    words.prior_price = "lowest in 30 days";
    let [coffee, milk, ..] = samples()[..] else {
        unreachable!()
    };
    for (glass, theme) in themed_glass() {
        let of = |product| {
            report(
                glass,
                &PriceTag::new(product).with_words(&words).with_theme(theme),
            )
        };
        let offer = of(&coffee);
        let is_dropped = offer.notes().contains(&Note::Dropped(Field::Other));
        assert!(
            offer.area(Field::Other).is_some() != is_dropped
                && !offer.notes().contains(&Note::Shortened(Field::Other))
        );
        assert!(
            !is_dropped || glass.0.width.min(glass.0.height) <= 152,
            "{glass:?}"
        );
        if let Some(caption) = offer.area(Field::Other) {
            let struck = offer.area(Field::RegularPrice).unwrap();
            assert!(caption.top_left.y < struck.top_left.y, "{glass:?}");
        }
        assert_eq!(of(&milk).area(Field::Other), None);
    }
}

#[test]
fn on_narrow_glass_the_brand_gives_its_line_to_a_long_name_but_an_origin_does_not() {
    let glass = Glass(Size::new(122, 250), 194);
    let yoghurt = Product::new("Bio Fruchtjoghurt Erdbeere", euros(199))
        .with_brand("Andechser")
        .with_size(PackSize::new(500, Unit::Gram))
        .with_multibuy(2, euros(300))
        .with_code(Code::gtin("2001234000017"));
    let notes = |product| report(glass, &PriceTag::new(&product)).notes().to_vec();
    assert!(!notes(yoghurt).contains(&Note::Shortened(Field::Name)));
    assert!(!notes(yoghurt.with_origin("Bayern")).contains(&Note::Dropped(Field::Details)));
    let too_long = "Geboren in Österreich, aufgezogen in Deutschland";
    assert!(notes(yoghurt.with_origin(too_long)).contains(&Note::Dropped(Field::Details)));
}
