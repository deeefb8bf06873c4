//! Products to try a layout on.

use shelfink_widgets::{Code, Currency, Money, PackSize, Product, Unit};

/// Invented products with a spread of names, prices and offers. Their barcodes are from the range
/// that GS1 leaves for use within a shop.
pub fn samples() -> Vec<Product<'static>> {
    let euros = |cents| Money::new(cents, Currency::EUR);
    let product = |name, cents, code| Product::new(name, euros(cents)).with_code(Code::gtin(code));
    vec![
        product("Ground coffee, dark roast", 499, "2001234000024")
            .with_regular_price(euros(699))
            .with_brand("Casa Nera")
            .with_size(PackSize::new(500, Unit::Gram))
            .with_sku("A-1042")
            .with_valid_until("31.12."),
        product("Organic whole milk 3,8%", 149, "2001234000017")
            .with_brand("Alpine Dairy")
            .with_size(PackSize::new(750, Unit::Millilitre)),
        product("Extra virgin olive oil", 549, "2001234000031")
            .with_regular_price(euros(749))
            .with_brand("Monte Verde")
            .with_origin("Spain")
            .with_size(PackSize::new(750, Unit::Millilitre)),
        product("Sparkling mineral water", 89, "2001234000048")
            .with_size(PackSize::from_thousandths(1500, Unit::Litre))
            .with_deposit(euros(25)),
        product("Dark chocolate 70%", 179, "2001234000055")
            .with_multibuy(3, euros(450))
            .with_brand("Cacao Real")
            .with_size(PackSize::new(100, Unit::Gram)),
        product(
            "Żurek śląski with crème fraîche and smoked Käsekrainer",
            329,
            "20012342",
        )
        .with_size(PackSize::new(450, Unit::Gram).times(2)),
        product("Espresso machine, dual boiler", 124_900, "2001234000062")
            .with_brand("Casa Nera")
            .with_sku("K-2207"),
    ]
}
