//! What a header row says about prices, currencies and units.

use shelfink_simulator::{ColumnRole, PriceList};
use shelfink_widgets::{Currency, PackSize, Unit};

use crate::support::codes;
use crate::{options, prices, read, refusal};

#[test]
fn offer_columns_are_known_by_their_usual_names() {
    for header in [
        "Price,Now",
        "Was,Now",
        "Regular price,Sales price",
        "Preis,Angebotspreis",
        "Retail,Sale",
    ] {
        let row = &read(format!("Name,{header}\nTea,3.00,2.50\n")).rows[0];
        let amounts = [row.price, row.regular_price].map(|amount| amount.unwrap().minor());
        assert_eq!(amounts, [250, 300], "{header}");
    }
}

#[test]
fn a_flag_or_a_percentage_never_passes_for_a_price() {
    for header in ["Promo %", "Promo #"] {
        assert_eq!(
            prices(&read(format!("Name,Price,{header}\nTea,30.00,20\n"))),
            [Some(3000)]
        );
    }
    for cell in ["1", "20", "Y"] {
        let text = format!("Name,Price,Promo\nTea,30.00,{cell}\n");
        assert!(refusal(text).contains("--column promo=none"), "{cell}");
    }
    let given = options(Currency::EUR, &[(ColumnRole::Promo, "Promo")]);
    let list = PriceList::parse(b"Name,Price,Promo\nTea,30,20\n", &given).unwrap();
    assert_eq!(prices(&list), [Some(2000)]);
    assert!(refusal("Name,Price (¢)\nTea,149\n").contains("--column price="));
}

#[test]
fn a_currency_in_a_column_or_a_header_is_honoured() {
    let currency = |text| read(text).rows[0].price.unwrap().currency();
    assert_eq!(
        currency("Name,Price,Currency\nTea,3.00,GBP\n"),
        Currency::GBP
    );
    assert_eq!(
        currency("Name,Price,Was (£)\nTea,3.00,4.00\n"),
        Currency::GBP
    );
    assert_eq!(currency("Nazwa;Cena (zł)\nHerbata;3,00\n"), Currency::PLN);
    assert!(refusal("Namn;Pris (kr)\nTe;30\n").contains("--currency"));

    let mixed = "Name,Price,Currency\nTea,3.00,GBP\nMug,4.00,USD\n";
    assert!(refusal(mixed).contains("--currency"));
    let list = PriceList::parse(mixed.as_bytes(), &options(Currency::GBP, &[])).unwrap();
    assert_eq!(prices(&list), [Some(300), None]);
    assert_eq!(codes(&list.rows[1].problems), ["price-currency"]);
}

#[test]
fn a_unit_in_a_header_serves_sizes_but_rules_out_a_price() {
    let list = read("Name,Price,Size (ml)\nCola,1.00,330\n");
    assert_eq!(
        list.rows[0].product().unwrap().size,
        Some(PackSize::new(330, Unit::Millilitre))
    );
    assert!(refusal("Name,Price (kg)\nHam,19.90\n").contains("--column price="));
}

#[test]
fn a_dated_sale_is_pointed_out() {
    let list =
        read("name,price,special_price,special_price_to_date\nTea,3.00,2.00,end of January\n");
    assert_eq!(codes(&list.rows[0].problems), ["sale-dated"]);
}
