//! The large price.

use super::*;

#[test]
fn a_price_in_any_currency_and_box_is_whole_or_an_error() {
    for &currency in Currency::ALL {
        let price = Price::new(Money::new(123_456, currency));
        for height in (0..150).step_by(7) {
            let mut sheet = Sheet::new(400, height);
            let Ok(report) = price.draw_on(&mut sheet) else {
                assert_eq!(
                    (failure(price, 400, height), height < 16),
                    (Some(Error::DoesNotFit(Field::Price)), true)
                );
                continue;
            };
            let area = report.area(Field::Price).unwrap();
            let inked = (0..)
                .zip(&sheet.cells)
                .filter(|&(_, &cell)| cell == '#')
                .map(|(index, _)| Point::new(index % 400, index / 400));
            assert!(
                inked.clone().all(|at| area.contains(at)) && report.notes().is_empty(),
                "{} at {height}",
                currency.code()
            );
            if height > 40 {
                assert!(
                    inked.clone().all(|at| at.y != 0),
                    "{} touches the edge",
                    currency.code()
                );
                assert!(
                    area.size.height + 3 >= height || area.size.width + 6 >= 400,
                    "{} does not fill its box",
                    currency.code()
                );
            }
        }
    }
    assert_eq!(
        failure(Price::new(Money::new(u64::MAX, Currency::EUR)), 100, 300),
        Some(Error::DoesNotFit(Field::Price))
    );
}

#[test]
fn every_price_size_has_the_currency_signs() {
    const CENTS: &Currency = &Currency::new("USc", "¢", 2, Locale::FR_FR).unwrap();
    for height in [16, 22, 30, 60, 140] {
        let shown = |currency| {
            draw(
                Price::new(Money::new(99, currency)).with_locale(Locale::FR_FR),
                600,
                height,
            )
        };
        let [euro, pound, cent] = [Currency::EUR, Currency::GBP, CENTS].map(shown);
        assert!(
            euro.0 != pound.0 && pound.0 != cent.0 && cent.0 != euro.0,
            "{height}"
        );
        assert!(
            [euro, pound, cent]
                .iter()
                .all(|(_, report)| report.notes().is_empty())
        );
    }
}

#[test]
fn a_price_cannot_be_overdrawn() {
    let price = Price::new(Money::new(149, Currency::EUR));
    let corner = |align| INK.aligned(align, Align::Center);
    assert_eq!(
        failure(Stack::new((price, corner(Align::End))), 200, 60),
        Some(Error::Overdrawn(Field::Price))
    );
    assert_eq!(
        failure(
            Stack::new((price, Text::new("SALE").with_align(Align::End))),
            200,
            60
        ),
        Some(Error::Overdrawn(Field::Price))
    );
    assert_eq!(
        failure(Stack::new((price, corner(Align::Start))), 200, 60),
        None
    );
    assert_eq!(
        failure(Stack::new((corner(Align::End), price)), 200, 60),
        None
    );
}
