//! A tag draws the very label that the sender had.

use embedded_graphics::prelude::*;
use shelfink_widgets::message::{self, Abilities, Content, Refusal};
use shelfink_widgets::*;

use crate::rig::{Pixels, SIZE, coffee, label_of, show};

#[track_caller]
fn assert_arrives(tag: &PriceTag<'_>, size: Size) {
    let label = label_of(tag);
    let content = Content::read(&label, &Abilities::ALL).unwrap();
    let wanted = Pixels::of(tag, size);
    assert!(Pixels::of(&content, size) == wanted, "{tag:?}");
}

#[test]
fn a_usual_label_takes_at_most_200_bytes_in_any_language() {
    let product = coffee(499).with_sku("A-1042").with_valid_until("31.12.");
    for (language, words) in Words::ALL {
        let tag = PriceTag::new(&product).with_words(words);
        let bytes = show(u32::MAX, &label_of(&tag)).len();
        assert!(bytes <= 200, "{language}: {bytes} bytes");
    }
}

#[test]
fn every_currency_arrives_with_its_habits() {
    for currency in Currency::ALL {
        for minor in [45, 2900, 12_345_678] {
            let product = Product::new("Tea", Money::new(minor, currency))
                .with_size(PackSize::new(80, Unit::Gram));
            assert_arrives(&PriceTag::new(&product), Size::new(200, 96));
        }
    }
}

#[test]
fn every_locale_arrives_in_every_notation() {
    let own_symbols = [Currency::BGN, Currency::THB, Currency::GBP];
    let notations = [Notation::Usual, Notation::Full, Notation::Short];
    for locale in Locale::ALL {
        for (currency, notation) in own_symbols.into_iter().zip(notations) {
            let locale = locale.with_notation(notation);
            let product = Product::new("Tea", Money::new(12_345_600, currency))
                .with_regular_price(Money::new(99_900_050, currency));
            assert_arrives(&PriceTag::new(&product).with_locale(&locale), SIZE);
        }
    }
}

#[test]
fn every_template_arrives_with_all_its_fields_and_words() {
    let euros = |cents| Money::new(cents, Currency::EUR);
    let plain = coffee(499);
    let full = plain
        .with_multibuy(3, euros(1200))
        .with_deposit(euros(25))
        .with_origin("Peru")
        .with_description("Arabica beans, roasted slowly.")
        .with_sku("A-1042")
        .with_valid_until("31.12.")
        .with_location("B-07");
    let sizes = [
        "750 ml",
        "6 x 0.33 l",
        "12 pcs",
        "1 pcs",
        "2 lb",
        "3 m²",
        "1 qt",
    ];
    let sized = sizes.map(|size| full.with_size(size.parse().unwrap()));
    let weighed = [Unit::Kilogram, Unit::Litre, Unit::Piece].map(|unit| {
        let product = Product::new("Olives", euros(1290)).with_regular_price(euros(1490));
        product.with_sold_by(PackSize::new(1, unit))
    });
    let washes = sized[2].with_piece_words("wash", "washes");
    let pricing = UnitPricing::new()
        .with_basis(PackSize::new(100, Unit::Gram))
        .with_tenths_below_minor(100);
    for product in [plain, full, washes].iter().chain(&sized).chain(&weighed) {
        for &template in Template::ALL {
            let tag = PriceTag::new(product).with_template(template);
            assert_arrives(&tag.with_words(Words::FRENCH), Size::new(400, 300));
            assert_arrives(
                &tag.with_words(Words::GERMAN).with_unit_pricing(pricing),
                SIZE,
            );
        }
    }
}

#[test]
fn what_a_message_cannot_carry_is_an_error() {
    let write = |product: &Product<'_>, buffer: &mut [u8]| {
        message::write_product(&PriceTag::new(product), false, buffer).err()
    };
    let dollars = coffee(499).with_deposit(Money::new(25, Currency::USD));
    assert_eq!(write(&dollars, &mut [0; 200]), Some(Refusal::Undrawable));
    let with_logo = coffee(499).with_logo(&Spacer);
    assert_eq!(write(&with_logo, &mut [0; 200]), Some(Refusal::Unsupported));
    let needed = label_of(&PriceTag::new(&coffee(499))).len();
    for length in 0..needed {
        let refusal = write(&coffee(499), &mut vec![0; length]);
        assert_eq!(refusal, Some(Refusal::TooLarge));
    }
}

#[test]
fn every_theme_and_font_set_arrives() {
    let feta = Product::new("Φέτα, брынза, phở", Money::new(349, Currency::EUR));
    for theme in Theme::ALL {
        for set in FontSet::ALL {
            let tag = PriceTag::new(&feta).with_theme(theme).with_fonts(set);
            assert_arrives(&tag, SIZE);
        }
    }
}

#[test]
fn a_theme_or_fonts_of_ones_own_arrive_only_by_a_name_that_the_tag_knows() {
    const CHANGED: Theme = {
        let mut theme = *Theme::CLASSIC;
        theme.margin_px = 12;
        theme
    };
    const OURS: Theme = CHANGED.named("ours");
    static UNNAMED: FontSet = FontSet::new(fonts::BODY, fonts::BODY, fonts::BODY, fonts::BODY);
    let product = coffee(499);
    let tag = PriceTag::new(&product);
    for nameless in [tag.with_theme(&CHANGED), tag.with_fonts(&UNNAMED)] {
        let refusal = message::write_product(&nameless, false, &mut [0; 200]).err();
        assert_eq!(refusal, Some(Refusal::Unsupported));
    }
    for named in [tag.with_theme(&OURS), tag.with_fonts(&fonts::GREEK)] {
        let label = label_of(&named);
        let refusal = Content::read(&label, &Abilities::LATIN).err();
        assert_eq!(refusal, Some(Refusal::Unsupported));
        let content = Content::read(&label, &Abilities::ALL.with_themes(&[&OURS])).unwrap();
        assert_eq!(Pixels::of(&content, SIZE), Pixels::of(&named, SIZE));
    }
}

#[test]
fn a_caption_travels_only_where_it_is_set_and_shown() {
    let mut words = *Words::ENGLISH;
    words.prior_price = "lowest in 30 days";
    let offer = coffee(499);
    let mut everyday = offer;
    everyday.regular_price = None;
    let added_bytes = |product| {
        let tag = PriceTag::new(product);
        label_of(&tag.with_words(&words)).len() - label_of(&tag).len()
    };
    assert_eq!(added_bytes(&offer), 2 + words.prior_price.len());
    assert_eq!(added_bytes(&everyday), 0);
    assert_arrives(&PriceTag::new(&offer).with_words(&words), SIZE);
}

#[test]
fn a_british_unit_price_arrives_metric() {
    let cheese = Product::new("Cheddar", Money::new(300, Currency::GBP));
    let cheese = cheese.with_size(PackSize::new(8, Unit::Ounce));
    let tag = PriceTag::new(&cheese);
    let per_kg = UnitPricing::new().with_basis(PackSize::new(1, Unit::Kilogram));
    assert!(Pixels::of(&tag, SIZE) == Pixels::of(&tag.with_unit_pricing(per_kg), SIZE));
    assert_arrives(&tag, SIZE);
}
