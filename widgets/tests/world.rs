//! Every currency, locale and language, against sources other than our own tables.

use shelfink_widgets::{Currency, Locale, Money, Notation, PackSize, Unit, UnitPricing, Words};

fn plain(text: impl ToString) -> String {
    text.to_string().replace('\u{A0}', " ")
}

fn money(minor: u64, code: &str) -> Money {
    Money::new(minor, Currency::find(code).unwrap())
}

#[test]
fn the_minor_units_are_those_of_another_copy_of_iso_4217() {
    let mut compared = 0;
    for theirs in (0..1000).filter_map(iso_currency::Currency::from_numeric) {
        let is_for_goods = !theirs.is_special() && !theirs.is_fund();
        if !is_for_goods || theirs.is_superseded().is_some() {
            continue;
        }
        let ours = Currency::find(theirs.code());
        let decimals = ours.map(|ours| u16::from(ours.decimals()));
        assert_eq!(decimals, theirs.exponent(), "{}", theirs.code());
        compared += 1;
    }
    assert!(compared > 150, "{compared}");
}

#[test]
fn every_locale_writes_amounts_as_icu_does() {
    let lines = include_str!("data/intl.tsv").lines();
    let mut compared = 0;
    let mut differences = Vec::new();
    for line in lines.filter(|line| !line.starts_with('#')) {
        let (tag, expected) = line.split_once('\t').unwrap();
        let locale = Locale::find(tag).unwrap();
        let written =
            [123_450, 1_234_567_890].map(|minor| plain(money(minor, "EUR").format(locale)));
        if written.join("\t") != expected {
            differences.push(tag);
        }
        compared += 1;
    }
    // We always put a space before a symbol that follows (bn, km, rn), never write a code for the
    // euro sign (de-CH), and have no `$` as a decimal mark (pt-CV). Our CLDR release groups fr-CH
    // with apostrophes.
    assert_eq!(
        differences,
        ["bn-BD", "de-CH", "fr-CH", "km-KH", "pt-CV", "rn-BI"]
    );
    assert!(compared > 180, "{compared}");
}

#[test]
fn prices_are_shortened_as_shops_do_and_never_lose_a_fraction() {
    for (minor, code, usual, full) in [
        (249_900, "HUF", "2499 Ft", "2499,00 Ft"),
        (249_950, "HUF", "2499,50 Ft", "2499,50 Ft"),
        (800_000, "IDR", "Rp8.000", "Rp8.000,00"),
        (2900, "SEK", "29:-", "29,00 kr"),
        (2990, "SEK", "29,90 kr", "29,90 kr"),
        (2900, "NOK", "29,- kr", "29,00 kr"),
        (45, "GBP", "45p", "£0.45"),
        (100, "GBP", "£1.00", "£1.00"),
        (99, "USD", "99¢", "$0.99"),
        (99, "EUR", "0,99 €", "0,99 €"),
        (500, "EUR", "5,00 €", "5,00 €"),
        (1_234_567_800, "INR", "₹1,23,45,678.00", "₹1,23,45,678.00"),
    ] {
        let price = money(minor, code);
        let locale = price.currency().locale();
        assert_eq!(plain(price.format_price(locale)), usual);
        let locale = locale.with_notation(Notation::Full);
        assert_eq!(plain(price.format_price(&locale)), full);
    }
    let short = Locale::DE_DE.with_notation(Notation::Short);
    assert_eq!(plain(money(500, "EUR").format_price(&short)), "5 €");
    assert_eq!(plain(money(505, "EUR").format_price(&short)), "5,05 €");
}

#[test]
fn no_notation_changes_the_digits_that_matter() {
    for &currency in Currency::ALL {
        for notation in [Notation::Usual, Notation::Full, Notation::Short] {
            let locale = currency.locale().with_notation(notation);
            let written = Money::new(123_001, currency).format_price(&locale);
            let digits: String = written.as_str().matches(char::is_numeric).collect();
            assert_eq!(digits, "123001", "{}", currency.code());
        }
    }
}

/// The factors are the legal definitions: a US gallon is 3.785411784 l, a British pint 0.56826125 l.
#[test]
fn every_unit_converts_by_its_definition() {
    let litre = UnitPricing::new().with_basis(PackSize::new(1, Unit::Litre));
    for (size, per_litre) in [
        (PackSize::new(1, Unit::Gallon), 26_417),
        (PackSize::new(1, Unit::Quart), 105_669),
        (PackSize::new(1, Unit::Pint), 211_338),
        (PackSize::new(1, Unit::ImperialPint), 175_975),
        (PackSize::new(2, Unit::Decilitre), 500_000),
    ] {
        let price = litre.apply(money(100_000, "EUR"), size).unwrap();
        assert_eq!(price.tenths_of_minor(), per_litre * 10, "{size:?}");
    }
    let per = |size: &str| {
        let price = UnitPricing::new().apply(money(425, "EUR"), size.parse().unwrap());
        price.map(|price| (price.tenths_of_minor() / 10, price.basis().unit()))
    };
    assert_eq!(per("500 mg"), Ok((850_000, Unit::Kilogram)));
    assert_eq!(per("2,5 m²"), Ok((170, Unit::SquareMetre)));
}

#[test]
fn each_language_of_the_eu_and_its_neighbours_has_words_and_a_locale() {
    let languages =
        "bg cs da de el en es et fi fr ga hr hu it lt lv mt nl pl pt ro sk sl sv nb uk tr ru";
    for language in languages.split(' ') {
        let prefix = format!("{language}-");
        let locale = Locale::ALL
            .iter()
            .find(|locale| locale.tag().starts_with(&prefix));
        let words = Words::find(locale.unwrap().tag()).unwrap();
        assert_eq!(words == Words::ENGLISH, language == "en");
    }
    assert_eq!(Words::find("no"), Some(Words::NORWEGIAN));
}
