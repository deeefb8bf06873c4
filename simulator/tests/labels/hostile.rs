//! Products that no layout was made for.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::prelude::*;
use proptest::sample::select;
use shelfink_driver::{QuadColor, panels};
use shelfink_widgets::*;

use crate::support::{all_panels, seeded};

const FIELDS: [Field; 17] = [
    Field::Name,
    Field::Details,
    Field::Price,
    Field::UnitPrice,
    Field::RegularPrice,
    Field::RegularUnitPrice,
    Field::Discount,
    Field::Multibuy,
    Field::Deposit,
    Field::Banner,
    Field::Barcode,
    Field::Sku,
    Field::ValidUntil,
    Field::Location,
    Field::Logo,
    Field::SoldBy,
    Field::Description,
];

/// Fails on any pixel outside the label, and remembers the last colour of each inside.
struct Strict {
    label: Rectangle,
    picture: shelfink_simulator::Picture,
}

impl Dimensions for Strict {
    fn bounding_box(&self) -> Rectangle {
        self.label.offset(50)
    }
}

impl DrawTarget for Strict {
    type Color = QuadColor;
    type Error = Point;

    fn draw_iter<I: IntoIterator<Item = Pixel<QuadColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Point> {
        pixels.into_iter().try_for_each(|Pixel(at, ink)| {
            let Ok(()) = Pixel(at - self.label.top_left, ink).draw(&mut self.picture);
            if self.label.contains(at) {
                Ok(())
            } else {
                Err(at)
            }
        })
    }
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => Just(String::new()),
        4 => "[A-Za-zÄéż0-9 ]{1,24}",
        1 => "[a-zW -]{500}",
        1 => "W{30,500}",
        1 => "(\\PC|[\n\t\u{301}\u{a0}\0]){1,40}",
    ]
}

fn amount() -> impl Strategy<Value = u64> {
    prop_oneof![6 => 1_u64..20_000, 1 => select(&[0, 1, u64::MAX][..]), 1 => (any::<u64>(), 0..64).prop_map(|(value, shift)| value >> shift)]
}

fn size() -> impl Strategy<Value = Size> {
    let panel = (select(all_panels()), any::<bool>()).prop_map(|(panel, turned)| {
        let Size { width, height } = panel.spec().size();
        if turned {
            Size::new(height, width)
        } else {
            Size::new(width, height)
        }
    });
    prop_oneof![4 => panel, 1 => (0_u32..500, 0_u32..400).prop_map(Size::from), 1 => (0_u32..60, 0_u32..60).prop_map(Size::from)]
}

const CODES: [(&Symbology, &str); 6] = [
    (Symbology::EAN13, "4006381333931"),
    (Symbology::EAN8, "20012342"),
    (Symbology::ITF14, "14006381333938"),
    (Symbology::CODE128, "A long in-store code 0123456789"),
    (Symbology::QR, "https://example.com/01/04006381333931"),
    (Symbology::CODE39, "A1"),
];

/// Whether the product, or a label smaller than any panel, gives cause for this error.
fn is_justified(error: Error, tag: &PriceTag<'_>, label: Size, pitch_um: Option<u16>) -> bool {
    /// An amount of more digits than this is no longer sure of its room.
    const LONG_FROM_MINOR: u64 = 1_000_000;
    let product = tag.product();
    let (count, total) = product.multibuy().unwrap();
    let amounts = [
        Some(product.price),
        product.regular_price,
        product.deposit,
        Some(total),
    ];
    let largest = amounts
        .iter()
        .flatten()
        .map(|money| money.minor())
        .max()
        .unwrap();
    let unit_price = product.size.and_then(|size| {
        UnitPricing::new()
            .apply(Money::new(largest, total.currency()), size)
            .ok()
    });
    let digits = unit_price.map_or(0, |price| {
        price
            .format(Locale::EN_US)
            .as_str()
            .matches(char::is_numeric)
            .count()
    });
    let is_long = largest >= LONG_FROM_MINOR || digits > 6;
    let is_panel = |size: Size| {
        panels::SUPPORTED
            .iter()
            .any(|panel| panel.spec().size() == size)
    };
    let is_odd_label = !is_panel(label) && !is_panel(Size::new(label.height, label.width));
    let has_large_code = product.code.is_some_and(|code| {
        code.data().len() > 14 || pitch_um.is_some_and(|pitch_um| pitch_um == 1)
    });
    match error {
        Error::DoesNotFit(_) => {
            is_long || has_large_code || (is_odd_label && label.width.min(label.height) < 200)
        }
        Error::MissingField(Field::Location) => {
            tag.template() == Template::Bin && product.location.is_empty() && product.sku.is_empty()
        }
        Error::Money(MoneyError::ZeroQuantity) => {
            count == 0 && matches!(tag.template(), Template::Multibuy | Template::Info)
        }
        Error::Money(MoneyError::Overflow) => is_long,
        _ => false,
    }
}

