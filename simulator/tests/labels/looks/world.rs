//! Every currency, language, font set and theme.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use shelfink_simulator::samples;
use shelfink_widgets::*;

use super::rig::*;

#[test]
fn an_amount_is_never_parted_from_its_unit() {
    let product = Product::new("Tea", euros(149)).with_size(PackSize::new(40, Unit::Gram));
    let pricing = UnitPricing::new().with_basis(PackSize::new(100, Unit::Gram));
    let tag = PriceTag::new(&product).with_unit_pricing(pricing);
    let parts = tag.parts(Size::new(264, 176), None).unwrap();
    let words = Text::new("per 100 g").with_fonts(fonts::SMALL);
    let words_px = words.measure(Size::new(200, 200)).width;
    for width in 1..120 {
        let mut image = blank::<Rgb888>(Size::new(width, 200));
        match parts.amounts().draw_on(&mut image) {
            Ok(report) => {
                let size = report.area(Field::UnitPrice).unwrap().size;
                assert!(
                    size.width >= words_px && report.notes().is_empty(),
                    "{width}"
                );
            }
            Err(error) => {
                assert_eq!(error, Error::DoesNotFit(Field::UnitPrice).into());
                assert!(width < words_px, "{width}");
            }
        }
    }
}

#[test]
fn every_currency_is_shown_large_with_no_problem_on_all_glass() {
    let mut faults = Vec::new();
    for &currency in Currency::ALL {
        let money = |units: u64| {
            Money::new(
                units * 10_u64.pow(currency.decimals().into()) / 10,
                currency,
            )
        };
        let product = Product::new("Rice", money(129))
            .with_size(PackSize::new(500, Unit::Gram))
            .with_code(Code::gtin("2001234000017"));
        for product in [product, product.with_regular_price(money(159))] {
            let tag = PriceTag::new(&product);
            let tag = tag.with_fonts(shelfink_simulator::tag_fonts(&tag).unwrap_or(&fonts::LATIN));
            for glass in both_ways_up() {
                let is_fine = |report: &Report| {
                    let is_large = report.area(Field::Price).unwrap().size.height >= 28;
                    is_large
                        && report
                            .notes()
                            .iter()
                            .all(|&note| note == Note::CodeReplaced)
                };
                let result = try_report(glass, &tag);
                if !result.as_ref().is_ok_and(is_fine) {
                    faults.push(format!(
                        "{} on {}: {:?}",
                        product.price,
                        glass.0,
                        result.map(|report| report.notes().to_vec())
                    ));
                }
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{} faults: {:#?}",
        faults.len(),
        &faults[..faults.len().min(30)]
    );
}

#[test]
fn every_language_fits_every_template_on_all_glass() {
    let mut faults = Vec::new();
    for &(language, words) in Words::ALL {
        for &template in Template::ALL
            .iter()
            .filter(|&&template| template != Template::Bin)
        {
            let product = suiting(template).with_deposit(euros(25));
            let tag = PriceTag::new(&product)
                .with_template(template)
                .with_fonts(&fonts::ALL_ALPHABETS);
            let tag = tag.with_words(words);
            // The test of scripts has the languages that need the system's fonts.
            if !shelfink_simulator::fonts_can_draw(tag.fonts(), &tag) {
                continue;
            }
            for glass in both_ways_up() {
                match try_report(glass, &tag) {
                    Ok(report) if !report.notes().contains(&Note::Shortened(Field::Banner)) => {}
                    other => faults.push(format!(
                        "{language} {template:?} on {}: {:?}",
                        glass.0,
                        other.err()
                    )),
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} faults: {faults:#?}", faults.len());
}

#[test]
fn every_text_of_a_label_comes_from_its_font_set() {
    use u8g2_fonts::{FontRenderer, fonts::u8g2_font_6x13_tf};
    static OTHER: &[&Font] = &[&Font::new(FontRenderer::new::<u8g2_font_6x13_tf>())];
    static SET: FontSet = FontSet::new(OTHER, OTHER, OTHER, OTHER);
    const WORDS: Words<'static> = {
        let mut words = *Words::ENGLISH;
        words.sold_out = "Gone!";
        words
    };
    let dollars = |cents| Money::new(cents, Currency::USD);
    let product = Product::new("Tea", dollars(149))
        .with_regular_price(dollars(199))
        .with_multibuy(2, dollars(250))
        .with_deposit(dollars(110))
        .with_size(PackSize::new(50, Unit::Gram))
        .with_description("Green")
        .with_location("left!")
        .with_sku("T1")
        .with_valid_until("May");
    let glass = Glass(Size::new(296, 152), 202);
    // Every glyph of this font is six pixels wide, which shows in the box of each single text.
    let single = [
        Field::Name,
        Field::Details,
        Field::Banner,
        Field::Multibuy,
        Field::Location,
        Field::Sku,
        Field::ValidUntil,
    ];
    for &template in Template::ALL {
        // The order of the two calls does not matter.
        let tag = PriceTag::new(&product)
            .with_fonts(&SET)
            .with_theme(Theme::CLASSIC)
            .with_words(&WORDS)
            .with_template(template);
        let report = report(glass, &tag);
        for (field, area) in single
            .iter()
            .filter_map(|&field| Some((field, report.area(field)?)))
        {
            assert_eq!(area.size.width % 6, 0, "{field} of {template:?}");
        }
    }
    // The Latin fonts lack these letters, so any text in them would be a note or an error.
    let lev = |minor| Money::new(minor, Currency::BGN);
    let bulgarian = Product::new("Мляко", lev(249))
        .with_regular_price(lev(299))
        .with_multibuy(2, lev(450))
        .with_deposit(lev(20));
    let bulgarian = bulgarian
        .with_size(PackSize::new(1, Unit::Litre))
        .with_description("Краве **мляко**")
        .with_location("Б-1");
    for &template in Template::ALL {
        let tag = PriceTag::new(&bulgarian)
            .with_template(template)
            .with_locale(Locale::BG_BG)
            .with_words(Words::find("bg").unwrap());
        let notes = report(glass, &tag.with_fonts(&fonts::CYRILLIC))
            .notes()
            .to_vec();
        assert!(
            notes
                .iter()
                .all(|note| !matches!(note, Note::MissingGlyph(..))),
            "{template:?}: {notes:?}"
        );
        assert!(try_report(glass, &tag).map_or(true, |report| report.notes() != notes));
    }
}

#[test]
fn themes_are_found_by_name_and_differ_on_any_inks() {
    let glass = Glass(Size::new(264, 176), 217);
    let milk = samples()[1];
    for (index, theme) in Theme::ALL.iter().enumerate() {
        assert_eq!(
            Theme::find(&theme.name().to_uppercase()).map(Theme::name),
            Some(theme.name())
        );
        let mut changed = theme.named("ours");
        assert_eq!(changed.built_in().map(Theme::name), Some(theme.name()));
        changed.margin_px += 3;
        assert!(changed.built_in().is_none());
        let picture = |theme| {
            draw_in(
                black_and_white(),
                glass,
                &PriceTag::new(&milk).with_theme(theme),
            )
            .0
        };
        for other in &Theme::ALL[..index] {
            let pairs = picture(theme).pixels.into_iter().zip(picture(other).pixels);
            assert!(pairs.filter(|(a, b)| a != b).count() > 264 * 176 / 8);
        }
    }
    assert!(Theme::find("plaid").is_none());
}
