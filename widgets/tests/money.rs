//! Amounts, discounts, pack sizes and unit prices.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shelfink_widgets::{
    Currency, Locale, Money, MoneyError, PackSize, SizeError, Unit, UnitPricing,
};

fn plain(text: impl ToString) -> String {
    text.to_string().replace('\u{A0}', " ")
}

fn unit_price(pricing: UnitPricing, pence: u64, size: &str) -> Result<String, MoneyError> {
    pricing
        .apply(Money::new(pence, Currency::GBP), size.parse().unwrap())
        .map(|price| plain(price.format(Locale::EN_GB)))
}

/// The expected texts are those of CLDR, with its narrow spaces and full-width yen sign made plain.
#[test]
fn amounts_are_written_as_each_locale_does() {
    for (locale, currency, minor, expected) in [
        ("en-US", "USD", 123_456_789, "$1,234,567.89"),
        ("en-GB", "GBP", 5, "£0.05"),
        ("de-DE", "EUR", 123_450, "1.234,50 €"),
        ("de-CH", "CHF", 123_450, "CHF 1’234.50"),
        ("fr-FR", "EUR", 123_450, "1 234,50 €"),
        ("nl-NL", "EUR", 123_450, "€ 1.234,50"),
        ("sv-SE", "SEK", 123_450, "1 234,50 kr"),
        ("pl-PL", "PLN", 123_450, "1234,50 zł"),
        ("pl-PL", "PLN", 1_234_500, "12 345,00 zł"),
        ("ja-JP", "JPY", 1980, "¥1,980"),
        ("en-US", "KWD", 1250, "KWD 1.250"),
        ("en-US", "USD", 0, "$0.00"),
    ] {
        let money = Money::new(minor, Currency::find(currency).unwrap());
        assert_eq!(plain(money.format(Locale::find(locale).unwrap())), expected);
    }
    assert_eq!(
        [Currency::EUR, Currency::USD].map(|currency| plain(Money::new(149, currency))),
        ["1,49 €", "$1.49"]
    );
}

#[test]
fn the_longest_amount_is_written_whole() {
    const LOCALE: &Locale = &Locale::new("x", '😀', '😁').with_symbol_after();
    const CURRENCY: &Currency = &Currency::new("XXX", "12345678", 1, LOCALE).unwrap();
    assert_eq!(
        plain(Money::new(u64::MAX, CURRENCY)),
        "1😁844😁674😁407😁370😁955😁161😀5 12345678"
    );
}

#[test]
fn a_discount_is_never_rounded_up() {
    let percent =
        |now, was| Money::new(now, Currency::EUR).discount_percent(Money::new(was, Currency::EUR));
    assert_eq!(
        [
            (499, 699),
            (50, 100),
            (501, 1000),
            (999, 1000),
            (1, u64::MAX)
        ]
        .map(|(now, was)| percent(now, was)),
        [Some(28), Some(50), Some(49), None, Some(99)].map(Ok)
    );
    assert_eq!([percent(100, 100), percent(100, 0)], [Ok(None); 2]);
    assert_eq!(
        Money::new(1, Currency::EUR).discount_percent(Money::new(2, Currency::USD)),
        Err(MoneyError::MixedCurrencies)
    );
}

#[test]
fn unit_prices_are_rounded_once_and_half_up() {
    let usual = UnitPricing::new();
    let tenths = UnitPricing::new().with_tenths_below_minor(100);
    let per = |basis: &str| usual.with_basis(basis.parse().unwrap());
    for (pricing, pence, size, expected) in [
        (usual, 731, "100 g", "£73.10"),
        (usual, 149, "750 ml", "£1.99"),
        (usual, 149, "75 cl", "£1.99"),
        (usual, 499, "6 x 330 ml", "£2.52"),
        (usual, 101, "2 kg", "£0.51"),
        (usual, 1009, "20 m", "£0.50"),
        (usual, 300, "12 pcs", "£0.25"),
        (usual, 349, "12 fl oz", "£0.29"),
        (usual, 500, "1000 pcs", "£0.005"),
        (tenths, 1009, "20 m", "£0.505"),
        (tenths, 149, "750 ml", "£1.99"),
        (per("100 g"), 499, "0,5 kg", "£1.00"),
        (per("1 lb"), 399, "12 oz", "£5.32"),
        (per("1 kg"), 1000, "1 lb", "£22.05"),
        (per("1 l"), 1000, "128 fl oz", "£2.64"),
    ] {
        assert_eq!(
            unit_price(pricing, pence, size).as_deref(),
            Ok(expected),
            "{pence} for {size}"
        );
    }
    assert_eq!(unit_price(usual, 100, "0 g"), Err(MoneyError::ZeroQuantity));
    assert_eq!(unit_price(per("1 l"), 100, "1 kg"), Ok("£1.00".into()));
    assert_eq!(
        unit_price(usual, u64::MAX, "1 g"),
        Err(MoneyError::Overflow)
    );
}

#[test]
fn pack_sizes_are_read_and_written() {
    for (text, written) in [
        ("750ml", "750 ml"),
        ("0,75 L", "0,75 l"),
        ("6×0.33l", "6 × 0,33 l"),
        ("0,1000 kg", "100 g"),
        ("12 FL. OZ.", "12 fl oz"),
        ("10 Stück", "10 pcs"),
        ("100 g", "100 g"),
        ("330ml x 6", "6 × 330 ml"),
        ("0.05 l", "50 ml"),
    ] {
        assert_eq!(
            plain(
                text.parse::<PackSize>()
                    .unwrap()
                    .format(Locale::DE_DE, "pcs")
                    .as_str()
            ),
            written
        );
    }
    for (text, error) in [
        ("", SizeError::Number),
        ("large", SizeError::Number),
        ("750", SizeError::Unit),
        ("1.000 g", SizeError::Ambiguous),
        ("1-2 kg", SizeError::Unit),
    ] {
        assert_eq!(text.parse::<PackSize>(), Err(error), "{text}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_price_per_kilogram_is_the_nearest_cent(cents in 1000_u64..10_000_000, grams in 1_u32..20_000, count in 1_u16..25) {
        let size = PackSize::new(grams, Unit::Gram).times(count);
        let total = u64::from(grams) * u64::from(count);
        let price = UnitPricing::new().apply(Money::new(cents, Currency::USD), size).unwrap();
        prop_assert_eq!(price.format(Locale::EN_US), Money::new((2000 * cents + total) / (2 * total), Currency::USD).format(Locale::EN_US));
    }

    #[test]
    fn no_text_makes_the_size_reader_panic(text in "[0-9.,x× ]{0,24}(g|kg|fl oz|\\PC{0,3})") {
        if let Ok(size) = text.parse::<PackSize>() {
            prop_assert!(size.format(Locale::FR_FR, "pièces").as_str().ends_with(char::is_alphabetic));
        }
    }
}