proptest! {
    #![proptest_config(seeded(2500))]

    #[test]
    fn nothing_panics_overlaps_strays_or_vanishes_in_silence(
        texts in [text(), text(), text(), text(), text(), text(), text()],
        (theme, is_weighed) in (select(Theme::ALL), prop::bool::weighted(0.15)),
        (price, regular, deposit, total, count) in (amount(), amount(), prop::option::weighted(0.3, amount()), amount(), 0_u8..5),
        pack in prop::option::of((select(&[0, 1, 750, u32::MAX][..]), select(&[0, 1, 1, 6, u16::MAX][..]), select(&[Unit::Gram, Unit::Litre, Unit::Piece, Unit::FluidOunce][..]))),
        (currency, locale, language) in (select(Currency::ALL), select(Locale::ALL), select(&["en", "de", "fr", "nl", "sv", "pl"][..])),
        (template, code, size, pitch_um, has_logo) in (select(Template::ALL), prop::option::of(select(&CODES[..])), size(), prop::option::of(select(&[0, 1, 135, 217, u16::MAX][..])), any::<bool>()),
    ) {
        let money = |minor| Money::new(minor, currency);
        let logo = Text::new("LOGO").with_field(Field::Logo);
        let mut product = Product::new(&texts[0], money(price)).with_regular_price(money(regular)).with_multibuy(count, money(total));
        [product.brand, product.origin, product.sku, product.valid_until, product.location] = [1, 2, 3, 4, 5].map(|index| texts[index].as_str());
        product.description = &texts[6];
        product.sold_by = is_weighed.then_some(PackSize::new(100, Unit::Gram));
        product.deposit = deposit.map(money);
        product.size = pack.map(|(amount, count, unit)| PackSize::new(amount, unit).times(count));
        product.code = code.map(|(symbology, data)| Code::new(symbology, data));
        product.logo = has_logo.then_some(&logo);
        let tag = PriceTag::new(&product).with_template(template).with_locale(locale).with_words(Words::find(language).unwrap());
        let tag = tag.with_theme(theme).with_fonts(&fonts::ALL_ALPHABETS);

        let label = Rectangle::new(Point::new(-7, 13), size);
        let mut target = Strict { label, picture: shelfink_simulator::Picture::new(size) };
        let report = match Label::new(&tag, Palette::default()).with_area(label).with_pitch_um(pitch_um).render(&mut target) {
            Ok(report) => report,
            Err(DrawError::Label(error)) => {
                prop_assert!(is_justified(error, &tag, size, pitch_um), "{:?} on {}", error, size);
                return Ok(());
            }
            Err(DrawError::Target(at)) => panic!("a pixel at {at} is outside the label"),
        };
        let areas: Vec<_> = FIELDS.iter().filter_map(|&field| Some((field, report.area(field)?))).collect();
        for (index, (field, area)) in areas.iter().enumerate() {
            for (other, other_area) in &areas[..index] {
                prop_assert!(area.intersection(other_area).is_zero_sized(), "the {} overlaps the {}", field, other);
            }
        }
        let accounted = |field| {
            let noted = [Note::Dropped(field), Note::NotShown(field)].iter().any(|note| report.notes().contains(note));
            report.area(field).is_some() || noted || report.unlisted_notes() != 0
        };
        let has = |text: &str| text.contains(|letter: char| letter.is_ascii_alphanumeric());
        for (field, given) in [
            (Field::Name, has(product.name)),
            (Field::Details, has(product.brand) || has(product.origin) || pack.is_some()),
            (Field::Sku, has(product.sku)),
            (Field::ValidUntil, has(product.valid_until)),
            (Field::Location, has(product.location)),
            (Field::Barcode, code.is_some()),
            (Field::Logo, has_logo),
            (Field::Description, has(product.description)),
        ] {
            prop_assert!(!given || accounted(field), "the {} vanished", field);
        }
        if template != Template::Bin {
            prop_assert!(report.area(Field::Price).is_some() && report.area(Field::Deposit).is_some() == deposit.is_some());
            prop_assert!(report.area(Field::SoldBy).is_some() || !is_weighed || report.area(Field::Multibuy).is_some());
            prop_assert!(pack.is_none() || is_weighed || report.area(Field::UnitPrice).is_some() || report.notes().contains(&Note::NoUnitPrice) || report.unlisted_notes() != 0);
        }
    }

    #[test]
    fn an_everyday_product_always_gets_a_label(
        (name, brand) in ("[A-Za-zÄéż0-9 ]{1,80}", "[A-Za-z ]{0,20}"),
        (price, saving, deposit, grams) in (1_u64..100_000, 1_u64..5_000, prop::option::weighted(0.2, 1_u64..500), 20_u32..5_000),
        (currency, panel, turned) in (select(&[Currency::EUR, Currency::USD, Currency::SEK, Currency::JPY][..]), select(all_panels()), any::<bool>()),
        (template, theme, count) in (select(Template::ALL), select(Theme::ALL), 2_u8..10),
    ) {
        let mut product = Product::new(&name, Money::new(price, currency)).with_regular_price(Money::new(price + saving, currency));
        product = product.with_brand(&brand).with_size(PackSize::new(grams, Unit::Gram)).with_code(Code::gtin("4006381333931"));
        product = product.with_multibuy(count, Money::new(price * u64::from(count) - 1, currency)).with_location("B-14");
        product.deposit = deposit.map(|minor| Money::new(minor, currency));
        let mut tag = shelfink_simulator::Tag::new(panel);
        tag.set_rotation(if turned { shelfink_driver::Rotation::Landscape } else { shelfink_driver::Rotation::Portrait });
        let update = tag.show(&shelfink_simulator::Layout::price_tag("everyday", move |tag| tag.with_template(template).with_theme(theme)), &product);
        // A known limit: the smallest glass may have no room for a rounded box above five amounts.
        let is_overfull = panel.spec().id == "1in54c" && template == Template::Loyalty && deposit.is_some() && theme.name() == "market";
        let is_refused = matches!(&update, Err(shelfink_simulator::Error::Label(problem)) if problem.code == "does-not-fit");
        prop_assert!(update.is_ok() || (is_overfull && is_refused), "on {}: {:?}", panel.spec().id, update);
    }
}
